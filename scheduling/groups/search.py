"""The search for groups: it runs the compiled kernels on several threads and keeps the incumbent.

There are two strategies, simulated annealing and the symmetry search. Each is a generator that does a short slice of
work and yields the number of steps that it took, so that a thread can alternate between them and stop promptly.
"""

from collections.abc import Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from random import Random
from threading import Lock
from typing import NamedTuple

import numpy as np

from scheduling.control import Control
from scheduling.groups.annealing.arrays import PLAIN, Arrays, pair_costs
from scheduling.groups.annealing.kernel import BEST_HARD, BEST_SOFT, HARD, State, anneal
from scheduling.groups.constructions.starts import constructions
from scheduling.groups.params import ANNEALING, SEARCH, SYMMETRY
from scheduling.groups.problem import Groups, GroupsProblem
from scheduling.groups.symmetry.orbits import OrbitSearch
from scheduling.groups.symmetry.patterns import draw_pattern


class _Strategy(NamedTuple):
    """A running strategy, and its share of a thread's steps."""

    slices: Iterator[int]
    share: int


class _CoolingStage(NamedTuple):
    """One stage of a cooling schedule: its temperature, and the penalty for violating a hard constraint."""

    temperature: float
    penalty: float


def _best(state: State) -> tuple[int, int]:
    """Return the violations and the cost of the best rotation that a state has been in."""
    return int(state.totals[BEST_HARD]), int(state.totals[BEST_SOFT])


