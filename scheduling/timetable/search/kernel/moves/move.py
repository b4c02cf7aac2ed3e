"""The functions that every neighbourhood builds its move with. A move is a list of meetings with their new places."""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.floors import can_share, held_until
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.rng import random_below
from scheduling.timetable.search.kernel.state import EMPTY, SHARED, State


@compiled
def begin_move(state: State) -> None:
    """Start a new, empty move."""
    state.totals.move_size = state.totals.seat_log_size = 0
    state.totals.stamp += 1
    state.totals.changed_run = -1


@compiled
def is_moving(state: State, meeting: int) -> bool:
    """Return whether a meeting is in the move."""
    return state.stamp[meeting] == state.totals.stamp


@compiled
def allowed(model: KernelModel, meeting: int, slot: int, room: int) -> bool:
    """Return whether the hard constraints on a meeting by itself allow it a place."""
    if model.slot_cost[meeting, slot] >= FORBIDDEN or model.room_cost[meeting, room] >= FORBIDDEN:
        return False
    return model.room_open[model.meeting_length[meeting], slot, room]


@compiled
def add_to_move(model: KernelModel, state: State, meeting: int, slot: int, room: int) -> bool:
    """Add a meeting and its new place to the move. Slot -1 unplaces it.

    It returns False, and adds nothing, if the place is not allowed, the room is -1 or the meeting is in the move
    already.
    """
    if is_moving(state, meeting) or (slot >= 0 and (room < 0 or not allowed(model, meeting, slot, room))):
        return False
    n = state.totals.move_size
    state.moved[n], state.to_slot[n], state.to_room[n] = meeting, slot, room if slot >= 0 else -1
    state.from_slot[n], state.from_room[n] = state.slot[meeting], state.room[meeting]
    state.stamp[meeting] = state.totals.stamp
    state.totals.move_size += 1
    return True


@compiled
def end_tick(model: KernelModel, meeting: int, slot: int) -> int:
    """Return the tick after a meeting's last, if it begins at a slot."""
    return model.length_end_tick[model.meeting_length[meeting], slot]


@compiled
def place_cost(model: KernelModel, meeting: int, slot: int, room: int) -> int:
    """Return what a meeting costs by itself at a place, or unplaced if the slot is -1."""
    if slot < 0:
        return model.unplaced_violations[meeting] * FORBIDDEN
    at_home = model.slot_tick[slot] == model.home_tick[meeting] and room == model.home_room[meeting]
    return (
        model.slot_cost[meeting, slot] + model.room_cost[meeting, room] + (0 if at_home else model.move_cost[meeting])
    )


@compiled
def is_vacant(model: KernelModel, state: State, meeting: int, slot: int, room: int) -> bool:
    """Return whether a room will be free for the meeting at a slot, after the move as built so far."""
    first = model.slot_tick[slot]
    for row in range(model.floor_from[room], model.floor_from[room + 1]):
        floor = model.floor[row]
        last = held_until(model, meeting, slot, floor)
        for tick in range(first, last):
            occupant = state.occupant[tick, floor]
            if occupant == SHARED:
                if not can_share(model, state, meeting, room, tick, floor):
                    return False
            elif occupant != EMPTY and occupant != meeting and not is_moving(state, occupant):
                return False
        for n in range(state.totals.move_size):
            there = state.to_slot[n]
            on_floor = there >= 0 and model.room_floors[state.to_room[n], floor]
            if on_floor and model.slot_tick[there] < last and first < held_until(model, state.moved[n], there, floor):
                return False
    return True


@compiled
def best_room(model: KernelModel, state: State, meeting: int, slot: int, first: int) -> int:
    """Return the cheapest vacant room for a meeting at a slot, or -1.

    The scan starts at room `first`, which so wins a tie, or at a random room if that is -1.
    """
    best, lowest = -1, FORBIDDEN
    room = first if first >= 0 else random_below(state, model.rooms)
    home = model.home_room[meeting] if model.home_tick[meeting] == model.slot_tick[slot] else -1
    for _ in range(model.rooms):
        cost = model.room_cost[meeting, room] - (model.move_cost[meeting] if room == home else 0)
        if (
            cost < lowest
            and model.room_open[model.meeting_length[meeting], slot, room]
            and is_vacant(model, state, meeting, slot, room)
        ):
            best, lowest = room, cost
            if cost <= 0 and home < 0:
                break
        room = room + 1 if room + 1 < model.rooms else 0
    return best


@compiled
def list_meetings(model: KernelModel, state: State, first: int, last: int, room: int, count: int) -> int:
    """List the meetings that begin in a room from slot `first` up to `last`, in order of time.

    They are appended to the `count` meetings in `State.listed`, and the new count is returned.
    """
    for slot in range(first, last):
        occupant = state.occupant[model.slot_tick[slot], room]
        if occupant == SHARED:
            for poster in model.posters:
                if state.slot[poster] == slot and state.room[poster] == room:
                    state.listed[count] = poster
                    count += 1
        elif occupant != EMPTY and state.slot[occupant] == slot and state.room[occupant] == room:
            state.listed[count] = occupant
            count += 1
    return count
