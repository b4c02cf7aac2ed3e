"""Tie-breaking: small secondary prices that decide between timetables which the rules find equally good."""

from dataclasses import replace

import numpy as np

from scheduling.timetable.model.cost_model import FORBIDDEN, SCALE_TERMS, CostModel
from scheduling.timetable.model.footprint import Footprint, fixed_plenaries
from scheduling.timetable.model.index import Index, Ints, ints
from scheduling.timetable.model.solution import Solution

UNIT = 32
"""The unit of the tie-breaking prices. Round times and the order of rooms cost less than one, and so come last."""
STAGGERING = 2 * UNIT
"""For each moment at which talks start, and twice that for a talk that starts alone. It lines up the rooms."""
_END_OF_SITTING = 16 * UNIT
"""For a talk of the usual length at the end of a sitting, falling to 0 at its start. Rooms and days then end evenly."""
_OUTSIDE_FOOTPRINT = 24 * UNIT
"""For a talk of the usual length in a room, or at an hour, that could stay unused."""
_MINUTE_OF_BREAK = 2 * UNIT
"""For each minute of break within a talk of the usual length. A workshop then spans coffee rather than lunch."""
_ON_THE_HEELS = 96 * UNIT
"""For a talk that starts before the turnover after a fixed plenary is over, while its audience is changing rooms."""
_NOT_OPENING = 3 * UNIT
"""For each talk but those that open a sitting, so that no session starts late."""
_SESSION, _GAP, _PARALLEL, _MIXED, _ONE_TOO_MANY = (UNIT * units for units in (5, 8, 4, 96, 48))
_ROUND_MINUTES, _LESS_ROUND = (30, 15, 10, 5), UNIT // 8
"""A start pays the second for each of the first that comes before one that divides its minute."""
_SCALE = 1 << 21
"""The factor for the rules' prices, so that the tie-breaking ones are small beside them."""
_ROOM_FOR_COSTS = FORBIDDEN >> 6
"""The largest scaled cost. A smaller factor is used if need be, so that no soft cost comes near `FORBIDDEN`."""


