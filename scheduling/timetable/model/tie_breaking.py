"""Tie-breaking: small secondary prices that decide between timetables which the rules find equally good."""

import numpy as np

from scheduling.timetable.model.cost_model import FORBIDDEN, SCALE_TERMS, CostModel
from scheduling.timetable.model.solution import Solution

BUNCHING = 3
"""Units for each two sessions in one period, which spreads the sessions evenly."""
_SCALE = 1 << 16
"""The factor for the rules' prices, so that the tie-breaking ones are small beside them."""
_ROOM_FOR_COSTS = FORBIDDEN >> 6
"""The largest scaled cost. A smaller factor is used if need be, so that no soft cost comes near `FORBIDDEN`."""


def with_ties(cost_model: CostModel, cost: int, keeping: bool) -> CostModel:
    """Return a copy of the cost model with every price scaled up, and small tie-breaking prices added.

    Volunteers share the load and, unless moves have a price, audiences fit their rooms. When `keeping` the current
    timetable, talks stay, or else change room rather than time. Otherwise tracks stay together, and few sessions fill
    without gaps. A single price that a rule has set is left as it is. `cost` is the incumbent's, and limits the
    scaling.
    """
    largest_price = max(cost_model.largest_soft_price(name) for name in SCALE_TERMS)
    tied = _magnified(cost_model, max(1, min(_SCALE, _ROOM_FOR_COSTS // (1 + cost + int(largest_price)))))
    index = cost_model.index
    step = unit(cost_model)
    tied.volunteer_load = tied.volunteer_load or 4 * step
    tied.missed = tied.missed or (8 * step if cost_model.sectioned else 0)
    one_too_many = 0 if cost_model.move_cost.any() else 2 * step * len(index.room)
    if cost_model.sectioned:
        tied.overflow = tied.overflow or one_too_many
    else:
        audience = np.bincount(cost_model.wish_talk, minlength=len(index.talk))[index.meeting_talk, None]
        tied.room_cost += one_too_many * np.maximum(0, audience - cost_model.room_capacity)
    if keeping:
        current = Solution.current(cost_model)
        for meeting in np.flatnonzero(current.slot >= 0).tolist():
            tied.keep(meeting, current.slot[meeting], current.room[meeting], step)
            tied.slot_cost[meeting] += 4 * step * (index.slot_tick != tied.home_tick[meeting])
    else:
        tied.slot_cost += np.arange(len(index.slot_period)) - index.first_slot[index.slot_period]
        tied.room_cost += step * np.arange(len(index.room))
        tied.session_cost += 2 * step + np.arange(len(index.period))[:, None]
        tied.gaps = tied.gaps or 2 * step
        tied.mixed = tied.mixed or step * (8 + (4 + BUNCHING) * len(index.room))
        tied.parallel = tied.parallel or 4 * step
        tied.track_rooms = tied.track_rooms or step
    return tied


def unit(cost_model: CostModel) -> int:
    """Return the unit of the tie-breaking prices: the most slots in a period, or the number of periods if greater.

    The preferences for early slots and early periods cost less than one unit each, and so come last.
    """
    return int(np.diff(cost_model.index.first_slot).max(initial=max(1, len(cost_model.index.period))))


def _magnified(cost_model: CostModel, scale: int) -> CostModel:
    """Return a copy with every soft price multiplied by `scale`, on which `keep` can be called safely."""
    larger = cost_model.repriced(lambda prices: np.where(prices < FORBIDDEN // scale, prices * scale, FORBIDDEN))
    larger.home_tick, larger.home_room = cost_model.home_tick.copy(), cost_model.home_room.copy()
    return larger
