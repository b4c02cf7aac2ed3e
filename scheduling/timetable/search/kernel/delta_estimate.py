"""The guide: a table that estimates a move in constant time, so that few moves need their exact price.

It holds overlapping pairs, which is exact for clashes and close for missed wishes, and pairs in one period but
two rooms, which is rough for hops. Whatever it leaves out is covered by `State.slack`, which grows while moves are
taken that the estimate had nearly refused.
"""

import numpy as np

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.kernel.moves.move import end_tick, place_cost
from scheduling.timetable.search.kernel.state import State


@compiled
def _spread(m: KernelModel, s: State, meeting: int, slot: int, step: int) -> None:
    first, last, prices = m.slot_tick[slot], end_tick(m, meeting, slot), m.pair_estimate[meeting]
    own, column, room_price = s.own_estimate, s.column, s.room_price
    for other_slot in m.near[m.near_from[slot] : m.near_from[slot + 1]]:
        if m.slot_tick[other_slot] >= last:
            continue
        row = s.estimate[other_slot]
        if m.shortest_end[other_slot] <= first:
            other_ends = m.end_tick_at[other_slot]
            for other in range(len(row)):
                row[other] += step * prices[other] * (other_ends[other] > first)
        else:
            for other in range(len(row)):
                row[other] += step * prices[other]
        there = np.uint32(other_slot)
        for other in range(len(row)):
            here, before = row[other] + room_price[other], own[other]
            own[other] = here if column[other] == there else before


@compiled
def _count_audience(m: KernelModel, s: State, meeting: int, period: int, room: int, step: int) -> None:
    shared, in_period, in_session = (
        m.common_audience[meeting],
        s.in_period[period],
        s.in_session[period * m.rooms + room],
    )
    for other in range(len(shared)):
        in_period[other] += step * shared[other]
        in_session[other] += step * shared[other]


@compiled
def update_guide(m: KernelModel, s: State) -> None:
    for n in range(s.totals.size):
        meeting, old, new = s.moved[n], s.from_slot[n], s.to_slot[n]
        s.column[meeting] = new if new >= 0 else m.slots
        if old != new:
            for slot, step in ((old, -1), (new, 1)):
                if slot >= 0:
                    _spread(m, s, meeting, slot, step)
        if len(m.common_audience):
            for slot, room, step in ((old, s.from_room[n], -1), (new, s.to_room[n], 1)):
                if slot >= 0:
                    _count_audience(m, s, meeting, m.slot_period[slot], room, step)
        if new >= 0:
            s.room_price[meeting] = min(m.room_cost[meeting, s.to_room[n]] * m.estimate_scale, ESTIMATE_FORBIDDEN)
            s.own_estimate[meeting] = s.estimate[new, meeting] + s.room_price[meeting]


@compiled
def _meet(m: KernelModel, a: int, here: int, b: int, there: int) -> int:
    return int((m.slot_tick[here] < end_tick(m, b, there)) & (m.slot_tick[there] < end_tick(m, a, here)))


@compiled
def _session_share(m: KernelModel, s: State, meeting: int, slot: int, room: int) -> float:
    """The meeting's share of what its session would pay in a place, were the whole session to go there."""
    track, period = m.meeting_track[meeting], m.slot_period[slot]
    cost = m.session_cost[period, room]
    if track >= 0:
        cost += m.track_period_cost[track, period] + m.track_room_cost[track, room]
    return cost / s.session_size[m.slot_period[s.slot[meeting]] * m.rooms + s.room[meeting]]


@compiled
def _split(period: int, room: int, other_period: int, other_room: int) -> int:
    return int((period == other_period) & (room != other_room))


@compiled
def _hop_change(m: KernelModel, s: State) -> int:
    change = 0
    for n in range(s.totals.size):
        a, old, new = s.moved[n], m.slot_period[s.from_slot[n]], m.slot_period[s.to_slot[n]]
        old_room, new_room = s.from_room[n], s.to_room[n]
        change += s.in_period[new, a] - s.in_session[new * m.rooms + new_room, a]
        change -= s.in_period[old, a] - s.in_session[old * m.rooms + old_room, a]
        for earlier in range(n):
            shared = m.common_audience[a, s.moved[earlier]]
            if shared:
                was, will = m.slot_period[s.from_slot[earlier]], m.slot_period[s.to_slot[earlier]]
                was_room, will_room = s.from_room[earlier], s.to_room[earlier]
                change += shared * (_split(new, new_room, will, will_room) + _split(old, old_room, was, was_room))
                change -= shared * (_split(new, new_room, was, was_room) + _split(old, old_room, will, will_room))
    return change


@compiled
def estimate(m: KernelModel, s: State) -> float:
    """About what the move adds to the cost. Placing and unplacing are always worth their exact price."""
    alone, shares, together = 0, 0.0, 0
    for n in range(s.totals.size):
        a, old, new = s.moved[n], s.from_slot[n], s.to_slot[n]
        if old < 0 or new < 0:
            return 0.0
        alone += place_cost(m, a, new, s.to_room[n]) - place_cost(m, a, old, s.from_room[n])
        if m.by_session:
            shares += _session_share(m, s, a, new, s.to_room[n]) - _session_share(m, s, a, old, s.from_room[n])
        if not m.uses_estimates or old == new:
            continue
        together += s.estimate[new, a] - s.estimate[old, a] - m.slot_estimate[new, a] + m.slot_estimate[old, a]
        for earlier in range(n):
            b, was, will = s.moved[earlier], s.from_slot[earlier], s.to_slot[earlier]
            if m.pair_estimate[a, b]:
                met = _meet(m, a, new, b, will) + _meet(m, a, old, b, was)
                together += m.pair_estimate[a, b] * (met - _meet(m, a, new, b, was) - _meet(m, a, old, b, will))
    if len(m.common_audience):
        shares += m.hop_price * _hop_change(m, s)
    broken = (together + ESTIMATE_FORBIDDEN // 2) // ESTIMATE_FORBIDDEN
    return alone + shares + (together - broken * ESTIMATE_FORBIDDEN) / m.estimate_scale + broken * s.totals.penalty
