"""Keeps the parts of a run in their order when a move takes one past another."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import add_to_move, allowed, is_moving
from scheduling.timetable.search.kernel.state import State

_SLOT, _ROOM = range(2)
"""The rows of `State.lineup` while it holds the places of a run's parts."""


@compiled
def _entry(state: State, meeting: int) -> int:
    """Return a meeting's position in the move, or -1."""
    for n in range(state.totals.move_size if is_moving(state, meeting) else 0):
        if state.moved[n] == meeting:
            return n
    return -1


@compiled
def _sort_places(model: KernelModel, state: State, first: int, parts: int) -> bool:
    """List by time the places that a run's parts have after the move. Return whether all have one, but out of order."""
    places, disordered = state.lineup, False
    for part in range(parts):
        n, at = _entry(state, first + part), part
        slot = state.to_slot[n] if n >= 0 else state.slot[first + part]
        if slot < 0:
            return False
        while at and model.slot_tick[places[_SLOT, at - 1]] > model.slot_tick[slot]:
            places[_SLOT, at], places[_ROOM, at] = places[_SLOT, at - 1], places[_ROOM, at - 1]
            at, disordered = at - 1, True
        places[_SLOT, at], places[_ROOM, at] = slot, state.to_room[n] if n >= 0 else state.room[first + part]
    return disordered


@compiled
def keep_parts_in_order(model: KernelModel, state: State) -> bool:
    """Change the move so that each run's earliest place goes to its first part, and so on. Return whether it can be."""
    for moving in range(state.totals.move_size):
        run = model.meeting_run[state.moved[moving]]
        first, parts = model.first_meeting[run], model.first_meeting[run + 1] - model.first_meeting[run]
        if parts == 1 or not _sort_places(model, state, first, parts):
            continue
        for part in range(parts):
            meeting, slot, room = first + part, state.lineup[_SLOT, part], state.lineup[_ROOM, part]
            if not allowed(model, meeting, slot, room):
                return False
            n = _entry(state, meeting)
            if n >= 0:
                state.to_slot[n], state.to_room[n] = slot, room
            elif slot != state.slot[meeting] or room != state.room[meeting]:
                add_to_move(model, state, meeting, slot, room)
    return True
