"""Constraint weighting, as in the breakout method, to remove the last few clashes.

Annealing separates pairs with a large common audience early, and is left with light pairs that it cannot part without
disturbing those. Here every clashing pair starts at the same weight, and a pair's weight rises each time that a short
cooling leaves it overlapping. That pushes the search out of its local optimum.
"""

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.search_thread import SearchThread
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.params import WEIGHTING
from scheduling.timetable.search.score import Score


def suits_weighting(model: KernelModel, score: Score) -> bool:
    """Return whether a timetable with this score is feasible, priced by pairs, and down to a few clashes."""
    return (
        model.uses_estimates
        and len(model.overlap) > 0
        and score.feasible
        and not model.by_itinerary
        and score.cost <= WEIGHTING.max_clashes * model.overlap_unit
    )


class Weighting:
    """A search thread of its own, on a copy of the kernel model whose pair weights it raises as it goes."""

    def __init__(self, cost_model: CostModel, model: KernelModel, seed: int, start: Solution) -> None:
        self._true_model = model
        self._estimate_unit = max(1, round(model.overlap_unit * model.estimate_scale))
        overlap = np.minimum(model.overlap, 1)
        pair_estimate = overlap[:, : model.meetings] * np.int32(self._estimate_unit)
        pair_estimate[model.pair_estimate >= ESTIMATE_FORBIDDEN] = ESTIMATE_FORBIDDEN
        self._model = model._replace(overlap=overlap, pair_estimate=pair_estimate)
        self.search_thread = SearchThread(cost_model, self._model, seed, start)
        self.search_thread.totals.pick_retries *= 2

    def take_turn(self) -> Score:
        """Run one short cooling, then raise the weights of the pairs that still clash.

        Returns the score, at the true prices, of the timetable that it ends with. That is also the search thread's
        best.
        """
        model, search_thread = self._model, self.search_thread
        for temperature in WEIGHTING.temperatures:
            search_thread.take_steps(WEIGHTING.steps_per_meeting * model.meetings, temperature * model.overlap_unit)
        search_thread.forget_best()
        first, second = self._clashes()
        broken, cost = search_thread.score
        cost += model.overlap_unit * int(
            self._true_model.overlap[first, second].sum() - model.overlap[first, second].sum()
        )
        for a, b in zip(first, second, strict=True):
            if model.overlap[a, b] < WEIGHTING.max_weight and model.pair_estimate[a, b] < ESTIMATE_FORBIDDEN // 8:
                self._raise_weight(a, b)
        return Score(broken, cost)

    def _clashes(self) -> tuple[Ints, Ints]:
        """Return the pairs of meetings that overlap now and have a weight, as two arrays. Each pair is there once."""
        state = self.search_thread.state
        costly = np.flatnonzero(state.own_estimate)
        starts_before_end = state.tick[costly, None] < state.end_tick[costly]
        first, second = np.nonzero(
            starts_before_end & starts_before_end.T & (self._model.overlap[costly[:, None], costly] > 0)
        )
        return costly[first[first < second]], costly[second[first < second]]

    def _raise_weight(self, first: int, second: int) -> None:
        """Add 1 to the weight of two meetings that overlap now, and to every running total that includes it."""
        model, state = self._model, self.search_thread.state
        state.totals.cost += model.overlap_unit
        for a, b in ((first, second), (second, first)):
            model.overlap[a, b] += 1
            model.pair_estimate[a, b] += self._estimate_unit
            overlapping_slots = (model.slot_tick < state.end_tick[a]) & (model.end_tick_at[:, b] > state.tick[a])
            state.estimate[overlapping_slots, b] += self._estimate_unit
            state.own_estimate[b] += self._estimate_unit
