"""Prices the count limits and the coverage: at most, or at least, so many of some meetings in each window of time."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.model import COVERS, IS_LIMITED, KernelModel
from scheduling.timetable.search.kernel.state import State


@compiled
def count_in_windows(model: KernelModel, state: State, meeting: int, step: int) -> int:
    """Count a placed meeting into its windows (step 1) or out of them (step -1).

    Return what it pays while it is in: a limit's price for each window that is full without it, and a coverage's for
    each window that only it makes short. A meeting that lessens a shortage earns the price back.
    """
    cost = 0
    for row in range(model.limit_from[meeting], model.limit_from[meeting + 1]):
        volunteer, bound, price = model.limit[row, 0], model.limit[row, 1], model.limit[row, 2]
        first_count, place = model.limit[row, 3], model.limit[row, 4] + state.slot[meeting]
        role, windows = model.limit[row, 5], model.limit[row, 6]
        offer = state.offer[model.meeting_run[meeting]]
        if volunteer >= 0 and (offer < 0 or model.offer_person[offer] != volunteer):
            continue
        for n in range(model.window_from[place], model.window_from[place + 1]):
            count = first_count + model.window[n]
            others = state.window_count[count] if step > 0 else state.window_count[count] - 1
            state.window_count[count] += step
            if role == IS_LIMITED:
                cost += price * (others >= bound)
            elif role == COVERS:
                cost -= price * (others < bound and state.window_count[count + windows] > 0)
            elif not others:
                cost += price * max(0, bound - state.window_count[count - windows])
    return cost
