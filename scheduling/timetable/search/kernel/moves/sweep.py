"""One meeting against every other slot and every other meeting, at about a nanosecond each."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.kernel.moves.move import begin, best_room, send
from scheduling.timetable.search.kernel.moves.talks import exchange
from scheduling.timetable.search.kernel.rng import below
from scheduling.timetable.search.kernel.state import NOISE, State

_NEVER = 64 * ESTIMATE_FORBIDDEN


@compiled
def start_sweep(m: KernelModel, s: State, meeting: int, slack: float) -> None:
    """Candidates are numbered: each meeting to swap with, and then each slot to move to."""
    s.totals.swept, s.totals.left = meeting, m.meetings + m.slots
    s.totals.cursor = m.meetings if below(s, 2) else below(s, m.meetings)
    s.totals.noise_from = below(s, NOISE)
    allowance = s.own_estimate[meeting] + int(min(slack * m.estimate_scale, ESTIMATE_FORBIDDEN))
    for slot in range(m.slots):
        s.gain[slot] = s.estimate[slot, meeting] - allowance
    s.gain[s.slot[meeting]] = s.gain[m.slots] = _NEVER
    s.totals.steps += s.totals.left >> 5


@compiled
def _next_partner(m: KernelModel, s: State, first: int, last: int) -> int:
    meeting, gain = s.totals.swept, s.gain
    column, own, here = s.column[first:last], s.own_estimate[first:last], s.estimate[s.slot[meeting], first:last]
    shared, noise = m.pair_estimate[meeting, first:last], s.sweep_thresholds[s.totals.noise_from + first :]
    for n in range(len(column)):
        if gain[column[n]] + here[n] - own[n] - 2 * shared[n] <= noise[n]:
            return first + n
    return last


@compiled
def continue_sweep(m: KernelModel, s: State) -> bool:
    """Puts together the next move that the guide does not refuse, and sets its threshold."""
    totals, meeting = s.totals, s.totals.swept
    while totals.left > 0:
        first = totals.cursor
        if first < m.meetings:
            last = min(m.meetings, first + totals.left)
            other = _next_partner(m, s, first, last)
            totals.cursor = min(other + 1, last)
            totals.left -= totals.cursor - first
            if other == last:
                continue
            slot, room, noise = s.slot[other], s.room[other], s.sweep_thresholds[totals.noise_from + other]
        else:
            totals.cursor = first + 1 if first + 1 < m.meetings + m.slots else 0
            totals.left -= 1
            slot = first - m.meetings + (totals.noise_from * m.slots) // NOISE
            slot -= m.slots if slot >= m.slots else 0
            room, noise = -1, s.sweep_thresholds[NOISE - totals.noise_from + slot]
            if s.gain[slot] > noise:
                continue
        begin(s)
        totals.threshold = (noise + 0.5) / m.estimate_scale
        if room < 0:
            if send(m, s, meeting, slot, best_room(m, s, meeting, slot, s.room[meeting])):
                return True
        elif _swap(m, s, meeting, slot, room):
            return True
    return False


@compiled
def _swap(m: KernelModel, s: State, meeting: int, slot: int, room: int) -> bool:
    other = s.holder[m.slot_tick[slot], room]
    if other >= 0 and m.meeting_length[other] == m.meeting_length[meeting] and m.room_cost[meeting, room]:
        # A vacant room there may suit it better than the one that its partner leaves.
        s.stamp[other] = s.totals.stamp
        room = best_room(m, s, meeting, slot, room)
        s.stamp[other] = 0
        here, vacated = s.slot[meeting], s.room[meeting]
        return send(m, s, meeting, slot, room) and send(m, s, other, here, best_room(m, s, other, here, vacated))
    return exchange(m, s, meeting, slot, room, True)
