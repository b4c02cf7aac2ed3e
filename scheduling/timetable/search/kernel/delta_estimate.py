"""The delta estimate: a move's approximate change in cost, read from tables, which spares most exact evaluations.

It covers pairs of meetings that overlap, which is exact for clashes and close for missed wishes, and pairs in one
period but two rooms, which is rough for hops. A term that it leaves out makes no cost wrong: `State.slack` grows
while moves are accepted that the estimate had nearly rejected.
"""

import numpy as np

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.kernel.moves.move import end_tick, place_cost
from scheduling.timetable.search.kernel.state import State


@compiled
def _count_overlaps(model: KernelModel, state: State, meeting: int, slot: int, step: int) -> None:
    """Add (step 1) or remove (step -1) what a meeting at a slot would cost each other meeting that overlapped it."""
    first, last, prices = model.slot_tick[slot], end_tick(model, meeting, slot), model.pair_estimate[meeting]
    own_estimate, slot_index, room_estimate = state.own_estimate, state.slot_index, state.room_estimate
    for other_slot in model.near[model.near_from[slot] : model.near_from[slot + 1]]:
        if model.slot_tick[other_slot] >= last:
            continue
        row = state.estimate[other_slot]
        if model.shortest_end[other_slot] <= first:
            other_ends = model.end_tick_at[other_slot]
            for other in range(len(row)):
                row[other] += step * prices[other] * (other_ends[other] > first)
        else:
            for other in range(len(row)):
                row[other] += step * prices[other]
        # Refresh the meetings at that slot. Reading both values first leaves no branch, so the loop is vectorised.
        there = np.uint32(other_slot)
        for other in range(len(row)):
            updated, before = row[other] + room_estimate[other], own_estimate[other]
            own_estimate[other] = updated if slot_index[other] == there else before


@compiled
def _count_audience(model: KernelModel, state: State, meeting: int, period: int, room: int, step: int) -> None:
    """Add (step 1) or remove (step -1) a meeting's common audience with each other one, in its period and session."""
    shared = model.common_audience[meeting]
    period_audience = state.period_audience[period]
    session_audience = state.session_audience[period * model.rooms + room]
    for other in range(len(shared)):
        period_audience[other] += step * shared[other]
        session_audience[other] += step * shared[other]


@compiled
def update_estimates(model: KernelModel, state: State) -> None:
    """Bring the state's estimates up to date with a move that has been accepted."""
    for n in range(state.totals.move_size):
        meeting, old, new = state.moved[n], state.from_slot[n], state.to_slot[n]
        state.slot_index[meeting] = new if new >= 0 else model.slots
        if old != new:
            for slot, step in ((old, -1), (new, 1)):
                if slot >= 0:
                    _count_overlaps(model, state, meeting, slot, step)
        if len(model.common_audience):
            for slot, room, step in ((old, state.from_room[n], -1), (new, state.to_room[n], 1)):
                if slot >= 0:
                    _count_audience(model, state, meeting, model.slot_period[slot], room, step)
        if new >= 0:
            room_cost = model.room_cost[meeting, state.to_room[n]]
            state.room_estimate[meeting] = min(room_cost * model.estimate_scale, ESTIMATE_FORBIDDEN)
            state.own_estimate[meeting] = state.estimate[new, meeting] + state.room_estimate[meeting]


@compiled
def _overlap(model: KernelModel, meeting: int, slot: int, other: int, other_slot: int) -> int:
    """Return 1 if two meetings would overlap at these slots, or else 0."""
    return int(
        (model.slot_tick[slot] < end_tick(model, other, other_slot))
        & (model.slot_tick[other_slot] < end_tick(model, meeting, slot))
    )


