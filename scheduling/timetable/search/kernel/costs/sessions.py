"""The cost terms of sessions and tracks.

Most follow from counts, which `count_session` updates for each meeting. Those that look at a whole track or period
are recomputed once for each move by `price_tracks`, and made final by `keep_tracks`.
"""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.floors import held_span
from scheduling.timetable.search.kernel.model import SLOT_AFTER, SLOT_BEFORE, KernelModel
from scheduling.timetable.search.kernel.state import State


@compiled
def session_of(model: KernelModel, state: State, meeting: int) -> int:
    """Return the session of a placed meeting."""
    return model.slot_period[state.slot[meeting]] * model.rooms + state.room[meeting]


@compiled
def _count_gaps(model: KernelModel, state: State, meeting: int, step: int) -> int:
    """Add a meeting to the slots in use (step 1) or remove it (step -1), and return the cost of the gaps that it adds.

    The result is negative if it closes a gap. Each slot that it alone takes adds a stretch of used slots, less one for
    each neighbour in use. A session has one gap fewer than it has stretches.
    """
    first, room = state.slot[meeting], state.room[meeting]
    slot_use, session, gaps = state.slot_use[room], session_of(model, state, meeting), 0
    sole = 1 if step > 0 else 0  # A count's value after the step if nothing else contributes to it.
    for slot in range(first, first + held_span(model, meeting, first, room)):
        if model.pause[slot, room]:
            continue
        slot_use[slot] += step
        if slot_use[slot] == sole:
            state.session_slots[session] += step
            if state.session_slots[session] != sole:
                gaps += 1
            gaps -= int(slot_use[model.neighbours[slot, room, SLOT_BEFORE]] > 0)
            gaps -= int(slot_use[model.neighbours[slot, room, SLOT_AFTER]] > 0)
    return model.gaps * gaps


@compiled
def count_session(model: KernelModel, state: State, meeting: int, step: int) -> int:
    """Add a meeting to the session and track counts (step 1) or remove it (step -1); return its cost while placed."""
    period, room, track = model.slot_period[state.slot[meeting]], state.room[meeting], model.meeting_track[meeting]
    session = period * model.rooms + room
    # After the step, a count has this value if the meeting is, or was, the only thing that it counts.
    sole = 1 if step > 0 else 0
    state.sort_key[meeting] = (
        (session * model.slots + state.slot[meeting]) * model.meetings + meeting if step > 0 else FORBIDDEN
    )
    state.session_size[session] += step
    cost = _count_gaps(model, state, meeting, step) if model.gaps else 0
    if model.staggering:
        state.tick_starts[state.tick[meeting]] += step
        others = state.tick_starts[state.tick[meeting]] - sole
        cost += model.staggering * (2 * int(others == 0) - int(others == 1))
    if state.session_size[session] == sole:
        cost += model.session_cost[period, room]
    if track < 0:
        return cost
    state.session_track_size[session, track] += step
    if state.session_track_size[session, track] != sole:
        return cost
    state.session_tracks[session] += step
    state.period_sessions[period, track] += step
    state.room_sessions[room, track] += step
    cost += model.track_period_cost[track, period] + model.track_room_cost[track, room]
    if state.session_tracks[session] > sole:
        cost += model.mixed
    if state.period_sessions[period, track] > sole:
        cost += model.parallel
    else:
        state.track_period_count[track] += step
    if state.room_sessions[room, track] == sole:
        state.track_room_count[track] += step
        cost += model.track_rooms if state.track_room_count[track] > sole else 0
    if model.has_similar[track]:
        prices = model.track_pair_cost[track]
        in_period = state.period_sessions[period]
        in_session = state.session_track_size[session]
        for other in range(len(prices)):
            cost += prices[other] * (in_period[other] - (in_session[other] > 0))
    return cost


@compiled
def sort_track(model: KernelModel, state: State, track: int) -> None:
    """Sort a track's part of `State.track_order` into timetable order, with the unplaced last.

    It is an insertion sort, since one move disturbs the order little.
    """
    first = model.member_from[track]
    for n in range(first + 1, model.member_from[track + 1]):
        meeting, at = state.track_order[n], n
        while at > first and state.sort_key[state.track_order[at - 1]] > state.sort_key[meeting]:
            state.track_order[at] = state.track_order[at - 1]
            at -= 1
        state.track_order[at] = meeting


@compiled
def _track_cost(model: KernelModel, state: State, track: int) -> int:
    """Return the cost of a track's talks out of order, its periods not being consecutive, and its uneven sessions."""
    cost, first, last = 0, model.member_from[track], model.member_from[track + 1]
    if model.has_order[track]:
        sort_track(model, state, track)
        for n in range(first, last):
            meeting = state.track_order[n]
            if state.slot[meeting] >= 0 and model.position[meeting] >= 0 and model.position[meeting] != n - first:
                cost += model.misplaced
    if model.scattered and state.track_period_count[track] > 1:
        period = 0
        while not state.period_sessions[period, track]:
            period += 1
        for later in range(period + 1, period + state.track_period_count[track]):
            if not state.period_sessions[later, track]:
                cost += model.scattered
                break
    if model.uneven_sessions:
        least, most = model.meetings, 0
        for n in range(first, last):
            if state.slot[model.member[n]] >= 0:
                size = state.session_track_size[session_of(model, state, model.member[n]), track]
                least, most = min(least, size), max(most, size)
        cost += model.uneven_sessions if most - least > 1 else 0
    return cost


@compiled
def _period_change(model: KernelModel, state: State, slot: int) -> int:
    """Return the change in the cost of uneven sessions in a slot's period, or 0 if this move has counted it already."""
    if slot < 0 or state.period_stamp[model.slot_period[slot]] == state.totals.stamp:
        return 0
    period, least, most = model.slot_period[slot], model.meetings, 0
    state.period_stamp[period] = state.totals.stamp
    for room in range(model.rooms):
        if model.compared[period, room]:
            size = state.session_size[period * model.rooms + room]
            least, most = min(least, size), max(most, size)
    state.new_period_cost[period] = model.uneven_periods if most > least else 0
    return state.new_period_cost[period] - state.period_cost[period]


@compiled
def price_tracks(model: KernelModel, state: State) -> int:
    """Return the change in the cost of whole tracks and periods, once the move's meetings are in their new places."""
    change = 0
    for n in range(state.totals.move_size):
        track = model.meeting_track[state.moved[n]]
        if track >= 0 and state.track_stamp[track] != state.totals.stamp:
            state.track_stamp[track] = state.totals.stamp
            state.new_track_cost[track] = _track_cost(model, state, track)
            change += state.new_track_cost[track] - state.track_cost[track]
        if model.uneven_periods:
            change += _period_change(model, state, state.from_slot[n]) + _period_change(model, state, state.to_slot[n])
    return change


@compiled
def keep_tracks(model: KernelModel, state: State) -> None:
    """Make final the costs that `price_tracks` computed, when the move is accepted."""
    for n in range(state.totals.move_size):
        track = model.meeting_track[state.moved[n]]
        if track >= 0:
            state.track_cost[track] = state.new_track_cost[track]
        if model.uneven_periods:
            for slot in (state.from_slot[n], state.to_slot[n]):
                if slot >= 0:
                    state.period_cost[model.slot_period[slot]] = state.new_period_cost[model.slot_period[slot]]
