"""Sections: each wish sits in one run or in none, and people change runs as meetings move."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.costs.itineraries import is_free
from scheduling.timetable.search.kernel.costs.pairs import overlapping, same_stop
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.rng import below
from scheduling.timetable.search.kernel.state import State

CLEAR = -1
BARRED = -2
_CHAIN = 4
_NOTES_FOR_A_CHAIN = 64


@compiled
def head_cost(m: KernelModel, s: State, meeting: int, heads: int) -> int:
    return heads * m.head_cost[s.slot[meeting]] + m.overflow * max(0, heads - m.room_capacity[s.room[meeting]])


@compiled
def mark_run(m: KernelModel, s: State, run: int) -> None:
    for word in range(s.run_ticks.shape[1]):
        s.run_ticks[run, word] = 0
    for meeting in range(m.first_meeting[run], m.first_meeting[run + 1]):
        for tick in range(s.tick[meeting], s.end_tick[meeting]):
            s.run_ticks[run, tick >> 6] |= 1 << (tick & 63)


@compiled
def _count_seat(m: KernelModel, s: State, wish: int, run: int, step: int) -> int:
    if run < 0:
        s.lacking[m.wish_person[wish]] += step
        s.totals.unseated += step * m.wish_weight[wish]
        return step * m.missed * m.wish_weight[wish]
    others = s.audience[run] - (step < 0)
    s.audience[run] += step
    cost = m.crowding * others if m.first_run[m.wish_talk[wish] + 1] - m.first_run[m.wish_talk[wish]] > 1 else 0
    for meeting in range(m.first_meeting[run], m.first_meeting[run + 1]):
        if s.slot[meeting] >= 0:
            cost += head_cost(m, s, meeting, others + 1) - head_cost(m, s, meeting, others)
    return step * cost


@compiled
def _change_seat(m: KernelModel, s: State, wish: int, run: int) -> int:
    before = s.seat[wish]
    s.seat[wish] = run
    return _count_seat(m, s, wish, before, -1) + _count_seat(m, s, wish, run, 1)


@compiled
def give_seat(m: KernelModel, s: State, wish: int, run: int) -> int:
    """Like all that follow, it returns the change in cost and leaves notes for `undo_seats`."""
    s.seat_note[s.totals.seat_notes, 0], s.seat_note[s.totals.seat_notes, 1] = wish, s.seat[wish]
    s.totals.seat_notes += 1
    return _change_seat(m, s, wish, run)


@compiled
def undo_seats(m: KernelModel, s: State, kept: int) -> None:
    while s.totals.seat_notes > kept:
        s.totals.seat_notes -= 1
        _change_seat(m, s, s.seat_note[s.totals.seat_notes, 0], s.seat_note[s.totals.seat_notes, 1])


@compiled
def _collide(m: KernelModel, s: State, run: int, other: int) -> bool:
    shared = 0
    for word in range(s.run_ticks.shape[1]):
        shared |= s.run_ticks[run, word] & s.run_ticks[other, word]
    if not shared or not m.is_poster[m.first_meeting[run]]:
        return shared != 0
    for a in range(m.first_meeting[run], m.first_meeting[run + 1]):
        for b in range(m.first_meeting[other], m.first_meeting[other + 1]):
            if overlapping(s, a, b) and not same_stop(m, s, a, b):
                return True
    return False


@compiled
def obstacle(m: KernelModel, s: State, wish: int, run: int) -> int:
    """The one other wish whose seat is in the way of this run; or `CLEAR`; or `BARRED` if more than that is."""
    person, found = m.wish_person[wish], CLEAR
    for other in range(m.wish_from[person], m.wish_from[person + 1]):
        if other != wish and s.seat[other] >= 0 and _collide(m, s, run, s.seat[other]):
            if found != CLEAR:
                return BARRED
            found = other
    for meeting in range(m.first_meeting[run], m.first_meeting[run + 1]):
        if s.slot[meeting] < 0 or not is_free(m, s, person, meeting):
            return BARRED
    return found


@compiled
def _handover(m: KernelModel, s: State, talk: int, run: int) -> tuple[int, int]:
    """Someone in a full run who could as well sit in another, and that other run; or -1."""
    first, count = m.demand_from[talk], m.demand_from[talk + 1] - m.demand_from[talk]
    start = below(s, count)
    for other in range(m.first_run[talk], m.first_run[talk + 1]):
        if other != run and s.audience[other] < m.run_seats[other]:
            for n in range(start, start + count):
                wish = m.demand[first + (n if n < count else n - count)]
                if s.seat[wish] == run and obstacle(m, s, wish, other) == CLEAR:
                    return wish, other
    return -1, -1


@compiled
def find_seat(m: KernelModel, s: State, wish: int) -> int:
    """Seats a wish if a short chain of changes lets it, at the expense of nothing or of a lighter wish."""
    kept, change, weight, previous = s.totals.seat_notes, 0, m.wish_weight[wish], -1
    if kept + _NOTES_FOR_A_CHAIN > len(s.seat_note) - len(s.seat):
        return 0
    for _ in range(_CHAIN):
        talk = m.wish_talk[wish]
        first, runs = m.first_run[talk], m.first_run[talk + 1] - m.first_run[talk]
        chosen, displaced, best = -1, BARRED, 4
        start = below(s, runs)
        for n in range(start, start + runs):
            run = first + (n if n < runs else n - runs)
            full = s.audience[run] >= m.run_seats[run]
            other = BARRED if full and runs == 1 else obstacle(m, s, wish, run)
            if other == BARRED or (other >= 0 and (other == previous or not _may_yield(m, other, weight))):
                continue
            trouble = 2 * (other >= 0) + full
            if trouble < best:
                chosen, displaced, best = run, other, trouble
        if chosen < 0:
            break
        if best & 1:
            leaver, elsewhere = _handover(m, s, talk, chosen)
            if leaver < 0:
                break
            change += give_seat(m, s, leaver, elsewhere)
        change += give_seat(m, s, wish, chosen)
        if displaced == CLEAR:
            return change
        change += give_seat(m, s, displaced, -1)
        previous, wish = wish, displaced
    if m.wish_weight[wish] < weight:
        return change
    undo_seats(m, s, kept)
    return 0


@compiled
def _may_yield(m: KernelModel, wish: int, weight: int) -> bool:
    talk = m.wish_talk[wish]
    return m.first_run[talk + 1] - m.first_run[talk] > 1 or m.wish_weight[wish] < weight


@compiled
def reseat(m: KernelModel, s: State, allowance: float) -> tuple[int, bool]:
    """Follows the move's meetings. It gives up, and says so, once that has cost more than the allowance."""
    change = 0
    for filling in (False, True):
        for n in range(s.totals.size):
            meeting = s.moved[n]
            if s.from_slot[n] == s.to_slot[n] and s.totals.changed_run < 0 and not m.is_poster[meeting]:
                continue
            if filling and not s.totals.unseated:
                break
            talk, run = m.meeting_talk[meeting], m.meeting_run[meeting]
            for row in range(m.watcher_from[talk], m.watcher_from[talk + 1]):
                person = m.watcher[row]
                if filling and not s.lacking[person]:
                    continue
                presents = m.duty_from[person] < m.duty_from[person + 1]
                for wish in range(m.wish_from[person], m.wish_from[person + 1]):
                    seat = s.seat[wish]
                    if filling:
                        if seat >= 0:
                            continue
                    elif (seat == run or (presents and seat >= 0)) and obstacle(m, s, wish, seat) != CLEAR:
                        change += give_seat(m, s, wish, -1)
                    else:
                        continue
                    change += find_seat(m, s, wish)
                if not filling and change > allowance:
                    return change, False
    return change, True


@compiled
def force_seat(m: KernelModel, s: State, wish: int, run: int) -> int:
    """Seats a wish in a run, if one seat of theirs and one of someone else's make way, and seats those anew."""
    displaced, leaver, talk = obstacle(m, s, wish, run), -1, m.wish_talk[wish]
    if displaced == BARRED or s.seat[wish] == run:
        return 0
    if s.audience[run] >= m.run_seats[run]:
        leaver = m.demand[m.demand_from[talk] + below(s, m.demand_from[talk + 1] - m.demand_from[talk])]
        if s.seat[leaver] != run:
            return 0
    change = give_seat(m, s, wish, run)
    for other in (displaced, leaver):
        change += give_seat(m, s, other, -1) if other >= 0 else 0
    for other in (displaced, leaver):
        change += find_seat(m, s, other) if other >= 0 else 0
    return change
