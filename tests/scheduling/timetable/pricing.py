"""What the plain check and CP-SAT each make of a given plan."""

import numpy as np

from scheduling.control import Control
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.exact.scope import Scope
from scheduling.timetable.exact.solving import Solve


def checked(cost_model, solution):
    return assess(solution.applied(cost_model), earlier=cost_model.index.programme.timetable, strict=True)


def priced_by_cpsat(cost_model, solution):
    fixed = Scope.of(cost_model).keeping(cost_model, solution, np.ones(len(solution.slot), np.bool_))
    return Solve(cost_model, Control(iterations=1)).within(fixed, solution, use_relaxation=False)
