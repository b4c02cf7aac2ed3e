"""What an exact method returns."""

from dataclasses import dataclass

from scheduling.result import Status
from scheduling.timetable.model.solution import Solution


@dataclass(frozen=True, slots=True)
class Outcome:
    """The best solution that a method found, if any, with its cost and a proven lower bound on all costs."""

    status: Status
    solution: Solution | None = None
    cost: int = 0
    bound: int | None = None