@compiled
def _session_share(model: KernelModel, state: State, meeting: int, slot: int, room: int) -> float:
    """Return the meeting's share of what its session would cost in a place, were the whole session to go there."""
    track, period = model.meeting_track[meeting], model.slot_period[slot]
    cost = model.session_cost[period, room]
    if track >= 0:
        cost += model.track_period_cost[track, period] + model.track_room_cost[track, room]
    return cost / state.session_size[model.slot_period[state.slot[meeting]] * model.rooms + state.room[meeting]]


@compiled
def _split(period: int, room: int, other_period: int, other_room: int) -> int:
    """Return 1 if two places are in one period and different rooms, or else 0."""
    return int((period == other_period) & (room != other_room))


@compiled
def _hop_change(model: KernelModel, state: State) -> int:
    """Return the change in common audience, summed over the pairs of meetings in one period and different rooms.

    The tables assume that all other meetings stay, so the inner loop corrects for each pair of which both move.
    """
    change = 0
    for n in range(state.totals.move_size):
        meeting, old, new = state.moved[n], model.slot_period[state.from_slot[n]], model.slot_period[state.to_slot[n]]
        old_room, new_room = state.from_room[n], state.to_room[n]
        change += state.period_audience[new, meeting] - state.session_audience[new * model.rooms + new_room, meeting]
        change -= state.period_audience[old, meeting] - state.session_audience[old * model.rooms + old_room, meeting]
        for earlier in range(n):
            shared = int(model.common_audience[meeting, state.moved[earlier]])
            if shared:
                other_old = model.slot_period[state.from_slot[earlier]]
                other_new = model.slot_period[state.to_slot[earlier]]
                other_old_room, other_new_room = state.from_room[earlier], state.to_room[earlier]
                change += shared * (
                    _split(new, new_room, other_new, other_new_room) + _split(old, old_room, other_old, other_old_room)
                )
                change -= shared * (
                    _split(new, new_room, other_old, other_old_room) + _split(old, old_room, other_new, other_new_room)
                )
    return change


@compiled
def estimate_delta(model: KernelModel, state: State) -> float:
    """Return about what the state's move adds to the penalised cost, without making it.

    A move that places or unplaces a meeting gets 0, so that it is always evaluated exactly.
    """
    place_delta, session_delta, pair_delta = 0, 0.0, 0
    for n in range(state.totals.move_size):
        meeting, old, new = state.moved[n], state.from_slot[n], state.to_slot[n]
        if old < 0 or new < 0:
            return 0.0
        old_room, new_room = state.from_room[n], state.to_room[n]
        place_delta += place_cost(model, meeting, new, new_room) - place_cost(model, meeting, old, old_room)
        if model.by_session:
            old_share = _session_share(model, state, meeting, old, old_room)
            session_delta += _session_share(model, state, meeting, new, new_room) - old_share
        if not model.uses_estimates or old == new:
            continue
        pair_delta += int(state.estimate[new, meeting]) - int(state.estimate[old, meeting])
        # That includes the slots' own costs, which `place_delta` has exactly.
        pair_delta -= int(model.slot_estimate[new, meeting]) - int(model.slot_estimate[old, meeting])
        # The table assumes that all others stay, so correct it for each pair of which both move.
        for earlier in range(n):
            other, other_old, other_new = state.moved[earlier], state.from_slot[earlier], state.to_slot[earlier]
            if model.pair_estimate[meeting, other]:
                correction = (
                    _overlap(model, meeting, new, other, other_new)
                    + _overlap(model, meeting, old, other, other_old)
                    - _overlap(model, meeting, new, other, other_old)
                    - _overlap(model, meeting, old, other, other_new)
                )
                pair_delta += int(model.pair_estimate[meeting, other]) * correction
    if len(model.common_audience):
        session_delta += model.hop_price * _hop_change(model, state)
    broken = (pair_delta + ESTIMATE_FORBIDDEN // 2) // ESTIMATE_FORBIDDEN
    return (
        place_delta
        + session_delta
        + (pair_delta - broken * ESTIMATE_FORBIDDEN) / model.estimate_scale
        + broken * state.totals.penalty
    )
