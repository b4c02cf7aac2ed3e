"""The state's record of who holds each floor at each tick. `Holding` says what a meeting holds, and for how long."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.state import EMPTY, SHARED, State


@compiled
def held_until(model: KernelModel, meeting: int, slot: int, floor: int) -> int:
    """Return the first tick at which a floor is free again after a meeting that begins at a slot."""
    return model.held_end_tick[model.floor_layer[floor], model.meeting_length[meeting], slot]


@compiled
def held_span(model: KernelModel, meeting: int, slot: int, room: int) -> int:
    """Return how many slots of its period a meeting holds, so that the next in its room can begin that much later."""
    return model.held_span[model.room_layer[room], model.meeting_length[meeting], slot]


@compiled
def can_share(model: KernelModel, state: State, meeting: int, room: int, tick: int, floor: int) -> bool:
    """Return whether a meeting in a room can join the posters that hold a floor at a tick."""
    if not model.is_poster[meeting] or state.poster_room[tick, floor] != room:
        return False
    return floor != room or state.occupancy[tick, floor] < model.room_shares[room]


@compiled
def take_floors(model: KernelModel, state: State, meeting: int, slot: int, room: int) -> bool:
    """Record a meeting on the floors of a room, and return True; or change nothing if one of them is taken."""
    first = model.slot_tick[slot]
    for row in range(model.floor_from[room], model.floor_from[room + 1]):
        floor = model.floor[row]
        for tick in range(first, held_until(model, meeting, slot, floor)):
            occupant = state.occupant[tick, floor]
            if occupant != EMPTY and not (occupant == SHARED and can_share(model, state, meeting, room, tick, floor)):
                return False
    for row in range(model.floor_from[room], model.floor_from[room + 1]):
        floor = model.floor[row]
        for tick in range(first, held_until(model, meeting, slot, floor)):
            if model.is_poster[meeting]:
                state.occupant[tick, floor], state.poster_room[tick, floor] = SHARED, room
                state.occupancy[tick, floor] += 1
            else:
                state.occupant[tick, floor] = meeting
    return True


@compiled
def leave_floors(model: KernelModel, state: State, meeting: int) -> None:
    """Undo `take_floors` for a placed meeting."""
    room, is_poster = state.room[meeting], model.is_poster[meeting]
    for row in range(model.floor_from[room], model.floor_from[room + 1]):
        floor = model.floor[row]
        for tick in range(state.tick[meeting], held_until(model, meeting, state.slot[meeting], floor)):
            if is_poster:
                state.occupancy[tick, floor] -= 1
            if not is_poster or not state.occupancy[tick, floor]:
                state.occupant[tick, floor] = EMPTY
