"""Tie-breaking: a last, short search that chooses the tidiest among timetables of equal cost."""

import numpy as np

from scheduling.control import Control
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.footprint import Footprint
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.tie_breaking import STAGGERING, UNIT, with_ties
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.temperatures import TemperatureRange
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.coarse import normal_starts, suits_coarse_model
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from scheduling.timetable.search.params import POLISH


def polished(cost_model: CostModel, solution: Solution, cost: int, control: Control, keeping: bool) -> Solution:
    """Return a feasible solution, whose cost is `cost`, with its ties broken.

    It anneals a cost model in which the true prices are magnified and small ones for tidiness are added, at
    temperatures at which only the small ones can rise. `keeping` says that the current timetable matters, so that tidy
    means unchanged. The caller must evaluate the result at the true prices.
    """
    if not len(solution.slot):
        return solution
    seconds = max(POLISH.min_seconds, control.remaining)
    if control.iterations is None:
        seconds = min(seconds, max(POLISH.max_seconds, POLISH.max_share * control.elapsed))
    budget = Budget(Control(seconds, iterations=control.iterations, cancelled=control.cancelled))
    mixed_lengths = cost_model.index.length_span.max() > 1 and not keeping
    steps = len(solution.slot) * (POLISH.steps_per_long_meeting if mixed_lengths else POLISH.steps_per_meeting)
    if cost_model.sectioned:
        steps += POLISH.steps_per_wish * len(solution.seat)

    # The other starts would leave gaps, so they are not worth trying.
    normal = normal_starts(cost_model) if suits_coarse_model(cost_model) else None

    def anneal(start: Solution, footprint: Footprint | None, share: float) -> Solution:
        tie_model = with_ties(cost_model, cost, footprint)
        if footprint and normal is not None:
            others = np.arange(normal.shape[1]) != start.slot[:, None]
            tie_model.slot_cost[others & ~normal] = FORBIDDEN
        if control.cancelled():
            return start
        model = build_kernel_model(tie_model, crowding=1, staggering=STAGGERING if footprint else 0)
        cooling = Cooling(tie_model, model, control.seed, start, lambda *_: None)
        hot = UNIT * (POLISH.hot if footprint else POLISH.hot_when_keeping)
        cooling.cool(TemperatureRange(hot, POLISH.cold), share * steps, budget, share, strict=True)
        return cooling.solution

    if keeping:
        return anneal(solution, None, 1)
    footprint = Footprint.of(cost_model)
    widened = footprint.widened(cost_model, solution)
    exceeded = widened.latest > footprint.latest or (widened.rooms != footprint.rooms).any()
    if exceeded and seconds > POLISH.trial_seconds_per_meeting * len(solution.slot):
        # A trial shows how much of the excess the rules need.
        solution = anneal(solution, footprint, POLISH.trial_share)
        widened = footprint.widened(cost_model, solution)
    return anneal(solution, widened, 1)
