"""Calls to the HiGHS solver on part of a `Matrix`, which respect the deadline and cancellation."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import partial
from threading import Thread
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult, linprog, milp

from scheduling.common.matrix import Floats, Mask, Matrix
from scheduling.control import Control

_OPTIMAL = 0
"""SciPy's status of a solved programme."""
_GRACE_SECONDS = 0.5
"""How long after the deadline a call is still waited for."""


class LinearSolution(NamedTuple):
    """An optimum of a linear relaxation: a value for each column and a dual for each row, 0 for those left out."""

    x: Floats
    duals: Floats


def solve_relaxation(
    matrix: Matrix, cost: Floats, columns: Mask, rows: Mask, control: Control
) -> LinearSolution | None:
    """Solve the linear relaxation over the chosen rows and columns, or return None if that fails or is stopped.

    Inequalities that these columns cannot violate are left out. The dual simplex method is tried if the interior-point
    method fails.
    """
    if control.should_stop():
        return None
    table = matrix.rows[:, columns].tocsr()
    equal = rows & matrix.equal
    inequalities = rows & ~matrix.equal & (table.maximum(0) @ matrix.upper[columns] > matrix.rhs)
    bounds = np.column_stack([np.zeros(columns.sum()), matrix.upper[columns]])
    arguments = cost[columns], table[inequalities], matrix.rhs[inequalities], table[equal], matrix.rhs[equal], bounds
    for method in ("highs-ipm", "highs-ds"):
        result = _call(partial(linprog, *arguments, method=method, options={"time_limit": control.remaining}), control)
        if result is not None and result.status == _OPTIMAL:
            x, duals = np.zeros(len(cost)), np.zeros(len(rows))
            x[columns], duals[equal] = result.x, result.eqlin.marginals
            duals[inequalities] = np.minimum(result.ineqlin.marginals, 0)
            return LinearSolution(x, duals)
    return None


def solve_subproblem(
    matrix: Matrix, base: Floats, free: Mask, seconds: float, control: Control
) -> tuple[Floats | None, float]:
    """Run branch and bound on the `free` columns, with the others fixed at `base`, rounded.

    Return the best feasible solution found, if any, and a lower bound on this sub-problem.
    """
    x = np.where(free, 0, np.rint(base))
    table, slack = matrix.rows[:, free].tocsr(), matrix.rhs - matrix.rows @ x
    rows = ~matrix.lazy & ((np.diff(table.indptr) > 0) | (slack < 0) | (matrix.equal & (slack != 0)))
    limit = {"node_limit": control.iterations} if control.iterations else {"time_limit": seconds}
    call = partial(
        milp,
        matrix.cost[free],
        integrality=1,
        bounds=Bounds(0, matrix.upper[free]),
        constraints=LinearConstraint(table[rows], np.where(matrix.equal, slack, -np.inf)[rows], slack[rows]),
        options={"mip_rel_gap": 0, **limit},
    )
    result = _call(call, control)
    if result is None or result.x is None:
        # SciPy reports a model that HiGHS rejects as infeasible, so that status proves nothing.
        return None, -np.inf
    bound = matrix.objective(x) + result.mip_dual_bound
    x[free] = np.rint(result.x)
    return x if matrix.is_feasible(x) else None, bound


def _call(call: Callable[[], OptimizeResult], control: Control) -> OptimizeResult | None:
    """Run a call to HiGHS on a thread of its own, and return None if the solve is stopped first.

    SciPy cannot interrupt HiGHS, so an abandoned call is left to run out its time limit. The thread is no daemon, so
    that Python waits for it at exit. A daemon that comes back from HiGHS while the interpreter shuts down is unwound
    through C++ frames, which aborts the process with "terminate called without an active exception".
    """
    if control.should_stop():
        return None
    future: Future[OptimizeResult] = Future()

    def work() -> None:
        try:
            future.set_result(call())
        except Exception as error:
            future.set_exception(error)

    Thread(target=work, name="HiGHS", daemon=False).start()
    while not wait([future], timeout=0.1).done:
        if control.cancelled() or control.elapsed > control.seconds + _GRACE_SECONDS:
            return None
    return future.result()
