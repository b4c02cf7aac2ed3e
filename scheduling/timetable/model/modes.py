"""The modes of a solve: each returns a copy of the cost model that keeps something of the current timetable."""

from copy import copy

import numpy as np

from scheduling.programme import HARD
from scheduling.timetable.model.cost_model import SCALE_TERMS, TERMS, CostModel, charge
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.terms import PairPrices

_MEETINGS_TO_A_TIME_CHANGE = 4
"""In a repair, a change of time costs more than the largest soft costs of this many meetings."""
_TIME_CHANGES_TO_A_MOVE = 16
"""In a repair, moving a meeting at all costs as much as this many changes of time."""
_MOST_FOR_A_TIME_CHANGE = 1 << 32
"""A cap that keeps the cost of many moves below `FORBIDDEN`."""


def keeping_times(cost_model: CostModel) -> CostModel:
    """Return a cost model in which every placed meeting must stay at its time, so that only rooms are chosen."""
    kept, slot = copy(cost_model), Solution.current(cost_model).slot[:, None]
    kept.slot_cost = cost_model.slot_cost.copy()
    charge(kept.slot_cost, (slot >= 0) & (np.arange(cost_model.slot_cost.shape[1]) != slot), HARD)
    return kept


def fewest_moves(cost_model: CostModel) -> CostModel:
    """Return a cost model for repair, which puts few moves first, few changes of time second, and the rules last.

    The three are weighted, each far above the next, so the order is nearly but not strictly lexicographic.
    """
    repair, index = copy(cost_model), cost_model.index
    time_change = min(_MEETINGS_TO_A_TIME_CHANGE * _largest_meeting_cost(cost_model) + 1, _MOST_FOR_A_TIME_CHANGE)
    repair.slot_cost, repair.move_cost = cost_model.slot_cost.copy(), cost_model.move_cost.copy()
    repair.home_tick, repair.home_room = cost_model.home_tick.copy(), cost_model.home_room.copy()
    for p in index.programme.timetable:
        if p.key in index.meeting:
            meeting = index.meeting[p.key]
            repair.keep(
                meeting, index.slot(p.period, p.slot), index.room[p.room], _TIME_CHANGES_TO_A_MOVE * time_change
            )
            charge(repair.slot_cost, meeting, time_change, index.slot_tick != repair.home_tick[meeting])
    return repair


def place_costs(cost_model: CostModel, solution: Solution) -> int:
    """Return what the placed meetings pay for their own slots, rooms and moves: the only terms that a mode changes."""
    placed = np.flatnonzero(solution.slot >= 0)
    slot, room = solution.slot[placed], solution.room[placed]
    moved = (cost_model.index.slot_tick[slot] != cost_model.home_tick[placed]) | (room != cost_model.home_room[placed])
    return int(
        (
            cost_model.slot_cost[placed, slot]
            + cost_model.room_cost[placed, room]
            + cost_model.move_cost[placed] * moved
        ).sum()
    )


def _largest_meeting_cost(cost_model: CostModel) -> int:
    """Estimate, generously, the most that one meeting can add to the soft cost."""
    largest = cost_model.largest_soft_price
    audience = int(np.bincount(cost_model.wish_talk, cost_model.wish_weight).max(initial=0))
    by_head = largest("missed") + 2 * largest("hops") + largest("head_cost") + largest("overflow")
    pairs = sum(largest(name) for name, term in TERMS.items() if isinstance(term, PairPrices))
    pairs *= len(cost_model.index.room)
    mates = cost_model.other_session_pairs
    pairs += int(np.bincount(np.append(mates.first, mates.second), np.tile(mates.prices, 2)).max(initial=0))
    return audience * by_head + pairs + sum(map(largest, SCALE_TERMS))
