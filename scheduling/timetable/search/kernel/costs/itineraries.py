"""What people miss and how often they change rooms, worked out again for those whom a move concerns."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.costs.pairs import ends, overlapping, same_stop
from scheduling.timetable.search.kernel.costs.presenters import duty
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.state import State

_HOP_BITS = 16
"""An itinerary's merit is its weight shifted by this, less its hops, so that one number compares both."""


@compiled
def is_free(m: KernelModel, s: State, person: int, meeting: int) -> bool:
    for row in range(m.away_from[person], m.away_from[person + 1]):
        if m.slot_begins[s.slot[meeting]] < m.away[row, 1] and m.away[row, 0] < ends(m, s, meeting):
            return False
    for row in range(m.duty_from[person], m.duty_from[person + 1]):
        own = duty(m, s, row)
        if own >= 0 and own != meeting and overlapping(s, own, meeting) and not same_stop(m, s, own, meeting):
            return False
    return True


@compiled
def _add_stop(m: KernelModel, s: State, count: int, meeting: int, weight: int) -> int:
    """Keeps the stops in the order of their ends, and returns how many there are now."""
    if m.is_poster[meeting]:
        for n in range(count):
            if same_stop(m, s, s.stops[n, 0], meeting):
                s.stops[n, 1] += weight
                return count
    at = count
    while at and s.end_tick[s.stops[at - 1, 0]] > s.end_tick[meeting]:
        s.stops[at, 0], s.stops[at, 1] = s.stops[at - 1, 0], s.stops[at - 1, 1]
        at -= 1
    s.stops[at, 0], s.stops[at, 1] = meeting, weight
    return count + 1


@compiled
def _route_cost(m: KernelModel, s: State, person: int, block: int) -> int:
    """Hops, less the wishes met. Where there are sections, the seats have paid for the wishes."""
    count, first, last = 0, m.block_from[block], m.block_from[block + 1]
    for wish in range(m.wish_from[person], m.wish_from[person + 1]):
        if m.sectioned:
            run = s.seat[wish]
            if run >= 0:
                for meeting in range(m.first_meeting[run], m.first_meeting[run + 1]):
                    if first <= s.tick[meeting] < last:
                        count = _add_stop(m, s, count, meeting, 1)
        else:
            meeting = m.wish_talk[wish]
            if first <= s.tick[meeting] < last and is_free(m, s, person, meeting):
                count = _add_stop(m, s, count, meeting, m.wish_weight[wish])
    best = 0
    for n in range(count):
        meeting, merit = s.stops[n, 0], 0
        for earlier in range(n):
            other = s.stops[earlier, 0]
            if s.end_tick[other] <= s.tick[meeting]:
                hop = (
                    s.room[other] != s.room[meeting] and m.slot_period[s.slot[other]] == m.slot_period[s.slot[meeting]]
                )
                merit = max(merit, s.stops[earlier, 2] - hop)
        s.stops[n, 2] = merit + (s.stops[n, 1] << _HOP_BITS)
        best = max(best, s.stops[n, 2])
    met = -(-best >> _HOP_BITS)
    return m.hops * ((met << _HOP_BITS) - best) - (0 if m.sectioned else m.missed * met)


@compiled
def _note(s: State, person: int, block: int, cost: int) -> int:
    before = s.route_cost[block, person]
    s.route_cost[block, person] = cost
    if cost != before:
        n = s.totals.route_notes
        s.route_note[n, 0], s.route_note[n, 1], s.route_note[n, 2] = block, person, before
        s.totals.route_notes += 1
    return cost - before


@compiled
def _reroute(m: KernelModel, s: State, talk: int, block: int) -> int:
    change, first, last = 0, m.block_from[block], m.block_from[block + 1]
    wished_rooms, plain_weight, watcher = s.wished_rooms, m.plain_weight, m.watcher
    for row in range(m.watcher_from[talk], m.watcher_from[talk + 1]):
        person = watcher[row]
        if plain_weight[person]:
            # Stay in any room that has been wished at every stop since the last hop.
            rooms, met, hops = -1, 0, 0
            for tick in range(first, last):
                wished = wished_rooms[tick, person]
                met += wished != 0
                stay = rooms & (wished | -int(wished == 0))
                hops += stay == 0
                rooms = stay | (wished & -int(stay == 0))
            cost = m.hops * hops - m.missed * met * plain_weight[person]
        else:
            cost = _route_cost(m, s, person, block)
        change += _note(s, person, block, cost)
    return change


@compiled
def _flip_rooms(m: KernelModel, s: State) -> None:
    if not s.wished_rooms.size:
        return
    for n in range(s.totals.size):
        talk = s.moved[n]
        watchers = m.watcher[m.watcher_from[talk] : m.watcher_from[talk + 1]]
        for slot, room in ((s.from_slot[n], s.from_room[n]), (s.to_slot[n], s.to_room[n])):
            if slot >= 0:
                wished, bit = s.wished_rooms[m.slot_tick[slot]], 1 << room
                for person in watchers:
                    wished[person] ^= bit


@compiled
def price_routes(m: KernelModel, s: State) -> int:
    """The change for everyone concerned, once the move's meetings and seats are in their new places."""
    _flip_rooms(m, s)
    s.totals.route_notes = change = 0
    for n in range(s.totals.size):
        talk = m.meeting_talk[s.moved[n]]
        old = m.slot_block[s.from_slot[n]] if s.from_slot[n] >= 0 else -1
        new = m.slot_block[s.to_slot[n]] if s.to_slot[n] >= 0 else -1
        for block in (old, new if new != old else -1):
            if block >= 0:
                change += _reroute(m, s, talk, block)
    for n in range(s.totals.seat_notes):
        wish = s.seat_note[n, 0]
        for run in (s.seat_note[n, 1], s.seat[wish]):
            if run >= 0:
                for meeting in range(m.first_meeting[run], m.first_meeting[run + 1]):
                    if s.slot[meeting] >= 0:
                        person, block = m.wish_person[wish], m.slot_block[s.slot[meeting]]
                        change += _note(s, person, block, _route_cost(m, s, person, block))
    return change


@compiled
def undo_routes(m: KernelModel, s: State) -> None:
    _flip_rooms(m, s)
    for n in range(s.totals.route_notes):
        s.route_cost[s.route_note[n, 0], s.route_note[n, 1]] = s.route_note[n, 2]
