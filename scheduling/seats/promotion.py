"""Promotion from the waiting lists, by chains of harmless moves.

A full run can still take the first in line, if someone in it can go elsewhere at no loss to themselves. They may in
turn need someone to make room. Such a chain is an augmenting path, found by a breadth-first search back from the runs
that have a free seat. Only the person who is promoted must gain, and no one may lose.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from scheduling.common.budgets import Abandoned, polled
from scheduling.seats.allocation import Allocation
from scheduling.seats.moves import NO_GAIN, Gain, Move, gain, make, move_into, strain_added
from scheduling.seats.problem import Run
from scheduling.seats.waiting import turn

_MOST_TRIES = 50
"""How many chains are tried for one promotion. The first serves, unless a minimum or a quota stands in its way."""


class _Step(NamedTuple):
    """A change to one person's seats that costs them nothing: a move, or two that shift a workshop to another time."""

    moves: tuple[Move, ...]
    gain: Gain

    @property
    def person(self) -> str:
        return self.moves[0].person

    @property
    def takes(self) -> list[Run]:
        return [move.run for move in self.moves]

    @property
    def leaves(self) -> list[Run]:
        return [run for move in self.moves for run in move.leaves]


def _steps(allocation: Allocation, person: str) -> Iterator[_Step]:
    """Yield the person's harmless steps, whether or not the runs that they would take have room."""
    problem, own = allocation.problem, allocation.runs_of[person]
    ranks = {run: problem.rank(person, run) for run in problem.free(person)}
    worst = max((problem.rank(person, run) for run in own), default=0)
    wanted = [run for run, rank in ranks.items() if rank <= worst] if not allocation.vacancies(person) else list(ranks)
    for run in wanted:
        if (move := move_into(allocation, person, run)) is None:
            continue
        if (won := gain(allocation, person, move.leaves, (run,))) >= NO_GAIN:
            yield _Step((move,), won)
        # Where the move empties another sitting, a second one may fill that.
        emptied = {sitting for left in move.leaves for sitting in left.sittings}.difference(run.sittings)
        kept = [run, *(other for other in own if other not in move.leaves)]
        if not emptied or len(kept) >= problem.most(person):
            continue
        for second in wanted:
            fills = second not in own and not emptied.isdisjoint(second.sittings)
            if fills and problem.conflicts[second].isdisjoint(kept):
                both = gain(allocation, person, move.leaves, (run, second))
                if both >= NO_GAIN:
                    yield _Step((move, Move(person, second)), both)


class Promotions:
    """Finds and makes promotions in one allocation. Nothing else may change the allocation meanwhile.

    Making it and `find` raise `Abandoned` once `stopped` returns True.
    """

    def __init__(self, allocation: Allocation, stopped: Callable[[], bool] = lambda: False) -> None:
        self._allocation, self._stopped = allocation, stopped
        self._steps = {person: list(_steps(allocation, person)) for person in polled(allocation.drawn(), stopped)}

    def find(self, wanted: Callable[[Move], bool] = lambda move: True, *, lacking_only: bool = False) -> list[Move]:
        """Return the moves that promote the first in line who can be, or none. `wanted` narrows the promotions.

        The promotion comes first, and then the moves that make room for it. With `lacking_only`, no one is promoted who
        has all their seats.
        """
        allocation, ways = self._allocation, self._ways_to_make_room()
        gains = [
            step
            for person, steps in polled(self._steps.items(), self._stopped)
            if not lacking_only or allocation.vacancies(person)
            for step in steps
            if step.gain > NO_GAIN and wanted(step.moves[0]) and all(run in ways for run in step.takes)
        ]
        turns = [
            (not step.gain.filled, turn(allocation, step.moves[0]), len(step.moves))
            for step in polled(gains, self._stopped)
        ]
        for index in polled(sorted(range(len(gains)), key=turns.__getitem__), self._stopped):
            if moves := self._chain(gains[index], ways):
                return moves
        return []

    def make(self, moves: list[Move]) -> None:
        """Make the moves that `find` returned."""
        for move in moves:
            make(self._allocation, move)
        for person in {move.person for move in moves}:
            self._steps[person] = list(_steps(self._allocation, person))

    def _ways_to_make_room(self) -> dict[Run, list[_Step]]:
        """Return the runs that can take one more: those with a free seat, and for the others the steps that free one.

        A run's steps are those of the shortest chains, and take only runs that the search had reached before.
        """
        allocation = self._allocation
        ways: dict[Run, list[_Step]] = {
            run: []
            for run in allocation.roster
            if allocation.has_room(run) and allocation.takes_place_with_one_more(run)
        }
        into = defaultdict(list)
        for steps in polled(self._steps.values(), self._stopped):
            for step in steps:
                for run in step.takes:
                    into[run].append(step)
        reached = list(ways)
        while reached:
            further = defaultdict(list)
            for step in (step for run in polled(reached, self._stopped) for step in into[run]):
                if all(run in ways for run in step.takes) and self._keeps_bonds(step):
                    for run in step.leaves:
                        if run not in ways:
                            further[run].append(step)
            for steps in further.values():
                steps.sort(key=lambda step: (len(step.moves), -step.gain.filled, -step.gain.ranks))
            ways |= further
            reached = list(further)
        return ways

    def _keeps_bonds(self, step: _Step) -> bool:
        bound = self._allocation.problem.company.binds(step.person)
        return not bound or max(strain_added(self._allocation, step.moves, bonds_only=True)) <= 0

    def _chain(self, first: _Step, ways: dict[Run, list[_Step]]) -> list[Move]:
        """Return the moves of a chain that begins with this step and breaks nothing, or none if it finds no such."""
        allocation, tries = self._allocation, 0
        stack = [[first]]
        while stack and (tries := tries + 1) <= _MOST_TRIES:
            chain = stack.pop()
            change = Counter(run for step in chain for run in step.takes)
            change.subtract(run for step in chain for run in step.leaves)
            sizes = {run: len(allocation.roster[run]) + more for run, more in change.items()}
            if crowded := next((run for run in sizes if change[run] > 0 and not run.holds(sizes[run])), None):
                moved = {step.person for step in chain}
                stack += [[*chain, step] for step in ways[crowded][:_MOST_TRIES][::-1] if step.person not in moved]
            elif not any(change[run] < 0 < size < run.minimum for run, size in sizes.items()):
                moves = [move for step in chain for move in step.moves]
                added = strain_added(allocation, moves)
                if added.hard <= 0 and (added.soft <= 0 or first.gain.filled):
                    return moves
        return []


def promote(allocation: Allocation, run: Run) -> list[Move]:
    """Let the first on the run's waiting list in who can be let in. Return that move and those that made room."""
    promotions = Promotions(allocation)
    promotions.make(moves := promotions.find(lambda move: move.run is run))
    return moves


def promote_all(
    allocation: Allocation, *, lacking_only: bool = False, stopped: Callable[[], bool] = lambda: False
) -> list[Move]:
    """Promote, in turn over all lists, until no one who waits can be let in or it is `stopped`. Return every move."""
    made: list[Move] = []
    with suppress(Abandoned):
        promotions = Promotions(allocation, stopped)
        while moves := promotions.find(lacking_only=lacking_only):
            promotions.make(moves)
            made += moves
    return made
