"""The plain check and the score of workshop seats. No solver is involved."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

from scheduling.programme import Seat
from scheduling.result import Reason
from scheduling.seats.problem import Run, SeatsProblem

_CONFLICTS = {
    "period": "which are in one period",
    "time": "which overlap",
    "twice": "which are the same workshop",
    "excluded": "which exclude each other",
}


@dataclass(frozen=True, slots=True)
class Score:
    broken: list[tuple[Reason, list[Seat]]]
    """Each broken rule, with the seats that break it."""
    figures: dict[str, int | float]
    histogram: dict[int, int]
    """Seats by rank, of those who answered. `SeatsProblem.unranked` stands for workshops that they did not rank."""


def score(problem: SeatsProblem, seats: Iterable[Seat]) -> Score:
    """Checks the workshop seats among those given."""
    seats = [seat for seat in seats if problem.programme.talk[seat.talk].kind == "workshop"]
    placed = [(seat, problem.run[seat.talk, seat.run]) for seat in seats if seat[1:3] in problem.run]
    filled = {(seat.person, period) for seat, run in placed for period in run.periods}
    empty = Counter(p for p in problem.people for period in problem.due(p) if (p, period) not in filled)
    ranks = [problem.rank(seat.person, run) for seat, run in placed]
    answers = Counter(rank for (seat, _), rank in zip(placed, ranks, strict=True) if problem.answered(seat.person))
    figures: dict[str, int | float] = {
        "seats": len(placed),
        "empty": empty.total(),
        "most_empty": max(empty.values(), default=0),
        "total_rank": sum(ranks),
        "worst_rank": max(ranks, default=0),
        "first_choices": answers[1],
        "undersized": sum(n < run.minimum for run, n in Counter(run for _, run in placed).items()),
    }
    return Score(list(violations(problem, seats)), figures, dict(sorted(answers.items())))


def violations(problem: SeatsProblem, seats: Iterable[Seat]) -> Iterator[tuple[Reason, list[Seat]]]:
    by_person: dict[str, list[tuple[Seat, Run]]] = defaultdict(list)
    by_run: dict[Run, list[Seat]] = defaultdict(list)
    for seat in seats:
        name, run = problem.name(seat.person), problem.run.get((seat.talk, seat.run))
        if run is None:
            title = problem.programme.talk[seat.talk].label
            yield _blame(f"{name} has a seat in run {seat.run} of {title}, which is not in the timetable.", seat)
            continue
        if run not in problem.free(seat.person):
            yield _blame(f"{name} has a seat in {run.label} but is {problem.obstacle(seat.person, run)}.", seat)
        by_person[seat.person].append((seat, run))
        by_run[run].append(seat)
    for person, held in by_person.items():
        for (seat, run), (other_seat, other) in combinations(held, 2):
            if other in problem.conflicts[run]:
                why = _CONFLICTS[run.conflict(other) or "period"]
                yield _blame(
                    f"{problem.name(person)} has seats in {run.label} and {other.label}, {why}.", seat, other_seat
                )
    for run, taken in by_run.items():
        if not run.holds(len(taken)):
            yield _blame(f"{run.label} has more people ({len(taken)}) than seats ({run.limit}).", *taken)


def _blame(message: str, *seats: Seat) -> tuple[Reason, list[Seat]]:
    talks, people = sorted({seat.talk for seat in seats}), sorted({seat.person for seat in seats})
    return Reason(message, talks=tuple(talks), people=tuple(people)), list(seats)
