"""What sessions and tracks pay."""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.costs.pairs import span
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.state import State


@compiled
def session_of(m: KernelModel, s: State, meeting: int) -> int:
    return m.slot_period[s.slot[meeting]] * m.rooms + s.room[meeting]


@compiled
def _count_gaps(m: KernelModel, s: State, meeting: int, step: int) -> int:
    """A slot that is newly taken adds a stretch, less one for each taken neighbour. The first stretch is free."""
    taken, period, stretches = s.taken[s.room[meeting]], m.slot_period[s.slot[meeting]], 0
    for slot in range(s.slot[meeting], s.slot[meeting] + span(m, meeting, s.slot[meeting])):
        if not m.pause[slot]:
            taken[slot] += step
            if taken[slot] == (step > 0):
                session = period * m.rooms + s.room[meeting]
                s.taken_slots[session] += step
                stretches += s.taken_slots[session] != (step > 0)
                stretches -= (taken[m.neighbours[slot, 0]] > 0) + (taken[m.neighbours[slot, 1]] > 0)
    return m.gaps * stretches


@compiled
def count_session(m: KernelModel, s: State, meeting: int, step: int) -> int:
    """Counts a meeting in (step 1) or out (step -1), and returns what it pays while it is in."""
    period, room, track = m.slot_period[s.slot[meeting]], s.room[meeting], m.meeting_track[meeting]
    session, alone = period * m.rooms + room, int(step > 0)
    s.rank[meeting] = (session * m.slots + s.slot[meeting]) * m.meetings + meeting if step > 0 else FORBIDDEN
    s.session_size[session] += step
    cost = _count_gaps(m, s, meeting, step) if m.gaps else 0
    if s.session_size[session] == alone:
        s.open_sessions[period] += step
        cost += m.session_cost[period, room] + m.bunching * (s.open_sessions[period] - alone)
    if track < 0:
        return cost
    s.held[session, track] += step
    if s.held[session, track] != alone:
        return cost
    s.session_tracks[session] += step
    s.period_sessions[period, track] += step
    s.room_sessions[room, track] += step
    cost += m.track_period_cost[track, period] + m.track_room_cost[track, room]
    if s.session_tracks[session] > alone:
        cost += m.mixed
    if s.period_sessions[period, track] > alone:
        cost += m.parallel
    else:
        s.track_periods[track] += step
    if s.room_sessions[room, track] == alone:
        s.track_rooms[track] += step
        cost += m.track_rooms if s.track_rooms[track] > alone else 0
    if m.has_similar[track]:
        prices, at_once, here = m.track_pair_cost[track], s.period_sessions[period], s.held[session]
        for other in range(len(prices)):
            cost += prices[other] * (at_once[other] - (here[other] > 0))
    return cost


@compiled
def sort_track(m: KernelModel, s: State, track: int) -> None:
    """By insertion, since one move disturbs the order little. The unplaced come last."""
    first = m.member_from[track]
    for n in range(first + 1, m.member_from[track + 1]):
        meeting, at = s.sequence[n], n
        while at > first and s.rank[s.sequence[at - 1]] > s.rank[meeting]:
            s.sequence[at] = s.sequence[at - 1]
            at -= 1
        s.sequence[at] = meeting


@compiled
def _track_cost(m: KernelModel, s: State, track: int) -> int:
    cost, first, last = 0, m.member_from[track], m.member_from[track + 1]
    if m.has_order[track]:
        sort_track(m, s, track)
        for n in range(first, last):
            meeting = s.sequence[n]
            if s.slot[meeting] >= 0 and m.position[meeting] >= 0 and m.position[meeting] != n - first:
                cost += m.misplaced
    if m.scattered and s.track_periods[track] > 1:
        period = 0
        while not s.period_sessions[period, track]:
            period += 1
        for later in range(period + 1, period + s.track_periods[track]):
            if not s.period_sessions[later, track]:
                cost += m.scattered
                break
    if m.uneven_sessions:
        least, most = m.meetings, 0
        for n in range(first, last):
            if s.slot[m.member[n]] >= 0:
                size = s.held[session_of(m, s, m.member[n]), track]
                least, most = min(least, size), max(most, size)
        cost += m.uneven_sessions if most - least > 1 else 0
    return cost


@compiled
def _period_change(m: KernelModel, s: State, slot: int) -> int:
    if slot < 0 or s.period_stamp[m.slot_period[slot]] == s.totals.stamp:
        return 0
    period, least, most = m.slot_period[slot], m.meetings, 0
    s.period_stamp[period] = s.totals.stamp
    for room in range(m.rooms):
        if m.compared[period, room]:
            size = s.session_size[period * m.rooms + room]
            least, most = min(least, size), max(most, size)
    s.new_period_cost[period] = m.uneven_periods if most > least else 0
    return s.new_period_cost[period] - s.period_cost[period]


@compiled
def price_tracks(m: KernelModel, s: State) -> int:
    """The change in what whole tracks and periods pay, once the move's meetings are in their new places."""
    change = 0
    for n in range(s.totals.size):
        track = m.meeting_track[s.moved[n]]
        if track >= 0 and s.track_stamp[track] != s.totals.stamp:
            s.track_stamp[track] = s.totals.stamp
            s.new_track_cost[track] = _track_cost(m, s, track)
            change += s.new_track_cost[track] - s.track_cost[track]
        if m.uneven_periods:
            change += _period_change(m, s, s.from_slot[n]) + _period_change(m, s, s.to_slot[n])
    return change


@compiled
def keep_tracks(m: KernelModel, s: State) -> None:
    for n in range(s.totals.size):
        track = m.meeting_track[s.moved[n]]
        if track >= 0:
            s.track_cost[track] = s.new_track_cost[track]
        if m.uneven_periods:
            for slot in (s.from_slot[n], s.to_slot[n]):
                if slot >= 0:
                    s.period_cost[m.slot_period[slot]] = s.new_period_cost[m.slot_period[slot]]
