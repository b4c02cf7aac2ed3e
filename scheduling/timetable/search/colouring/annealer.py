"""Simulated annealing of the graph colouring, which chooses times alone. Rooms are matched afterwards."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.colouring.graph import LANES, Graph
from scheduling.timetable.search.colouring.state import NO_BEST, NOISE_DRAWS, as_keys, initial_state
from scheduling.timetable.search.colouring.sweeps import sweep
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.params import COLOURING

_MAX_MATCHING_COST = 1 << 40
"""Stands for a forbidden room in the matching, which adds floats and would lose small costs beside `FORBIDDEN`."""


class Colouring:
    """Anneals one thread's colouring, starting from the incumbent of `cooling`, which must place every meeting.

    It counts its steps in `cooling`, and offers its results there. Temperatures are in units of `graph.unit`.
    """

    def __init__(self, graph: Graph, cooling: Cooling) -> None:
        self._graph, self._cooling = graph, cooling
        self._state = initial_state(graph, cooling.solution, cooling.seed)
        self._gumbel_draws = np.random.default_rng(cooling.seed).gumbel(size=NOISE_DRAWS + LANES)
        # By room set and slot. A slot that every meeting likes needs a higher overflow penalty than the others.
        self._penalty_multiplier = np.ones(graph.capacity.shape)
        # The share of meetings that two random timetables have in the same slot.
        self._same_by_chance = float(np.mean(1 / np.diff(cooling.model.choice_from)))
        mean_cost_in_random_slot = float(graph.pair.sum(axis=1).mean()) / len(graph.base)
        self._hot = min(COLOURING.max_initial_temperature, 1 + mean_cost_in_random_slot / 4)
        self._best_offered = NO_BEST

    def cool(self, steps: float, budget: Budget, share: float = 1) -> float:
        """Run one cooling of `steps` steps, or of `share` of the remaining budget if that is less.

        The temperature falls fast until the colouring begins to freeze, and then linearly from a little above there.
        The best colouring, with rooms, becomes the current timetable of `cooling`. Returns the temperature at which
        freezing began, in the full model's units of cost.
        """
        cooling, totals = self._cooling, self._state.totals
        spent = cooling.progress_meter(steps, budget, share)
        level_steps = min(steps, share * budget.steps_left()) / COLOURING.levels
        hot = self._hot
        while spent() < COLOURING.max_fast_share and hot > COLOURING.min_temperature and not cooling.is_over(budget):
            if self._freezes_at(hot, level_steps, budget):
                break
            hot *= COLOURING.fast_ratio
        self._hot = hot = hot * COLOURING.headroom
        fast_share, reports = spent(), 0
        totals.best_cost = NO_BEST
        while spent() < 1 and totals.best_cost > 0 and not cooling.is_over(budget):
            progress = (spent() - fast_share) / (1 - fast_share)
            temperature = hot * (1 - progress * (1 - 1 / COLOURING.slow_range_ratio))
            if progress > COLOURING.quench_from:
                temperature /= 2
            # Over the last tenth the penalty grows tenfold, so that the cooling ends with a room for every meeting.
            penalty = COLOURING.overflow_penalty * max(1, 100 * progress - 90)
            self._hold(temperature, min(level_steps, budget.slice(level_steps)), budget, penalty)
            if progress * COLOURING.reports > reports + 1 and totals.best_cost < self._best_offered:
                reports = int(progress * COLOURING.reports)
                self._offer()
        self._offer()
        return hot / COLOURING.headroom * self._graph.unit

    def _freezes_at(self, temperature: float, steps: float, budget: Budget) -> bool:
        """Run one level, and return whether markedly more meetings kept their slots than would by chance."""
        slot = self._state.slot[:-LANES]
        before = slot.copy()
        self._hold(temperature, steps, budget, COLOURING.overflow_penalty)
        threshold = self._same_by_chance + COLOURING.freezing_share * (1 - self._same_by_chance)
        return bool(np.mean(before == slot) > threshold)

    def _hold(self, temperature: float, steps: float, budget: Budget, penalty: float) -> None:
        """Take steps at one temperature. `penalty` is the least for a meeting without a room, in temperatures.

        Before each slice, a slot's penalty rises if it has too many meetings, and otherwise decays.
        """
        graph, state, cooling = self._graph, self._state, self._cooling
        state.noise[:] = as_keys(self._gumbel_draws * temperature)
        last, most = cooling.steps + steps, COLOURING.max_overflow_penalty
        while cooling.steps < last and state.totals.best_cost > 0 and not cooling.is_over(budget):
            spare_rooms = graph.capacity - state.load
            factor = np.where(spare_rooms < 0, COLOURING.multiplier_increase, COLOURING.multiplier_decrease)
            self._penalty_multiplier = np.clip(self._penalty_multiplier * factor, 1, most)
            state.penalty[:] = as_keys(np.minimum(self._penalty_multiplier * penalty * temperature, most))
            state.entering[:] = graph.within @ (state.penalty * (spare_rooms <= 0))
            state.leaving[:] = graph.within @ (state.penalty * (spare_rooms < 0))
            before = int(state.totals.steps)
            sweep(graph, state, budget.slice(last - cooling.steps))
            cooling.count(max(1, int(state.totals.steps) - before), budget)

    def _offer(self) -> None:
        """Give rooms to the best colouring, or to the current one if all have overflowed, and restart from that."""
        state, cooling = self._state, self._cooling
        solution = Solution.empty(cooling.cost_model)
        has_best = state.totals.best_cost < NO_BEST
        solution.slot[self._graph.meeting] = state.best_slot if has_best else state.slot[:-LANES]
        _match_rooms(cooling.model, solution)
        cooling.restart(solution)
        cooling.consider(cooling.search_thread.best_score, cooling.search_thread)
        self._best_offered = min(self._best_offered, int(state.totals.best_cost))


def _match_rooms(model: KernelModel, solution: Solution) -> None:
    """Fill in the solution's rooms by a minimum-cost matching in each slot. Meetings left over become unplaced.

    Where room changes have a price, a room is cheaper by the audience that was in it earlier in the period.
    """
    for slot in range(model.slots):
        meetings = np.flatnonzero(solution.slot == slot)
        is_open = model.room_open[model.meeting_length[meetings], slot]
        costs = np.where(is_open, model.room_cost[meetings], FORBIDDEN).astype(float)
        if len(model.common_audience):
            same_period = model.slot_period[solution.slot] == model.slot_period[slot]
            earlier = np.flatnonzero((solution.room >= 0) & same_period)
            earlier_rooms = np.eye(model.rooms)[solution.room[earlier]]
            costs -= model.hop_price * model.common_audience[np.ix_(meetings, earlier)] @ earlier_rooms
        matched, rooms = linear_sum_assignment(np.minimum(costs, _MAX_MATCHING_COST))
        solution.room[meetings[matched]] = rooms
    solution.slot[solution.room < 0] = -1
