"""Runs the compiled searches on every core, in short slices, and keeps the best rotation."""

from collections.abc import Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from random import Random
from threading import Lock

import numpy as np

from scheduling.control import Control
from scheduling.groups.annealing.arrays import Arrays, pair_costs
from scheduling.groups.annealing.kernel import BEST_HARD, BEST_SOFT, HARD, State, anneal
from scheduling.groups.constructions.starts import constructions
from scheduling.groups.problem import Groups, GroupsProblem
from scheduling.groups.symmetry.orbits import OrbitSearch
from scheduling.groups.symmetry.patterns import draw_pattern

_SLICE = 200_000
_STAGES = 12
_LONGEST = 4000
_HOT, _COLD, _MILD = 0.36, 0.14, (0.2, 0.17, 0.14, 0.1)
"""Temperatures, as shares of the cost of one wasted meeting."""
_SYMMETRIC_PEOPLE = 130
_DRAW = 3000
"""What drawing a pattern takes, in steps."""
_ONE_IN = 6


class Search:
    """`keep` makes staying in one's group count for more than any mixing."""

    def __init__(self, problem: GroupsProblem, seed: int, target: int, *, keep: bool = False) -> None:
        self._problem, self._arrays, self._random = problem, Arrays(problem, keep=keep), Random(seed)
        self._target, self._keep, self._lock = target, keep, Lock()
        self._unit = max(1, problem.strangers + problem.repeats)
        self._work = self._work_at_best = 0
        self.on_better: Callable[[int, list[Groups]], None] = lambda cost, rotation: None
        self.rotation: list[Groups] = []
        self.breaches = self.cost = np.iinfo(np.int64).max

    @property
    def solved(self) -> bool:
        return not self.breaches and self.cost <= self._target

    def consider(self, rotation: list[Groups]) -> None:
        self._take(self._arrays.state(rotation, 1))

    def cost_of_moves(self, rotation: list[Groups]) -> int:
        """The part of a rotation's cost that is for people who changed group."""
        return self._arrays.cost_of_moves(rotation) if self._keep else 0

    def _take(self, state: State) -> None:
        found = int(state.totals[BEST_HARD]), int(state.totals[BEST_SOFT])
        with self._lock:
            if found < (self.breaches, self.cost):
                self.breaches, self.cost = found
                self.rotation, self._work_at_best = self._arrays.rotation(state.best), self._work
                if not self.breaches:
                    self.on_better(self.cost, self.rotation)

    def run(self, control: Control, *, until_valid: bool = False) -> None:
        """Ends at the target, at the deadline, or when long work has brought nothing."""
        cells = sum(len(self._problem.present[index]) for index in self._problem.open)
        patience, started = min(600_000_000, (100 if self._keep else 8000) * cells**2), self._work
        if until_valid:
            self._target, target = np.iinfo(np.int64).max, self._target

        def over() -> bool:
            stalled = self._work - max(started, self._work_at_best) > patience and not control.use_all_time
            used_up = control.iterations is not None and self._work - started >= control.iterations
            return self.solved or stalled or used_up or control.should_stop()

        def work(seed: int) -> None:
            random = Random(seed)
            # Each strategy comes with the share of the work that it gets.
            strategies = [(self._anneal(random, cells), 1), *[(self._symmetric(random), 4)] * self._is_plain()]
            spent = [0.0] * len(strategies)
            while not over():
                turn = spent.index(min(spent))
                steps = next(strategies[turn][0])
                spent[turn] += steps / strategies[turn][1]
                self._work += steps

        workers = 1 if control.iterations or until_valid else min(control.workers, self._affordable_workers())
        with ThreadPoolExecutor(workers) as pool:
            list(pool.map(work, [self._random.getrandbits(62) for _ in range(workers)]))
        if until_valid:
            self._target = target

    def _affordable_workers(self) -> int:
        """Each holds a matrix of who met whom."""
        return max(1, 20_000_000 // max(1, len(self._problem.members)) ** 2)

    def _anneal(self, random: Random, cells: int) -> Iterator[int]:
        """Ever longer coolings from the best rotation, and between them mild ones from a fresh construction.

        The first begins by polishing, which is all that a roomy problem needs. The mild ones keep the structure that
        algebra gave some of the rounds, which heat would destroy, and fit the other rounds to it.
        """
        setup, unit, steps = self._arrays.setup, self._unit, 100 * cells
        penalty = 1.6 * unit + 3 * setup.move + 3 * setup.imbalance * (setup.kind.shape[1] > 1)
        finest = min(filter(None, (self._problem.strangers, self._problem.repeats, unit)))
        last = np.geomspace(_COLD * unit, _COLD * finest / 2, 3)[1:].tolist()
        for cycle in count():
            hot = _HOT * max(unit, setup.move / 2, penalty / 3 * (cycle % 3 == 2))
            stages = np.geomspace(hot, _COLD * unit, _STAGES).tolist()
            # Breaches are cheap while it is hot, so that the search can pass through them.
            solution = list(zip(stages, np.geomspace(penalty * 0.6, penalty, _STAGES).tolist(), strict=True))
            solution = (
                [(last[-1], penalty)] * (cycle == 0) + solution + [(temperature, 2 * penalty) for temperature in last]
            )
            state = yield from self._cool(self.rotation, solution, steps, random)
            if not self._keep:
                fresh = next(constructions(self._problem, random.getrandbits(32)))
                yield from self._cool(fresh, [(share * unit, penalty) for share in _MILD], steps, random)
            penalty *= 1.5 if state.totals[HARD] and self.breaches and penalty < 1e9 else 1
            steps = min(2 * steps, _LONGEST * cells)

    def _cool(
        self, start: list[Groups], solution: list[tuple[float, float]], steps: int, random: Random
    ) -> Generator[int, None, State]:
        state = self._arrays.state(start, random.getrandbits(62))
        at_once = _SLICE // (1 + self._problem.largest_group // 16)
        for temperature, penalty in solution:
            for done in range(0, steps, at_once):
                anneal(self._arrays.setup, state, min(at_once, steps - done), temperature, penalty, self._target)
                self._take(state)
                yield min(at_once, steps - done)
        return state

    def _is_plain(self) -> bool:
        """Whether all people and all rounds are alike, so that any of them can be mapped onto any other."""
        problem, people = self._problem, len(self._problem.members)
        return (
            not (self._keep or problem.pairs or problem.leaders or any(problem.finished))
            and all(len(kind) in (1, people) for kind in problem.kinds.values())
            and all(len(present) == people for present in problem.present)
            and len({round_.groups for round_ in problem.rounds}) == 1
            and 4 <= 2 * problem.rounds[0].groups <= people <= _SYMMETRIC_PEOPLE
        )

    def _symmetric(self, random: Random) -> Iterator[int]:
        """Tries many patterns briefly. One in every few, the most promising, goes on to a longer search."""
        hard, soft = pair_costs(self._problem)
        costs, sizes = soft[0] + 2 * self._unit * hard[0], self._problem.sizes(0)
        target, waiting = self._target, [list[OrbitSearch]() for _ in range(5)]
        while True:
            yield _DRAW
            if not (pattern := draw_pattern(sizes, len(self._problem.rounds), random)):
                continue
            search = OrbitSearch(pattern, costs)
            for level, rivals in enumerate(waiting):
                steps, before = 3000 * 5**level, search.cost
                for done in range(0, steps, _SLICE):
                    heat = self._unit * random.uniform(0.16, 0.26)
                    search.run(min(_SLICE, steps - done), heat, min(target, self.cost), random.getrandbits(62))
                    if search.cost < min(before, self.cost + 2 * self._unit * self.breaches):
                        before = search.cost
                        self.consider(search.rotation())
                    yield min(_SLICE, steps - done)
                rivals.append(search)
                if len(rivals) < _ONE_IN:
                    break
                search = min(rivals, key=lambda rival: (rival.cost - target) / rival.order**0.5)
                rivals.clear()
