"""Runs CP-SAT on a model, under the deadline, seed and cancellation of a `Control`."""

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from scheduling.common.budgets import share
from scheduling.common.cpsat_builder import Builder, Sum, total
from scheduling.common.cpsat_import import cp_model
from scheduling.control import Control
from scheduling.result import Status

_STATUS: dict[Any, Status] = {
    cp_model.OPTIMAL: "optimal",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "impossible",
}


@dataclass(frozen=True, slots=True)
class RunnerParams:
    """The tuning constants of every CP-SAT solve."""

    min_workers: int = 4
    """The least threads on a machine with several cores, since each runs another of CP-SAT's strategies."""
    iterations_per_second: int = 100_000
    """How many of `Control.iterations` count as one second of CP-SAT's deterministic time."""
    watch_seconds: float = 0.02
    """How often the deadline and cancellation are polled."""
    quick_share: float = 0.3
    """The most of the remaining time that `run_quickly` spends without presolve."""
    quick_deterministic_seconds: float = 1.0
    """The most work that it spends so."""


PARAMS = RunnerParams()

LIGHT: dict[str, Any] = {"cp_model_probing_level": 0, "symmetry_level": 0, "max_presolve_iterations": 1}
"""Parameters for easy models, where the usual presolve would take ten times as long as the search."""

Values = list[int]
"""A solution: the value of each variable, by its index."""


class Run(NamedTuple):
    """The result of a solve so far: its status, the incumbent and its cost if there is one, and a lower bound."""

    status: Status
    values: Values | None = None
    cost: int = 0
    bound: int = 0


def value(values: Values, term: Any) -> int:
    """Return the value of a literal, a variable or a constant in a solution."""
    if isinstance(term, int):
        return int(term)
    return values[term.index] if term.index >= 0 else 1 - values[-term.index - 1]


def suggest(model: cp_model.CpModel, values: dict[int, int]) -> None:
    """Replace the model's hint, CP-SAT's warm start, with these values by variable index.

    Going by index, it cannot name a variable twice, which would make the model invalid.
    """
    model.clear_hints()
    model.proto.solution_hint.vars.extend(list(values))
    model.proto.solution_hint.values.extend(list(values.values()))


class _Listener(cp_model.CpSolverSolutionCallback):
    """Reports each new incumbent, and stops the search when one reaches the known lower bound."""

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
    """Round CP-SAT's lower bound up to a whole cost of at least 0, allowing for floating-point error."""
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
    """Minimise `objective`, by default the builder's own, and return the best solution found.

    `floor` is a lower bound known beforehand, at which the search stops. `on_run` is called with each new incumbent.
    `parameters` are CP-SAT's, and override those that follow from `control`.
    """
    if control.should_stop():
        return Run("unknown", bound=floor)
    builder.model.minimize(total(builder.terms) if objective is None else objective)
    solver = cp_model.CpSolver()
    for name, setting in (_parameters(control) | parameters).items():
        setattr(solver.parameters, name, setting)
    solver.parameters.num_workers = max(1, int(min(solver.parameters.num_workers, builder.most_workers)))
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
    """Solve a model that is probably easy: a short try without presolve, and only then the full solver."""
    brief = LIGHT | {"cp_model_presolve": False, "max_deterministic_time": PARAMS.quick_deterministic_seconds}
    brief["linearization_level"] = 2 if floor else 1  # A floor that is too low is raised only by counting.
    brief["num_workers"] = 2 if control.iterations is None else 1
    return run_after_trying(builder, control, PARAMS.quick_share, brief, floor, on_run)


def run_after_trying(
    builder: Builder,
    control: Control,
    fraction: float,
    parameters: dict[str, Any],
    floor: int,
    on_run: Callable[[Run], None] | None = None,
) -> Run:
    """Solve with `parameters` for a fraction of the time, and then with the usual ones from that warm start."""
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
    """Return CP-SAT's parameters for a control. A limit on iterations means one thread, so that runs are repeatable."""
    common = {
        "random_seed": control.seed % 2**31,
        "catch_sigint_signal": False,
        "max_time_in_seconds": control.remaining,
    }
    if control.iterations is not None:
        return common | {
            "num_workers": 1,
            "max_deterministic_time": max(1.0, control.iterations / PARAMS.iterations_per_second),
        }
    return common | {"num_workers": max(control.workers, PARAMS.min_workers) if control.workers > 1 else 2}


def _watch(solver: cp_model.CpSolver, control: Control, done: threading.Event) -> None:
    """Stop the solver when the control says so.

    CP-SAT forgets a stop that comes before it starts, so it is repeated.
    """
    while not done.wait(PARAMS.watch_seconds):
        if control.should_stop():
            solver.stop_search()
