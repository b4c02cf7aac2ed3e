"""What a meeting pays for those who give it: double bookings, changeovers, limits and volunteers' prices."""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.costs.pairs import ends, overlapping, same_stop
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.state import State


@compiled
def duty(m: KernelModel, s: State, row: int) -> int:
    """The meeting in a row of `KernelModel.duty`, or -1 if it is unplaced or another volunteer gives it."""
    meeting, offer = m.duty[row, 0], m.duty[row, 1]
    return meeting if s.slot[meeting] >= 0 and (offer < 0 or offer == s.offer[m.meeting_run[meeting]]) else -1


@compiled
def count_presenters(m: KernelModel, s: State, meeting: int, step: int) -> int:
    """Counts a meeting in (step 1) or out (step -1), and returns what it pays while it is in."""
    run = m.meeting_run[meeting]
    s.placed_parts[run] += step
    run_step = step if s.placed_parts[run] == (step > 0) else 0
    cost = 0
    for row in range(m.giver_from[meeting], m.giver_from[meeting + 1]):
        cost += _count_person(m, s, m.giver[row], meeting, run_step)
    offer = s.offer[run]
    if offer >= 0:
        person = m.offer_person[offer]
        cost += _count_person(m, s, person, meeting, run_step)
        cost += m.offer_slot_cost[offer, meeting - m.first_meeting[run], s.slot[meeting]]
        cost += m.offer_room_cost[offer, s.room[meeting]]
        if run_step:
            s.runs_taken[person] += step
            cost += m.volunteer_load * (s.runs_taken[person] - (step > 0))
    return cost


@compiled
def _count_person(m: KernelModel, s: State, person: int, meeting: int, run_step: int) -> int:
    s.runs_given[person] += run_step
    broken = int(run_step != 0 and s.runs_given[person] + (run_step < 0) > m.most_runs[person])
    for row in range(m.duty_from[person], m.duty_from[person + 1]):
        other = duty(m, s, row)
        if other < 0 or other == meeting:
            continue
        if s.room[other] == s.room[meeting]:
            broken += overlapping(s, meeting, other) and not same_stop(m, s, meeting, other)
        else:
            after = m.slot_begins[s.slot[other]] - ends(m, s, meeting)
            before = m.slot_begins[s.slot[meeting]] - ends(m, s, other)
            broken += max(after, before) < m.changeover
    return broken * FORBIDDEN
