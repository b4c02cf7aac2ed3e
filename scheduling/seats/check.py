"""Evaluation of workshop seats: the hard constraints that they violate, and their figures.

It shares no code with the solvers, whose every answer it checks.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

from scheduling.programme import HARD, Seat
from scheduling.result import Reason
from scheduling.seats.company import Breach, strain
from scheduling.seats.problem import Run, SeatsProblem

_CONFLICTS = {
    "period": "which are in one period",
    "time": "which overlap or leave no time to walk between them",
    "twice": "which are the same workshop",
    "excluded": "which exclude each other",
}


@dataclass(frozen=True, slots=True)
class Score:
    """The evaluation of a set of seats."""

    broken: list[tuple[Reason, list[Seat]]]
    """Each violation of a hard constraint, with the seats that cause it."""
    figures: dict[str, int | float]
    """The figures that pages and the API show. `empty` counts the sittings in which someone is due a seat and has
    none, and `most_empty` is the most of those for one person.
    """
    histogram: dict[int, int]
    """The number of chosen seats of each rank, of those who answered. `SeatsProblem.unranked` stands for no rank."""
    breaches: list[Breach]
    """Where people's company is not as asked. A hard breach makes an answer incomplete, not invalid."""

    @property
    def cost(self) -> int:
        """The objective: the total rank, plus the weighted breaches."""
        return int(self.figures["total_rank"]) + strain(self.breaches).soft

    @property
    def faults(self) -> list[str]:
        """A sentence for each hard constraint that is broken, those about company included."""
        return [reason.message for reason, _ in self.broken] + [b.message for b in self.breaches if b.weight == HARD]


def score(problem: SeatsProblem, seats: Iterable[Seat]) -> Score:
    """Evaluate the seats in workshops. Seats in other kinds of talk are ignored."""
    seats = [seat for seat in seats if problem.programme.talk[seat.talk].kind == "workshop"]
    placed = [(seat, problem.run[seat.talk, seat.run]) for seat in seats if (seat.talk, seat.run) in problem.run]
    runs_of, rosters = defaultdict(list), defaultdict(set)
    for seat, run in placed:
        runs_of[seat.person].append(run)
        rosters[run].add(seat.person)
    vacant = [_vacant(problem, person, runs_of[person]) for person in problem.people]
    empty = [] if problem.optional else vacant
    ranks = [problem.rank(seat.person, run) for seat, run in placed]
    answers = Counter(
        rank
        for (seat, run), rank in zip(placed, ranks, strict=True)
        if problem.answered(seat.person) and not problem.must_take(seat.person, run)
    )
    figures: dict[str, int | float] = {
        "seats": len(placed),
        "empty": sum(empty),
        "most_empty": max(empty, default=0),
        "total_rank": sum(rank * run.weight for (_, run), rank in zip(placed, ranks, strict=True)),
        "worst_rank": max(ranks, default=0),
        "first_choices": answers[1],
        "undersized": sum(n < run.minimum for run, n in Counter(run for _, run in placed).items()),
    }
    company = problem.company
    breaches = list(company.breaches(runs_of, rosters))
    asked = {"friends" if bond.together else "apart" for bond in company.bonds}
    asked |= {"compulsory"} if problem.compulsory else set()
    for name in sorted(asked | {"quotas"} if company.shares else asked):
        figures[name] = sum(breach.amount for breach in breaches if breach.figure == name)
    if problem.optional:
        figures["turned_away"] = sum(vacant)
    return Score(list(violations(problem, seats)), figures, dict(sorted(answers.items())), breaches)


def _vacant(problem: SeatsProblem, person: str, runs: list[Run]) -> int:
    """Return how many more workshops the person should have."""
    unfilled = set(problem.due(person)).difference(*(run.sittings for run in runs))
    return max(min(len(unfilled), problem.most(person) - len(runs)), 0)


def violations(problem: SeatsProblem, seats: Iterable[Seat]) -> Iterator[tuple[Reason, list[Seat]]]:
    """Yield each violation of a hard constraint, with the seats that cause it.

    Empty periods and undersized runs make an answer incomplete, not invalid, so they are only counted by `score`.
    """
    by_person: dict[str, list[tuple[Seat, Run]]] = defaultdict(list)
    by_run: dict[Run, list[Seat]] = defaultdict(list)
    for seat in seats:
        name, run = problem.name(seat.person), problem.run.get((seat.talk, seat.run))
        if run is None:
            title = problem.programme.talk[seat.talk].label
            yield _violation(f"{name} has a seat in run {seat.run} of {title}, which is not in the timetable.", seat)
            continue
        if run not in problem.free(seat.person):
            yield _violation(f"{name} has a seat in {run.label} but is {problem.obstacle(seat.person, run)}.", seat)
        by_person[seat.person].append((seat, run))
        by_run[run].append(seat)
    for person, own_seats in by_person.items():
        if len(own_seats) > problem.most(person) and problem.capped(person):
            message = f"{problem.name(person)} has more workshops ({len(own_seats)}) than the limit of "
            yield _violation(f"{message}{problem.most(person)}.", *(seat for seat, _ in own_seats))
        for (seat, run), (other_seat, other) in combinations(own_seats, 2):
            if other in problem.conflicts[run]:
                why = _CONFLICTS[run.conflict(other) or "period"]
                yield _violation(
                    f"{problem.name(person)} has seats in {run.label} and {other.label}, {why}.", seat, other_seat
                )
    for run, taken in by_run.items():
        if not run.holds(len(taken)):
            yield _violation(f"{run.label} has more people ({len(taken)}) than seats ({run.limit}).", *taken)


def _violation(message: str, *seats: Seat) -> tuple[Reason, list[Seat]]:
    talks, people = sorted({seat.talk for seat in seats}), sorted({seat.person for seat in seats})
    return Reason(message, talks=tuple(talks), people=tuple(people)), list(seats)
