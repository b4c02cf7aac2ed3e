"""Turn a move of sessions into a move of meetings, by giving each talk a slot in its new session.

There are three ways: `carry` keeps a session's talks as they are, `pack` closes them up, and `_lay_out_track` fills
all of a track's sessions anew. `tracks.py` calls `note_swap` for each swap of sessions, and `lay_out` then chooses
the way.
"""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.costs.pairs import span
from scheduling.timetable.search.kernel.costs.sessions import session_of, sort_track
from scheduling.timetable.search.kernel.floors import held_span
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import add_to_move, allowed, is_moving, list_meetings
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.kernel.rng import one_in, random_below
from scheduling.timetable.search.kernel.state import State


@compiled
def session_meetings(model: KernelModel, state: State, session: int) -> int:
    """List a session's meetings in `State.listed`, in order of time, and return their number."""
    period = session // model.rooms
    return list_meetings(
        model, state, model.first_slot[period], model.first_slot[period + 1], session - period * model.rooms, 0
    )


@compiled
def _send_if_new(model: KernelModel, state: State, meeting: int, slot: int, room: int) -> bool:
    """Add a meeting to the move unless it is at that place already, and return whether it will be there."""
    stays = slot == state.slot[meeting] and room == state.room[meeting]
    return stays or add_to_move(model, state, meeting, slot, room)


@compiled
def pack(model: KernelModel, state: State, count: int, session: int) -> bool:
    """Send the first `count` listed meetings to a session, each straight after the last.

    They begin at its start or, one time in four, at a random slot that leaves room for all.
    """
    period, room = divmod(session, model.rooms)
    slot, spare = model.first_slot[period], model.first_slot[period + 1] - model.first_slot[period]
    for n in range(count):
        last = n == count - 1  # It needs no turnover time.
        spare -= span(model, state.listed[n], slot) if last else held_span(model, state.listed[n], slot, room)
    if spare < 0:
        return False
    slot += random_below(state, spare + 1) if one_in(state, 4) else 0
    for n in range(count):
        if slot >= model.first_slot[period + 1] or not _send_if_new(model, state, state.listed[n], slot, room):
            return False
        slot += held_span(model, state.listed[n], slot, room)
    return True


