"""For the last few clashes: all pairs cost the same, and those that stay together grow ever dearer.

Annealing freezes pairs with a large audience early and is left with light ones that it cannot part. This thaws them.
"""

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.search_thread import Score, SearchThread
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel

_FEW_CLASHES = 24
_TEMPERATURES = (0.16, 0.14, 0.12, 0.1, 0.08)
_STEPS = 8
"""For each meeting and temperature."""
_DEAREST = 1000


def suits_weighting(m: KernelModel, score: Score) -> bool:
    broken, cost = score
    return (
        m.uses_estimates
        and len(m.overlap) > 0
        and not (broken or m.by_itinerary)
        and cost <= _FEW_CLASHES * m.overlap_unit
    )


class Weighting:
    def __init__(self, cost_model: CostModel, model: KernelModel, seed: int, start: Solution) -> None:
        self._true = model
        self._guide_unit = max(1, round(model.overlap_unit * model.estimate_scale))
        overlap = np.minimum(model.overlap, 1)
        guide = overlap[:, : model.meetings] * np.int32(self._guide_unit)
        guide[model.pair_estimate >= ESTIMATE_FORBIDDEN] = ESTIMATE_FORBIDDEN
        self._model = model._replace(overlap=overlap, pair_estimate=guide)
        self.search_thread = SearchThread(cost_model, self._model, seed, start)
        self.search_thread.totals.pick_retries *= 2

    def take_turn(self) -> Score:
        """One short cooling. Returns the score of the walker's timetable at the true prices."""
        m, search_thread = self._model, self.search_thread
        for temperature in _TEMPERATURES:
            search_thread.take_steps(_STEPS * m.meetings, temperature * m.overlap_unit)
        search_thread.forget_best()
        first, second = self._clashes()
        broken, cost = search_thread.score
        cost += m.overlap_unit * int(self._true.overlap[first, second].sum() - m.overlap[first, second].sum())
        for a, b in zip(first, second, strict=True):
            if m.overlap[a, b] < _DEAREST and m.pair_estimate[a, b] < ESTIMATE_FORBIDDEN // 8:
                self._raise_price(a, b)
        return broken, cost

    def _clashes(self) -> tuple[Ints, Ints]:
        s = self.search_thread.state
        paying = np.flatnonzero(s.own_estimate)
        before_end = s.tick[paying, None] < s.end_tick[paying]
        first, second = np.nonzero(before_end & before_end.T & (self._model.overlap[paying[:, None], paying] > 0))
        return paying[first[first < second]], paying[second[first < second]]

    def _raise_price(self, first: int, second: int) -> None:
        """Of two meetings that overlap now."""
        m, s = self._model, self.search_thread.state
        s.totals.cost += m.overlap_unit
        for a, b in ((first, second), (second, first)):
            m.overlap[a, b] += 1
            m.pair_estimate[a, b] += self._guide_unit
            s.estimate[(m.slot_tick < s.end_tick[a]) & (m.end_tick_at[:, b] > s.tick[a]), b] += self._guide_unit
            s.own_estimate[b] += self._guide_unit
