"""The exact method: solve the relaxation, then finish the few people whom it splits between runs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.seats.allocation import Allocation
from scheduling.seats.exact import column_generation as relaxation
from scheduling.seats.exact import highs
from scheduling.seats.exact.column_generation import whole
from scheduling.seats.exact.matrix import SHARED, Floats, Mask, Matrix
from scheduling.seats.exact.model import Model


class Outcome(NamedTuple):
    allocation: Allocation
    penalty: int
    """What the model charges for empty periods and undersized runs; 0 for a complete answer."""
    least: int
    """A bound on the penalty and the cost of the seats together."""
    optimal: bool
    impossible: bool
    """No answer is complete."""


def optimise(
    model: Model,
    start: Allocation,
    control: Control,
    *,
    settled: Callable[[int, int], bool] = lambda penalty, bound: False,
    on_better: Callable[[Outcome], None] = lambda outcome: None,
) -> Outcome:
    """Improves on a valid `start` until it is optimal, or `settled` by its penalty and the bound on the whole cost."""
    matrix, best, bound = model.matrix, model.encode(start), 0.0

    def outcome() -> Outcome:
        penalty, cost = model.penalty(best), round(matrix.price(best))
        least = min(whole(bound), cost)
        impossible = least > model.most_when_complete
        return Outcome(model.decode(best), penalty, least, least == cost, impossible)

    def done() -> bool:
        return whole(bound) >= matrix.price(best) or settled(model.penalty(best), whole(bound))

    def consider(x: Floats | None) -> None:
        nonlocal best
        if x is not None and matrix.price(x) < matrix.price(best) and matrix.allows(x):
            best = x
            on_better(outcome())

    usable = matrix.cost <= matrix.price(best)
    if done() or not (relaxed := relaxation.solve(matrix, usable, best, share(control, 0.9))):
        return outcome()
    bound = relaxed.bound
    consider(np.rint(relaxed.x))
    extra, seconds = 30, 4.0
    while not done() and not control.should_stop():
        usable &= (relaxed.bound + relaxed.reduced < matrix.price(best) - 0.99) | (best > 0) | (relaxed.x > 0)
        free = _unsettled(matrix, relaxed.x, extra)
        x, least = highs.finish(matrix, relaxed.x, free & usable, min(seconds, control.remaining), control)
        if free.all():
            bound = max(bound, min(least, matrix.price(best)))
        consider(x)
        if free.all() and control.iterations:
            break
        extra, seconds = extra * 4, seconds * 2
    return outcome()


def _unsettled(matrix: Matrix, x: Floats, extra: int) -> Mask:
    """The columns of those who are split, or in a run that half takes place, and of `extra` people to make room."""
    split = np.abs(x - np.rint(x)) > 1e-6
    shared = matrix.owner == SHARED
    doubtful = (abs(matrix.rows) @ (split & shared) > 0) & (matrix.rows @ np.ceil(x - 1e-6) > matrix.rhs)
    split |= (doubtful @ abs(matrix.rows) > 0) & (x > 0)
    return shared | np.isin(matrix.owner, matrix.owner[split]) | (matrix.owner < extra)
