"""Who holds which seat, as something that can be changed one seat at a time."""

from collections import defaultdict
from collections.abc import Iterable
from hashlib import blake2b
from typing import Self

from scheduling.programme import Person, Programme, Seat
from scheduling.seats.problem import Run, SeatsProblem


class Allocation:
    """Seats on an offer. `fixed` seats stay where they are; `seed` draws the lots that break ties."""

    def __init__(self, problem: SeatsProblem, seed: int = 1) -> None:
        self.problem, self.seed = problem, seed
        self.runs_of: dict[str, list[Run]] = defaultdict(list)
        self.roster: dict[Run, set[str]] = {run: set() for run in problem.runs}
        self.fixed: set[tuple[str, Run]] = set()

    @classmethod
    def current(cls, programme: Programme, seed: int = 1) -> Self:
        """The conference's seats as they stand, right or wrong."""
        allocation = cls(SeatsProblem(programme), seed)
        for seat in programme.seats:
            if run := allocation.problem.run.get((seat.talk, seat.run)):
                allocation.give(seat.person, run, fixed=seat.pinned)
        return allocation

    @classmethod
    def starting(cls, problem: SeatsProblem, seed: int = 1, *, keep: bool = False) -> Self:
        """The fixed seats, and with `keep` all other seats too, as far as they break no rule."""
        allocation = cls(problem, seed)
        seats = [seat for seat in problem.programme.seats if (keep or seat.pinned) and seat[1:3] in problem.run]

        def precedence(seat: Seat) -> tuple[bool, int, bytes, Seat]:
            rank = problem.rank(seat.person, problem.run[seat.talk, seat.run])
            return not seat.pinned, rank + (not problem.answered(seat.person)), allocation.lot(seat.person), seat

        for seat in sorted(seats, key=precedence):
            run = problem.run[seat.talk, seat.run]
            if allocation.has_room(run) and allocation.fits(seat.person, run):
                allocation.give(seat.person, run, fixed=True)
        return allocation

    def with_seats(self, seats: Iterable[tuple[str, Run]]) -> Self:
        """Another allocation with the same fixed seats, and these in place of the rest."""
        other = type(self)(self.problem, self.seed)
        for person, run in sorted({*self.fixed, *seats}, key=lambda seat: (seat[0], seat[1].key)):
            other.give(person, run, fixed=(person, run) in self.fixed)
        return other

    def lot(self, person: str) -> bytes:
        """A place in the draw that depends on nothing but the seed and the person's id."""
        return blake2b(f"{self.seed}/{person}".encode(), digest_size=8).digest()

    def drawn(self) -> list[str]:
        return sorted(self.problem.people, key=self.lot)

    def give(self, person: str, run: Run, *, fixed: bool = False) -> None:
        self.runs_of[person].append(run)
        self.roster[run].add(person)
        if fixed:
            self.fixed.add((person, run))

    def take(self, person: str, run: Run) -> None:
        self.runs_of[person].remove(run)
        self.roster[run].discard(person)
        self.fixed.discard((person, run))

    def has_room(self, run: Run) -> bool:
        return run.holds(len(self.roster[run]) + 1)

    def takes_place_with_one_more(self, run: Run) -> bool:
        return bool(self.roster[run]) or run.minimum <= 1

    def can_spare_one(self, run: Run) -> bool:
        return len(self.roster[run]) > run.minimum or len(self.roster[run]) == 1

    def fullness(self, run: Run) -> float:
        return len(self.roster[run]) / (run.limit or len(self.problem.people))

    def fits(self, person: str, run: Run, instead: Run | None = None) -> bool:
        """Whether the person could attend the run beside their other seats, if it had room."""
        ruled_out = self.problem.conflicts[run]
        if any(own in ruled_out and own is not instead for own in self.runs_of[person]):
            return False
        free = self.problem.free(person)
        return free is self.problem.runs or run in free

    def seat_in(self, person: str, period: str) -> Run | None:
        return next((run for run in self.runs_of[person] if period in run.periods), None)

    def people_in(self, run: Run) -> list[Person]:
        people = (self.problem.programme.person[person] for person in self.roster[run])
        return sorted(people, key=lambda person: (person.label.casefold(), person.id))

    def gaps(self) -> list[tuple[str, str]]:
        """Each person and period that should have a seat and has none."""
        problem = self.problem
        return [(p, period) for p in problem.people for period in problem.due(p) if not self.seat_in(p, period)]

    def undersized(self) -> list[Run]:
        return [run for run, people in self.roster.items() if 0 < len(people) < run.minimum]

    def close_undersized(self) -> None:
        """Empties the runs that are below their minimum, unless a fixed seat keeps them open."""
        for run in set(self.undersized()) - {run for _, run in self.fixed}:
            for person in list(self.roster[run]):
                self.take(person, run)

    def pairs(self) -> list[tuple[str, Run]]:
        return [(person, run) for person, runs in self.runs_of.items() for run in runs]

    def seats(self) -> tuple[Seat, ...]:
        pinned = {seat[:3] for seat in self.problem.programme.seats if seat.pinned}
        return tuple(sorted(Seat(person, *run.key, (person, *run.key) in pinned) for person, run in self.pairs()))
