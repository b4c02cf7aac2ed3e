"""The local search as the solver sees it: an annealer on each core, and the best that any has found."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed

import numpy as np

from scheduling.control import Control
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.annealer import Annealer
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.search_thread import Score, SearchThread
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.colouring.graph import graph_of, suits_colouring
from scheduling.timetable.search.construction import construct
from scheduling.timetable.search.kernel.tables.build import build_kernel_model

_MOST_THREADS = 16


class ParallelSearch:
    """`found` hears of each better plan, from any thread but from one at a time."""

    def __init__(self, cost_model: CostModel, control: Control, found: Callable[[Score, Solution], None]) -> None:
        self._cost_model, self._control, self._found = cost_model, control, found
        self._model = build_kernel_model(cost_model)
        self._lock = threading.Lock()
        self._annealers: list[Annealer] = []
        self.solution = Solution.empty(cost_model)
        self.score: Score = (FORBIDDEN, 0)
        self.bound = _least_cost(cost_model)

    @property
    def valid(self) -> bool:
        return self.score[0] == 0

    @property
    def proven(self) -> bool:
        return self.score <= (0, self.bound)

    def weigh(self, solution: Solution) -> tuple[Score, Solution]:
        """Also leaves out what may not be where it is, and gives the seats that can be given."""
        search_thread = SearchThread(self._cost_model, self._model, self._control.seed, solution)
        return search_thread.best_score, search_thread.best_plan()

    def construct(self, start: Solution | None = None) -> None:
        search_thread = SearchThread(self._cost_model, self._model, self._control.seed, start)
        construct(self._cost_model, self._model, search_thread, self._control.cancelled)
        self.offer(search_thread.best_score, search_thread.best_plan())

    def adopt(self, solution: Solution) -> None:
        """Goes on from a plan found elsewhere, if it is better."""
        score, solution = self.weigh(solution)
        if score < self.score:
            self._annealers = []
            self.offer(score, solution)

    def offer(self, score: Score, solution: Solution) -> None:
        with self._lock:
            if score < self.score:
                self.score, self.solution = score, solution
                self._found(score, solution)

    def search(self, control: Control, *, patient: bool = False, until_valid: bool = False) -> None:
        """Until the control ends it; or it has stalled, unless `patient`."""
        counted = control.iterations is not None
        if self.proven or control.should_stop():
            return
        if not self._annealers:
            seeds = (control.seed * _MOST_THREADS + n for n in range(max(1, min(control.workers, _MOST_THREADS))))
            graph = graph_of(self._model) if suits_colouring(self._cost_model, self._model) else None
            self._annealers = [
                Annealer(Cooling(self._cost_model, self._model, seed, self.solution, self.offer), graph)
                for seed in seeds
            ]
        for annealer in self._annealers:
            if annealer.cooling.score[0] > self.score[0]:
                annealer.cooling.restart(self.solution)
                annealer.cooling.consider(self.score, annealer.cooling.search_thread)
        annealers, ended, before = self._annealers, threading.Event(), (self.score, self.solution)

        def work(annealer: Annealer) -> None:
            # Under a limit on iterations no thread may depend on how far another has come.
            heeded = [annealer] if counted else annealers

            def halted() -> bool:
                best = min(other.cooling.score for other in heeded)
                enough = best <= (0, self.bound) or (until_valid and not best[0])
                return enough or ended.is_set() or (not patient and all(other.stalled for other in heeded))

            annealer.cooling.bound = self.bound
            annealer.run(Budget(control, halted))

        with ThreadPoolExecutor(len(annealers)) as pool:
            try:
                for done in as_completed([pool.submit(work, annealer) for annealer in annealers]):
                    done.result()
            finally:
                ended.set()
        bests = [before, *((annealer.cooling.score, annealer.cooling.solution) for annealer in annealers)]
        self.score, self.solution = min(bests, key=lambda best: best[0])


def _least_cost(cost_model: CostModel) -> int:
    """What the meetings pay even if each has the place that it likes best."""
    least = sum(
        table.min(axis=1, initial=FORBIDDEN) % FORBIDDEN for table in (cost_model.slot_cost, cost_model.room_cost)
    )
    return int(np.sum(least))
