"""Keeps tied meetings together when one of them moves: those that start at once, and those that are back to back.

Moving one such meeting alone breaks its tie, so without this the pair would stay where it was first placed.
"""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.ties import TieKind
from scheduling.timetable.search.kernel.floors import held_span
from scheduling.timetable.search.kernel.model import TIE_IS_FIRST, TIE_KIND, TIE_OTHER, KernelModel
from scheduling.timetable.search.kernel.moves.move import best_room, is_moving
from scheduling.timetable.search.kernel.moves.talks import any_room, ejection_chain
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.kernel.state import State

_OTHER_START, _NOT_NEXT = int(TieKind.OTHER_START), int(TieKind.NOT_NEXT)


@compiled
def leads_into(model: KernelModel, meeting: int, other: int) -> bool:
    """Return whether `other` should come straight after a meeting."""
    for row in range(model.tie_from[meeting], model.tie_from[meeting + 1]):
        if model.tie[row, TIE_OTHER] == other and model.tie[row, TIE_KIND] == _NOT_NEXT:
            return model.tie[row, TIE_IS_FIRST] == 1
    return False


@compiled
def _room_beside(model: KernelModel, state: State, meeting: int, slot: int) -> int:
    """Return a room for a meeting at a slot: a vacant one, or else one where a talk of its length starts then."""
    room = best_room(model, state, meeting, slot, -1)
    if room >= 0:
        return room
    for _ in range(model.rooms):
        room = any_room(model, state, meeting, slot)
        other = state.occupant[model.slot_tick[slot], room]
        starts_then = other >= 0 and state.slot[other] == slot and not is_moving(state, other)
        if starts_then and model.meeting_length[other] == model.meeting_length[meeting]:
            break
    return room


@compiled
def bring_partners(model: KernelModel, state: State) -> bool:
    """Add to the move the placed partners of its meetings, each by an ejection chain, and return if all can come."""
    n, limit = 0, state.totals.move_size + PARAMS.max_partners_chain
    while n < state.totals.move_size <= limit:
        meeting, slot = state.moved[n], state.to_slot[n]
        for row in range(model.tie_from[meeting], model.tie_from[meeting + 1] if slot >= 0 else 0):
            other, kind, room = model.tie[row, TIE_OTHER], model.tie[row, TIE_KIND], state.to_room[n]
            if state.slot[other] < 0 or is_moving(state, other):
                continue
            if kind == _OTHER_START and state.tick[other] != model.slot_tick[slot]:
                there, room = slot, _room_beside(model, state, other, slot)
            elif kind == _NOT_NEXT:
                follows = model.tie[row, TIE_IS_FIRST]
                there = slot + (
                    held_span(model, meeting, slot, room) if follows else -held_span(model, other, slot, room)
                )
                if not 0 <= there < model.slots or model.slot_period[there] != model.slot_period[slot]:
                    return False
            else:
                continue
            arrived = there == state.slot[other] and room == state.room[other]
            if not arrived and not ejection_chain(model, state, other, there, room, False):
                return False
        n += 1
    return n == state.totals.move_size
