"""Prices the count limits: at most so many of some meetings in each window of time."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.state import State


@compiled
def count_in_windows(m: KernelModel, s: State, meeting: int, step: int) -> int:
    """Count a placed meeting into its limits' windows (step 1) or out of them (step -1).

    Return what it pays while it is in: a limit's price for each window that is full without it.
    """
    cost = 0
    for row in range(m.limit_from[meeting], m.limit_from[meeting + 1]):
        volunteer, most, price = m.limit[row, 0], m.limit[row, 1], m.limit[row, 2]
        first_count, place = m.limit[row, 3], m.limit[row, 4] + s.slot[meeting]
        offer = s.offer[m.meeting_run[meeting]]
        if volunteer >= 0 and (offer < 0 or m.offer_person[offer] != volunteer):
            continue
        for n in range(m.window_from[place], m.window_from[place + 1]):
            count = first_count + m.window[n]
            others = s.window_count[count] if step > 0 else s.window_count[count] - 1
            s.window_count[count] += step
            if others >= most:
                cost += price
    return cost
