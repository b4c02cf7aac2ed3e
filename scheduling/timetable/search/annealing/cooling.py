"""The cooling schedule: one search thread taken through falling temperatures, and that thread's incumbent."""

import math
from collections.abc import Callable

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.search_thread import SearchThread
from scheduling.timetable.search.annealing.temperatures import Level, TemperatureRange
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.params import COOLING, MAX_PENALTY
from scheduling.timetable.search.score import Score

HARD_ONLY = TemperatureRange(*COOLING.hard_only_temperatures)
"""The range of a search for feasibility. A cooling over it ends as soon as the incumbent is feasible."""

_SEED_STRIDE = 1 << 40
"""What each restart adds to the seed. It is even, so that a thread's seed stays odd or even."""


class Cooling:
    """Runs coolings on one thread, and keeps the best timetable found in any of them.

    `on_improvement` is called with each new incumbent.

    Attributes:
        search_thread: The current timetable, and the best of the current cooling. `restart` replaces it.
        solution: This thread's incumbent, which outlasts restarts.
        score: The incumbent's score.
        bound: A lower bound on the cost. The search ends when the incumbent meets it.
        steps: All the steps that this thread has taken.
        improved_at: The value of `steps` when the incumbent was found.
        observer: Is shown the search thread at every other slice of a cooling.
    """

    def __init__(
        self,
        cost_model: CostModel,
        model: KernelModel,
        seed: int,
        start: Solution,
        on_improvement: Callable[[Score, Solution], None],
    ) -> None:
        self.cost_model, self.model, self.seed, self._on_improvement = cost_model, model, seed, on_improvement
        self.bound = self.steps = self.improved_at = 0
        self.observer: Callable[[SearchThread], None] = lambda search_thread: None
        self.restart(start)
        self.score, self.solution = self.search_thread.best()

    def is_over(self, budget: Budget) -> bool:
        """Return whether to stop: the incumbent is optimal, nothing can move, or the budget is spent."""
        return self.score.meets(self.bound) or not len(self.model.movable) or budget.spent()

    def restart(self, start: Solution) -> None:
        """Make `start` the current timetable, with new random numbers. The incumbent stays."""
        self.seed += _SEED_STRIDE
        self.search_thread = SearchThread(self.cost_model, self.model, self.seed, start)

    def count(self, steps: int, budget: Budget) -> None:
        """Record steps that were taken, here and in the budget."""
        budget.count(steps)
        self.steps += steps

    def progress_meter(self, steps: float, budget: Budget, share: float) -> Callable[[], float]:
        """Return a function that gives the progress, from 0 to 1, of work that starts now.

        The work is done after `steps` steps, or after `share` of what is left of the budget, whichever comes first.
        """
        first, left = self.steps, budget.left()
        limited = 0 < left < math.inf
        return lambda: max((self.steps - first) / steps, (1 - budget.left() / left) / share if limited else 0)

    def consider(self, score: Score, search_thread: SearchThread) -> None:
        """Make that search thread's best solution the incumbent, if `score`, which is its score, is better."""
        if score < self.score:
            self.score, self.solution, self.improved_at = score, search_thread.best_solution(), self.steps
            self._on_improvement(score, self.solution)

    def hold(self, temperature: float, steps: float, budget: Budget, penalty: float = MAX_PENALTY) -> Level:
        """Take steps at one temperature, with that penalty for each violated hard constraint, and measure them."""
        search_thread, totals, first = self.search_thread, self.search_thread.totals, self.steps
        totals.penalty, totals.target_cost, totals.uphill_moves, totals.uphill_sum = penalty, self.bound, 0, 0
        while self.steps - first < steps and not self.is_over(budget):
            before = int(totals.steps)
            search_thread.take_steps(budget.slice(steps - self.steps + first), temperature)
            self.count(max(1, int(totals.steps) - before), budget)
            self.consider(search_thread.best_score, search_thread)
        uphill_moves = int(totals.uphill_moves)
        return Level(
            temperature,
            mobility=uphill_moves / max(1, self.steps - first),
            mean_rise=float(totals.uphill_sum) / max(1, uphill_moves),
            cost=float(totals.cost),
        )

    def cool(
        self,
        temperatures: TemperatureRange,
        steps: float,
        budget: Budget,
        share: float = 1,
        linear: bool = False,
        strict: bool = False,
    ) -> float:
        """Anneal the current timetable from hot to cold, and return the temperature of the last improvement.

        It takes `steps` steps, or `share` of the remaining budget if that is less. The temperature falls geometrically,
        or in a straight line if `linear`, which spends longer at the hot end.

        The search may pass through infeasible timetables, at a penalty that rises while a hard constraint is violated
        and falls while none is. If it stays infeasible for long, it goes back to a feasible timetable. With `strict`
        the penalty is the largest from the start, and does not adapt.
        """
        first, measure_progress = self.steps, self.progress_meter(steps, budget, share)
        penalty = MAX_PENALTY if strict else COOLING.initial_penalty * temperatures.hot
        last_gain, penalty_floor, progress, slices, infeasible_slices = temperatures.hot, 0.0, 0.0, 0, 0
        while progress < 1 and not self.is_over(budget) and not (temperatures is HARD_ONLY and self.score.feasible):
            self._before_slice(slices, progress)
            temperature = temperatures.at(progress, linear) / (2 if progress > COOLING.quench_from else 1)
            best_before = self.search_thread.best_score
            slice_steps = min(steps, self.steps - first + budget.steps_left()) / COOLING.min_slices
            self.hold(temperature, budget.slice(slice_steps), budget, penalty)
            if self.search_thread.best_score < best_before:
                last_gain = temperature
            infeasible_slices = 0 if self.search_thread.score.feasible else infeasible_slices + 1
            if infeasible_slices == COOLING.max_infeasible_slices and self.score.feasible:
                own_is_feasible = self.search_thread.best_score.feasible
                self.restart(self.search_thread.best_solution() if own_is_feasible else self.solution)
                increases_undone = COOLING.max_infeasible_slices - COOLING.increases_kept
                penalty = penalty_floor = penalty / COOLING.penalty_increase**increases_undone
            if not strict:
                penalty *= COOLING.penalty_increase if infeasible_slices else 1 / COOLING.penalty_decrease
                penalty = min(MAX_PENALTY, max(COOLING.min_penalty * temperature, penalty_floor, penalty))
            slices += 1
            progress = measure_progress()
        return last_gain

    def _before_slice(self, slices: int, progress: float) -> None:
        """Do the periodic chores of a cooling that has run so many slices."""
        if progress < COOLING.warm_up_share:
            self.search_thread.forget_best()
        if slices % COOLING.mix_review_slices == COOLING.mix_review_slices // 2:
            self.search_thread.review_mix()
        if slices % 2:
            self.observer(self.search_thread)
