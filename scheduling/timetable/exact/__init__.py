"""The CP-SAT model of the cost shapes."""

from scheduling.timetable.exact.outcome import Outcome
from scheduling.timetable.exact.scope import model_size
from scheduling.timetable.exact.solving import solve_exact

__all__ = ["Outcome", "model_size", "solve_exact"]
