"""The loop of the exact method: solve the linear relaxation, then make its solution integer by branch and bound.

The relaxation splits only a few people between runs. So branch and bound begins with those people free and all others
fixed, and frees more until the incumbent meets the bound. Only a sub-problem that frees everyone can raise the bound.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from scheduling.common import highs
from scheduling.common.budgets import share
from scheduling.common.matrix import SHARED, TOLERANCE, Floats, Mask, Matrix
from scheduling.control import Control
from scheduling.seats.allocation import Allocation
from scheduling.seats.exact import column_generation
from scheduling.seats.exact.column_generation import round_up
from scheduling.seats.exact.model import Model
from scheduling.seats.params import BRANCH_AND_BOUND, TIME_SHARES

_MIN_IMPROVEMENT = 0.99
"""Costs are integers, so a better solution is better by 1. This allows for rounding error."""


class Outcome(NamedTuple):
    """The best allocation that a method found, and what it proved."""

    allocation: Allocation
    penalty: int
    """What the model charges for gaps, undersized runs and violated hard constraints."""
    bound: int
    """A lower bound on the model's objective, which is the penalty plus the cost of seats and company."""
    optimal: bool
    impossible: bool
    """Whether it is proven that no complete answer exists."""
    complete: bool = True
    """Whether the allocation is one. Then its penalty is 0, unless workshops are optional."""

    @property
    def summary(self) -> str:
        """The outcome in a few words, for the log."""
        status = "infeasible" if self.impossible else "optimal" if self.optimal else "not proven optimal"
        return f"{status}, penalty {self.penalty}, bound {self.bound}"


def optimise(
    model: Model,
    start: Allocation,
    control: Control,
    *,
    stop_when: Callable[[int, int], bool] = lambda penalty, bound: False,
    on_better: Callable[[Outcome], None] = lambda outcome: None,
) -> Outcome:
    """Improve the feasible allocation `start` until it is optimal or has stalled, or the control stops the solve.

    It has stalled once it is complete, and branch and bound with everyone free has found nothing better.
    `stop_when` is given the incumbent's penalty and the lower bound, and ends the solve early by returning True.
    `on_better` is called with each new incumbent.
    """
    if start.problem.company:
        start = start.with_seats(start.pairs())
        start.release_breaches()
    matrix, incumbent, bound = model.matrix, model.encode(start), 0.0

    def outcome() -> Outcome:
        penalty, cost = model.penalty(incumbent), round(matrix.objective(incumbent))
        proven = min(round_up(bound), cost)
        impossible, complete = model.proves_impossible(incumbent, proven), model.is_complete(incumbent)
        return Outcome(model.decode(incumbent), penalty, proven, proven == cost, impossible, complete)

    def done() -> bool:
        return round_up(bound) >= matrix.objective(incumbent) or stop_when(model.penalty(incumbent), round_up(bound))

    def consider(x: Floats | None) -> None:
        nonlocal incumbent
        if x is not None and matrix.objective(x) < matrix.objective(incumbent) and matrix.is_feasible(x):
            incumbent = x
            on_better(outcome())

    usable = matrix.cost <= matrix.objective(incumbent)
    if done() or not (
        relaxed := column_generation.solve(matrix, usable, incumbent, share(control, TIME_SHARES.column_generation))
    ):
        return outcome()
    bound = relaxed.bound
    consider(np.rint(relaxed.x))
    if start.problem.company.bonds and not done():
        # Friends make the sub-problems below nearly whole, and the heuristic ignores them. So begin with a smaller one.
        split, brief = _split_columns(matrix, relaxed.x) & usable, min(BRANCH_AND_BOUND.seconds, control.remaining)
        consider(highs.solve_subproblem(matrix, relaxed.x, split, brief, control)[0])
    extra_people, seconds = BRANCH_AND_BOUND.extra_people, BRANCH_AND_BOUND.seconds
    while not done() and not control.should_stop():
        # Reduced-cost fixing: drop the columns that no better solution can use.
        usable &= (
            (relaxed.bound + relaxed.reduced < matrix.objective(incumbent) - _MIN_IMPROVEMENT)
            | (incumbent > 0)
            | (relaxed.x > 0)
        )
        free = _free_columns(matrix, relaxed.x, extra_people)
        if (usable & ~free).sum() < min(2 * (usable & free).sum(), BRANCH_AND_BOUND.few_columns):
            free[:] = True
        if free.all():
            seconds = max(seconds, BRANCH_AND_BOUND.whole_seconds)
        x, subproblem_bound = highs.solve_subproblem(
            matrix, relaxed.x, free & usable, min(seconds, TIME_SHARES.subproblem * control.remaining), control
        )
        before = matrix.objective(incumbent)
        if free.all():
            bound = max(bound, min(subproblem_bound, before))
        consider(x)
        stalled = matrix.objective(incumbent) == before and model.is_complete(incumbent) and not control.use_all_time
        if free.all() and (stalled or control.iterations):
            break
        extra_people *= BRANCH_AND_BOUND.people_growth
        seconds *= BRANCH_AND_BOUND.seconds_growth
    return outcome()


def _split_columns(matrix: Matrix, x: Floats) -> Mask:
    """Return the shared columns, and all those of the people who have a fractional one in `x`."""
    fractional = np.abs(x - np.rint(x)) > TOLERANCE
    return (matrix.owner == SHARED) | np.isin(matrix.owner, matrix.owner[fractional])


def _free_columns(matrix: Matrix, x: Floats, extra_people: int) -> Mask:
    """Return the columns that a sub-problem may change, given the fractional solution `x`.

    They are the shared ones, and all those of three kinds of people: who has a fractional seat, who is in a run that is
    only fractionally open, and the first `extra_people` of the lottery, who can make room.
    """
    fractional = np.abs(x - np.rint(x)) > TOLERANCE
    shared = matrix.owner == SHARED
    half_open = (abs(matrix.rows) @ (fractional & shared) > 0) & (matrix.rows @ np.ceil(x - TOLERANCE) > matrix.rhs)
    fractional |= (half_open @ abs(matrix.rows) > 0) & (x > 0)
    return shared | np.isin(matrix.owner, matrix.owner[fractional]) | (matrix.owner < extra_people)
