"""Moves: the changes to one person's seats that waiting lists and hand edits are made of."""

from collections import ChainMap
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from scheduling.seats.allocation import Allocation
from scheduling.seats.company import Strain, strain
from scheduling.seats.problem import Run


class Move(NamedTuple):
    """A person's move into `run`, out of the runs that they cannot keep beside it."""

    person: str
    run: Run
    leaves: tuple[Run, ...] = ()

    @property
    def instead(self) -> Run | None:
        """The first of the runs that they leave, if there is one."""
        return self.leaves[0] if self.leaves else None


class Gain(NamedTuple):
    """What a change achieves. Gains compare as tuples, so a seat that was lacking beats any gain in rank."""

    filled: int
    """How many fewer seats are lacking."""
    ranks: int
    """How much better the ranks of those who move get, in total."""


NO_GAIN = Gain(0, 0)


def move_into(allocation: Allocation, person: str, run: Run) -> Move | None:
    """Return the move that would put the person in the run if it had room, or None if there is none.

    They leave every run that conflicts with it, at whatever time, or else their worst if they are at their limit. A
    move never gives up a fixed seat.
    """
    problem, own = allocation.problem, allocation.runs_of[person]
    free = problem.free(person)
    if run in own or not (free is problem.runs or run in free):
        return None
    ruled_out = problem.conflicts[run]
    leaves = [other for other in own if other in ruled_out]
    if not leaves and len(own) >= problem.most(person):
        if not own:
            return None
        leaves = [max(own, key=lambda other: ((person, other) not in allocation.fixed, problem.rank(person, other)))]
    if allocation.fixed and any((person, other) in allocation.fixed for other in leaves):
        return None
    return Move(person, run, tuple(leaves))


def gain(allocation: Allocation, person: str, leaves: Sequence[Run], takes: Sequence[Run]) -> Gain:
    """Return what the person gains by leaving some of their runs and taking others. No seat counts as unranked."""
    problem, own = allocation.problem, allocation.runs_of[person]
    exchange = len(leaves) == len(takes) == 1
    if exchange and len(leaves[0].sittings) == len(takes[0].sittings):  # A short cut for nearly every move.
        return Gain(0, problem.rank(person, leaves[0]) - problem.rank(person, takes[0]))
    empty = len(problem.due(person)) - _sittings(own)
    room, filled = problem.most(person) - len(own), _sittings(takes) - _sittings(leaves)
    lacking = min(empty, room) - min(empty - filled, room - len(takes) + len(leaves))
    if exchange and not lacking:
        return Gain(0, problem.rank(person, leaves[0]) - problem.rank(person, takes[0]))

    def worth(runs: Iterable[Run]) -> int:
        return sum((problem.unranked - problem.rank(person, run)) * len(run.sittings) for run in runs)

    return Gain(lacking, worth(takes) - worth(leaves))


def _sittings(runs: Iterable[Run]) -> int:
    return sum(len(run.sittings) for run in runs)


def gain_of(allocation: Allocation, move: Move) -> Gain:
    """Return what the person gains by the move."""
    return gain(allocation, move.person, move.leaves, (move.run,))


def make(allocation: Allocation, move: Move) -> None:
    """Apply the move to the allocation."""
    for run in move.leaves:
        allocation.take(move.person, run)
    allocation.give(move.person, move.run)


def strain_added(allocation: Allocation, moves: Sequence[Move], *, bonds_only: bool = False) -> Strain:
    """Return by how much these moves, made in order, would add to the breaches of company. Nothing is changed."""
    if not allocation.problem.company:
        return Strain(0, 0)
    people = [move.person for move in moves]
    runs = [] if bonds_only else [run for move in moves for run in (move.run, *move.leaves)]
    before = allocation.strain_near(people, runs)
    # The moves are tried on a copy of what they touch, since pages share a published allocation between threads.
    runs_of = ChainMap({person: list(allocation.runs_of[person]) for person in people}, allocation.runs_of)
    rosters = {run: set(allocation.roster[run]) for run in runs}
    for person, run, leaves in moves:
        runs_of[person] = [*(own for own in runs_of[person] if own not in leaves), run]
        if rosters:
            rosters[run].add(person)
            for own in leaves:
                rosters[own].discard(person)
    after = strain(allocation.problem.company.breaches_near(runs_of, rosters, people, runs))
    return Strain(after.hard - before.hard, after.soft - before.soft)
