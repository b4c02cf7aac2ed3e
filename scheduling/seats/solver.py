"""Gives out the workshop seats."""

from dataclasses import replace
from functools import partial

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.programme import Programme
from scheduling.result import Result, Status
from scheduling.seats import regret
from scheduling.seats.allocation import Allocation
from scheduling.seats.check import score
from scheduling.seats.exact.fairness import even_out
from scheduling.seats.exact.minimums import better_start
from scheduling.seats.exact.model import Model
from scheduling.seats.exact.optimise import Outcome, optimise
from scheduling.seats.infeasibility.explain import explain
from scheduling.seats.infeasibility.precheck import broken_pins, shortages, warnings
from scheduling.seats.problem import SeatsProblem


def solve(programme: Programme, control: Control, *, method: str = "exact", mode: str = "full") -> Result:
    problem, keep = SeatsProblem(programme), mode == "repair"
    start = Allocation.starting(problem, control.seed, keep=keep)
    greedy = regret.allocate(start, worst_second=method == "regret-worst")
    doomed = bool(broken_pins(problem) or shortages(problem))
    working = share(control, 0.7) if doomed else control
    if not problem.runs or not problem.people:
        outcome = Outcome(start, 0, 0, optimal=True, impossible=False)
    elif method == "exact":
        outcome = _exact(start, greedy, working, announce=not doomed)
    else:
        outcome = _without_dead_ends(start, greedy, working)
    regret.spread_indifferent(outcome.allocation)

    result = _checked(outcome.allocation, "optimal" if outcome.optimal else "feasible")
    if method == "exact" and outcome.least > outcome.penalty:
        result = replace(result, bound=outcome.least - outcome.penalty)
    reasons = list(warnings(problem))
    if doomed or outcome.impossible:
        causes = explain(outcome.allocation, control, keep=keep, proven=outcome.impossible)
        return replace(result, status="impossible", reasons=(*causes, *reasons))
    return replace(result, status="unknown" if outcome.penalty else result.status, reasons=tuple(reasons))


def _exact(start: Allocation, greedy: Allocation, control: Control, *, announce: bool) -> Outcome:
    def report(outcome: Outcome) -> None:
        if announce and not outcome.penalty:
            found = outcome.allocation.with_seats(outcome.allocation.pairs())
            cost = sum(start.problem.rank(*seat) for seat in found.pairs())
            control.report(cost, outcome.least or None, partial(_checked, found, "feasible"))

    fairness = start.problem.programme.settings.fairness
    first = share(control, 0.5) if fairness else control
    outcome = optimise(Model(start), better_start(start, greedy, first, stay=None), first, on_better=report)
    if fairness:
        outcome = even_out(outcome, fairness, control)
    report(outcome)
    return outcome


def _without_dead_ends(start: Allocation, greedy: Allocation, control: Control) -> Outcome:
    """Seats those whom the heuristic left out, by moving as few others as it can."""
    if not greedy.gaps() and not greedy.undersized():
        return Outcome(greedy, 0, 0, optimal=False, impossible=False)
    model, known = Model(start, stay=greedy), better_start(start, greedy, control, stay=greedy)
    # A start that was improved and is complete is repair enough.
    outcome = optimise(model, known, control, settled=lambda penalty, bound: known is not greedy and not penalty)
    return outcome._replace(optimal=False)


def _checked(allocation: Allocation, status: Status) -> Result:
    seats = allocation.seats()
    found = score(allocation.problem, seats)
    if found.broken:
        raise RuntimeError(f"The solver's seats break a rule: {found.broken[0][0].message}")
    return Result(status, seats=seats, figures=found.figures, cost=int(found.figures["total_rank"]))