class Search:
    """A search for the best rotation. Give it at least one start with `consider`, and then call `run`.

    It stops at a feasible rotation that costs `target` or less, which is usually the lower bound. `keep` makes it a
    repair, in which leaving members in their present groups counts for more than any mixing.
    """

    def __init__(self, problem: GroupsProblem, seed: int, target: int, *, keep: bool = False) -> None:
        self._problem, self._arrays, self._random = problem, Arrays(problem, keep=keep), Random(seed)
        self._target, self._keep, self._lock = target, keep, Lock()
        self._unit = max(1, problem.strangers + problem.repeats)
        """The cost of one wasted meeting, by which temperatures and penalties are scaled."""
        self._steps = self._steps_at_best = 0
        self.on_better: Callable[[int, list[Groups]], None] = lambda cost, rotation: None
        """Called with the cost and the rotation of each feasible new incumbent, on a search thread."""
        self.rotation: list[Groups] = []
        """The incumbent: the rotation with the fewest violations, and among those the lowest cost."""
        self.violations = self.cost = np.iinfo(np.int64).max
        """The incumbent's violations of hard constraints, and its objective including `cost_of_moves`."""

    @property
    def solved(self) -> bool:
        """Whether the incumbent is feasible and meets the target."""
        return not self.violations and self.cost <= self._target

    @property
    def summary(self) -> str:
        """The state of the search in a few words, for the log."""
        return f"cost {self.cost}, violations {self.violations}, steps {self._steps}"

    def consider(self, rotation: list[Groups]) -> None:
        """Make the rotation the incumbent if it is better."""
        self._update_incumbent(self._arrays.state(rotation, 1))

    def cost_of_moves(self, rotation: list[Groups]) -> int:
        """Return the part of a rotation's cost that a repair charges for members who changed group."""
        return self._arrays.cost_of_moves(rotation)

    def _update_incumbent(self, state: State) -> None:
        candidate = _best(state)
        with self._lock:
            if candidate < (self.violations, self.cost):
                self.violations, self.cost = candidate
                self.rotation, self._steps_at_best = self._arrays.rotation(state.best), self._steps
                if not self.violations:
                    self.on_better(self.cost, self.rotation)

    def run(self, control: Control, *, until_feasible: bool = False) -> None:
        """Search until the target is met, the control stops it, or the incumbent has long stopped improving.

        `until_feasible` stops at the first feasible rotation. That, or a limit on iterations, runs on one thread, so
        that the seed alone decides the answer.
        """
        places = sum(len(self._problem.present[index]) for index in self._problem.open)
        patience = min(SEARCH.max_patience, (SEARCH.repair_patience if self._keep else SEARCH.patience) * places**2)
        started, target = self._steps, self._target
        if until_feasible:
            self._target = np.iinfo(np.int64).max

        def over() -> bool:
            stalled = self._steps - max(started, self._steps_at_best) > patience and not control.use_all_time
            used_up = control.iterations is not None and self._steps - started >= control.iterations
            return self.solved or stalled or used_up or control.should_stop()

        def work(seed: int) -> None:
            random = Random(seed)
            strategies = [_Strategy(self._anneal(random, places), share=1)]
            if self._is_symmetric():
                strategies.append(_Strategy(self._search_symmetric(random), SEARCH.symmetry_share))
            spent = [0.0] * len(strategies)
            while not over():
                turn = spent.index(min(spent))
                steps = next(strategies[turn].slices)
                spent[turn] += steps / strategies[turn].share
                self._steps += steps

        affordable = max(1, SEARCH.max_matrix_entries // max(1, len(self._problem.members)) ** 2)
        workers = 1 if control.iterations or until_feasible else min(control.workers, affordable)
        with ThreadPoolExecutor(workers) as pool:
            list(pool.map(work, [self._random.getrandbits(62) for _ in range(workers)]))
        self._target = target

    def _anneal(self, random: Random, places: int) -> Iterator[int]:
        """Run simulated annealing in cycles of growing length, without end.

        A cycle cools the incumbent from hot. Unless this is a repair, it then cools a new construction mildly. That
        keeps the structure that algebra gave some rounds, which heat would destroy, and fits the other rounds to it.
        Each time that this does worse than the heat, it is left out of more cycles. The heat then starts from a new
        construction too, as long as that ends feasible, since hard constraints keep part of the incumbent from melting.
        """
        setup, steps, margin = self._arrays.setup, ANNEALING.first_steps * places, ANNEALING.penalty_margin
        penalty = ANNEALING.penalty * self._unit + margin * setup.move_cost
        if setup.bench.max() >= 0:
            penalty += margin * setup.sit_out_cost
        elif setup.rating.size:
            penalty += margin * setup.step_cost
        elif setup.kind.shape[1] > 1 or not setup.hard_category.all():  # Some kinds are balanced at a cost.
            penalty += margin * setup.imbalance_cost
        mild_cycle, defeats, afresh = 0, 0, False
        for cycle in count():
            start = next(constructions(self._problem, random.getrandbits(32))) if afresh else self.rotation
            state = yield from self._cool(start, self._schedule(cycle, penalty), steps, random)
            if not self._keep and cycle >= mild_cycle:
                construction = next(constructions(self._problem, random.getrandbits(32)))
                mild = [_CoolingStage(temperature * self._unit, penalty) for temperature in ANNEALING.mild]
                rival = yield from self._cool(construction, mild, steps, random)
                defeats = defeats + 1 if _best(rival) > _best(state) else 0
                mild_cycle = cycle + 2**defeats
            afresh = defeats > 0 and not state.totals[BEST_HARD]
            if state.totals[HARD] and self.violations and penalty < ANNEALING.max_penalty * self._unit:
                penalty *= ANNEALING.penalty_increase
            steps = min(2 * steps, ANNEALING.max_steps * places)

    def _schedule(self, cycle: int, penalty: float) -> list[_CoolingStage]:
        """Return a cycle's cooling schedule: from hot to cold, then two stages that polish the lightest cost term."""
        scale = max(self._unit, self._arrays.setup.move_cost / 2)
        if cycle % 3 == 2:  # Every third cycle is hot enough to cross hard constraints, however high the penalty.
            scale = max(scale, penalty / 3)
        cold = ANNEALING.cold * self._unit
        temperatures = np.geomspace(ANNEALING.hot * scale, cold, ANNEALING.stages).tolist()
        # Violations are cheap while it is hot, so that the search can pass through infeasible rotations.
        penalties = np.geomspace(penalty * ANNEALING.hot_penalty_share, penalty, ANNEALING.stages).tolist()
        lightest = min(filter(None, (self._problem.strangers, self._problem.repeats, self._unit)))
        polishing = np.geomspace(cold, ANNEALING.cold * lightest / 2, 3)[1:].tolist()
        schedule = list(map(_CoolingStage, temperatures, penalties))
        schedule += [_CoolingStage(temperature, ANNEALING.polish_penalty_factor * penalty) for temperature in polishing]
        if cycle == 0:  # Polishing the start is all that a loosely constrained problem needs.
            schedule.insert(0, _CoolingStage(polishing[-1], penalty))
        return schedule

    def _cool(
        self, start: list[Groups], schedule: list[_CoolingStage], steps: int, random: Random
    ) -> Generator[int, None, State]:
        """Anneal from `start` for `steps` steps at each stage of the schedule, and return the last state."""
        state = self._arrays.state(start, random.getrandbits(62))
        at_once = SEARCH.slice_steps // (1 + self._problem.largest_group // SEARCH.slice_group_size)
        for temperature, penalty in schedule:
            for done in range(0, steps, at_once):
                anneal(self._arrays.setup, state, min(at_once, steps - done), temperature, penalty, self._target)
                self._update_incumbent(state)
                yield min(at_once, steps - done)
        return state

    def _is_symmetric(self) -> bool:
        """Return whether the symmetry search applies: all members are alike, so are all rounds, and they are few."""
        problem, people = self._problem, len(self._problem.members)
        return (
            not (self._keep or problem.pairs or problem.leaders or problem.ratings or any(problem.finished))
            and all(len(kind) in (1, people) for kind in problem.kinds.values())
            and all(len(present) == people for present in problem.present)
            and len(set(problem.seating)) == 1
            and len(set(problem.seating[0].most)) == 1
            and not problem.seating[0].sitting_out
            and 4 <= 2 * problem.rounds[0].groups <= people <= SYMMETRY.max_people
        )

    def _search_symmetric(self, random: Random) -> Iterator[int]:
        """Race randomly drawn symmetric patterns against each other without end, in the manner of successive halving.

        Each pattern gets a short search. When a level has collected enough rivals, the most promising one goes on to
        a longer search at the next level, and the others are dropped.
        """
        hard, soft = pair_costs(self._problem)
        penalty = SYMMETRY.penalty * self._unit
        costs, seating = soft[PLAIN] + penalty * hard[PLAIN], self._problem.seating[0]
        target, levels = self._target, [list[OrbitSearch]() for _ in range(SYMMETRY.levels)]
        while True:
            yield SYMMETRY.draw_steps
            sizes = seating.random_sizes(random) if seating.is_free else seating.even_sizes()
            if not (pattern := draw_pattern(sizes, len(self._problem.rounds), random)):
                continue
            search = OrbitSearch(pattern, costs)
            for level, rivals in enumerate(levels):
                steps, before = SYMMETRY.first_steps * SYMMETRY.steps_growth**level, search.cost
                for done in range(0, steps, SEARCH.slice_steps):
                    at_once = min(SEARCH.slice_steps, steps - done)
                    temperature = self._unit * random.uniform(*SYMMETRY.temperatures)
                    search.run(at_once, temperature, min(target, self.cost), random.getrandbits(62))
                    if search.cost < min(before, self.cost + penalty * self.violations):
                        before = search.cost
                        self.consider(search.rotation())
                    yield at_once
                rivals.append(search)
                if len(rivals) < SYMMETRY.rivals:
                    break
                # Under a larger symmetry one flaw is repeated more often, so its distance from the target counts less.
                search = min(rivals, key=lambda rival: (rival.cost - target) / rival.order**0.5)
                rivals.clear()
