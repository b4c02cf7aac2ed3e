"""Deadline, cancellation, seed and progress, passed to every solver."""

import math
import os
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from scheduling.result import Result

GRACE_SECONDS = 1.0
"""How long after the deadline a solve still works towards a first complete answer."""


@dataclass(frozen=True, slots=True)
class Progress:
    """A running solve's report of a new incumbent (the best complete answer so far) or a better bound."""

    seconds: float
    """The time since the `Control` was made."""
    cost: int
    """The incumbent's cost."""
    bound: int | None
    """A lower bound on the cost of any answer, or None if none is known."""
    result: Callable[[], Result] | None
    """Builds and checks the best answer so far. It may be called later, from any thread, or never."""


def _cores() -> int:
    """Return the number of processor cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass
class Control:
    """How long a solve may run, how it is seeded and stopped, and who hears of its progress.

    The clock starts when the control is made, so make one for each solve, after `warm_up`. `cancelled` and
    `on_progress` are called from the solver's threads, and should return quickly.
    """

    seconds: float = math.inf
    """The time limit. A solve ends sooner when it has proven its answer or has stalled."""
    seed: int = 1
    """The seed of all random choices, from 0 to 2**31 - 1."""
    iterations: int | None = None
    """A limit on the steps of each thread in each stage.

    With it and no time limit, the same seed and number of workers give the same answer.
    """
    workers: int = field(default_factory=_cores)
    """The most threads that search at once; by default one for each core."""
    use_all_time: bool = False
    """Whether to go on to the deadline even when the answer has stopped improving."""
    cancelled: Callable[[], bool] = lambda: False
    """Polled during the solve. Once it returns True, the solve ends with the best answer so far."""
    on_progress: Callable[[Progress], None] = lambda progress: None
    """Called with each better complete answer, and each better bound."""
    started: float = field(default_factory=time.monotonic)
    """When the clock started, by `time.monotonic`."""
    megabytes: float = math.inf
    """The most memory that the solve may need, by an estimate from the sizes.

    Beyond it, `solve` refuses at once. Near it, the solve uses fewer threads, and builds no large model for CP-SAT.
    """
    usual_length: bool = False
    """Whether a valid timetable is improved only for as long as suits the conference's size, within the time limit.

    `use_all_time` overrides it.
    """

    @property
    def elapsed(self) -> float:
        """The seconds since the clock started."""
        return time.monotonic() - self.started

    @property
    def remaining(self) -> float:
        """The seconds until the deadline; never negative."""
        return max(0.0, self.seconds - self.elapsed)

    def should_stop(self) -> bool:
        """Return whether the time is up or the solve has been cancelled."""
        return self.remaining == 0 or self.cancelled()

    def overdue(self) -> bool:
        """Return whether even work without which there is no complete answer must end, such as a construction.

        That is once the solve has been cancelled, or `GRACE_SECONDS` after the deadline.
        """
        return self.elapsed > self.seconds + GRACE_SECONDS or self.cancelled()

    def report(self, cost: int, bound: int | None = None, result: Callable[[], Result] | None = None) -> None:
        """Pass a better complete answer, or a better bound, to `on_progress`. Solvers call this."""
        self.on_progress(Progress(self.elapsed, cost, bound, result))
