"""The one way from Python into the compiled search, since each further one would be compiled in full again."""

from enum import IntEnum

from scheduling.common.compiled import address_of, entry_point
from scheduling.timetable.search.kernel.building import place_cheapest, restore_best
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.state import State
from scheduling.timetable.search.kernel.steps import take_steps


class Task(IntEnum):
    STEPS = 0
    PLACE = 1
    RESTORE = 2


@entry_point
def run(model: KernelModel, state: State, task: int, number: int) -> None:
    m, s = address_of(model), address_of(state)
    if task == Task.STEPS:
        take_steps(m, s, number)
    elif task == Task.PLACE:
        place_cheapest(m, s, number)
    else:
        restore_best(m, s)
