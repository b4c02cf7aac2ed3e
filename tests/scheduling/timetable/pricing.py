"""Two independent evaluations of a solution, for tests to compare a solver's own figures with."""

import numpy as np

from scheduling.control import Control
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.exact.scope import Scope
from scheduling.timetable.exact.solving import Solve


def checked(cost_model, solution):
    """Return the rules' own assessment of a solution, which does not use the cost model's terms."""
    return assess(solution.applied(cost_model), earlier=cost_model.index.programme.timetable, strict=True)


def priced_by_cpsat(cost_model, solution):
    """Return CP-SAT's result for the exact model with every meeting fixed where the solution has it."""
    fixed = Scope.of(cost_model).keeping(cost_model, solution, np.ones(len(solution.slot), np.bool_))
    return Solve(cost_model, Control(iterations=1)).within(fixed, solution, use_relaxation=False)
