"""Puts talks into sessions: as they were, closed up, or a whole track anew."""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.costs.pairs import span
from scheduling.timetable.search.kernel.costs.sessions import session_of, sort_track
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import allowed, gather, is_moving, send
from scheduling.timetable.search.kernel.rng import below, one_in
from scheduling.timetable.search.kernel.state import State

_TRIES_FOR_A_SESSION = 12


@compiled
def session_meetings(m: KernelModel, s: State, session: int) -> int:
    """Lists them in `listed`, and returns how many they are."""
    period = session // m.rooms
    return gather(m, s, m.first_slot[period], m.first_slot[period + 1], session - period * m.rooms, 0)


@compiled
def _send_if_new(m: KernelModel, s: State, meeting: int, slot: int, room: int) -> bool:
    return (slot == s.slot[meeting] and room == s.room[meeting]) or send(m, s, meeting, slot, room)


@compiled
def pack(m: KernelModel, s: State, count: int, session: int) -> bool:
    """Sends the listed meetings to a session, one straight after the other, from its start or up to its end."""
    period, room = divmod(session, m.rooms)
    slot, spare = m.first_slot[period], m.first_slot[period + 1] - m.first_slot[period]
    for n in range(count):
        spare -= span(m, s.listed[n], slot)
    if spare < 0:
        return False
    slot += below(s, spare + 1) if one_in(s, 4) else 0
    for n in range(count):
        if not _send_if_new(m, s, s.listed[n], slot, room):
            return False
        slot += span(m, s.listed[n], slot)
    return True


