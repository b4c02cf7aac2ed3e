"""Tie-breaking: a last, short search that chooses the tidiest among timetables of equal cost."""

from scheduling.control import Control
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.tie_breaking import BUNCHING, unit, with_ties
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.temperatures import TemperatureRange
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from scheduling.timetable.search.params import POLISH


def polished(cost_model: CostModel, solution: Solution, cost: int, control: Control, keeping: bool) -> Solution:
    """Return a feasible solution, whose cost is `cost`, with its ties broken.

    It anneals a cost model in which the true prices are magnified and small ones for tidiness are added, at
    temperatures at which only the small ones can rise. `keeping` says that the current timetable matters, so that tidy
    means unchanged. The caller must evaluate the result at the true prices.
    """
    tie_model = with_ties(cost_model, cost, keeping)
    model = build_kernel_model(tie_model, crowding=1, bunching=0 if keeping else BUNCHING * unit(cost_model))
    cooling = Cooling(tie_model, model, control.seed, solution, lambda *_: None)
    steps = POLISH.steps_per_meeting * len(solution.slot)
    if cost_model.sectioned:
        steps += POLISH.steps_per_wish * len(solution.seat)
    seconds = max(POLISH.min_seconds, control.remaining)
    budget = Budget(Control(seconds, iterations=control.iterations, cancelled=control.cancelled))
    hot = unit(cost_model) * (POLISH.hot_when_keeping if keeping else POLISH.hot)
    cooling.cool(TemperatureRange(hot, POLISH.cold), steps, budget, strict=True)
    return cooling.solution
