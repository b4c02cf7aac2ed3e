"""The exact methods, which prove lower bounds and optima for a `CostModel`.

- `solving` runs a CP-SAT solve in stages. Start there.
- `scope` says what is left to decide, and `model` builds the CP-SAT model of that.
- `variables` has the model's decision variables. `places`, `presenters`, `pairs`, `order`, `sessions` and `attendance`
  each add the constraints and objective terms of one subject.
- `session_relaxation` is a smaller model that assigns meetings to sessions and ignores slots.
- `set_partitioning` is a method of its own, by column generation, for conferences with few rooms.
- `params` has the tuning constants, and `outcome` the result that all return.
"""

from scheduling.timetable.exact.outcome import Outcome
from scheduling.timetable.exact.scope import model_size
from scheduling.timetable.exact.solving import solve_exact

__all__ = ["Outcome", "model_size", "solve_exact"]
