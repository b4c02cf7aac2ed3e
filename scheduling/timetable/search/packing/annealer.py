"""The plan of one thread's search where sessions have themes: pack, order, and hand over to the full model."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.annealer import Annealer
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.temperatures import TemperatureRange
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from scheduling.timetable.search.packing.arrays import Packing, PackingState, initial_state
from scheduling.timetable.search.packing.build import PACKING_TERMS, packing_of
from scheduling.timetable.search.packing.order import order_bins
from scheduling.timetable.search.packing.params import PACKING
from scheduling.timetable.search.packing.steps import take_steps

_SAMPLE_ROWS = 200
"""About how many meetings' prices of overlapping are read to choose the temperatures of ordering."""
_ORDER_SHARE = 0.3
"""The most of what is left of the budget that ordering takes."""


def compile_loops(cost_model: CostModel, solution: Solution) -> None:
    """Compile the packing's loops, or load them, by running each for no steps around a feasible timetable."""
    if packing := packing_of(cost_model, build_kernel_model(cost_model), solution):
        for loop in (take_steps, order_bins):
            loop(packing, initial_state(packing, 0), 0)


class PackingAnnealer(Annealer):
    """Runs rounds of packing on one thread, each from hot to cold and longer than the last.

    It steps aside for the full model's own rounds when a packing cannot be made feasible, and in a small conference
    once its rounds are done. Where the packing leaves terms out, odd threads step aside after two short rounds.
    `start` is the feasible timetable around which the packing was built.
    """

    def __init__(self, cooling: Cooling, packing: Packing, start: Solution) -> None:
        super().__init__(cooling, None)
        self._packing, self._start = packing, start
        self._rounds_done, self._packs = 0, True
        self._last_round = math.inf
        if cooling.model.meetings <= PACKING.small_meetings:
            self._last_round = PACKING.rounds - 1
        if self._odd_thread and not PACKING_TERMS.covers(cooling.cost_model):
            self._last_round = 2

    def has_stalled(self, team: Sequence[Annealer]) -> bool:
        return self._rounds_done >= PACKING.rounds if self._packs else super().has_stalled(team)

    def run(self, budget: Budget) -> None:
        while self._packs and not self.cooling.is_over(budget):
            feasible = self._packing_round(budget)
            self._rounds_done += 1
            # The first round may have been too short to mend.
            self._packs = self._rounds_done < self._last_round and (feasible or self._rounds_done == 1)
        super().run(budget)

    def _packing_round(self, budget: Budget) -> bool:
        """Pack, order and anneal the full model from there. Return whether that gave a feasible timetable."""
        cooling, packing, first = self.cooling, self._packing, self.cooling.steps
        steps = PACKING.first_steps_per_item * len(packing.meeting)
        steps *= PACKING.growth ** min(self._rounds_done, PACKING.rounds - 1)
        state = initial_state(packing, cooling.seed)
        self._anneal(take_steps, state, TemperatureRange(PACKING.hot, PACKING.cold), steps, budget, PACKING.share)
        steps = cooling.steps - first
        order_bins(packing, state, 0)
        self._anneal(order_bins, state, self._order_temperatures(), PACKING.order_share * steps, budget, _ORDER_SHARE)
        cooling.restart(self.solution_of(state))
        cooling.consider(cooling.search_thread.best_score, cooling.search_thread)
        cool = TemperatureRange(*(packing.unit * temperature for temperature in PACKING.handover_range))
        if not cooling.search_thread.best_score.feasible:
            cooling.cool(cool, PACKING.repair_steps_per_meeting * cooling.model.meetings, budget, PACKING.share)
        cooling.cool(cool, max(1, PACKING.handover_share * steps), budget)
        return cooling.search_thread.best_score.feasible

    def _anneal(
        self,
        loop: Callable[[Packing, PackingState, int], None],
        state: PackingState,
        temperatures: TemperatureRange,
        steps: float,
        budget: Budget,
        share: float,
    ) -> None:
        """Run a compiled loop from hot to cold, for `steps` steps or a share of the budget, whichever ends first."""
        cooling, steps = self.cooling, max(1, steps)
        measure_progress, first = cooling.progress_meter(steps, budget, share), cooling.steps
        while (progress := measure_progress()) < 1 and not cooling.is_over(budget):
            state.totals.temperature = temperatures.at(progress, linear=False)
            taken = budget.slice(min(steps, cooling.steps - first + share * budget.steps_left()) / PACKING.levels)
            loop(self._packing, state, taken)
            cooling.count(taken, budget)

    def _order_temperatures(self) -> TemperatureRange:
        sample = self._packing.overlap[:: 1 + self.cooling.model.meetings // _SAMPLE_ROWS]
        prices = sample[(sample > 0) & (sample < ESTIMATE_FORBIDDEN)]
        mean = float(prices.mean()) if len(prices) else 1.0
        return TemperatureRange(*(mean * temperature for temperature in PACKING.order_range))

    def solution_of(self, state: PackingState) -> Solution:
        """Return the start with the items in their new places."""
        packing, start = self._packing, self._start
        solution = Solution(start.slot.copy(), start.room.copy(), start.volunteer, np.full_like(start.seat, -1))
        solution.slot[packing.meeting] = state.slot
        solution.room[packing.meeting] = packing.bin_session[state.bin] % self.cooling.model.rooms
        return solution
