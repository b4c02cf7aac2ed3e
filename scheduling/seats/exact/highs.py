"""Calls to HiGHS on part of a matrix, which give way to the deadline and to cancellation."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import partial
from threading import Thread
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult, linprog, milp

from scheduling.control import Control
from scheduling.seats.exact.matrix import Floats, Mask, Matrix

_OPTIMAL = 0


class Relaxed(NamedTuple):
    x: Floats
    duals: Floats


def relax(matrix: Matrix, cost: Floats, columns: Mask, rows: Mask, control: Control) -> Relaxed | None:
    """The linear relaxation over some rows and columns, or None if it was not solved."""
    table = matrix.rows[:, columns].tocsr()
    equal = rows & matrix.equal
    below = rows & ~matrix.equal & (table.maximum(0) @ matrix.upper[columns] > matrix.rhs)
    bounds = np.column_stack([np.zeros(columns.sum()), matrix.upper[columns]])
    arguments = cost[columns], table[below], matrix.rhs[below], table[equal], matrix.rhs[equal], bounds
    for method in ("highs-ipm", "highs-ds"):
        found = _call(partial(linprog, *arguments, method=method, options={"time_limit": control.remaining}), control)
        if found is not None and found.status == _OPTIMAL:
            x, duals = np.zeros(len(cost)), np.zeros(len(rows))
            x[columns], duals[equal] = found.x, found.eqlin.marginals
            duals[below] = np.minimum(found.ineqlin.marginals, 0)
            return Relaxed(x, duals)
    return None


def finish(matrix: Matrix, base: Floats, free: Mask, seconds: float, control: Control) -> tuple[Floats | None, float]:
    """The best whole answer found that equals `base` outside `free`, and a bound on all such answers."""
    x = np.where(free, 0, np.rint(base))
    table, room = matrix.rows[:, free].tocsr(), matrix.rhs - matrix.rows @ x
    rows = (np.diff(table.indptr) > 0) | (room < 0) | (matrix.equal & (room != 0))
    limit = {"node_limit": control.iterations} if control.iterations else {"time_limit": seconds}
    call = partial(
        milp,
        matrix.cost[free],
        integrality=1,
        bounds=Bounds(0, matrix.upper[free]),
        constraints=LinearConstraint(table[rows], np.where(matrix.equal, room, -np.inf)[rows], room[rows]),
        options={"mip_rel_gap": 0, **limit},
    )
    found = _call(call, control)
    if found is None or found.x is None:
        # SciPy reports a model that HiGHS rejects as infeasible, so that status proves nothing.
        return None, -np.inf
    bound = matrix.price(x) + found.mip_dual_bound
    x[free] = np.rint(found.x)
    return x if matrix.allows(x) else None, bound


def _call(call: Callable[[], OptimizeResult], control: Control) -> OptimizeResult | None:
    """SciPy cannot interrupt HiGHS, so a cancelled call is left to run out its time limit on a thread of its own."""
    if control.should_stop():
        return None
    future: Future[OptimizeResult] = Future()

    def work() -> None:
        try:
            future.set_result(call())
        except Exception as error:
            future.set_exception(error)

    Thread(target=work, daemon=True).start()
    while not wait([future], timeout=0.1).done:
        if control.cancelled() or control.elapsed > control.seconds + 2:
            return None
    return future.result()
