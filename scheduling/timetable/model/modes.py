"""What a solve keeps of the current timetable, as a change to its shapes."""

from copy import copy

import numpy as np

from scheduling.programme import HARD
from scheduling.timetable.model.cost_model import SCALE_TERMS, TERMS, CostModel, charge
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.terms import PairPrices

_TIME_CHANGES_TO_A_MOVE = 16
_MOST_FOR_A_TIME_CHANGE = 1 << 32


def keeping_times(cost_model: CostModel) -> CostModel:
    """Every placed meeting stays at its time."""
    kept, slot = copy(cost_model), Solution.current(cost_model).slot[:, None]
    kept.slot_cost = cost_model.slot_cost.copy()
    charge(kept.slot_cost, (slot >= 0) & (np.arange(cost_model.slot_cost.shape[1]) != slot), HARD)
    return kept


def fewest_moves(cost_model: CostModel) -> CostModel:
    """A move outweighs any changes of time, and a change of time whatever a few meetings can cost by the rules."""
    repair, index = copy(cost_model), cost_model.index
    time_change = min(4 * _dearest_meeting(cost_model) + 1, _MOST_FOR_A_TIME_CHANGE)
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
    """What the placed meetings pay each by itself, which is all that a mode adds to."""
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


def _dearest_meeting(cost_model: CostModel) -> int:
    largest = cost_model.largest_soft_price
    audience = int(np.bincount(cost_model.wish_talk, cost_model.wish_weight).max(initial=0))
    by_head = largest("missed") + 2 * largest("hops") + largest("head_cost") + largest("overflow")
    pairs = sum(largest(name) for name, term in TERMS.items() if isinstance(term, PairPrices))
    return audience * by_head + len(cost_model.index.room) * pairs + sum(map(largest, SCALE_TERMS))
