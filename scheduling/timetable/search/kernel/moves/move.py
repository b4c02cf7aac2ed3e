"""A move is a list of meetings with their new places. These functions put one together."""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.rng import below
from scheduling.timetable.search.kernel.state import EMPTY, SHARED, State


@compiled
def begin(s: State) -> None:
    s.totals.size = s.totals.seat_notes = 0
    s.totals.stamp += 1
    s.totals.changed_run = -1


@compiled
def is_moving(s: State, meeting: int) -> bool:
    return s.stamp[meeting] == s.totals.stamp


@compiled
def allowed(m: KernelModel, meeting: int, slot: int, room: int) -> bool:
    if m.slot_cost[meeting, slot] >= FORBIDDEN or m.room_cost[meeting, room] >= FORBIDDEN:
        return False
    return m.room_open[m.meeting_length[meeting], slot, room]


@compiled
def send(m: KernelModel, s: State, meeting: int, slot: int, room: int) -> bool:
    """Adds to the move, unless the meeting may not be there or is in the move already. Slot -1 unplaces it."""
    if is_moving(s, meeting) or (slot >= 0 and (room < 0 or not allowed(m, meeting, slot, room))):
        return False
    n = s.totals.size
    s.moved[n], s.to_slot[n], s.to_room[n] = meeting, slot, room if slot >= 0 else -1
    s.from_slot[n], s.from_room[n] = s.slot[meeting], s.room[meeting]
    s.stamp[meeting] = s.totals.stamp
    s.totals.size += 1
    return True


@compiled
def end_tick(m: KernelModel, meeting: int, slot: int) -> int:
    return m.length_end_tick[m.meeting_length[meeting], slot]


@compiled
def place_cost(m: KernelModel, meeting: int, slot: int, room: int) -> int:
    """What the meeting pays by itself."""
    if slot < 0:
        return m.absence[meeting] * FORBIDDEN
    at_home = m.slot_tick[slot] == m.home_tick[meeting] and room == m.home_room[meeting]
    return m.slot_cost[meeting, slot] + m.room_cost[meeting, room] + (0 if at_home else m.move_cost[meeting])


@compiled
def is_vacant(m: KernelModel, s: State, meeting: int, slot: int, room: int) -> bool:
    """Whether the room will be free for the meeting after the move so far."""
    first, last = m.slot_tick[slot], end_tick(m, meeting, slot)
    for tick in range(first, last):
        holder = s.holder[tick, room]
        if holder == SHARED:
            if not m.is_poster[meeting] or s.sharers[tick, room] >= m.room_shares[room]:
                return False
        elif holder != EMPTY and holder != meeting and not is_moving(s, holder):
            return False
    for n in range(s.totals.size):
        other, there = s.moved[n], s.to_slot[n]
        if s.to_room[n] == room and m.slot_tick[there] < last and first < end_tick(m, other, there):
            return False
    return True


@compiled
def best_room(m: KernelModel, s: State, meeting: int, slot: int, first: int) -> int:
    """The cheapest vacant room, or -1. Among equals it takes `first`, or with -1 any."""
    best, lowest = -1, FORBIDDEN
    room = first if first >= 0 else below(s, m.rooms)
    home = m.home_room[meeting] if m.home_tick[meeting] == m.slot_tick[slot] else -1
    for _ in range(m.rooms):
        cost = m.room_cost[meeting, room] - (m.move_cost[meeting] if room == home else 0)
        if (
            cost < lowest
            and m.room_open[m.meeting_length[meeting], slot, room]
            and is_vacant(m, s, meeting, slot, room)
        ):
            best, lowest = room, cost
            if cost <= 0 and home < 0:
                break
        room = room + 1 if room + 1 < m.rooms else 0
    return best


@compiled
def gather(m: KernelModel, s: State, first: int, last: int, room: int, count: int) -> int:
    """Appends to the `count` meetings of `listed` those that begin in a range of slots in a room, in order."""
    for slot in range(first, last):
        holder = s.holder[m.slot_tick[slot], room]
        if holder == SHARED:
            for poster in m.posters:
                if s.slot[poster] == slot and s.room[poster] == room:
                    s.listed[count] = poster
                    count += 1
        elif holder != EMPTY and s.slot[holder] == slot:
            s.listed[count] = holder
            count += 1
    return count
