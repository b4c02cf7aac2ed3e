"""What a delegate may know of the workshops that they did not get."""

from typing import NamedTuple

from conference.domain.publishing.published import Published
from scheduling.programme import Talk
from scheduling.seats.allocation import Allocation
from scheduling.seats.misses import missed_choices
from scheduling.seats.waiting import waiting_list


class WaitlistEntry(NamedTuple):
    talk: Talk
    run: int
    period: str
    reason: str
    """Given for a first choice."""
    position: int | None
    """On the waiting list, from 1."""


def waitlist_status(version: Published, person: str) -> list[WaitlistEntry]:
    """First choices that they missed, then other workshops that they ranked and are waiting for, as published."""
    allocation = version.derived(_allocation)
    problem = allocation.problem
    if not problem.answered(person) or not any(allocation.roster.values()):
        return []
    ranked = (run for run in problem.runs if problem.rank(person, run) < problem.unranked)
    places = {run: place for run in ranked if (place := version.derived(_places, run.key).get(person))}
    misses = missed_choices(allocation, person, places)
    found = {(m.talk.id, m.run): WaitlistEntry(m.talk, m.run, m.period, m.message, m.position) for m in misses}
    for run, place in places.items():
        found.setdefault(run.key, WaitlistEntry(run.talk, run.number, run.periods[0], "", place))
    return list(found.values())


def _places(version: Published, run: tuple[str, int]) -> dict[str, int]:
    allocation = version.derived(_allocation)
    return {move.person: place for place, move in enumerate(waiting_list(allocation, allocation.problem.run[run]), 1)}


def _allocation(version: Published) -> Allocation:
    return Allocation.current(version.programme, version.version.seed)
