"""The precheck of the seats: causes of infeasibility that counting alone can prove, and warnings."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from scheduling.common.hall import hall_violator
from scheduling.common.wording import counted, listed
from scheduling.programme import Programme, Seat
from scheduling.result import Reason
from scheduling.seats.check import violations
from scheduling.seats.problem import Run, SeatsProblem


def precheck(programme: Programme) -> list[Reason]:
    """Return all causes and warnings that can be found without a solver."""
    problem = SeatsProblem(programme)
    return [*(reason for reason, _ in broken_pins(problem)), *shortages(problem), *warnings(problem)]


def broken_pins(problem: SeatsProblem) -> list[tuple[Reason, list[Seat]]]:
    """Return each hard constraint that the pinned seats violate by themselves, with the seats that do."""
    programme = problem.programme
    pins = [seat for seat in programme.seats if seat.pinned and programme.talk[seat.talk].kind == "workshop"]
    return [
        (replace(reason, message=f"The fixed seats cannot all stay: {reason.message}"), seats)
        for reason, seats in violations(problem, pins)
    ]


def shortages(problem: SeatsProblem) -> list[Reason]:
    """Return the proofs by counting that some period cannot be filled."""
    return [*_too_few_seats(problem), *_too_few_workshops(problem)]


def talks_of(runs: list[Run]) -> tuple[str, ...]:
    """Return the ids of the runs' workshops, sorted and each once."""
    return tuple(sorted({run.talk.id for run in runs}))


def _too_few_seats(problem: SeatsProblem) -> Iterator[Reason]:
    """Yield each period that has fewer seats than people who are due one."""
    for period in problem.periods:
        runs, people = problem.runs_in(period), sum(period in problem.due(person) for person in problem.people)
        seats = sum(people if run.limit is None else run.limit for run in runs)
        if seats < people:
            yield Reason(
                f"{period} is {counted(people - seats, 'seat')} short: its workshops have {counted(seats, 'seat')} "
                f"for {counted(people, 'person', 'people')}.",
                talks=talks_of(runs),
                periods=(period,),
            )


def _too_few_workshops(problem: SeatsProblem) -> Iterator[Reason]:
    """Yield the sets of periods that have too few different workshops for someone to attend one in each.

    This is Hall's condition on matching periods to workshops. A workshop that spans several periods counts that many
    times. People who are free for the same runs are tested together.
    """
    alike: dict[tuple[Run, ...], list[str]] = defaultdict(list)
    for person in problem.people:
        alike[tuple(problem.free(person))].append(person)
    spans = {
        talk: max(len(run.periods) for run in problem.runs if run.talk.id == talk) for talk in talks_of(problem.runs)
    }
    stuck: dict[tuple[tuple[str, ...], tuple[str, ...]], list[str]] = defaultdict(list)
    for free, people in alike.items():
        options = {
            period: [(run.talk.id, n) for run in free if period in run.periods for n in range(spans[run.talk.id])]
            for period in problem.due(people[0])
        }
        while violator := hall_violator(options):
            stuck[tuple(violator), tuple(sorted({talk for period in violator for talk, _ in options.pop(period)}))] += (
                people
            )
    for (periods, talks), people in stuck.items():
        everyone = len(people) == len(problem.people)
        yield Reason(
            f"In {listed(periods)}, {'people' if everyone else listed(map(problem.name, people), 5)} can attend only "
            f"{listed(problem.programme.talk[talk].label for talk in talks)}, and no one takes a workshop twice.",
            talks=talks,
            people=() if everyone else tuple(people),
            periods=periods,
        )


def warnings(problem: SeatsProblem) -> Iterator[Reason]:
    """Yield what is probably a mistake but does not make the problem infeasible."""
    programme = problem.programme
    workshops = [talk for talk in programme.talks if talk.kind == "workshop"]
    if missing := [talk for talk in workshops if any((talk.id, n + 1) not in problem.run for n in range(talk.runs))]:
        yield Reason(
            f"No seats are given in runs that are not in the timetable: {listed(talk.label for talk in missing)}.",
            talks=tuple(talk.id for talk in missing),
            certain=False,
        )
    for run in problem.runs:
        room = min((meeting.room for meeting in run.meetings), key=lambda room: room.capacity or float("inf"))
        if not run.holds(run.minimum):
            message = f"{run.label} cannot take place: it needs {run.minimum} people but has room for {run.limit}."
            yield Reason(message, talks=(run.talk.id,), certain=False)
        elif room.capacity and room.capacity < len(problem.people) and run.holds(room.capacity + 1):
            message = f"{run.label} may be given more people than the {room.capacity} that {room.label} holds."
            yield Reason(f"{message} Set its seats.", talks=(run.talk.id,), rooms=(room.id,), certain=False)
