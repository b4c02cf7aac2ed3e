"""Moves of single talks, of stretches of slots, and of runs. Each returns whether it has put a move together."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.costs.pairs import span
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import allowed, best_room, end_tick, gather, is_moving, send
from scheduling.timetable.search.kernel.rng import below, one_in
from scheduling.timetable.search.kernel.state import EMPTY, SHARED, State

_LONGEST_EXCHANGE = 8
_LONGEST_CHAIN = 24
_TRIES_FOR_A_STRAY = 32


@compiled
def any_movable(m: KernelModel, s: State) -> int:
    return m.movable[below(s, len(m.movable))]


@compiled
def any_slot(m: KernelModel, s: State, meeting: int) -> int:
    first = m.choice_from[meeting]
    return m.choice[first + below(s, m.choice_from[meeting + 1] - first)]


@compiled
def any_room(m: KernelModel, s: State, meeting: int, slot: int) -> int:
    room = below(s, m.rooms)
    for _ in range(m.rooms):
        if allowed(m, meeting, slot, room):
            break
        room = room + 1 if room + 1 < m.rooms else 0
    return room


@compiled
def exchange(m: KernelModel, s: State, meeting: int, slot: int, room: int, refit: bool) -> bool:
    """Sends a meeting to a place, whoever is in its way to where it was, and so on for those in their way.

    With `refit`, those who are displaced take the cheapest vacant room. They are unplaced if the meeting was.
    """
    n = s.totals.size
    if (slot == s.slot[meeting] and room == s.room[meeting]) or not send(m, s, meeting, slot, room):
        return False
    limit = n + _LONGEST_EXCHANGE
    while n < s.totals.size:
        mover, here, room = s.moved[n], s.to_slot[n], s.to_room[n]
        for tick in range(m.slot_tick[here], end_tick(m, mover, here) if here >= 0 else 0):
            other = s.holder[tick, room]
            if other == SHARED and not (m.is_poster[mover] and s.sharers[tick, room] < m.room_shares[room]):
                other = _any_sharer(m, s, tick, room)
            if other in (EMPTY, SHARED) or is_moving(s, other):
                continue
            if s.totals.size >= limit or not _make_way(m, s, n, other, refit):
                return False
        n += 1
    return True


@compiled
def _any_sharer(m: KernelModel, s: State, tick: int, room: int) -> int:
    skipped = below(s, s.sharers[tick, room])
    for poster in m.posters:
        if s.room[poster] == room and s.tick[poster] <= tick < s.end_tick[poster]:
            if not skipped:
                return poster
            skipped -= 1
    return EMPTY


@compiled
def _make_way(m: KernelModel, s: State, n: int, other: int, refit: bool) -> bool:
    vacated, room = s.from_slot[n], s.from_room[n]
    if vacated < 0:
        slot = any_slot(m, s, other)
        room = best_room(m, s, other, slot, -1)
        return send(m, s, other, slot if room >= 0 else -1, room)
    slot, period = vacated + s.slot[other] - s.to_slot[n], m.slot_period[vacated]
    slot = max(m.first_slot[period], min(slot, m.first_slot[period + 1] - span(m, other, vacated)))
    if refit or not allowed(m, other, slot, room):
        vacant = best_room(m, s, other, slot, room)
        room = vacant if vacant >= 0 else room
    return send(m, s, other, slot, room)


@compiled
def swap_stretches(m: KernelModel, s: State, here: int, there: int, length: int, room: int, other_room: int) -> bool:
    """Swaps what begins in so many slots from `here` in one room with the same from `there` in another."""
    for first, origin, shift, destination in (
        (here, room, there - here, other_room),
        (there, other_room, here - there, room),
    ):
        for n in range(gather(m, s, first, first + length, origin, 0)):
            if not send(m, s, s.listed[n], s.slot[s.listed[n]] + shift, destination):
                return False
    return True


@compiled
def _slots_left(m: KernelModel, slot: int) -> int:
    return m.first_slot[m.slot_period[slot] + 1] - slot


@compiled
def swap_times(m: KernelModel, s: State, meeting: int) -> bool:
    """Two stretches of time change places in all rooms."""
    here, there, length = s.slot[meeting], any_slot(m, s, meeting), span(m, meeting, s.slot[meeting])
    if one_in(s, 4):
        here, there, length = m.first_slot[m.slot_period[here]], m.first_slot[m.slot_period[there]], m.slots
    length = min(length, _slots_left(m, here), _slots_left(m, there), abs(here - there))
    for room in range(m.rooms):
        if not swap_stretches(m, s, here, there, length, room, room):
            return False
    return s.totals.size > 0


@compiled
def swap_rooms(m: KernelModel, s: State, meeting: int) -> bool:
    """A stretch of talks that follow one another changes places with another, mostly in the same slots."""
    here, room = s.slot[meeting], s.room[meeting]
    there = here if one_in(s, 2) else any_slot(m, s, meeting)
    length = min(_slots_left(m, here), _slots_left(m, there))
    if one_in(s, 2):
        length = min(length, 2 + below(s, length))
    return swap_stretches(m, s, here, there, length, room, any_room(m, s, meeting, there))


@compiled
def kempe_chain(m: KernelModel, s: State, meeting: int) -> bool:
    """A meeting changes slot, those there who share its audience come back, and so on."""
    here, there = s.slot[meeting], any_slot(m, s, meeting)
    if here == there:
        return False
    s.listed[0], s.stamp[meeting], count, n = meeting, s.totals.stamp, 1, 0
    least = 1 + below(s, 1 + int(min(2 * s.totals.temperature * m.estimate_scale, 1e6)))
    while n < count:
        prices, slot = m.pair_estimate[s.listed[n]], here + there - s.slot[s.listed[n]]
        for other in s.holder[m.slot_tick[slot]]:
            if other >= 0 and prices[other] >= least and s.slot[other] == slot and not is_moving(s, other):
                s.listed[count], s.stamp[other] = other, s.totals.stamp
                count += 1
        if count > _LONGEST_CHAIN:
            return False
        n += 1
    for n in range(count):
        other = s.listed[n]
        slot = here + there - s.slot[other]
        room = best_room(m, s, other, slot, s.room[other])
        s.stamp[other] = 0
        if not send(m, s, other, slot, room):
            return False
    return True


@compiled
def follow_audience(m: KernelModel, s: State, meeting: int) -> bool:
    """Into the session of another talk that one of its audience wishes."""
    talk = m.meeting_talk[meeting]
    first, wishes = m.demand_from[talk], m.demand_from[talk + 1] - m.demand_from[talk]
    if not wishes:
        return False
    person = m.wish_person[m.demand[first + below(s, wishes)]]
    wish = m.wish_from[person] + below(s, m.wish_from[person + 1] - m.wish_from[person])
    other = m.first_meeting[m.first_run[m.wish_talk[wish]]]
    if s.slot[other] < 0:
        return False
    period = m.slot_period[s.slot[other]]
    slot = m.first_slot[period] + below(s, m.first_slot[period + 1] - m.first_slot[period])
    return exchange(m, s, meeting, slot, s.room[other], False)


@compiled
def go_home(m: KernelModel, s: State, meeting: int) -> bool:
    """A meeting that has moved goes back. Whoever is there takes its place, or that of a third, who takes its place."""
    for _ in range(_TRIES_FOR_A_STRAY):
        if s.slot[meeting] != m.home_slot[meeting] or s.room[meeting] != m.home_room[meeting]:
            break
        meeting = any_movable(m, s)
    home, room = m.home_slot[meeting], m.home_room[meeting]
    if home < 0:
        return False
    guest = s.holder[m.slot_tick[home], room]
    if guest < 0 or one_in(s, 4):
        return exchange(m, s, meeting, home, room, one_in(s, 2))
    slot = any_slot(m, s, guest)
    there = any_room(m, s, guest, slot)
    third = s.holder[m.slot_tick[slot], there]
    if not (send(m, s, meeting, home, room) and send(m, s, guest, slot, there)):
        return False
    return third < 0 or send(m, s, third, s.slot[meeting], s.room[meeting])


@compiled
def join_run(m: KernelModel, s: State, meeting: int) -> bool:
    """All parts of a run go to the times of another run: beside it, or in its place."""
    run, other = m.meeting_run[meeting], below(s, len(m.run_seats))
    first, other_first, beside = m.first_meeting[run], m.first_meeting[other], one_in(s, 2)
    for part in range(min(m.first_meeting[run + 1] - first, m.first_meeting[other + 1] - other_first)):
        mover, slot, room = first + part, s.slot[other_first + part], s.room[other_first + part]
        if slot < 0 or slot == s.slot[mover]:
            continue
        if beside:
            room = best_room(m, s, mover, slot, -1)
            room = room if room >= 0 else any_room(m, s, mover, slot)
        if not exchange(m, s, mover, slot, room, False):
            return False
    return s.totals.size > 0


@compiled
def change_volunteer(m: KernelModel, s: State, meeting: int) -> bool:
    """Adds another volunteer for the meeting's run to the move."""
    run = m.meeting_run[meeting]
    offers = m.offer_from[run + 1] - m.offer_from[run]
    if offers < 2:
        return False
    s.totals.changed_run, s.totals.new_offer = run, m.offer_from[run] + below(s, offers)
    for part in range(m.first_meeting[run], m.first_meeting[run + 1]):
        send(m, s, part, s.slot[part], s.room[part])
    return True
