"""Prices the count limits: at most so many of some meetings in each window of time."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.state import State


@compiled
def count_in_windows(model: KernelModel, state: State, meeting: int, step: int) -> int:
    """Count a placed meeting into its limits' windows (step 1) or out of them (step -1).

    Return what it pays while it is in: a limit's price for each window that is full without it.
    """
    cost = 0
    for row in range(model.limit_from[meeting], model.limit_from[meeting + 1]):
        volunteer, most, price = model.limit[row, 0], model.limit[row, 1], model.limit[row, 2]
        first_count, place = model.limit[row, 3], model.limit[row, 4] + state.slot[meeting]
        offer = state.offer[model.meeting_run[meeting]]
        if volunteer >= 0 and (offer < 0 or model.offer_person[offer] != volunteer):
            continue
        for n in range(model.window_from[place], model.window_from[place + 1]):
            count = first_count + model.window[n]
            others = state.window_count[count] if step > 0 else state.window_count[count] - 1
            state.window_count[count] += step
            if others >= most:
                cost += price
    return cost