def with_ties(cost_model: CostModel, cost: int, footprint: Footprint | None) -> CostModel:
    """Return a copy of the cost model with every price scaled up, and small tie-breaking prices added.

    Volunteers share the load and, unless moves have a price, audiences fit their rooms. Given a `footprint`, the talks
    fill it evenly and without gaps, and tracks stay together. Without one, talks stay where the current timetable has
    them, or else change room rather than time. A single price that a rule has set is left as it is. `cost` is the
    incumbent's, and limits the scaling.
    """
    largest_price = max(cost_model.largest_soft_price(name) for name in SCALE_TERMS)
    tied = _magnified(cost_model, max(1, min(_SCALE, _ROOM_FOR_COSTS // (1 + cost + int(largest_price)))))
    index = cost_model.index
    tied.volunteer_load = tied.volunteer_load or _ONE_TOO_MANY
    tied.missed = tied.missed or (_MIXED if cost_model.sectioned else 0)
    one_too_many = 0 if cost_model.move_cost.any() else _ONE_TOO_MANY
    if cost_model.sectioned:
        tied.overflow = tied.overflow or one_too_many
    else:
        audience = np.bincount(cost_model.wish_talk, minlength=len(index.talk))[index.meeting_talk, None]
        tied.room_cost += one_too_many * np.maximum(0, audience - cost_model.room_capacity)
    if footprint:
        _add_tidiness(tied, footprint)
    else:
        current = Solution.current(cost_model)
        for meeting in np.flatnonzero(current.slot >= 0).tolist():
            tied.keep(meeting, current.slot[meeting], current.room[meeting], UNIT)
            tied.slot_cost[meeting] += 4 * UNIT * (index.slot_tick != tied.home_tick[meeting])
    return tied


def _add_tidiness(tied: CostModel, footprint: Footprint) -> None:
    """Add the prices of a timetable's looks.

    What a talk pays for its time and room grows with its length, so that the order of a session's talks costs nothing.
    """
    index, sittings = tied.index, footprint.sittings
    seconds = (index.length_ends - index.slot_begins).min(axis=1) + tied.turnover.min()
    size = seconds / np.median(seconds[index.meeting_length])
    offset = np.arange(len(index.slot_period)) - sittings.first_slot[sittings.of_slot]
    middle = (offset + seconds[:, None] / (index.slot_ends - index.slot_begins) / 2) / sittings.slots[sittings.of_slot]
    by_size = size[:, None] * (_END_OF_SITTING * middle + _OUTSIDE_FOOTPRINT * ~footprint.slots)
    lasts = index.length_ends - index.slot_begins
    waits = (lasts - lasts.min(axis=1, keepdims=True)) * index.length_spans_breaks[:, None]
    by_size += size[:, None] * _MINUTE_OF_BREAK * waits / 60
    by_slot = np.rint(by_size).astype(np.int64) + (offset > 0) * (_NOT_OPENING + _unroundness(index))
    for _, ends in fixed_plenaries(tied):
        by_slot += _ON_THE_HEELS * ((ends <= index.slot_begins) & (index.slot_begins < ends + tied.turnover.min()))
    tied.slot_cost += by_slot[index.meeting_length]
    outside = ~footprint.rooms | (tied.room_floors.sum(axis=1) > 1)  # A whole hall is for the talks that need it.
    tied.room_cost += np.rint(size[index.meeting_length, None] * _OUTSIDE_FOOTPRINT * outside).astype(np.int64)
    tied.room_cost += np.arange(len(index.room))
    tied.session_cost += _SESSION + index.slot_day[index.first_slot[:-1], None]
    tied.gaps = tied.gaps or _GAP
    tied.mixed = tied.mixed or _MIXED
    tied.parallel = tied.parallel or _PARALLEL
    tied.track_rooms = tied.track_rooms or UNIT


def _unroundness(index: Index) -> Ints:
    """Return by slot the price of its start's not being a round time."""
    minutes = ints(p.slot_start(n + 1).minute for p in index.programme.periods for n in range(p.slot_count))
    return _LESS_ROUND * np.cumprod(minutes[:, None] % _ROUND_MINUTES > 0, axis=1).sum(axis=1)


def _magnified(cost_model: CostModel, scale: int) -> CostModel:
    """Return a copy with every soft price multiplied by `scale`, on which `keep` can be called safely."""
    larger = cost_model.repriced(lambda prices: np.where(prices < FORBIDDEN // scale, prices * scale, FORBIDDEN))
    larger.home_tick, larger.home_room = cost_model.home_tick.copy(), cost_model.home_room.copy()
    return larger


def runs_in_time_order(cost_model: CostModel, solution: Solution) -> Solution:
    """Return a complete solution with each talk's runs numbered by their starts.

    A talk keeps its numbers if anything refers to them: a pin, a run's own seats, a ranking, or a seat that the solve
    does not give out anew. The caller must evaluate the result, since a cost term may still tell runs apart.
    """
    index, programme = cost_model.index, cost_model.index.programme
    named = {p.talk for p in programme.timetable if p.pinned or p.seats is not None}
    named |= {ranking.talk for ranking in programme.rankings if ranking.run}
    named |= {seat.talk for seat in programme.seats if seat.pinned or programme.talk[seat.talk].kind == "workshop"}
    runs = np.arange(len(index.run_talk))
    fixed = np.isin(index.run_talk, [index.talk[talk] for talk in named])
    order = np.lexsort(
        (np.where(fixed, runs, index.slot_begins[solution.slot[index.first_meeting[:-1]]]), index.run_talk)
    )
    meetings = np.arange(len(index.keys)) + (index.first_meeting[order] - index.first_meeting[runs])[index.meeting_run]
    seat = np.append(np.argsort(order), -1)[solution.seat]
    return replace(
        solution,
        slot=solution.slot[meetings],
        room=solution.room[meetings],
        volunteer=solution.volunteer[order],
        seat=seat,
    )
