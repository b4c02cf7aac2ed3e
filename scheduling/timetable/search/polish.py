"""A last, short search that changes only what the rules are indifferent to."""

from scheduling.control import Control
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.tie_breaking import BUNCHING, unit, with_ties
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.temperatures import Window
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.kernel.tables.build import build_kernel_model

_STEPS = 3000
"""For each meeting."""
_LEAST_SECONDS = 0.2


def polished(cost_model: CostModel, solution: Solution, cost: int, control: Control, keeping: bool) -> Solution:
    tied = with_ties(cost_model, cost, keeping)
    model = build_kernel_model(tied, crowding=1, bunching=0 if keeping else BUNCHING * unit(cost_model))
    cooling = Cooling(tied, model, control.seed, solution, lambda *_: None)
    steps = _STEPS * len(solution.slot) + 20 * len(solution.seat) * cost_model.sectioned
    own = Control(max(_LEAST_SECONDS, control.remaining), iterations=control.iterations, cancelled=control.cancelled)
    cooling.cool(Window(unit(cost_model) * (0.2 if keeping else 2), 0.1), steps, Budget(own), strict=True)
    return cooling.solution