@compiled
def carry(model: KernelModel, state: State, session: int, destination: int) -> bool:
    """Send a session's talks to another session: at the same offsets if they fit so, or else closed up."""
    count, period = session_meetings(model, state, session), destination // model.rooms
    shift = model.first_slot[period] - model.first_slot[session // model.rooms]
    room = destination - period * model.rooms
    for n in range(count):
        meeting, slot = state.listed[n], state.slot[state.listed[n]]
        if slot + shift + span(model, meeting, slot) > model.first_slot[period + 1]:
            return pack(model, state, count, destination)
        if span(model, meeting, slot + shift) > span(model, meeting, slot):
            return pack(model, state, count, destination)
    sent = True
    for n in range(count):
        sent = sent and add_to_move(model, state, state.listed[n], state.slot[state.listed[n]] + shift, room)
    return sent


@compiled
def note_swap(state: State, count: int, here: int, there: int) -> int:
    """Note that two sessions swap what is bound for them, and return the new length of `State.swapped_sessions`.

    `count` is its length so far. A swap for which the list has no room is skipped.
    """
    if here == there or count + 2 > len(state.swapped_sessions):
        return count
    state.session_source[here], state.session_source[there] = state.session_source[there], state.session_source[here]
    state.session_target[state.session_source[here]], state.session_target[state.session_source[there]] = here, there
    state.swapped_sessions[count], state.swapped_sessions[count + 1] = here, there
    return count + 2


@compiled
def lay_out(model: KernelModel, state: State, count: int, track: int, dropped: int) -> bool:
    """Build the move for the `count` sessions that `note_swap` has noted; or, if `track` is not -1, lay out that track.

    The track gives up the session `dropped`, unless that is -1. After a swap, a track is laid out anew if it has an
    order or no longer fits, and one time in four regardless.
    """
    done = track < 0 or _lay_out_track(model, state, track, dropped)
    anew = one_in(state, 4)
    # Tracks that are laid out anew go first, so that the second pass carries only the sessions that are left.
    for flowing in (True, False):
        for n in range(count):
            session = state.swapped_sessions[n]
            if not done or state.session_target[session] == session or not session_meetings(model, state, session):
                continue
            first = state.listed[0]
            track = model.meeting_track[first]
            if is_moving(state, first) or (track >= 0 and state.track_stamp[track] == -state.totals.stamp):
                continue
            if not flowing:
                done = carry(model, state, session, state.session_target[session])
            elif track >= 0 and (
                anew or model.has_order[track] or not _fits(model, state, session, state.session_target[session])
            ):
                done = _lay_out_track(model, state, track, -1)
    # Reset the permutation for the next move, whether or not this one succeeded.
    for n in range(count):
        state.session_source[state.swapped_sessions[n]] = state.session_target[state.swapped_sessions[n]] = (
            state.swapped_sessions[n]
        )
    return done and state.totals.move_size > 0


@compiled
def _fits(model: KernelModel, state: State, session: int, destination: int) -> bool:
    """Return whether a session's meetings, which must be in `State.listed`, fit into another session when closed up."""
    period = destination // model.rooms
    spare = model.first_slot[period + 1] - model.first_slot[period] + model.period_turnover[period]
    for n in range(state.session_size[session]):
        spare -= held_span(model, state.listed[n], model.first_slot[period], destination % model.rooms)
    return spare >= 0


@compiled
def _claim(model: KernelModel, state: State, count: int, session: int) -> int:
    """Add a session to the `count` sorted sessions that the track has claimed, and return the new count."""
    if state.claim_stamp[session] == state.totals.stamp:
        return count
    state.claim_stamp[session], state.filled_slots[session], at = state.totals.stamp, 0, count
    while at and state.claimed_sessions[at - 1] > session:
        state.claimed_sessions[at] = state.claimed_sessions[at - 1]
        at -= 1
    state.claimed_sessions[at] = session
    return count + 1


@compiled
def _next_slot(model: KernelModel, state: State, meeting: int, session: int) -> int:
    """Return the first unfilled slot of a claimed session, or -1 if it is full or the meeting may not be there."""
    period = session // model.rooms
    slot = model.first_slot[period] + state.filled_slots[session]
    return (
        slot
        if slot < model.first_slot[period + 1] and allowed(model, meeting, slot, session - period * model.rooms)
        else -1
    )


@compiled
def _vacant_session(model: KernelModel, state: State, count: int, meeting: int) -> int:
    """Draw an unclaimed session that will be empty and can take the meeting, or return -1.

    It first tries the periods next to the `count` claimed sessions, in their rooms.
    """
    for trial in range(PARAMS.vacant_session_tries):
        session = random_below(state, len(state.claim_stamp))
        if count and trial < PARAMS.adjacent_session_tries:
            session = (
                state.claimed_sessions[count - 1] + model.rooms
                if (trial + state.totals.stamp) & 1
                else state.claimed_sessions[0] - model.rooms
            )
        if (
            0 <= session < len(state.claim_stamp)
            and not state.session_size[state.session_source[session]]
            and state.claim_stamp[session] != state.totals.stamp
        ):
            state.filled_slots[session] = 0
            if _next_slot(model, state, meeting, session) >= 0:
                return session
    return -1


@compiled
def _lay_out_track(model: KernelModel, state: State, track: int, dropped: int) -> bool:
    """Lay out a whole track: its talks fill its sessions, apart from `dropped`, from their starts.

    It claims vacant sessions as needed, and unplaces the talks that find none.
    """
    state.track_stamp[track] = -state.totals.stamp
    sort_track(model, state, track)
    first, size, count, needed = model.member_from[track], model.member_from[track + 1] - model.member_from[track], 0, 0
    # List the talks, claim the sessions to which they are bound, and count the slots that they need.
    talks = state.listed[:size]
    for n in range(size):
        talks[n] = meeting = state.track_order[first + n]
        if state.slot[meeting] >= 0 and session_of(model, state, meeting) != dropped:
            count = _claim(model, state, count, state.session_target[session_of(model, state, meeting)])
        needed += span(model, meeting, max(0, state.slot[meeting]))
    if model.has_order[track]:
        # Swap each talk that has a wanted position into it.
        for n in range(size):
            while (
                0 <= model.position[talks[n]] < size
                and model.position[talks[model.position[talks[n]]]] != model.position[talks[n]]
            ):
                wanted = model.position[talks[n]]
                talks[n], talks[wanted] = talks[wanted], talks[n]
    # Claim vacant sessions until there are slots enough.
    for n in range(count):
        needed -= (
            model.first_slot[state.claimed_sessions[n] // model.rooms + 1]
            - model.first_slot[state.claimed_sessions[n] // model.rooms]
        )
    while needed > 0:
        session = _vacant_session(model, state, count, talks[size - 1])
        if session < 0:
            break
        count = _claim(model, state, count, session)
        needed -= model.first_slot[session // model.rooms + 1] - model.first_slot[session // model.rooms]
    # Each talk takes the first session that it fits: never an earlier one than the last talk's, if `in_order`.
    # Otherwise it may take the emptiest (`evenly`), or the one whose next slot costs it least (`by_cost`).
    in_order, start = model.has_order[track] and not one_in(state, 4), 0
    by_cost, evenly = not in_order and one_in(state, 2), model.uneven_sessions > 0 and not in_order
    for n in range(size):
        meeting, best, lowest = talks[n], -1, FORBIDDEN
        for claim in range(start, count):
            slot = _next_slot(model, state, meeting, state.claimed_sessions[claim])
            cost = 0
            if evenly:
                cost = state.filled_slots[state.claimed_sessions[claim]]
            elif by_cost:
                cost = model.slot_cost[meeting, slot]
            if slot >= 0 and cost < lowest:
                best, lowest = claim, cost
                if not cost:
                    break
        start = max(start, best) if in_order else 0
        session = state.claimed_sessions[best] if best >= 0 else _vacant_session(model, state, count, meeting)
        slot = room = -1
        if session >= 0:
            count = _claim(model, state, count, session)
            slot, room = _next_slot(model, state, meeting, session), session % model.rooms
            state.filled_slots[session] += held_span(model, meeting, slot, room)
        if not _send_if_new(model, state, meeting, slot, room):
            return False
    return True
