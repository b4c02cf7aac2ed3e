"""Prices the ties between two meetings: a rest between them, a common start, day or room, or one after the other."""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.ties import TieKind
from scheduling.timetable.search.kernel.costs.pairs import ends
from scheduling.timetable.search.kernel.model import (
    TIE_IS_FIRST,
    TIE_KIND,
    TIE_OTHER,
    TIE_PRICE,
    TIE_SECONDS,
    KernelModel,
)
from scheduling.timetable.search.kernel.state import State

_TOO_CLOSE, _OTHER_START, _OTHER_DAY, _OTHER_ROOM, _NOT_NEXT = map(int, TieKind)


@compiled
def tie_cost(model: KernelModel, state: State, meeting: int) -> int:
    """Return what a placed meeting pays for its ties to other placed meetings."""
    cost = 0
    for row in range(model.tie_from[meeting], model.tie_from[meeting + 1]):
        other = model.tie[row, TIE_OTHER]
        if state.slot[other] >= 0:
            a, b = (meeting, other) if model.tie[row, TIE_IS_FIRST] else (other, meeting)
            if _pays(model, state, a, b, model.tie[row, TIE_KIND], model.tie[row, TIE_SECONDS]):
                cost += model.tie[row, TIE_PRICE]
    return cost


@compiled
def _pays(model: KernelModel, state: State, a: int, b: int, kind: int, seconds: int) -> bool:
    """Return whether two placed meetings lie as a `TieKind` says."""
    slot_a, slot_b = state.slot[a], state.slot[b]
    if kind == _TOO_CLOSE:
        gap = max(model.slot_begins[slot_a] - ends(model, state, b), model.slot_begins[slot_b] - ends(model, state, a))
        return gap < seconds
    if kind == _OTHER_START:
        return model.slot_begins[slot_a] != model.slot_begins[slot_b]
    if kind == _OTHER_DAY:
        return model.slot_day[slot_a] != model.slot_day[slot_b]
    if state.room[a] != state.room[b]:
        return True
    if kind == _OTHER_ROOM:
        return False
    if slot_b <= slot_a or model.slot_period[slot_a] != model.slot_period[slot_b]:
        return True
    ready = ends(model, state, a) + model.turnover[state.room[a]]
    return not model.slot_begins[slot_b - 1] < ready <= model.slot_begins[slot_b]
