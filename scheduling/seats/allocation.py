"""The solution of the seats job, in a form that can be changed one seat at a time."""

from collections import defaultdict
from collections.abc import Iterable
from hashlib import blake2b
from typing import Self

from scheduling.programme import HARD, Person, Programme, Seat
from scheduling.seats.company import Breach, Strain, strain
from scheduling.seats.problem import Run, SeatsProblem
from scheduling.seats.sittings import Sitting


class Allocation:
    """An assignment of people to runs. It may be incomplete or infeasible: `give` checks nothing.

    `seed` decides the lottery that breaks ties between people.
    """

    def __init__(self, problem: SeatsProblem, seed: int = 1) -> None:
        self.problem, self.seed = problem, seed
        self.runs_of: dict[str, list[Run]] = defaultdict(list)
        """The runs in which each person has a seat."""
        self.roster: dict[Run, set[str]] = {run: set() for run in problem.runs}
        """The people who have a seat in each run."""
        self.fixed: set[tuple[str, Run]] = set()
        """The seats that no solver or promotion may move."""

    @classmethod
    def current(cls, programme: Programme, seed: int = 1) -> Self:
        """Return the conference's seats as they are stored, whether or not they are feasible."""
        allocation = cls(SeatsProblem(programme), seed)
        for seat in programme.seats:
            if run := allocation.problem.run.get((seat.talk, seat.run)):
                allocation.give(seat.person, run, fixed=seat.pinned)
        return allocation

    @classmethod
    def starting(cls, problem: SeatsProblem, seed: int = 1, *, keep: bool = False) -> Self:
        """Return the seats that a solve must not move: the pinned ones and, with `keep`, all the others too.

        Where they cannot all stay, pinned seats go first, then better ranks, then the lottery. The rest are dropped.
        """
        allocation = cls(problem, seed)
        seats = [
            seat for seat in problem.programme.seats if (keep or seat.pinned) and (seat.talk, seat.run) in problem.run
        ]

        def precedence(seat: Seat) -> tuple[bool, int, bytes, Seat]:
            rank = problem.rank(seat.person, problem.run[seat.talk, seat.run])
            return not seat.pinned, rank + (not problem.answered(seat.person)), allocation.lot(seat.person), seat

        for seat in sorted(seats, key=precedence):
            run = problem.run[seat.talk, seat.run]
            valid = allocation.has_room(run) and allocation.fits(seat.person, run)
            if valid and (seat.pinned or not allocation.barred(seat.person, run)):
                allocation.give(seat.person, run, fixed=True)
        return allocation

    def with_seats(self, seats: Iterable[tuple[str, Run]]) -> Self:
        """Return a new allocation that has this one's fixed seats and `seats`, and no others."""
        other = type(self)(self.problem, self.seed)
        for person, run in sorted({*self.fixed, *seats}, key=lambda seat: (seat[0], seat[1].key)):
            other.give(person, run, fixed=(person, run) in self.fixed)
        return other

    def lot(self, person: str) -> bytes:
        """Return the person's lottery ticket. It depends only on the seed and their id, never on the order of rows."""
        return blake2b(f"{self.seed}/{person}".encode(), digest_size=8).digest()

    def drawn(self) -> list[str]:
        """Return all attendees in the order of the lottery."""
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
        """Return whether one person may join alone: the run is already open, or it needs no more than one."""
        return bool(self.roster[run]) or run.minimum <= 1

    def can_spare_one(self, run: Run) -> bool:
        """Return whether the run would still have its minimum, or be empty, if one person left."""
        return len(self.roster[run]) > run.minimum or len(self.roster[run]) == 1

    def fullness(self, run: Run) -> float:
        """Return the share of the run's seats that are taken. A run without a limit has a seat for everyone."""
        return len(self.roster[run]) / (run.limit or len(self.problem.people))

    def fits(self, person: str, run: Run) -> bool:
        """Return whether the person could attend the run beside their other seats, if it had room."""
        own, problem = self.runs_of[person], self.problem
        if not problem.conflicts[run].isdisjoint(own) or len(own) >= problem.most(person):
            return False
        free = problem.free(person)
        return free is problem.runs or run in free

    def barred(self, person: str, run: Run) -> bool:
        """Return whether a seat in the run would break a hard constraint in a way that no further seat could mend."""
        company = self.problem.company
        for bond in company.bonds_of.get(person, ()):
            theirs = self.runs_of[bond.partner(person)]
            elsewhere = any(other is not run and run.conflict(other) == "period" for other in theirs)
            if bond.weight == HARD and (elsewhere if bond.together else run in theirs):
                return True
        return any(
            len(self.roster[run] & share.members) >= share.quota.most
            for share in company.shares.get(run, ())
            if share.weight == HARD and share.quota.most is not None and person in share.members
        )

    def breaches(self) -> list[Breach]:
        """Return every way in which the seats fall short of the company that was asked for."""
        return list(self.problem.company.breaches(self.runs_of, self.roster))

    def breaches_near(self, people: Iterable[str], runs: Iterable[Run]) -> list[Breach]:
        """Return the breaches that moving these people into or out of these runs can change."""
        return list(self.problem.company.breaches_near(self.runs_of, self.roster, people, runs))

    def strain_near(self, people: Iterable[str], runs: Iterable[Run]) -> Strain:
        """Return the sum of `breaches_near`, to compare before and after a change."""
        return strain(self.breaches_near(people, runs))

    def total_cost(self) -> int:
        """Return the total rank plus the cost of the soft breaches."""
        return sum(self.problem.cost(*seat) for seat in self.pairs()) + strain(self.breaches()).soft

    def seat_in(self, person: str, sitting: Sitting) -> Run | None:
        return next((run for run in self.runs_of[person] if sitting in run.sittings), None)

    def people_in(self, run: Run) -> list[Person]:
        """Return the people in the run, sorted by name."""
        people = (self.problem.programme.person[person] for person in self.roster[run])
        return sorted(people, key=lambda person: (person.label.casefold(), person.id))

    def vacancies(self, person: str) -> list[Sitting]:
        """Return the sittings in which the person could have a seat and has none, as far as their limit goes."""
        problem = self.problem
        empty = [sitting for sitting in problem.due(person) if not self.seat_in(person, sitting)]
        return empty[: max(problem.most(person) - len(self.runs_of[person]), 0)]

    def gaps(self) -> list[tuple[str, Sitting]]:
        """Return everyone's `vacancies`. They are faults unless workshops are optional."""
        return [(person, sitting) for person in self.problem.people for sitting in self.vacancies(person)]

    def undersized(self) -> list[Run]:
        """Return the runs that have people in them, but fewer than their minimum."""
        return [run for run, people in self.roster.items() if 0 < len(people) < run.minimum]

    def close_undersized(self) -> None:
        """Empty the runs that are below their minimum, unless a fixed seat keeps them open."""
        for run in set(self.undersized()) - {run for _, run in self.fixed}:
            for person in list(self.roster[run]):
                self.take(person, run)

    def release_breaches(self) -> None:
        """Take back the seats that break a hard constraint on company, until only fixed seats break any."""
        while seats := {s for b in self.breaches() if b.weight == HARD for s in b.seats} - self.fixed:
            for seat in seats:
                self.take(*seat)
            self.close_undersized()

    def pairs(self) -> list[tuple[str, Run]]:
        """Return every seat as a person and a run."""
        return [(person, run) for person, runs in self.runs_of.items() for run in runs]

    def seats(self) -> tuple[Seat, ...]:
        """Return every seat as a row of the programme, sorted. Only seats that were pinned there are pinned."""
        pinned = {(seat.person, seat.talk, seat.run) for seat in self.problem.programme.seats if seat.pinned}
        return tuple(sorted(Seat(person, *run.key, (person, *run.key) in pinned) for person, run in self.pairs()))
