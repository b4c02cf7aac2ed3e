"""Moves that keep tracks together: talks within their track, and whole sessions."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.costs.sessions import session_of
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.layout import carry, lay_out, pack, session_meetings, trade
from scheduling.timetable.search.kernel.moves.move import send
from scheduling.timetable.search.kernel.moves.talks import any_movable, any_room, any_slot
from scheduling.timetable.search.kernel.rng import below, one_in
from scheduling.timetable.search.kernel.state import State


@compiled
def _track_mate(m: KernelModel, s: State, meeting: int) -> int:
    """Another meeting of its track; or any, where tracks need not stay together."""
    track = m.meeting_track[meeting]
    if track < 0 or not m.mixed:
        return meeting if one_in(s, 4) else any_movable(m, s)
    return m.member[m.member_from[track] + below(s, m.member_from[track + 1] - m.member_from[track])]


@compiled
def _wanted_session(m: KernelModel, s: State, meeting: int) -> int:
    """Any session, but more often in the meeting's room or period, or one that its track likes."""
    period, room, track = m.slot_period[s.slot[meeting]], s.room[meeting], m.meeting_track[meeting]
    way = below(s, 8)
    if way >= 2:
        period = m.slot_period[any_slot(m, s, meeting)]
    if way == 2 and track >= 0:
        return period * m.rooms + max(0, s.room[_track_mate(m, s, meeting)])
    if way != 3:
        room = any_room(m, s, meeting, s.slot[meeting])
        for _ in range(3 if track >= 0 else 0):
            other = below(s, m.rooms)
            if m.track_room_cost[track, other] < m.track_room_cost[track, room]:
                room = other
    return period * m.rooms + room


@compiled
def within_track(m: KernelModel, s: State, meeting: int) -> bool:
    """A talk goes before, after or in place of another of its track, or opens a session; the rest close up."""
    other = _track_mate(m, s, meeting)
    if s.slot[other] < 0:
        return False
    here = session_of(m, s, meeting) if s.slot[meeting] >= 0 else -1
    there = session_of(m, s, other)
    if other == meeting:
        there = _wanted_session(m, s, meeting) if one_in(s, 2) else here
    swapping = here >= 0 and other != meeting and one_in(s, 2)
    if swapping and m.meeting_length[meeting] == m.meeting_length[other]:
        slot, room = s.slot[meeting], s.room[meeting]
        return send(m, s, meeting, s.slot[other], s.room[other]) and send(m, s, other, slot, room)
    for session in (there, here if here != there else -1):
        if session < 0:
            continue
        count = 0
        for n in range(session_meetings(m, s, session)):
            found = s.listed[n]
            if swapping or found != meeting:
                s.listed[count] = meeting + other - found if swapping and found in (meeting, other) else found
                count += 1
        if not swapping and session == there:
            at = below(s, count + 1)
            for n in range(count, at, -1):
                s.listed[n] = s.listed[n - 1]
            s.listed[at] = meeting
            count += 1
        if not pack(m, s, count, session):
            return False
    return s.totals.size > 0


@compiled
def swap_sessions(m: KernelModel, s: State, meeting: int) -> bool:
    """Two sessions change places, each with its talks."""
    here, there = session_of(m, s, meeting), _wanted_session(m, s, meeting)
    return here != there and carry(m, s, here, there) and carry(m, s, there, here)


@compiled
def _stretch(m: KernelModel, s: State, session: int, step: int) -> int:
    """The last session, going this way in its room, up to which one track goes on."""
    if not session_meetings(m, s, session) or m.meeting_track[s.listed[0]] < 0:
        return session
    track = m.meeting_track[s.listed[0]]
    while 0 <= session + step < len(s.session_size) and s.held[session + step, track]:
        session += step
    return session


@compiled
def rearrange_sessions(m: KernelModel, s: State, meeting: int) -> bool:
    """Several sessions change places, and tracks that no longer fit, or have an order, are laid out anew."""
    track, rooms, sessions = m.meeting_track[meeting], m.rooms, len(s.session_size)
    if s.slot[meeting] < 0:
        return track >= 0 and lay_out(m, s, 0, track, -1)
    here, there, count, way = session_of(m, s, meeting), _wanted_session(m, s, meeting), 0, below(s, 12)
    if way < 2:
        count = trade(s, count, here, there)
    elif way < 6:
        # Consecutive periods in one room, for the same in another.
        first, last = _stretch(m, s, here, -rooms), _stretch(m, s, here, rooms)
        if way == 2:
            there = first - first % rooms + there % rooms
            last = max(last, _stretch(m, s, there + last - first, rooms) - there + first)
            if one_in(s, 2):
                earlier = there - _stretch(m, s, there, -rooms)
                first, there = first - earlier, there - earlier
        elif way == 3:
            last = first + rooms * below(s, m.periods)
            there = first - first % rooms + there % rooms if one_in(s, 2) else there
        elif way == 4:
            there = _stretch(m, s, there, -rooms)
        for session in range(first, min(last + 1, sessions, sessions + first - there), rooms):
            count = trade(s, count, session, there + session - first)
    elif way < 8:
        # What lies next in the room moves up to make space.
        step = rooms if one_in(s, 2) else -rooms
        first, last = _stretch(m, s, here, -step), _stretch(m, s, here, step)
        beyond = last + step
        if 0 <= beyond < sessions:
            for passed in range(beyond, _stretch(m, s, beyond, step) + step, step):
                for session in range(passed, passed - beyond + first, -step):
                    count = trade(s, count, session, session - step)
    elif track >= 0 and way < 11:
        # The whole track, into one room.
        there = min(there, there % rooms + rooms * max(0, m.periods - s.track_periods[track]))
        for session in range(sessions):
            if s.held[session, track] and there < sessions:
                count = trade(s, count, s.target[session], there)
                there += rooms
    else:
        return track >= 0 and lay_out(m, s, 0, track, here if one_in(s, 2) else -1)
    return lay_out(m, s, count, -1, -1)
