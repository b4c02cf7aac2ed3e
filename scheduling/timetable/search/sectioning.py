"""The stage after a local search with seats: exact seats, in turn with short coolings that move meetings to suit."""

import math
from collections.abc import Iterator
from itertools import count

import numpy as np

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.timetable.exact.sectioning import best_seats, suits_sectioning
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.temperatures import TemperatureRange
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from scheduling.timetable.search.parallel import ParallelSearch

_SCARCE_SHARE = 0.8
"""The share of its time that a local search keeps where seats are scarce. The rest is for this stage."""
_HOT, _COLD = 0.12, 0.03
"""The temperatures of the coolings, as shares of the price of missing a median wish."""
_STEPS_PER_WISH = 100
"""The length of one cooling."""
_PATIENCE = 3
"""The stage ends after so many rounds in a row without a gain."""


def before_seating(cost_model: CostModel, control: Control) -> Control:
    """Return the control for a local search, which leaves some of its time if a talk has too few seats."""
    if not suits_sectioning(cost_model):
        return control
    index = cost_model.index
    wishes = np.bincount(cost_model.wish_talk, minlength=len(index.first_run) - 1)
    scarce = (wishes > np.bincount(index.run_talk, cost_model.run_seats, len(wishes))).any()
    return share(control, _SCARCE_SHARE) if scarce else control


def needs_seating(cost_model: CostModel, search: ParallelSearch) -> bool:
    """Return whether the incumbent misses a wish that other seats might meet."""
    return search.feasible and not search.proven and suits_sectioning(cost_model) and -1 in search.solution.seat


def seat_exactly(cost_model: CostModel, search: ParallelSearch, control: Control) -> None:
    """Improve the search's incumbent until the control ends the stage, or the gains do."""
    idle = 0
    for solution in _rounds(cost_model, search.solution, control):
        before = search.score
        search.adopt(solution)
        idle = 0 if search.score < before else idle + 1
        if idle == _PATIENCE or search.proven or control.should_stop():
            return


def _rounds(cost_model: CostModel, solution: Solution, control: Control) -> Iterator[Solution]:
    """Yield the solution with its best seats, and then the same after each further cooling."""
    yield (solution := best_seats(cost_model, solution, control))
    model = build_kernel_model(cost_model)
    wish = cost_model.missed * float(np.median(cost_model.wish_weight))
    temperatures = TemperatureRange(_HOT * wish, _COLD * wish)
    steps = min(_STEPS_PER_WISH * len(solution.seat), control.iterations or math.inf)
    for seed in count(control.seed):
        cooling = Cooling(cost_model, model, seed, solution, lambda *_: None)
        cooling.cool(temperatures, steps, Budget(control), share=0.5, strict=True)
        score, moved = cooling.search_thread.best()
        yield (solution := best_seats(cost_model, moved, control) if score.feasible else solution)
