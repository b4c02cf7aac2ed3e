"""A walker taken through falling temperatures, with the best that it has found on the way."""

import math
from collections.abc import Callable

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.search_thread import HEAVIEST, Score, SearchThread
from scheduling.timetable.search.annealing.temperatures import Level, Window
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.kernel.model import KernelModel

MUSTS_ONLY = Window(0.4 * HEAVIEST, 0.1 * HEAVIEST)
"""So hot that only the hard rules are felt."""

_SLICES = 200
"""The fewest in one cooling."""
_ASTRAY = 40
"""After so many slices in a row with a broken rule, the walker goes back to a valid timetable."""


class Cooling:
    def __init__(
        self,
        cost_model: CostModel,
        model: KernelModel,
        seed: int,
        start: Solution,
        found: Callable[[Score, Solution], None],
    ) -> None:
        self.cost_model, self.model, self.seed, self._found = cost_model, model, seed, found
        self.bound = self.steps = self.improved_at = 0
        self.watch: Callable[[SearchThread], None] = lambda search_thread: None
        """Is shown the walker now and then during a cooling."""
        self.restart(start)
        self.score, self.solution = self.search_thread.best_score, self.search_thread.best_plan()

    def is_over(self, budget: Budget) -> bool:
        return self.score <= (0, self.bound) or not len(self.model.movable) or budget.spent()

    def restart(self, start: Solution) -> None:
        self.seed += 1 << 40
        self.search_thread = SearchThread(self.cost_model, self.model, self.seed, start)

    def count(self, steps: int, budget: Budget) -> None:
        budget.count(steps)
        self.steps += steps

    def clock(self, steps: float, budget: Budget, share: float) -> Callable[[], float]:
        """Tells how much has been spent since now: of so many steps, or of that share of the budget if it is more."""
        first, left = self.steps, budget.left()
        timed = 0 < left < math.inf
        return lambda: max((self.steps - first) / steps, (1 - budget.left() / left) / share if timed else 0)

    def consider(self, score: Score, search_thread: SearchThread) -> None:
        if score < self.score:
            self.score, self.solution, self.improved_at = score, search_thread.best_plan(), self.steps
            self._found(score, self.solution)

    def hold(self, temperature: float, steps: float, budget: Budget, penalty: float = HEAVIEST) -> Level:
        """So many steps at one temperature, with that penalty for each broken hard rule."""
        search_thread, totals, first = self.search_thread, self.search_thread.totals, self.steps
        totals.penalty, totals.target_cost, totals.uphill_moves, totals.uphill_sum = penalty, self.bound, 0, 0
        while self.steps - first < steps and not self.is_over(budget):
            before = int(totals.steps)
            search_thread.take_steps(budget.slice(steps - self.steps + first), temperature)
            self.count(max(1, int(totals.steps) - before), budget)
            self.consider(search_thread.best_score, search_thread)
        rises = int(totals.uphill_moves)
        return Level(
            temperature,
            rises / max(1, self.steps - first),
            float(totals.uphill_sum) / max(1, rises),
            float(totals.cost),
        )

    def cool(
        self, window: Window, steps: float, budget: Budget, share: float = 1, linear: bool = False, strict: bool = False
    ) -> float:
        """Takes so many steps, or that share of the budget if it is less. Returns the temperature of the last gain.

        Unless `strict`, the penalty rises while a hard rule is broken and falls while none is.
        """
        first, spent, settled = self.steps, self.clock(steps, budget, share), window.hot
        penalty, least_penalty = HEAVIEST if strict else 100 * window.hot, 0.0
        progress, slices, astray = 0.0, 0, 0
        while progress < 1 and not self.is_over(budget) and (window is not MUSTS_ONLY or self.score[0]):
            if progress < 0.2:
                self.search_thread.forget_best()
            if slices % 16 == 8:
                self.search_thread.review_mix()
            if slices % 2:
                self.watch(self.search_thread)
            temperature, before = (
                window.at(progress, linear) / (2 if progress > 0.97 else 1),
                self.search_thread.best_score,
            )
            size = min(steps, self.steps - first + budget.steps_left()) / _SLICES
            self.hold(temperature, budget.slice(size), budget, penalty)
            settled = temperature if self.search_thread.best_score < before else settled
            astray = astray + 1 if self.search_thread.score[0] else 0
            if astray == _ASTRAY and not self.score[0]:
                self.restart(self.solution if self.search_thread.best_score[0] else self.search_thread.best_plan())
                penalty = least_penalty = penalty / 1.15 ** (_ASTRAY - 8)
            if not strict:
                penalty = min(HEAVIEST, max(5 * temperature, least_penalty, penalty * (1.15 if astray else 1 / 1.1)))
            slices += 1
            progress = spent()
        return settled
