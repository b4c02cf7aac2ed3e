"""The cost terms of presenters: double bookings, changeover times, limits on runs, and the prices of volunteers."""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.costs.pairs import overlapping, same_stop, time_between
from scheduling.timetable.search.kernel.model import DUTY_MEETING, DUTY_OFFER, KernelModel
from scheduling.timetable.search.kernel.state import State


@compiled
def duty(model: KernelModel, state: State, row: int) -> int:
    """Return the meeting in a row of `KernelModel.duty`, or -1 if it is unplaced or another volunteer gives it."""
    meeting, offer = model.duty[row, DUTY_MEETING], model.duty[row, DUTY_OFFER]
    return (
        meeting if state.slot[meeting] >= 0 and (offer < 0 or offer == state.offer[model.meeting_run[meeting]]) else -1
    )


@compiled
def count_presenters(model: KernelModel, state: State, meeting: int, step: int) -> int:
    """Add a meeting to its presenters' counts (step 1) or remove it (step -1), and return its cost while placed."""
    run = model.meeting_run[meeting]
    state.placed_parts[run] += step
    # A run counts for its presenters from when its first part is placed until its last is removed.
    first_or_last = state.placed_parts[run] == (1 if step > 0 else 0)
    run_step = step if first_or_last else 0
    cost = 0
    for row in range(model.presenter_from[meeting], model.presenter_from[meeting + 1]):
        cost += _count_person(model, state, model.presenter[row], meeting, run_step)
    offer = state.offer[run]
    if offer >= 0:
        person = model.offer_person[offer]
        cost += _count_person(model, state, person, meeting, run_step)
        cost += model.offer_slot_cost[offer, meeting - model.first_meeting[run], state.slot[meeting]]
        cost += model.offer_room_cost[offer, state.room[meeting]]
        if run_step:
            state.runs_volunteered[person] += step
            other_runs = state.runs_volunteered[person] - 1 if step > 0 else state.runs_volunteered[person]
            cost += model.volunteer_load * other_runs
    return cost


@compiled
def _count_person(model: KernelModel, state: State, person: int, meeting: int, run_step: int) -> int:
    """Change a person's runs by `run_step`, and return the cost of the meeting's violations that involve them."""
    state.runs_given[person] += run_step
    runs_with_this = state.runs_given[person] + 1 if run_step < 0 else state.runs_given[person]
    broken = int(run_step != 0 and runs_with_this > model.most_runs[person])
    for row in range(model.duty_from[person], model.duty_from[person + 1]):
        other = duty(model, state, row)
        if other < 0 or other == meeting:
            continue
        if state.room[other] == state.room[meeting]:
            broken += overlapping(state, meeting, other) and not same_stop(model, state, meeting, other)
        else:
            elsewhere = model.room_site[state.room[other]] != model.room_site[state.room[meeting]]
            broken += time_between(model, state, meeting, other) < max(model.changeover, model.walking * elsewhere)
    return broken * FORBIDDEN
