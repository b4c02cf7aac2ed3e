"""The neighbourhoods that keep tracks together: moves of talks within their track, and of whole sessions."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.costs.sessions import session_of
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.layout import carry, lay_out, note_swap, pack, session_meetings
from scheduling.timetable.search.kernel.moves.move import add_to_move
from scheduling.timetable.search.kernel.moves.talks import any_movable, any_room, any_slot
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.kernel.rng import one_in, random_below
from scheduling.timetable.search.kernel.state import State

# The variants of two random choices. Each variant stands as often as it is to be drawn.
_SAME_PERIOD, _TRACK_ROOM, _SAME_ROOM, _ANY_SESSION = range(4)
_DESTINATIONS = (_SAME_PERIOD,) * 2 + (_TRACK_ROOM, _SAME_ROOM) + (_ANY_SESSION,) * 4
_SWAP_TWO, _SWAP_ROOMS, _SWAP_ANY_LENGTH, _SWAP_ALIGNED, _SWAP_STRETCH, _SHIFT, _INTO_ONE_ROOM, _ANEW = range(8)
_REARRANGEMENTS = (
    (_SWAP_TWO,) * 2
    + (_SWAP_ROOMS, _SWAP_ANY_LENGTH, _SWAP_ALIGNED, _SWAP_STRETCH)
    + (_SHIFT,) * 2
    + (_INTO_ONE_ROOM,) * 3
    + (_ANEW,)
)


@compiled
def _track_mate(model: KernelModel, state: State, meeting: int) -> int:
    """Draw a meeting of this one's track, or any meeting where tracks need not stay together. It may be this one."""
    track = model.meeting_track[meeting]
    if track < 0 or not model.mixed:
        return meeting if one_in(state, 4) else any_movable(model, state)
    first = model.member_from[track]
    return model.member[first + random_below(state, model.member_from[track + 1] - first)]


@compiled
def _draw_session(model: KernelModel, state: State, meeting: int) -> int:
    """Draw a session for a placed meeting, with a bias towards its period, its room, and rooms that suit its track."""
    period, room, track = model.slot_period[state.slot[meeting]], state.room[meeting], model.meeting_track[meeting]
    variant = _DESTINATIONS[random_below(state, len(_DESTINATIONS))]
    if variant != _SAME_PERIOD:
        period = model.slot_period[any_slot(model, state, meeting)]
    if variant == _TRACK_ROOM and track >= 0:
        return period * model.rooms + max(0, state.room[_track_mate(model, state, meeting)])
    if variant != _SAME_ROOM:
        room = any_room(model, state, meeting, state.slot[meeting])
        for _ in range(PARAMS.preferred_room_tries if track >= 0 else 0):
            other = random_below(state, model.rooms)
            if model.track_room_cost[track, other] < model.track_room_cost[track, room]:
                room = other
    return period * model.rooms + room


@compiled
def within_track(model: KernelModel, state: State, meeting: int) -> bool:
    """Insert a talk into the session of another of its track, or swap the two, and close up both sessions.

    If the other talk drawn is the same one, it goes to another position in its own session or in a random one.
    """
    other = _track_mate(model, state, meeting)
    if state.slot[other] < 0:
        return False
    here = session_of(model, state, meeting) if state.slot[meeting] >= 0 else -1
    there = session_of(model, state, other)
    if other == meeting:
        there = _draw_session(model, state, meeting) if one_in(state, 2) else here
    swapping = here >= 0 and other != meeting and one_in(state, 2)
    if swapping and model.meeting_length[meeting] == model.meeting_length[other]:
        added = add_to_move(model, state, meeting, state.slot[other], state.room[other])
        return added and add_to_move(model, state, other, state.slot[meeting], state.room[meeting])
    for session in (there, here if here != there else -1):
        if session < 0:
            continue
        count = 0
        for n in range(session_meetings(model, state, session)):
            member = state.listed[n]
            if member == meeting:
                if not swapping:
                    continue
                member = other
            elif member == other and swapping:
                member = meeting
            state.listed[count] = member
            count += 1
        if not swapping and session == there:
            at = random_below(state, count + 1)
            for n in range(count, at, -1):
                state.listed[n] = state.listed[n - 1]
            state.listed[at] = meeting
            count += 1
        if not pack(model, state, count, session):
            return False
    return state.totals.move_size > 0


