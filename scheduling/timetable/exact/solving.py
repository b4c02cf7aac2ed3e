"""One CP-SAT solve: the outline where sessions are what counts, and then the whole model."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from scheduling.common.budgets import share
from scheduling.common.cpsat_builder import OutOfTimeError
from scheduling.common.cpsat_runner import LIGHT, Run, run, run_quickly, suggest
from scheduling.control import Control
from scheduling.timetable.exact.model import Model
from scheduling.timetable.exact.outcome import Outcome
from scheduling.timetable.exact.scope import Scope
from scheduling.timetable.exact.session_relaxation import solve_outline, suits_outline
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.solution import Solution

OnPlan = Callable[[Solution, int, int], None]
"""Hears of each better plan, with its cost and a bound."""

_PENALTIES = (100, 10_000, FORBIDDEN)
"""For a presenter's overlap, in units of the dearest single price."""


def solve_exact(
    cost_model: CostModel,
    control: Control,
    *,
    hint: Solution | None = None,
    presenter_penalty: bool = False,
    feasibility_only: bool = False,
    room_classes: bool = True,
    on_plan: OnPlan | None = None,
) -> Outcome:
    """Short of the optimum, a cost may be overstated."""
    cost_model = cost_model.hard_only() if feasibility_only else cost_model
    scope = Scope.of(cost_model)
    solve = Solve(cost_model, control, presenter_penalty, room_classes, on_plan)
    if hint is None and not feasibility_only:
        # With everything priced, a large model can spend all its time without finding any timetable.
        first = Solve(cost_model.hard_only(), share(control, 0.5), merge_rooms=room_classes).within(scope)
        if first.status == "impossible":
            return first
        if first.solution:
            solve.adopt(first.solution)
    return solve.within(scope, hint)


@dataclass
class Solve:
    cost_model: CostModel
    control: Control
    presenter_penalty: bool = False
    merge_rooms: bool = True
    on_plan: OnPlan | None = None
    easy: bool = False
    """Whether the first answer found is likely to be the best."""
    bound: int = 0
    """What is known so far, or from the start."""
    _best = Outcome("unknown")

    def within(self, scope: Scope, hint: Solution | None = None, outline: bool = True) -> Outcome:
        try:
            if outline and suits_outline(self.cost_model, scope) and not self._follow_outline(scope):
                return Outcome("impossible")
            if self._best.solution is None or self._best.cost > self.bound:
                found = self._run(scope, hint or self._best.solution, self.control, whole=True)
                if found.status == "impossible":
                    return Outcome("impossible")
        except OutOfTimeError:
            pass
        best = replace(self._best, bound=self.bound)
        return replace(best, status="optimal") if best.solution and best.cost <= self.bound else best

    def adopt(self, solution: Solution) -> None:
        """Prices a valid plan, and keeps it until a better one is found."""
        everything = np.ones(len(solution.slot), np.bool_)
        with suppress(OutOfTimeError):
            self._run(
                Scope.of(self.cost_model).keeping(self.cost_model, solution, everything),
                None,
                share(self.control, 0.3),
                False,
            )

    def _follow_outline(self, scope: Scope) -> bool:
        """False if not even the outline can be met."""
        with suppress(OutOfTimeError):
            outline = solve_outline(self.cost_model, scope, share(self.control, 0.7), self.bound)
            if outline.status == "impossible":
                return False
            self.bound = max(self.bound, outline.bound)
            if outline.scope:
                self._run(outline.scope, None, share(self.control, 0.7), whole=False)
        return True

    def _run(self, scope: Scope, hint: Solution | None, control: Control, whole: bool) -> Run:
        """Raises the penalty for as long as the best answer pays it."""
        penalties = _PENALTIES if self.presenter_penalty else (FORBIDDEN,)
        for factor in penalties:
            penalty = min(factor * _dearest(self.cost_model), FORBIDDEN)
            model = Model(self.cost_model, scope, control, penalty=penalty, merge_rooms=self.merge_rooms)
            if hint is not None:
                _complete_hint(model, hint, control)
            turn = control if penalty == FORBIDDEN else share(control, 0.8)
            on_run = partial(self._keep, model, whole)
            runner = run_quickly if self.easy or not whole or not model.builder.terms else run
            found = runner(model.builder, turn, floor=self.bound, on_run=on_run if self.on_plan else None)
            on_run(found)
            if found.status == "impossible" or (found.status == "optimal" and not model.overlaps(found.values or [])):
                break
            hint = self._best.solution or hint
        return found

    def _keep(self, model: Model, whole: bool, found: Run) -> None:
        if whole and found.status != "impossible":
            self.bound = max(self.bound, found.bound)
        better = self._best.solution is None or found.cost < self._best.cost
        if found.values is not None and better and not model.overlaps(found.values):
            solution = model.solution(found.values)
            self._best = Outcome("feasible", solution, found.cost)
            if self.on_plan:
                self.on_plan(solution, found.cost, self.bound)


def _dearest(cost_model: CostModel) -> int:
    prices = np.concatenate(
        [[1, cost_model.missed, cost_model.mixed], *(pairs.prices for pairs in cost_model.pairs.values())]
    )
    return int(prices[prices < FORBIDDEN].max())


def _complete_hint(model: Model, solution: Solution, control: Control) -> None:
    """CP-SAT soon gives up on a hint that does not name every variable, so the others are first solved for."""
    model.hint(solution)
    found = run(model.builder, share(control, 0.3), fix_variables_to_their_hinted_value=True, num_workers=1, **LIGHT)
    if found.values is not None:
        suggest(model.builder.model, dict(enumerate(found.values)))
