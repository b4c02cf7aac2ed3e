"""Rounds for weights of many magnitudes, where the dearest choices are settled early and by luck.

A slower cooling helps little there. So results are recombined, the better ones reheated, and the worse dropped.
"""

import math
from random import Random

from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.recombination import Layouts, suits_recombination
from scheduling.timetable.search.annealing.search_thread import Score
from scheduling.timetable.search.annealing.temperatures import Window
from scheduling.timetable.search.budget import Budget

_FRESH = 8
_REHEATS = 40
_MILDEST = 0.8
"""How far down the window a reheating may start."""
_RANGE = 8
"""A reheating dwells between its first temperature and one so many times lower."""
_WORTH_RECOMBINING = 2_000_000
"""The steps since the last time, which must far outweigh the integer model."""
_LONGEST_WAIT = 2.0
"""HiGHS cannot be interrupted, so it never runs for more seconds than this."""


class Reheating:
    def __init__(self, cooling: Cooling) -> None:
        self._cooling, self._chance = cooling, Random(cooling.seed)
        self._pool: list[tuple[Score, Solution]] = []
        self._layouts = (
            Layouts(cooling.cost_model, cooling.model)
            if suits_recombination(cooling.cost_model, cooling.model)
            else None
        )
        self._recombined_at = 0
        if self._layouts:
            cooling.watch = self._layouts.note

    def round(self, window: Window, steps: float, budget: Budget, own: bool) -> Score:
        """One cooling, whose score it returns. The small weights get a second, from its `own` result or the best."""
        cooling = self._cooling
        cooling.cool(window, 0.85 * steps, budget, share=0.85)
        reached = cooling.search_thread.best_score
        cooling.restart(cooling.search_thread.best_plan() if own else cooling.solution)
        cooling.cool(window.below(0.5), 0.15 * steps, budget)
        self._keep()
        self._recombine(window, 0.15 * steps, budget)
        return reached

    def last_round(self, window: Window, budget: Budget, scatter: bool) -> None:
        """Spends the budget: on one long cooling, or to `scatter` on several short ones, and then on reheatings."""
        cooling, steps = self._cooling, 0.5 * budget.steps_left() / _REHEATS
        for n in range(_FRESH if scatter else 1):
            share = 1 / (2 * _FRESH - n) if scatter else 0.65
            if scatter:
                # What froze above the window would otherwise be the same in all of them.
                cooling.cool(Window(_RANGE * window.hot, window.hot), math.inf, budget, share / 4)
            cooling.cool(window, math.inf, budget, share)
            self._keep()
        self._recombine(window, steps, budget)
        cooling.watch, whole = lambda search_thread: None, budget.left()
        self._pool.append((cooling.score, cooling.solution))
        while not cooling.is_over(budget):
            self._pool.sort(key=lambda member: member[0])
            del self._pool[1 + int(_FRESH / 2 * (budget.left() / whole) ** 2) :]
            chosen = self._chance.randrange(len(self._pool))
            score, solution = self._pool[chosen]
            self._reheat(solution, window.below(self._chance.uniform(0, _MILDEST)), steps, budget)
            if cooling.search_thread.best_score <= score:
                self._pool[chosen] = cooling.search_thread.best_score, cooling.search_thread.best_plan()

    def _keep(self) -> None:
        self._pool.append((self._cooling.search_thread.best_score, self._cooling.search_thread.best_plan()))

    def _reheat(self, solution: Solution, window: Window, steps: float, budget: Budget) -> None:
        cooling, mild = self._cooling, max(window.cold, window.hot / _RANGE)
        cooling.restart(solution)
        cooling.cool(Window(window.hot, mild), 0.75 * steps, budget)
        cooling.cool(Window(mild, window.cold), 0.25 * steps, budget)

    def _recombine(self, window: Window, steps: float, budget: Budget) -> None:
        cooling, left = self._cooling, budget.seconds_left()
        too_soon = cooling.steps - self._recombined_at < _WORTH_RECOMBINING
        if not self._layouts or too_soon or cooling.score[0] or cooling.is_over(budget):
            return
        solution = self._layouts.recombined(cooling.score[1], left and min(_LONGEST_WAIT, left / 5))
        if solution:
            hot = max(_RANGE * window.cold, min(window.hot, cooling.model.track_rooms / 2))
            self._reheat(solution, Window(hot, window.cold), steps, budget)
            self._keep()
        self._recombined_at = cooling.steps