@compiled
def swap_sessions(model: KernelModel, state: State, meeting: int) -> bool:
    """Swap the meeting's session with another, each with all its talks."""
    here, there = session_of(model, state, meeting), _draw_session(model, state, meeting)
    return here != there and carry(model, state, here, there) and carry(model, state, there, here)


@compiled
def _stretch_end(model: KernelModel, state: State, session: int, step: int) -> int:
    """Return the last session of the stretch that this one is in.

    A stretch is consecutive sessions in one room that hold one track, here that of the session's first talk. `step`
    is the number of rooms to go forwards in time, and its negative to go backwards.
    """
    if not session_meetings(model, state, session) or model.meeting_track[state.listed[0]] < 0:
        return session
    track = model.meeting_track[state.listed[0]]
    while 0 <= session + step < len(state.session_size) and state.session_track_size[session + step, track]:
        session += step
    return session


@compiled
def _swap_session_stretches(model: KernelModel, state: State, variant: int, here: int, there: int) -> int:
    """Swap the stretch around session `here` with as many periods from `there`, and return the count for `lay_out`."""
    rooms, sessions = model.rooms, len(state.session_size)
    first, last = _stretch_end(model, state, here, -rooms), _stretch_end(model, state, here, rooms)
    if variant == _SWAP_ROOMS:
        # The same periods in the other room, extended so as not to cut the stretch there.
        there = first - first % rooms + there % rooms
        last = max(last, _stretch_end(model, state, there + last - first, rooms) - there + first)
        if one_in(state, 2):
            earlier = there - _stretch_end(model, state, there, -rooms)
            first, there = first - earlier, there - earlier
    elif variant == _SWAP_ANY_LENGTH:
        last = first + rooms * random_below(state, model.periods)
        there = first - first % rooms + there % rooms if one_in(state, 2) else there
    elif variant == _SWAP_ALIGNED:
        there = _stretch_end(model, state, there, -rooms)
    count = 0
    for session in range(first, min(last + 1, sessions, sessions + first - there), rooms):
        count = note_swap(state, count, session, there + session - first)
    return count


@compiled
def _shift_stretch(model: KernelModel, state: State, here: int) -> int:
    """Move the stretch around a session past the next or previous one in its room; return the count for `lay_out`."""
    step = model.rooms if one_in(state, 2) else -model.rooms
    first, last = _stretch_end(model, state, here, -step), _stretch_end(model, state, here, step)
    beyond, count = last + step, 0
    if 0 <= beyond < len(state.session_size):
        for passed in range(beyond, _stretch_end(model, state, beyond, step) + step, step):
            for session in range(passed, passed - beyond + first, -step):
                count = note_swap(state, count, session, session - step)
    return count


@compiled
def _gather_track(model: KernelModel, state: State, track: int, there: int) -> int:
    """Move a track's sessions into consecutive periods in the room of `there`; return the count for `lay_out`."""
    sessions, count = len(state.session_size), 0
    there = min(there, there % model.rooms + model.rooms * max(0, model.periods - state.track_period_count[track]))
    for session in range(sessions):
        if state.session_track_size[session, track] and there < sessions:
            count = note_swap(state, count, state.session_target[session], there)
            there += model.rooms
    return count


@compiled
def rearrange_sessions(model: KernelModel, state: State, meeting: int) -> bool:
    """Permute several sessions around the meeting's, or lay out its track anew, perhaps without its session."""
    track = model.meeting_track[meeting]
    if state.slot[meeting] < 0:
        return track >= 0 and lay_out(model, state, 0, track, -1)
    here, there = session_of(model, state, meeting), _draw_session(model, state, meeting)
    variant = _REARRANGEMENTS[random_below(state, len(_REARRANGEMENTS))]
    if variant == _SWAP_TWO:
        count = note_swap(state, 0, here, there)
    elif variant in (_SWAP_ROOMS, _SWAP_ANY_LENGTH, _SWAP_ALIGNED, _SWAP_STRETCH):
        count = _swap_session_stretches(model, state, variant, here, there)
    elif variant == _SHIFT:
        count = _shift_stretch(model, state, here)
    elif variant == _INTO_ONE_ROOM and track >= 0:
        count = _gather_track(model, state, track, there)
    else:
        return track >= 0 and lay_out(model, state, 0, track, here if one_in(state, 2) else -1)
    return lay_out(model, state, count, -1, -1)
