"""Explanations of why a person did not get their first choice."""

from dataclasses import dataclass

from scheduling.common.wording import counted
from scheduling.programme import Talk
from scheduling.seats.allocation import Allocation
from scheduling.seats.attributes import audience
from scheduling.seats.moves import Move, strain_added
from scheduling.seats.problem import NOT_ADMITTED, UNWILLING, Run
from scheduling.seats.sittings import Sitting
from scheduling.seats.waiting import waiting_places


@dataclass(frozen=True, slots=True)
class Miss:
    """A first choice that a person did not get."""

    sitting: Sitting
    talk: Talk
    run: int
    message: str
    """The cause. It names no one else, so the person may read it."""
    position: int | None
    """Their place on the run's waiting list, from 1, if they are on it."""

    @property
    def period(self) -> str:
        return self.sitting.period


def missed_choices(allocation: Allocation, person: str, places: dict[Run, int] | None = None) -> list[Miss]:
    """Return the person's first choices in each sitting in which they got none of them.

    One ranking for all periods makes its favourite the first choice of each, so a workshop that they have in another
    period is no miss. Pass `places`, the result of `waiting_places`, to save working it out again.
    """
    problem, places = allocation.problem, waiting_places(allocation, person) if places is None else places
    misses: dict[Run, Miss] = {}
    attended = {run.talk.id for run in allocation.runs_of[person]}
    for sitting in problem.sittings:
        wanted, own = problem.first_choices(person, sitting), allocation.seat_in(person, sitting)
        for run in () if own in wanted else (run for run in wanted if run.talk.id not in attended):
            miss = Miss(sitting, run.talk, run.number, _why(allocation, person, run, own), places.get(run))
            misses.setdefault(run, miss)
    return list(misses.values())


def _why(allocation: Allocation, person: str, run: Run, own: Run | None) -> str:
    """Return the first cause that keeps the person out of `run`. `own` is their seat in that sitting."""
    problem = allocation.problem
    if (obstacle := problem.obstacle(person, run)) == NOT_ADMITTED:
        return f"It is open only to {audience(run.talk.open_to)}."
    if obstacle == UNWILLING:
        return "It was also marked “never”."
    if obstacle:
        return f"No seat is given to someone who is {obstacle} at that time."
    if own and (person, own) in allocation.fixed:
        return f"The organiser fixed the seat in {own.talk.label}."
    for other in allocation.runs_of[person]:
        if other is not own and (conflict := run.conflict(other)):
            return f"It {'is excluded by' if conflict == 'excluded' else 'overlaps'} the seat in {other.label}."
    if not own and len(allocation.runs_of[person]) >= problem.most(person):
        return f"The limit of {counted(problem.most(person), 'workshop')} is reached."
    if not allocation.takes_place_with_one_more(run):
        return f"It does not take place, since it needs at least {run.minimum} people."
    if own and problem.must_take(person, own):
        return f"It is at the time of {own.talk.label}, which is compulsory."
    move = Move(person, run, (own,) if own else ())
    if max(strain_added(allocation, [move], bonds_only=True)) > 0:
        return "It did not go with keeping friends together, or people apart."
    if allocation.has_room(run):
        if max(strain_added(allocation, [move])) > 0:
            return "It would upset the mix of people that the organiser asked for."
        if own and not allocation.can_spare_one(own):
            return f"{own.label} would fall below its minimum of {own.minimum} people."
        return "It has a free seat now, which the organiser can give out from the waiting list."
    rank, seats = problem.rank(person, run), len(allocation.roster[run])
    keen = sum(problem.rank(other, run) <= rank for other in problem.people)
    full = f"It is full: {counted(keen, 'person', 'people')} ranked it as high, for {counted(seats, 'seat')}."
    return f"{full} Seats went where they did most for everyone's ranks together, and ties were drawn by lot."
