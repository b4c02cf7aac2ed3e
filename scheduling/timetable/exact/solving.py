"""Runs one CP-SAT solve: first the session relaxation, where that suits, and then the whole model."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from scheduling.common.budgets import Abandoned, share
from scheduling.common.cpsat_runner import LIGHT, Run, run, run_quickly, suggest
from scheduling.control import Control
from scheduling.timetable.exact.model import Model
from scheduling.timetable.exact.outcome import Outcome
from scheduling.timetable.exact.params import CPSAT
from scheduling.timetable.exact.scope import Scope
from scheduling.timetable.exact.session_relaxation import solve_session_relaxation, suits_session_relaxation
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.solution import Solution

OnIncumbent = Callable[[Solution, int, int], None]
"""A callback for each new incumbent, which is passed with its cost and a lower bound."""


def solve_exact(
    cost_model: CostModel,
    control: Control,
    *,
    hint: Solution | None = None,
    presenter_penalty: bool = False,
    feasibility_only: bool = False,
    room_classes: bool = True,
    on_incumbent: OnIncumbent | None = None,
) -> Outcome:
    """Minimise the cost model with CP-SAT. The cost of a solution that is not optimal may be overstated.

    - `hint` is a warm start. Without one, a first timetable is found under the hard constraints alone.
    - `presenter_penalty` makes a presenter's overlap a rising penalty in place of a hard constraint. No solution that
      pays it is returned.
    - `feasibility_only` ignores all soft constraints.
    - `room_classes` merges interchangeable rooms, which removes symmetry.
    """
    cost_model = cost_model.hard_only() if feasibility_only else cost_model
    scope = Scope.of(cost_model)
    solve = Solve(cost_model, control, presenter_penalty, room_classes, on_incumbent)
    if hint is None and not feasibility_only:
        # With everything priced, a large model can spend all its time without finding any timetable.
        first = Solve(cost_model.hard_only(), share(control, CPSAT.feasibility_share), merge_rooms=room_classes).within(
            scope
        )
        if first.status == "impossible":
            return first
        if first.solution:
            solve.adopt(first.solution)
    return solve.within(scope, hint)


@dataclass
class Solve:
    """The state of one solve across its stages: the incumbent and the best lower bound.

    `presenter_penalty` is as in `solve_exact`, and `merge_rooms` is its `room_classes`.
    """

    cost_model: CostModel
    control: Control
    presenter_penalty: bool = False
    merge_rooms: bool = True
    on_incumbent: OnIncumbent | None = None
    easy: bool = False
    """Whether the first answer found is likely to be the best."""
    bound: int = 0
    """The best lower bound so far. Pass one if it is known from the start."""
    _incumbent = Outcome("unknown")

    def within(self, scope: Scope, hint: Solution | None = None, use_relaxation: bool = True) -> Outcome:
        """Return the best solution within `scope`. `hint` is the warm start, which is otherwise the incumbent."""
        try:
            if (
                use_relaxation
                and suits_session_relaxation(self.cost_model, scope)
                and not self._solve_relaxation(scope)
            ):
                return Outcome("impossible")
            if self._incumbent.solution is None or self._incumbent.cost > self.bound:
                result = self._run(scope, hint or self._incumbent.solution, self.control, whole=True)
                if result.status == "impossible":
                    return Outcome("impossible")
        except Abandoned:
            pass
        best = replace(self._incumbent, bound=self.bound)
        return replace(best, status="optimal") if best.solution and best.cost <= self.bound else best

    def adopt(self, solution: Solution) -> None:
        """Price a feasible solution, and keep it as the incumbent until a better one is found."""
        everything = np.ones(len(solution.slot), np.bool_)
        with suppress(Abandoned):
            self._run(
                Scope.of(self.cost_model).keeping(self.cost_model, solution, everything),
                None,
                share(self.control, CPSAT.warm_start_share),
                whole=False,
            )

    def _solve_relaxation(self, scope: Scope) -> bool:
        """Solve the session relaxation for a bound, and try to fill in its slots. Return False if it is infeasible."""
        with suppress(Abandoned):
            relaxation = solve_session_relaxation(
                self.cost_model, scope, share(self.control, CPSAT.relaxation_share), self.bound
            )
            if relaxation.status == "impossible":
                return False
            self.bound = max(self.bound, relaxation.bound)
            if relaxation.scope:
                self._run(relaxation.scope, None, share(self.control, CPSAT.relaxation_share), whole=False)
        return True

    def _run(self, scope: Scope, hint: Solution | None, control: Control, whole: bool) -> Run:
        """Build and solve the model, raising the penalty for a presenter's overlap while the best solution pays it.

        `whole` says that `scope` is the whole problem, so that its bound holds for the solve.
        """
        penalties = CPSAT.overlap_penalties if self.presenter_penalty else (FORBIDDEN,)
        for factor in penalties:
            penalty = min(factor * _largest_price(self.cost_model), FORBIDDEN)
            model = Model(self.cost_model, scope, control, penalty=penalty, merge_rooms=self.merge_rooms)
            if hint is not None:
                _complete_hint(model, hint, control)
            stage = control if penalty == FORBIDDEN else share(control, CPSAT.penalty_share)
            on_run = partial(self._keep, model, whole)
            runner = run_quickly if self.easy or not whole or not model.builder.terms else run
            result = runner(model.builder, stage, floor=self.bound, on_run=on_run if self.on_incumbent else None)
            on_run(result)
            if result.status == "impossible" or (
                result.status == "optimal" and not model.overlaps(result.values or [])
            ):
                break
            hint = self._incumbent.solution or hint
        return result

    def _keep(self, model: Model, whole: bool, result: Run) -> None:
        """Take the bound from a run, and its solution too if that is feasible and beats the incumbent."""
        if whole and result.status != "impossible":
            self.bound = max(self.bound, result.bound)
        better = self._incumbent.solution is None or result.cost < self._incumbent.cost
        if result.values is not None and better and not model.overlaps(result.values):
            solution = model.solution(result.values)
            self._incumbent = Outcome("feasible", solution, result.cost)
            if self.on_incumbent:
                self.on_incumbent(solution, result.cost, self.bound)


def _largest_price(cost_model: CostModel) -> int:
    """Return the largest price of a missed wish, a mixed session or a pair, among those that are not forbidden."""
    prices = np.concatenate(
        [[1, cost_model.missed, cost_model.mixed], *(pairs.prices for pairs in cost_model.pairs.values())]
    )
    return int(prices[prices < FORBIDDEN].max())


def _complete_hint(model: Model, solution: Solution, control: Control) -> None:
    """Give the model a solution as its warm start.

    CP-SAT soon gives up on a hint that does not name every variable, so the others are first solved for.
    """
    model.hint(solution)
    result = run(
        model.builder,
        share(control, CPSAT.warm_start_share),
        fix_variables_to_their_hinted_value=True,
        num_workers=1,
        **LIGHT,
    )
    if result.values is not None:
        suggest(model.builder.model, dict(enumerate(result.values)))
