"""Explanations of why a person did not get their first choice."""

from dataclasses import dataclass

from scheduling.common.wording import counted
from scheduling.programme import Talk
from scheduling.seats.allocation import Allocation
from scheduling.seats.problem import Run
from scheduling.seats.waiting import waiting_places


@dataclass(frozen=True, slots=True)
class Miss:
    """A first choice that a person did not get."""

    period: str
    talk: Talk
    run: int
    message: str
    """The cause. It names no one else, so the person may read it."""
    position: int | None
    """Their place on the run's waiting list, from 1, if they are on it."""


def missed_choices(allocation: Allocation, person: str, places: dict[Run, int] | None = None) -> list[Miss]:
    """Return the person's first choices in each period in which they got none of them.

    One ranking for all periods makes its favourite the first choice of each, so a workshop that they have in another
    period is no miss. Pass `places`, the result of `waiting_places`, to save working it out again.
    """
    problem, places = allocation.problem, waiting_places(allocation, person) if places is None else places
    misses: dict[Run, Miss] = {}
    attended = {run.talk.id for run in allocation.runs_of[person]}
    for period in problem.periods:
        wanted, own = problem.first_choices(person, period), allocation.seat_in(person, period)
        for run in () if own in wanted else (run for run in wanted if run.talk.id not in attended):
            miss = Miss(period, run.talk, run.number, _why(allocation, person, run, own), places.get(run))
            misses.setdefault(run, miss)
    return list(misses.values())


def _why(allocation: Allocation, person: str, run: Run, own: Run | None) -> str:
    """Return the first cause that keeps the person out of `run`. `own` is their seat in that period."""
    problem = allocation.problem
    if obstacle := problem.obstacle(person, run):
        return f"No seat is given to someone who is {obstacle} at that time."
    if own and (person, own) in allocation.fixed:
        return f"The organiser fixed the seat in {own.talk.label}."
    for other in allocation.runs_of[person]:
        if other is not own and (conflict := run.conflict(other)):
            return f"It {'is excluded by' if conflict == 'excluded' else 'overlaps'} the seat in {other.label}."
    if not allocation.takes_place_with_one_more(run):
        return f"It does not take place, since it needs at least {run.minimum} people."
    if allocation.has_room(run):
        if own and not allocation.can_spare_one(own):
            return f"{own.label} would fall below its minimum of {own.minimum} people."
        return "It has a free seat now, which the organiser can give out from the waiting list."
    rank, seats = problem.rank(person, run), len(allocation.roster[run])
    keen = sum(problem.rank(other, run) <= rank for other in problem.people)
    full = f"It is full: {counted(keen, 'person', 'people')} ranked it as high, for {counted(seats, 'seat')}."
    return f"{full} Seats went where they did most for everyone's ranks together, and ties were drawn by lot."
