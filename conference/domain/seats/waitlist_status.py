"""Tells a delegate where they stand with the workshops that they did not get."""

from typing import NamedTuple

from conference.domain.publishing.published import Published
from scheduling.programme import Talk
from scheduling.seats.allocation import Allocation
from scheduling.seats.misses import missed_choices
from scheduling.seats.waiting import waiting_list


class WaitlistEntry(NamedTuple):
    """A run of a workshop that a delegate wanted and has no seat in."""

    talk: Talk
    run: int
    period: str
    reason: str
    """Why they missed it. It is empty unless this was a first choice."""
    position: int | None
    """Their place on its waiting list, from 1, or None if they are not on it."""


def waitlist_status(version: Published, person: str) -> list[WaitlistEntry]:
    """Return the first choices that the person missed, then the other runs that they are waiting for, as published."""
    allocation = version.derived(_allocation)
    problem = allocation.problem
    if not problem.answered(person) or not any(allocation.roster.values()):
        return []
    ranked = (run for run in problem.runs if problem.rank(person, run) < problem.unranked)
    places = {run: place for run in ranked if (place := version.derived(_places, run.key).get(person))}
    misses = missed_choices(allocation, person, places)
    entries = {(m.talk.id, m.run): WaitlistEntry(m.talk, m.run, m.period, m.message, m.position) for m in misses}
    for run, place in places.items():
        entries.setdefault(run.key, WaitlistEntry(run.talk, run.number, run.periods[0], "", place))
    return list(entries.values())


def _places(version: Published, run: tuple[str, int]) -> dict[str, int]:
    """Return each person's position on one run's waiting list."""
    allocation = version.derived(_allocation)
    return {move.person: place for place, move in enumerate(waiting_list(allocation, allocation.problem.run[run]), 1)}


def _allocation(version: Published) -> Allocation:
    return Allocation.current(version.programme, version.version.seed)
