"""The cross-exchange: two sessions swap some consecutive talks, and their neighbours are pushed aside to make room.

It is the main neighbourhood for talks of different lengths in full rooms, where a plain swap seldom fits. One side may
give nothing, which makes it an insertion. Within one session it changes the order.
"""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.costs.sessions import session_of
from scheduling.timetable.search.kernel.floors import held_span
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.layout import session_meetings
from scheduling.timetable.search.kernel.moves.move import add_to_move, allowed, is_vacant
from scheduling.timetable.search.kernel.moves.partners import leads_into
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.kernel.rng import one_in, random_below
from scheduling.timetable.search.kernel.state import State

_OURS, _THEIRS = range(2)
"""The rows of `State.lineup`: the meetings of the session that the drawn meeting leaves, and of the one it enters."""


@compiled
def _line_up(model: KernelModel, state: State, side: int, session: int) -> int:
    """Write a session's meetings into a row of `State.lineup`, and return their number; or -1 if it has posters."""
    count = session_meetings(model, state, session)
    for n in range(count):
        if model.is_poster[state.listed[n]]:
            return -1
        state.lineup[side, n] = state.listed[n]
    return count


@compiled
def _slots_held(model: KernelModel, state: State, side: int, first: int, last: int, session: int) -> int:
    """Return about how many slots some meetings of a line-up would hold in a session."""
    period, room = divmod(session, model.rooms)
    slots = 0
    for n in range(first, last):
        slots += held_span(model, state.lineup[side, n], model.first_slot[period], room)
    return slots


@compiled
def _overfull(model: KernelModel, session: int, slots: int) -> bool:
    """Return whether talks that hold so many slots cannot fit a session, even without a turnover after the last."""
    period = session // model.rooms
    return slots > model.first_slot[period + 1] - model.first_slot[period] + model.period_turnover[period]


@compiled
def _append(state: State, side: int, first: int, last: int, count: int, wanted: int) -> int:
    """Append some meetings of a line-up to the `count` that are listed, and return the new count.

    They would like to begin at slot `wanted` or, if that is -1, where they are.
    """
    for n in range(first, last):
        meeting = state.listed[count] = state.lineup[side, n]
        state.wanted_slot[count] = wanted if wanted >= 0 else state.slot[meeting]
        count += 1
    return count


@compiled
def _can_begin(model: KernelModel, state: State, meeting: int, slot: int, room: int) -> bool:
    return allowed(model, meeting, slot, room) and is_vacant(model, state, meeting, slot, room)


@compiled
def _push_into(model: KernelModel, state: State, first: int, last: int, session: int, close_up: bool) -> bool:
    """Give the listed meetings from `first` up to `last` slots in a session, in that order, and return if they fit.

    Each `State.wanted_slot` is replaced by the nearest slot that leaves room for the rest or, with `close_up`, by the
    earliest. Closed stretches and the meetings of other sessions, such as one that spans a break, are stepped over.
    """
    period, room = divmod(session, model.rooms)
    opens, limit = model.first_slot[period], model.first_slot[period + 1]
    for n in range(last - 1, first - 1, -1):
        meeting, slot = state.listed[n], limit - 1
        while slot >= opens and (
            (n < last - 1 and slot + held_span(model, meeting, slot, room) > limit)
            or not _can_begin(model, state, meeting, slot, room)
        ):
            slot -= 1
        if slot < opens:
            return False
        limit, state.wanted_slot[n] = slot, opens if close_up else min(state.wanted_slot[n], slot)
    for n in range(first, last):
        meeting, slot = state.listed[n], max(opens, state.wanted_slot[n])
        while not _can_begin(model, state, meeting, slot, room):  # It ends at the latest slot, which was found above.
            slot += 1
        state.wanted_slot[n], opens = slot, slot + held_span(model, meeting, slot, room)
    return True


@compiled
def _send(model: KernelModel, state: State, split: int, count: int, there: int, here: int) -> bool:
    """Add to the move the first `split` listed meetings, bound for `there`, and the rest, bound for `here`.

    If `here` is -1, the rest are unplaced.
    """
    close_up = one_in(state, PARAMS.close_up_odds)
    # All are marked as moving, so that their places count as vacant. `add_to_move` refuses a marked meeting.
    for n in range(count):
        if state.stamp[state.listed[n]] == state.totals.stamp:
            return False
        state.stamp[state.listed[n]] = state.totals.stamp
    if not _push_into(model, state, 0, split, there, close_up):
        return False
    if here >= 0 and not _push_into(model, state, split, count, here, close_up):
        return False
    for n in range(count):
        meeting, session = state.listed[n], there if n < split else here
        slot, room = state.wanted_slot[n] if session >= 0 else -1, session % model.rooms
        state.stamp[meeting] = 0
        if slot != state.slot[meeting] or room != state.room[meeting]:
            add_to_move(model, state, meeting, slot, room)
    return state.totals.move_size > 0


