"""The work that one search thread may still do, measured in seconds or in steps."""

import math
import time
from collections.abc import Callable

from scheduling.control import Control
from scheduling.timetable.search.params import BUDGET

_MIN_SECONDS = 1e-6
"""Keeps a measured time from being zero."""


class Budget:
    """One thread's allowance for one stage: steps if the control limits iterations, and otherwise time.

    Compiled code cannot be interrupted, so it runs in slices: ask `slice` how many steps to take, and then `count`
    those that were taken. `halted` is a further reason to stop, such as another thread's having proven optimality.
    """

    def __init__(self, control: Control, halted: Callable[[], bool] = lambda: False) -> None:
        self._control, self._halted = control, halted
        self._max_steps = math.inf if control.iterations is None else control.iterations
        self._counts_steps = control.iterations is not None
        self._steps_taken = 0
        self._steps_per_second = BUDGET.first_slice_steps / BUDGET.slice_seconds
        self._slice_began = self._began = time.monotonic()

    def left(self) -> float:
        """Return what is left in the budget's own unit, steps or seconds. Only ratios of these are meaningful."""
        return self._max_steps - self._steps_taken if self._counts_steps else self._control.remaining

    def seconds_left(self) -> float | None:
        """Return the time that is left, or None where steps are counted and the clock must have no influence."""
        return None if self._counts_steps else self._control.remaining

    def steps_left(self) -> float:
        """Return the steps that are left. Under a time limit, this is a forecast from the mean speed so far."""
        if self._counts_steps:
            return self._max_steps - self._steps_taken
        if not self._steps_taken:
            return self._control.remaining * BUDGET.assumed_steps_per_second
        return self._control.remaining * (self._steps_taken / max(_MIN_SECONDS, time.monotonic() - self._began))

    def spent(self) -> bool:
        """Return whether the thread must stop, for any reason."""
        return self._steps_taken >= self._max_steps or self._halted() or self._control.should_stop()

    def slice(self, wanted: float) -> int:
        """Start a slice, and return its size: the wanted steps, or fewer so that a deadline is noticed soon."""
        self._slice_began = time.monotonic()
        most = BUDGET.counted_slice_steps if self._counts_steps else self._steps_per_second * BUDGET.slice_seconds
        return math.ceil(max(1, min(max(wanted, BUDGET.min_slice_steps), most, self._max_steps - self._steps_taken)))

    def count(self, steps: int) -> None:
        """Record the steps of a slice. The speed by which the next one is sized may at most double."""
        self._steps_taken += steps
        measured = steps / max(_MIN_SECONDS, time.monotonic() - self._slice_began)
        self._steps_per_second = min(2 * self._steps_per_second, measured)
