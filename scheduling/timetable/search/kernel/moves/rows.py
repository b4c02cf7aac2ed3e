"""The exchange of rows. A row is what all rooms hold in one range of slots, such as nine talks of 25 minutes.

Once talks that suit each other have lined up, only a move of the whole row can change their time without loss.
"""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.costs.pairs import ends
from scheduling.timetable.search.kernel.floors import held_span
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import add_to_move, list_meetings
from scheduling.timetable.search.kernel.moves.talks import any_movable
from scheduling.timetable.search.kernel.rng import one_in
from scheduling.timetable.search.kernel.state import State

_LONG = 2
"""A meeting that is more than this many times as long as both rows, such as a workshop beside them, stays."""


@compiled
def _seconds(model: KernelModel, state: State, meeting: int) -> int:
    """Return how long a placed meeting lasts."""
    return ends(model, state, meeting) - model.slot_begins[state.slot[meeting]]


@compiled
def _height(model: KernelModel, state: State, meeting: int) -> int:
    """Return the slots that a placed meeting holds, with its whole turnover time even if it ends its period."""
    return held_span(model, meeting, model.first_slot[model.slot_period[state.slot[meeting]]], state.room[meeting])


@compiled
def _drawn_height(model: KernelModel, state: State, meeting: int) -> int:
    """Return the height of a meeting's row. At random, that includes the talks which follow it in its room."""
    first, room, height = state.slot[meeting], state.room[meeting], _height(model, state, meeting)
    while first + height < model.first_slot[model.slot_period[first] + 1] and one_in(state, 3):
        following = state.occupant[model.slot_tick[first + height], room]
        if following < 0 or state.slot[following] != first + height:
            break
        height += _height(model, state, following)
    return height


@compiled
def _shift(
    model: KernelModel, state: State, period: int, first: int, last: int, to: int, into: int, longest: int
) -> bool:
    """Move the meetings of a period that begin from slot `first` up to `last`, so that `first` lands on slot `to`.

    Each must stay within period `into`. Those that last more than `longest` seconds are left where they are.
    """
    for room in range(model.rooms if to != first else 0):
        for n in range(list_meetings(model, state, first, min(last, model.first_slot[period + 1]), room, 0)):
            meeting = state.listed[n]
            slot = state.slot[meeting] + to - first
            if _seconds(model, state, meeting) > longest:
                continue
            if slot >= model.first_slot[into + 1] or not add_to_move(model, state, meeting, slot, room):
                return False
    return True


@compiled
def exchange_rows(model: KernelModel, state: State, meeting: int) -> bool:
    """Exchange a placed meeting's row with a random other, or insert it before that. Later rows move up or down."""
    other = any_movable(model, state)
    if state.slot[other] < 0:
        return False
    turnover = model.turnover[state.room[meeting]]
    longest = _LONG * (max(_seconds(model, state, meeting), _seconds(model, state, other)) + turnover)
    early, early_height = state.slot[meeting], _drawn_height(model, state, meeting)
    late, late_height = state.slot[other], 0 if one_in(state, 8) else _drawn_height(model, state, other)
    if late < early:
        early, early_height, late, late_height = late, late_height, early, early_height
    here, there, after_early, after_late = (
        model.slot_period[early],
        model.slot_period[late],
        early + early_height,
        late + late_height,
    )
    if here == there and after_early > late:
        return False
    landing = after_late - early_height if here == there else late
    # Talks that are pushed later are the likeliest not to fit, so they come first.
    return (
        _shift(model, state, here, after_early, late, early + late_height, here, longest)
        and _shift(model, state, there, after_late, model.slots, landing + early_height, there, longest)
        and _shift(model, state, here, early, after_early, landing, there, longest)
        and _shift(model, state, there, late, after_late, early, here, longest)
        and state.totals.move_size > 0
    )
