"""The exchange of whole periods, for talks of mixed lengths on fine slots.

As a timetable cools, talks that suit each other gather in a period, and often in one that is too short for them or on
the wrong day. No move of the kernel can change that. Here two periods trade their talks, whatever that breaks, a short
cooling mends the edges, and the result stays if it is no worse.
"""

import numpy as np

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.temperatures import TemperatureRange
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.coarse import suits_coarse_model
from scheduling.timetable.search.construction import construct
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.params import TRANSPLANTING
from scheduling.timetable.search.score import Score, ScoredSolution


def suits_transplanting(cost_model: CostModel, model: KernelModel) -> bool:
    """Return whether slots are fine, periods are many, and the cost is in which talks overlap."""
    by_pairs = len(model.overlap) > 0 and not (model.by_itinerary or model.sectioned or len(model.member))
    return by_pairs and model.periods >= TRANSPLANTING.min_periods and suits_coarse_model(cost_model)


class Transplanting:
    """An iterated local search from a thread's incumbent, which must be feasible.

    It passes through infeasible timetables, at a penalty that rises for as long as it stays among them.
    """

    def __init__(self, cooling: Cooling, temperatures: TemperatureRange) -> None:
        self._cooling, self._rng = cooling, np.random.default_rng(cooling.seed)
        self._temperatures = TemperatureRange(TRANSPLANTING.heat * temperatures.hot, temperatures.cold)
        self._penalty = self._least_penalty = TRANSPLANTING.penalty * self._temperatures.hot
        self._current = ScoredSolution(cooling.score, cooling.solution)
        allowed = np.where(cooling.model.slot_cost < FORBIDDEN, np.arange(cooling.model.slots), -1)
        self._latest_start = np.maximum.accumulate(allowed, axis=1)

    def run(self, budget: Budget) -> bool:
        """Exchange periods until the budget is spent or many in a row bring nothing. Return whether any did bring."""
        cooling, idle, first = self._cooling, 0, self._cooling.score
        steps = TRANSPLANTING.steps_per_meeting * cooling.model.meetings
        while not cooling.is_over(budget):
            patience = TRANSPLANTING.patience if cooling.score < first else TRANSPLANTING.first_patience
            if idle > patience * cooling.model.periods:
                break
            before, value = cooling.score, self._value(self._current.score)
            cooling.restart(self._exchanged(self._current.solution))
            construct(cooling.cost_model, cooling.model, cooling.search_thread, budget.spent)
            reached = self._settle(steps, budget)
            if self._value(reached.score) < value + self._penalty:
                reached = self._settle(TRANSPLANTING.second_try * steps, budget)
            if self._value(reached.score) <= value:
                self._current = reached
            self._penalty *= 1 / TRANSPLANTING.growth if self._current.score.feasible else TRANSPLANTING.growth
            self._penalty = max(self._penalty, self._least_penalty)
            if self._value(cooling.score) < self._value(self._current.score):
                self._current = ScoredSolution(cooling.score, cooling.solution)
            idle = 0 if cooling.score < before else idle + 1
        return cooling.score < first

    def _value(self, score: Score) -> float:
        return score.cost + self._penalty * score.broken

    def _settle(self, steps: int, budget: Budget) -> ScoredSolution:
        """Cool the thread's timetable quickly, and return the one that it ends with."""
        cooling = self._cooling
        for progress in np.linspace(0, 1, TRANSPLANTING.levels):
            temperature = self._temperatures.at(progress, linear=True)
            cooling.hold(temperature, steps / TRANSPLANTING.levels, budget, self._penalty)
        cooling.search_thread.forget_best()
        return cooling.search_thread.best()

    def _exchanged(self, solution: Solution) -> Solution:
        """Return a copy in which two periods, more likely costly ones, have traded talks; at random, back to front.

        A meeting that spans a break stays, and so does one that can begin nowhere in the other period. The others take
        the nearest start that they may, and `Cooling.restart` leaves out any that then share a room.
        """
        cooling, index = self._cooling, self._cooling.cost_model.index
        cooling.restart(solution)
        period, first = index.slot_period[solution.slot], index.first_slot
        free = (solution.slot >= 0) & ~index.length_spans_breaks[index.meeting_length] & ~cooling.model.is_plenary
        own = cooling.search_thread.state.own_estimate % ESTIMATE_FORBIDDEN
        odds = np.bincount(period[free], own[free] + own.mean() * TRANSPLANTING.even_odds + 1, len(first) - 1)
        slot = solution.slot.copy()
        if np.count_nonzero(odds) > 1:
            pair = self._rng.choice(len(odds), 2, replace=False, p=odds / odds.sum())
            for here, there in (pair, pair[::-1]):
                meetings = np.flatnonzero(free & (period == here))
                offset = solution.slot[meetings] - first[here]
                if self._rng.random() < TRANSPLANTING.reversed_share:
                    ends = offset + index.length_span[index.meeting_length[meetings], solution.slot[meetings]]
                    offset = ends.max() - ends
                start = self._latest_start[meetings, np.minimum(first[there] + offset, first[there + 1] - 1)]
                slot[meetings] = np.where(start >= first[there], start, slot[meetings])
        return Solution(slot, solution.room, solution.volunteer, solution.seat)
