"""The sweep: a scan of one meeting's swap with every other meeting, and of its move to every other slot.

Each candidate is checked against the delta estimate and a threshold drawn in advance, at about a nanosecond each,
and only one that passes is built as a move. Candidates are numbered: first the meetings, and then `KernelModel.starts`.
"""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.kernel.moves.move import add_to_move, begin_move, best_room
from scheduling.timetable.search.kernel.moves.talks import ejection_chain
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.kernel.rng import random_below
from scheduling.timetable.search.kernel.state import SWEEP_OFFSETS, State

_NEVER = 64 * ESTIMATE_FORBIDDEN
"""An estimated change that no threshold lets pass."""


@compiled
def start_sweep(model: KernelModel, state: State, meeting: int, slack: float) -> None:
    """Start a sweep for a placed meeting: half the time at the slots, and otherwise at a random partner."""
    state.totals.sweep_meeting, state.totals.sweep_left = meeting, model.meetings + len(model.starts)
    state.totals.sweep_cursor = model.meetings if random_below(state, 2) else random_below(state, model.meetings)
    state.totals.sweep_offset = random_below(state, SWEEP_OFFSETS)
    allowance = state.own_estimate[meeting] + int(min(slack * model.estimate_scale, ESTIMATE_FORBIDDEN))
    for slot in model.starts:
        state.sweep_delta[slot] = state.estimate[slot, meeting] - allowance
    state.sweep_delta[state.slot[meeting]] = state.sweep_delta[model.slots] = _NEVER
    state.totals.steps += state.totals.sweep_left // PARAMS.sweep_candidates_per_step


@compiled
def _next_partner(model: KernelModel, state: State, first: int, last: int) -> int:
    """Return the first meeting from `first` up to `last` whose swap passes the estimate, or `last` if none does."""
    meeting, sweep_delta = state.totals.sweep_meeting, state.sweep_delta
    slot_index = state.slot_index[first:last]
    own_estimate = state.own_estimate[first:last]
    at_vacated_slot = state.estimate[state.slot[meeting], first:last]
    pair_estimate = model.pair_estimate[meeting, first:last]
    thresholds = state.sweep_thresholds[state.totals.sweep_offset + first :]
    for n in range(len(slot_index)):
        # Each of the two has an estimate for overlapping the other where it is now, which a swap does not incur.
        if sweep_delta[slot_index[n]] + at_vacated_slot[n] - own_estimate[n] - 2 * pair_estimate[n] <= thresholds[n]:
            return first + n
    return last


@compiled
def continue_sweep(model: KernelModel, state: State) -> bool:
    """Build the sweep's next move that passes the estimate, and set its threshold. Return False once none is left."""
    totals, meeting = state.totals, state.totals.sweep_meeting
    while totals.sweep_left > 0:
        first = totals.sweep_cursor
        if first < model.meetings:
            last = min(model.meetings, first + totals.sweep_left)
            other = _next_partner(model, state, first, last)
            totals.sweep_cursor = min(other + 1, last)
            totals.sweep_left -= totals.sweep_cursor - first
            if other == last:
                continue
            slot = state.slot[other]
            room = state.room[other]
            threshold = state.sweep_thresholds[totals.sweep_offset + other]
        else:
            totals.sweep_cursor = first + 1 if first + 1 < model.meetings + len(model.starts) else 0
            totals.sweep_left -= 1
            # The slots are rotated by a random amount, so that the early ones are not favoured.
            at = first - model.meetings + (totals.sweep_offset * len(model.starts)) // SWEEP_OFFSETS
            slot = model.starts[at - len(model.starts) if at >= len(model.starts) else at]
            room, threshold = -1, state.sweep_thresholds[SWEEP_OFFSETS - totals.sweep_offset + slot]
            if state.sweep_delta[slot] > threshold:
                continue
        begin_move(state)
        totals.threshold = (threshold + 0.5) / model.estimate_scale  # It was rounded down to a whole estimate unit.
        if room < 0:
            if add_to_move(model, state, meeting, slot, best_room(model, state, meeting, slot, state.room[meeting])):
                return True
        elif _swap(model, state, meeting, slot, room):
            return True
    return False


@compiled
def _swap(model: KernelModel, state: State, meeting: int, slot: int, room: int) -> bool:
    """Build the swap of a meeting with what is at a place, in other rooms if the meeting would pay for that one."""
    other = state.occupant[model.slot_tick[slot], room]
    if other >= 0 and model.meeting_length[other] == model.meeting_length[meeting] and model.room_cost[meeting, room]:
        # A vacant room there may suit it better than the one that its partner leaves.
        state.stamp[other] = state.totals.stamp  # Marked as moving, so that its room counts as vacant.
        room = best_room(model, state, meeting, slot, room)
        state.stamp[other] = 0
        here, vacated = state.slot[meeting], state.room[meeting]
        added = add_to_move(model, state, meeting, slot, room)
        return added and add_to_move(model, state, other, here, best_room(model, state, other, here, vacated))
    return ejection_chain(model, state, meeting, slot, room, True)