@compiled
def _position(state: State, side: int, count: int, slot: int) -> int:
    """Return the position in a line-up of the first meeting that begins at a slot or later."""
    at = 0
    while at < count and state.slot[state.lineup[side, at]] < slot:
        at += 1
    return at


@compiled
def reorder(model: KernelModel, state: State, meeting: int) -> bool:
    """Give a placed meeting a random position in its session. Those that it passes close up behind it."""
    session = session_of(model, state, meeting)
    size = _line_up(model, state, _OURS, session)
    if size < 0:
        return False
    at, to = _position(state, _OURS, size, state.slot[meeting]), random_below(state, size)
    # The talks from `first` up to `middle` change places with those from there up to `last`.
    first, middle, last = (to, at, at + 1) if to < at else (at, at + 1, to + 1)
    start = state.slot[state.lineup[_OURS, first]]
    count = _append(state, _OURS, 0, first, 0, -1)
    count = _append(state, _OURS, middle, last, count, start)
    count = _append(state, _OURS, first, middle, count, start)
    count = _append(state, _OURS, last, size, count, -1)
    return _send(model, state, count, count, session, -1)


@compiled
def exchange(model: KernelModel, state: State, meeting: int, slot: int, room: int) -> bool:
    """Move a meeting to about a slot in a room, in exchange for as many talks as it takes for both sessions to fit.

    If the meeting was unplaced, those that it displaces are unplaced.
    """
    here, there = -1, model.slot_period[slot] * model.rooms + room
    ours, our_first, state.lineup[_OURS, 0] = 1, 0, meeting
    if state.slot[meeting] >= 0:
        here = session_of(model, state, meeting)
        if here == there:
            return reorder(model, state, meeting)
        ours = _line_up(model, state, _OURS, here)
        our_first = _position(state, _OURS, ours, state.slot[meeting])
    theirs = _line_up(model, state, _THEIRS, there)
    if ours < 0 or theirs < 0:
        return False
    their_first = _position(state, _THEIRS, theirs, slot)
    our_last, their_last = our_first + 1, min(theirs, their_first + random_below(state, 2))
    held_there = _slots_held(model, state, _THEIRS, 0, theirs, there)
    held_here = _slots_held(model, state, _OURS, 0, ours, max(here, 0))
    # Whichever session would be overfull gives up one more talk.
    while True:
        if our_last - our_first + their_last - their_first > PARAMS.max_exchanged:
            return False
        our_first, our_last = _uncut(model, state, _OURS, our_first, our_last, ours)
        their_first, their_last = _uncut(model, state, _THEIRS, their_first, their_last, theirs)
        gained = _slots_held(model, state, _OURS, our_first, our_last, there)
        lost = _slots_held(model, state, _THEIRS, their_first, their_last, there)
        if _overfull(model, there, held_there + gained - lost) and their_last - their_first < theirs:
            their_first, their_last = _widened(state, their_first, their_last, theirs)
            continue
        if here < 0:
            break
        gained = _slots_held(model, state, _THEIRS, their_first, their_last, here)
        lost = _slots_held(model, state, _OURS, our_first, our_last, here)
        if not _overfull(model, here, held_here + gained - lost) or our_last - our_first == ours:
            break
        our_first, our_last = _widened(state, our_first, our_last, ours)
    if their_first < their_last:
        slot = state.slot[state.lineup[_THEIRS, their_first]]
    split = _append(state, _THEIRS, 0, their_first, 0, -1)
    split = _append(state, _OURS, our_first, our_last, split, slot)
    split = _append(state, _THEIRS, their_last, theirs, split, -1)
    count = _append(state, _OURS, 0, our_first, split, -1)
    count = _append(state, _THEIRS, their_first, their_last, count, state.slot[state.lineup[_OURS, our_first]])
    count = _append(state, _OURS, our_last, ours, count, -1)
    return _send(model, state, split, count, there, here)


@compiled
def _uncut(model: KernelModel, state: State, side: int, first: int, last: int, size: int) -> tuple[int, int]:
    """Return a range within a line-up of `size` meetings, widened so that it parts none that are back to back."""
    while 0 < first < size and leads_into(model, state.lineup[side, first - 1], state.lineup[side, first]):
        first -= 1
    while 0 < last < size and leads_into(model, state.lineup[side, last - 1], state.lineup[side, last]):
        last += 1
    return first, last


@compiled
def _widened(state: State, first: int, last: int, size: int) -> tuple[int, int]:
    """Return a range within `size` items that has one more of them, at a random end where there is a choice."""
    return (first - 1, last) if last == size or (first > 0 and one_in(state, 2)) else (first, last + 1)
