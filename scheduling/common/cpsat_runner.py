"""Runs CP-SAT on a model under a `Control`."""

import math
import threading
from collections.abc import Callable
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from scheduling.common.budgets import share
from scheduling.common.cpsat_builder import Builder, Sum, total
from scheduling.control import Control
from scheduling.result import Status

_STATUS: dict[Any, Status] = {
    cp_model.OPTIMAL: "optimal",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "impossible",
}
_LEAST_WORKERS = 4
_ITERATIONS_A_SECOND = 100_000
_WATCH_SECONDS = 0.02
LIGHT: dict[str, Any] = {"cp_model_probing_level": 0, "symmetry_level": 0, "max_presolve_iterations": 1}
"""For models that are easy, where the usual presolve would take ten times as long as the search."""

Values = list[int]
"""By the index of a variable."""


class Run(NamedTuple):
    status: Status
    values: Values | None = None
    cost: int = 0
    bound: int = 0


def value(values: Values, term: Any) -> int:
    """Of a literal or a variable."""
    if isinstance(term, int):
        return int(term)
    return values[term.index] if term.index >= 0 else 1 - values[-term.index - 1]


def suggest(model: cp_model.CpModel, values: dict[int, int]) -> None:
    """Replaces the hint. Going by index, it cannot name a variable twice, which would make the model invalid."""
    model.clear_hints()
    model.proto.solution_hint.vars.extend(list(values))
    model.proto.solution_hint.values.extend(list(values.values()))


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, floor: int, on_run: Callable[[Run], None] | None) -> None:
        super().__init__()
        self._floor, self._on_run = floor, on_run

    def on_solution_callback(self) -> None:
        cost, bound = round(self.objective_value), _ceiling(self.best_objective_bound)
        if self._on_run:
            self._on_run(Run("feasible", list(self.response_proto.solution), cost, max(bound, self._floor)))
        if cost <= self._floor:
            self.stop_search()


def _ceiling(bound: float) -> int:
    return max(0, math.ceil(bound - 1e-6)) if math.isfinite(bound) else 0


def run(
    builder: Builder,
    control: Control,
    *,
    objective: Sum = None,
    floor: int = 0,
    on_run: Callable[[Run], None] | None = None,
    **parameters: Any,
) -> Run:
    """Minimises `objective`, by default all that the builder pays, and stops at `floor`, a bound known beforehand."""
    if control.should_stop():
        return Run("unknown", bound=floor)
    builder.model.minimize(total(builder.terms) if objective is None else objective)
    solver = cp_model.CpSolver()
    for name, setting in (_parameters(control) | parameters).items():
        setattr(solver.parameters, name, setting)
    done = threading.Event()
    watcher = threading.Thread(target=_watch, args=(solver, control, done), daemon=True)
    watcher.start()
    try:
        code = solver.solve(builder.model, _Listener(floor, on_run))
    finally:
        done.set()
        watcher.join()
    if code == cp_model.MODEL_INVALID:
        raise RuntimeError(f"The CP-SAT model is invalid: {builder.model.validate() or solver.solution_info()}")
    status, bound = _STATUS.get(code, "unknown"), max(floor, _ceiling(solver.best_objective_bound))
    if status in ("impossible", "unknown"):
        return Run(status, bound=bound)
    cost = round(solver.objective_value)
    return Run("optimal" if cost <= bound else status, list(solver.response_proto.solution), cost, min(cost, bound))


def run_quickly(builder: Builder, control: Control, floor: int = 0, on_run: Callable[[Run], None] | None = None) -> Run:
    """For a question that is probably easy: a short try without presolve, and only then the full solver."""
    brief = LIGHT | {"cp_model_presolve": False, "max_deterministic_time": 1.0}
    brief["linearization_level"] = 2 if floor else 1  # A floor that is too low is raised only by counting.
    brief["num_workers"] = 2 if control.iterations is None else 1
    return run_after_trying(builder, control, 0.3, brief, floor, on_run)


def run_after_trying(
    builder: Builder,
    control: Control,
    fraction: float,
    parameters: dict[str, Any],
    floor: int,
    on_run: Callable[[Run], None] | None = None,
) -> Run:
    """Tries these parameters for a fraction of the time, and goes on from there with the usual ones."""
    first = run(builder, share(control, fraction), floor=floor, on_run=on_run, **parameters)
    if first.status in ("optimal", "impossible"):
        return first
    if first.values is not None:
        suggest(builder.model, dict(enumerate(first.values)))
    second = run(builder, control, floor=first.bound, on_run=on_run)
    # Nothing binds CP-SAT to a hint.
    worse = second.values is None or (first.values is not None and first.cost < second.cost)
    return first._replace(bound=second.bound) if worse and second.status != "impossible" else second


def _parameters(control: Control) -> dict[str, Any]:
    common = {
        "random_seed": control.seed % 2**31,
        "catch_sigint_signal": False,
        "max_time_in_seconds": control.remaining,
    }
    if control.iterations is not None:
        return common | {
            "num_workers": 1,
            "max_deterministic_time": max(1.0, control.iterations / _ITERATIONS_A_SECOND),
        }
    return common | {"num_workers": max(control.workers, _LEAST_WORKERS) if control.workers > 1 else 2}


def _watch(solver: cp_model.CpSolver, control: Control, done: threading.Event) -> None:
    """CP-SAT forgets a stop that comes before it has started, so this one is repeated."""
    while not done.wait(_WATCH_SECONDS):
        if control.should_stop():
            solver.stop_search()