@compiled
def carry(m: KernelModel, s: State, session: int, destination: int) -> bool:
    """Sends a session's talks to another: in the same slots if they fit so, or else closed up."""
    count, period = session_meetings(m, s, session), destination // m.rooms
    shift, room = m.first_slot[period] - m.first_slot[session // m.rooms], destination - period * m.rooms
    for n in range(count):
        meeting, slot = s.listed[n], s.slot[s.listed[n]]
        if slot + shift + span(m, meeting, slot) > m.first_slot[period + 1]:
            return pack(m, s, count, destination)
        if span(m, meeting, slot + shift) > span(m, meeting, slot):
            return pack(m, s, count, destination)
    sent = True
    for n in range(count):
        sent = sent and send(m, s, s.listed[n], s.slot[s.listed[n]] + shift, room)
    return sent


@compiled
def trade(s: State, count: int, here: int, there: int) -> int:
    """Notes that what would be in two sessions changes places, and returns how many sessions are noted."""
    if here == there or count + 2 > len(s.traded):
        return count
    s.source[here], s.source[there] = s.source[there], s.source[here]
    s.target[s.source[here]], s.target[s.source[there]] = here, there
    s.traded[count], s.traded[count + 1] = here, there
    return count + 2


@compiled
def lay_out(m: KernelModel, s: State, count: int, track: int, dropped: int) -> bool:
    """Carries out the trades; or lays out one track anew, without the dropped session."""
    done = track < 0 or _flow(m, s, track, dropped)
    anew = one_in(s, 4)
    for flowing in (True, False):
        for n in range(count):
            session = s.traded[n]
            if not done or s.target[session] == session or not session_meetings(m, s, session):
                continue
            first = s.listed[0]
            track = m.meeting_track[first]
            if is_moving(s, first) or (track >= 0 and s.track_stamp[track] == -s.totals.stamp):
                continue
            if not flowing:
                done = carry(m, s, session, s.target[session])
            elif track >= 0 and (anew or m.has_order[track] or not _fits(m, s, session, s.target[session])):
                done = _flow(m, s, track, -1)
    for n in range(count):
        s.source[s.traded[n]] = s.target[s.traded[n]] = s.traded[n]
    return done and s.totals.size > 0


@compiled
def _fits(m: KernelModel, s: State, session: int, destination: int) -> bool:
    period = destination // m.rooms
    spare = m.first_slot[period + 1] - m.first_slot[period]
    for n in range(s.session_size[session]):
        spare -= span(m, s.listed[n], m.first_slot[period])
    return spare >= 0


@compiled
def _claim(m: KernelModel, s: State, count: int, session: int) -> int:
    """Adds to the sessions that a track is laid out in, which stay in order."""
    if s.claimed[session] == s.totals.stamp:
        return count
    s.claimed[session], s.filled[session], at = s.totals.stamp, 0, count
    while at and s.claims[at - 1] > session:
        s.claims[at] = s.claims[at - 1]
        at -= 1
    s.claims[at] = session
    return count + 1


@compiled
def _next_slot(m: KernelModel, s: State, meeting: int, session: int) -> int:
    period = session // m.rooms
    slot = m.first_slot[period] + s.filled[session]
    return slot if slot < m.first_slot[period + 1] and allowed(m, meeting, slot, session - period * m.rooms) else -1


@compiled
def _vacant_session(m: KernelModel, s: State, count: int, meeting: int) -> int:
    """Next to the track's other sessions if possible."""
    for attempt in range(_TRIES_FOR_A_SESSION):
        session = below(s, len(s.claimed))
        if count and attempt < 2:
            session = s.claims[count - 1] + m.rooms if (attempt + s.totals.stamp) & 1 else s.claims[0] - m.rooms
        if (
            0 <= session < len(s.claimed)
            and not s.session_size[s.source[session]]
            and s.claimed[session] != s.totals.stamp
        ):
            s.filled[session] = 0
            if _next_slot(m, s, meeting, session) >= 0:
                return session
    return -1


@compiled
def _flow(m: KernelModel, s: State, track: int, dropped: int) -> bool:
    """A track's talks fill its sessions in order. It takes vacant sessions as needed, and leaves out what won't fit."""
    s.track_stamp[track] = -s.totals.stamp
    sort_track(m, s, track)
    first, size, count, needed = m.member_from[track], m.member_from[track + 1] - m.member_from[track], 0, 0
    talks = s.listed[:size]
    for n in range(size):
        talks[n] = meeting = s.sequence[first + n]
        if s.slot[meeting] >= 0 and session_of(m, s, meeting) != dropped:
            count = _claim(m, s, count, s.target[session_of(m, s, meeting)])
        needed += span(m, meeting, max(0, s.slot[meeting]))
    if m.has_order[track]:
        for n in range(size):
            while 0 <= m.position[talks[n]] < size and m.position[talks[m.position[talks[n]]]] != m.position[talks[n]]:
                wanted = m.position[talks[n]]
                talks[n], talks[wanted] = talks[wanted], talks[n]
    for n in range(count):
        needed -= m.first_slot[s.claims[n] // m.rooms + 1] - m.first_slot[s.claims[n] // m.rooms]
    while needed > 0:
        session = _vacant_session(m, s, count, talks[size - 1])
        if session < 0:
            break
        count = _claim(m, s, count, session)
        needed -= m.first_slot[session // m.rooms + 1] - m.first_slot[session // m.rooms]
    in_order, start = m.has_order[track] and not one_in(s, 4), 0
    choosy, evenly = not in_order and one_in(s, 2), m.uneven_sessions > 0 and not in_order
    for n in range(size):
        meeting, best, lowest = talks[n], -1, FORBIDDEN
        for claim in range(start, count):
            slot = _next_slot(m, s, meeting, s.claims[claim])
            cost = s.filled[s.claims[claim]] if evenly else m.slot_cost[meeting, slot] if choosy else 0
            if slot >= 0 and cost < lowest:
                best, lowest = claim, cost
                if not cost:
                    break
        start = max(start, best) if in_order else 0
        session = s.claims[best] if best >= 0 else _vacant_session(m, s, count, meeting)
        slot = room = -1
        if session >= 0:
            count = _claim(m, s, count, session)
            slot, room = _next_slot(m, s, meeting, session), session % m.rooms
            s.filled[session] += span(m, meeting, slot)
        if not _send_if_new(m, s, meeting, slot, room):
            return False
    return True
