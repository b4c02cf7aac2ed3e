"""One thread's rounds of heating and cooling, each longer than the last."""

import math

from scheduling.timetable.search.annealing.calibration import affords_melting, melt, warm
from scheduling.timetable.search.annealing.cooling import MUSTS_ONLY, Cooling
from scheduling.timetable.search.annealing.reheating import Reheating
from scheduling.timetable.search.annealing.search_thread import Score
from scheduling.timetable.search.annealing.temperatures import Window
from scheduling.timetable.search.annealing.weighting import Weighting, suits_weighting
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.colouring.annealer import Colouring
from scheduling.timetable.search.colouring.graph import Graph, is_whole

_FIRST_ROUND = 1500
"""Steps for each meeting."""
_GROWTH = 4
_ENOUGH_HITS = 3
"""A search has stalled when so many rounds have come back to its best cost,"""
_PATIENCE = 12
"""or when it has worked so many times as long as it took to find that,"""
_LEAST_WORK = 60_000
"""but not before so many steps for each meeting."""


class Annealer:
    """It anneals the graph for as long as that yields valid timetables; on odd threads, only one that is whole."""

    def __init__(self, cooling: Cooling, graph: Graph | None) -> None:
        self.cooling = cooling
        self._colouring: Colouring | None = None
        self._size, self._round = len(cooling.model.movable), cooling.seed
        self._odd = cooling.seed % 2 == 1
        self._graph = graph if graph and (not self._odd or is_whole(cooling.model, graph)) else None
        self._length = _FIRST_ROUND * self._size
        self._reached: list[Score] = []
        self._window: Window | None = None
        self._melted = False
        self._reheating: Reheating | None = None
        self._weighting: Weighting | None = None

    @property
    def stalled(self) -> bool:
        cooling, least = self.cooling, _LEAST_WORK * self._size
        if self._reached.count(cooling.score) > _ENOUGH_HITS:
            return cooling.steps > least
        return cooling.steps > _PATIENCE * max(cooling.improved_at, least)

    def run(self, budget: Budget) -> None:
        cooling = self.cooling
        while not cooling.is_over(budget):
            if self._graph and not cooling.score[0]:
                self._colour_round(self._graph, budget)
            elif self._window is None:
                self._window, self._melted = warm(cooling, budget), False
            elif not self._melted and affords_melting(cooling, budget):
                self._window, self._melted = melt(cooling, budget), True
            else:
                self._round += 1
                self._run_round(self._window, budget)

    def _next_steps(self, budget: Budget) -> float:
        return math.inf if budget.steps_left() < (1 + _GROWTH) * self._length else self._length

    def _colour_round(self, graph: Graph, budget: Budget) -> None:
        """What the graph leaves out gets a second cooling, at the true prices and too mild to melt the first."""
        cooling, before, steps = self.cooling, self.cooling.score, self._next_steps(budget)
        self._colouring = self._colouring or Colouring(graph, cooling)
        whole = is_whole(cooling.model, graph)
        share = 1 if whole and not suits_weighting(cooling.model, before) else 0.45
        setting = self._colouring.cool(steps, budget, share)
        if not whole or cooling.search_thread.best_score[0]:
            hot = setting * (0.4 if affords_melting(cooling, budget) else 0.1)
            cooling.cool(Window(hot, hot / 5), steps, budget)
        self._reached.append(cooling.search_thread.best_score)
        if cooling.search_thread.best_score[0]:
            self._graph = None
        self._end_round(before, budget)

    def _run_round(self, window: Window, budget: Budget) -> None:
        """Odd and even rounds, and so neighbouring threads, dwell on the lower and the upper temperatures."""
        cooling, before, upper = self.cooling, self.cooling.score, self._round % 2 == 0
        steps = self._next_steps(budget)
        if cooling.model.move_cost.any() or not self._melted:
            cooling.restart(cooling.solution)
        if before[0] and not upper:
            cooling.cool(MUSTS_ONLY, self._length, budget, share=0.3, strict=True)
            cooling.restart(cooling.solution)
            self._window = window if cooling.score[0] else None
            return
        if window.wide:
            self._reheating = self._reheating or Reheating(cooling)
            if steps == math.inf and self._melted:
                self._reheating.last_round(window, budget, scatter=self._odd)
                return
            self._reached.append(self._reheating.round(window, steps, budget, own=upper and steps < math.inf))
        else:
            share = 0.5 if suits_weighting(cooling.model, before) else 1
            settled = cooling.cool(window if upper else window.below(0.3), steps, budget, share, linear=upper)
            self._reached.append(cooling.search_thread.best_score)
            self._window = window.ending_near(settled)
        self._end_round(before, budget)

    def _end_round(self, before: Score, budget: Budget) -> None:
        cooling = self.cooling
        if suits_weighting(cooling.model, cooling.score):
            self._weight(budget)
        self._length *= 2 if cooling.score == before == self._reached[-1] else _GROWTH

    def _weight(self, budget: Budget) -> None:
        cooling, last = self.cooling, self.cooling.steps + 2 * self._length
        weighting = self._weighting = self._weighting or Weighting(
            cooling.cost_model, cooling.model, cooling.seed, cooling.solution
        )
        totals = weighting.search_thread.totals
        while cooling.steps < last and not cooling.is_over(budget):
            first, score = int(totals.steps), weighting.take_turn()
            cooling.count(max(1, int(totals.steps) - first), budget)
            cooling.consider(score, weighting.search_thread)
