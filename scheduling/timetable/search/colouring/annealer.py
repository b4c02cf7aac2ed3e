"""Annealing of the times alone, where that is most of the problem. Rooms are matched afterwards."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.colouring.graph import LANES, SLOT_BITS, Graph
from scheduling.timetable.search.colouring.sweeps import NOISE, SHIFT, TOTALS, Colours, sweep
from scheduling.timetable.search.kernel.model import KernelModel

_NONE = 1 << 62
_LEVELS = 200
_FASTEST = 0.9
_SETTING = 0.3
"""The share of meetings that are where they were a level earlier, beyond chance, once a timetable begins to set."""
_COLDEST = 0.25
_HEADROOM = 1.3
"""Its shape is decided somewhat above the temperature at which that shows."""
_FALL = 4
"""From there to where it is frozen."""
_TOLL = 2
"""The least price of a meeting without a room, in temperatures."""
_DEAREST = 250
_REPORTS = 10


class Colouring:
    """It offers what it finds to the `Cooling`, and counts its steps there."""

    def __init__(self, graph: Graph, cooling: Cooling) -> None:
        self._graph, self._cooling = graph, cooling
        self._draws = np.random.default_rng(cooling.seed).gumbel(size=NOISE + LANES)
        self._dearness = np.ones(graph.capacity.shape)
        self._colours = _colours_of(graph, cooling.solution, cooling.seed)
        self._by_chance = float(np.mean(1 / np.diff(cooling.model.choice_from)))
        self._hot = min(_DEAREST / 10, 1 + float(graph.pair.sum(axis=1).mean()) / len(graph.base) / 4)
        self._offered = _NONE

    def cool(self, steps: float, budget: Budget, share: float = 1) -> float:
        """Takes so many steps, or that share of the budget. Leaves its best in the walker; returns where it set.

        It falls fast for as long as the timetable forgets its past within a level, and evenly from there.
        """
        cooling, totals, spent = self._cooling, self._colours.totals, self._cooling.clock(steps, budget, share)
        level = min(steps, share * budget.steps_left()) / _LEVELS
        hot = self._hot
        while spent() < 0.3 and hot > _COLDEST and not cooling.is_over(budget):
            before = self._colours.slot[:-LANES].copy()
            self._hold(hot, level, budget)
            if np.mean(before == self._colours.slot[:-LANES]) > self._by_chance + _SETTING * (1 - self._by_chance):
                break
            hot *= _FASTEST
        hot *= _HEADROOM
        self._hot, first, reports = hot, spent(), 0
        totals.best = _NONE
        while spent() < 1 and totals.best and not cooling.is_over(budget):
            progress = (spent() - first) / (1 - first)
            temperature = hot * (1 - progress * (1 - 1 / _FALL)) / (2 if progress > 0.98 else 1)
            self._hold(temperature, min(level, budget.slice(level)), budget, _TOLL * max(1, 100 * progress - 90))
            if progress * _REPORTS > reports + 1 and totals.best < self._offered:
                reports = int(progress * _REPORTS)
                self._offer()
        self._offer()
        return hot / _HEADROOM * self._graph.unit

    def _hold(self, temperature: float, steps: float, budget: Budget, toll: float = _TOLL) -> None:
        graph, colours, cooling = self._graph, self._colours, self._cooling
        colours.noise[:] = _keys(self._draws * temperature)
        last = cooling.steps + steps
        while cooling.steps < last and colours.totals.best and not cooling.is_over(budget):
            spare = graph.capacity - colours.load
            # A slot that everyone likes needs a higher toll than the others.
            self._dearness = np.clip(self._dearness * np.where(spare < 0, 1.05, 0.99), 1, _DEAREST)
            colours.toll[:] = _keys(np.minimum(self._dearness * toll * temperature, _DEAREST))
            colours.entering[:] = graph.within @ (colours.toll * (spare <= 0))
            colours.leaving[:] = graph.within @ (colours.toll * (spare < 0))
            before = int(colours.totals.steps)
            sweep(graph, colours, budget.slice(last - cooling.steps))
            cooling.count(max(1, int(colours.totals.steps) - before), budget)

    def _offer(self) -> None:
        colours, cooling = self._colours, self._cooling
        solution = Solution.empty(cooling.cost_model)
        solution.slot[self._graph.meeting] = colours.best_slot if colours.totals.best < _NONE else colours.slot[:-LANES]
        _match_rooms(cooling.model, solution)
        cooling.restart(solution)
        cooling.consider(cooling.search_thread.best_score, cooling.search_thread)
        self._offered = min(self._offered, int(colours.totals.best))


def _match_rooms(m: KernelModel, solution: Solution) -> None:
    """Slot by slot, the cheapest rooms, counting the audience that is there already. Any left over are unplaced."""
    for slot in range(m.slots):
        meetings = np.flatnonzero(solution.slot == slot)
        costs = np.where(m.room_open[m.meeting_length[meetings], slot], m.room_cost[meetings], FORBIDDEN).astype(float)
        if len(m.common_audience):
            earlier = np.flatnonzero((solution.room >= 0) & (m.slot_period[solution.slot] == m.slot_period[slot]))
            costs -= (
                m.hop_price * m.common_audience[np.ix_(meetings, earlier)] @ np.eye(m.rooms)[solution.room[earlier]]
            )
        rows, rooms = linear_sum_assignment(np.minimum(costs, 1 << 40))
        solution.room[meetings[rows]] = rooms
    solution.slot[solution.room < 0] = -1


def _keys(units: np.ndarray) -> np.ndarray:
    return np.rint(units * (1 << SHIFT - SLOT_BITS)).astype(np.int32) << SLOT_BITS


def _colours_of(graph: Graph, solution: Solution, seed: int) -> Colours:
    """The plan must place every meeting."""
    slot, (slots, nodes) = solution.slot[graph.meeting], graph.base.shape
    together = np.stack([graph.pair[slot == there].sum(axis=0, dtype=np.int64) for there in range(slots)])
    held = np.zeros(graph.capacity.shape, np.int64)
    np.add.at(held, (np.repeat(graph.block_kind, np.diff(graph.block_from)), slot), 1)
    load = graph.within.T @ held
    totals = np.zeros(1, TOTALS).view(np.recarray)[0]
    totals.random = np.random.SeedSequence(seed).generate_state(1, np.uint64)[0]
    totals.cost = together[slot, range(nodes)].sum() // 2 + graph.base[slot, range(nodes)].sum()
    totals.excess, totals.best = np.maximum(0, load - graph.capacity).sum(), _NONE
    return Colours(
        totals=totals,
        slot=np.pad(slot, (0, LANES)).astype(np.int16),
        best_slot=slot.astype(np.int16),
        cost=np.pad(together + graph.base, ((0, 0), (0, LANES))).astype(np.int16),
        load=load,
        **{name: np.zeros_like(load) for name in ("toll", "entering", "leaving")},
        noise=np.zeros(NOISE + LANES, np.int32),
        resting=np.zeros(len(graph.block_kind), np.int64),
        offset=np.zeros(slots, np.int64),
        least=np.zeros(LANES, np.int32),
    )
