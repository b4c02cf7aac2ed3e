"""The local search as the solver sees it: an independent annealer on each core, and one incumbent for them all."""

import math
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace

import numpy as np

from scheduling.control import Control
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.annealer import Annealer
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.search_thread import SearchThread
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.coarse import coarse_model, suits_coarse_model
from scheduling.timetable.search.colouring.graph import graph_of, suits_colouring
from scheduling.timetable.search.construction import construct
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from scheduling.timetable.search.packing.annealer import PackingAnnealer
from scheduling.timetable.search.packing.arrays import Packing
from scheduling.timetable.search.packing.build import packing_of
from scheduling.timetable.search.params import COARSE, THREADS
from scheduling.timetable.search.score import Score, ScoredSolution


class ParallelSearch:
    """The incumbent (the best timetable so far) of one solve, and the search threads that improve it.

    The threads keep their state between calls of `search`, so a solve can alternate them with exact methods.
    `on_improvement` is called with each new incumbent, from any thread but from one at a time. Where slots are fine,
    and unless `coarsen` is off, a second search of the coarse model does most of the work, and this one refines it.

    Attributes:
        solution: The incumbent, which at first places nothing.
        score: Its score.
        bound: A lower bound on the cost of any feasible timetable. The solver raises it when it proves a better one.
    """

    def __init__(
        self,
        cost_model: CostModel,
        control: Control,
        on_improvement: Callable[[Score, Solution], None],
        coarsen: bool = True,
    ) -> None:
        self._cost_model, self._control, self._on_improvement = cost_model, control, on_improvement
        self._model = build_kernel_model(cost_model)
        self._lock = threading.Lock()
        self._annealers: list[Annealer] = []
        self._packing: tuple[Packing, Solution] | None = None
        self.solution = Solution.empty(cost_model)
        self.score = Score(broken=FORBIDDEN, cost=0)
        self.bound = _trivial_bound(cost_model)
        self._coarse: ParallelSearch | None = None
        self._coarse_reported_at = -math.inf
        if coarsen and suits_coarse_model(cost_model):
            self._coarse = ParallelSearch(coarse_model(cost_model), control, self._report_coarse, coarsen=False)

    @property
    def feasible(self) -> bool:
        """Whether the incumbent is feasible."""
        return self.score.feasible

    @property
    def proven(self) -> bool:
        """Whether the incumbent is proven optimal."""
        return self.score.meets(self.bound)

    def evaluate(self, solution: Solution) -> ScoredSolution:
        """Score a solution, after unplacing meetings that may not be where they are and giving any free seats."""
        return SearchThread(self._cost_model, self._model, self._control.seed, solution).best()

    def construct(self, start: Solution | None = None) -> None:
        """Complete `start`, or an empty timetable, with the greedy construction, and offer the result."""
        if self._coarse:
            self._coarse.construct(start)
            start = start or self._coarse.solution
        search_thread = SearchThread(self._cost_model, self._model, self._control.seed, start)
        # Where the set-up or a first compilation has used up the time, the construction still gets its grace.
        control = replace(self._control, seconds=max(self._control.seconds, self._control.elapsed))
        construct(self._cost_model, self._model, search_thread, control.overdue)
        self.offer(*search_thread.best())

    def adopt(self, solution: Solution) -> None:
        """Take a solution from another method if it beats the incumbent. All threads then start afresh from it."""
        score, solution = self.evaluate(solution)
        if score < self.score:
            self._annealers = []
            self.offer(score, solution)

    def pack_sessions(self) -> bool:
        """Have the threads go on by packing sessions around the feasible incumbent. Return whether that is possible."""
        if packing := packing_of(self._cost_model, self._model, self.solution):
            self._packing, self._annealers = (packing, self.solution), []
            self._coarse = None  # The packing is no slower with fine slots.
        return packing is not None

    def offer(self, score: Score, solution: Solution) -> None:
        """Make a solution the incumbent if its score is better. Any thread may call this."""
        with self._lock:
            if score < self.score:
                self.score, self.solution = score, solution
                self._on_improvement(score, solution)

    def search(self, control: Control, *, ignore_stalling: bool = False, until_feasible: bool = False) -> None:
        """Run the threads until the control ends the stage, the incumbent meets the bound, or all have stalled.

        `until_feasible` also ends it at the first feasible timetable.
        """
        if self.proven or control.should_stop():
            return
        refining_steps = self._search_coarse(self._coarse, control, until_feasible) if self._coarse else 0
        if self.proven or (until_feasible and self.feasible):
            return
        self._prepare_annealers(control)
        annealers, ended = self._annealers, threading.Event()
        candidates = [ScoredSolution(self.score, self.solution)]

        def work(annealer: Annealer) -> None:
            # Under a limit on iterations no thread may depend on how far another has come.
            watched = annealers if control.iterations is None else [annealer]

            def halted() -> bool:
                best = min(other.cooling.score for other in watched)
                if best.meets(self.bound) or (until_feasible and best.feasible) or ended.is_set():
                    return True
                return not ignore_stalling and all(other.has_stalled(watched) for other in watched)

            annealer.cooling.bound = self.bound
            budget = Budget(control, halted)
            if refining_steps:
                annealer.refine(candidates[0].solution, refining_steps, budget)
            annealer.run(budget)

        with ThreadPoolExecutor(len(annealers)) as pool:
            try:
                for done in as_completed([pool.submit(work, annealer) for annealer in annealers]):
                    done.result()
            finally:
                ended.set()  # If one thread has raised, the others must not run on.
        # Which of two equal solutions was offered first depends on timing. Choosing again, in order, does not.
        candidates += (ScoredSolution(annealer.cooling.score, annealer.cooling.solution) for annealer in annealers)
        self.score, self.solution = min(candidates, key=lambda candidate: candidate.score)

    def _search_coarse(self, coarse: "ParallelSearch", control: Control, until_feasible: bool) -> float:
        """Search the coarse model for its share, offer its best, and return the steps for refining that.

        The coarse model is dropped once it has stalled, or if it stays infeasible where the full model is not.
        """

        def share(part: float) -> Control:
            return replace(control, seconds=control.elapsed + part * control.remaining)

        if self.feasible and not coarse.feasible:
            coarse.adopt(self.solution)
            coarse.search(share(COARSE.catch_up_share), until_feasible=True)
            if not coarse.feasible:
                self._coarse = None
                return 0
        allowed = share(COARSE.share)
        coarse.search(allowed, until_feasible=until_feasible)
        self.offer(*self.evaluate(coarse.solution))
        if until_feasible or not coarse.feasible:
            return 0
        if allowed.should_stop():
            return math.inf
        self._coarse = None
        return COARSE.refining_steps_per_meeting * len(self.solution.slot)

    def _report_coarse(self, score: Score, solution: Solution) -> None:
        """Offer a new incumbent of the coarse model now and then, unless the clock must have no influence."""
        due = self._control.elapsed > self._coarse_reported_at + COARSE.report_seconds
        if due and score.feasible and self._control.iterations is None:
            self.offer(*self.evaluate(solution))
            self._coarse_reported_at = self._control.elapsed

    def _prepare_annealers(self, control: Control) -> None:
        """Make the annealers if there are none, and restart from the incumbent any that is further from feasible."""
        if not self._annealers:
            threads = max(1, min(control.workers, THREADS.max_threads))
            seeds = (control.seed * THREADS.max_threads + n for n in range(threads))
            graph = graph_of(self._model) if suits_colouring(self._cost_model, self._model) else None
            coolings = (Cooling(self._cost_model, self._model, seed, self.solution, self.offer) for seed in seeds)
            self._annealers = [
                PackingAnnealer(cooling, *self._packing) if self._packing else Annealer(cooling, graph)
                for cooling in coolings
            ]
        for annealer in self._annealers:
            if annealer.cooling.score.broken > self.score.broken:
                annealer.cooling.restart(self.solution)
                annealer.cooling.consider(self.score, annealer.cooling.search_thread)


def _trivial_bound(cost_model: CostModel) -> int:
    """Return what the meetings cost even if each has its cheapest slot and room. One with neither adds nothing."""
    cheapest = sum(
        table.min(axis=1, initial=FORBIDDEN) % FORBIDDEN for table in (cost_model.slot_cost, cost_model.room_cost)
    )
    return int(np.sum(cheapest))
