"""The one entry point from Python into the compiled search. Each further one would compile the kernel again."""

from enum import IntEnum

from scheduling.common.compiled import address_of, entry_point
from scheduling.timetable.search.kernel.building import place_cheapest, restore_best
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.state import State
from scheduling.timetable.search.kernel.steps import take_steps


class Task(IntEnum):
    """What `run` is to do, and what its `number` means."""

    STEPS = 0
    """Anneal for `number` steps at the state's temperature."""
    PLACE = 1
    """Place meeting `number` where it costs least."""
    RESTORE = 2
    """Load the state's `best_*` arrays into an empty state. `number` is unused."""


@entry_point
def run(model: KernelModel, state: State, task: int, number: int) -> None:
    """Carry out a `Task` on the state, without holding the GIL."""
    model_address, state_address = address_of(model), address_of(state)
    if task == Task.STEPS:
        take_steps(model_address, state_address, number)
    elif task == Task.PLACE:
        place_cheapest(model_address, state_address, number)
    else:
        restore_best(model_address, state_address)
