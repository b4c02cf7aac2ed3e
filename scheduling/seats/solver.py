"""The entry point of the seats job: it runs the chosen method, checks the answer and explains any infeasibility."""

from dataclasses import replace
from functools import partial

from scheduling.common.budgets import Abandoned, share
from scheduling.common.stages import stage
from scheduling.common.wording import counted
from scheduling.control import Control
from scheduling.programme import Programme
from scheduling.result import Result, Status
from scheduling.seats import regret
from scheduling.seats.allocation import Allocation
from scheduling.seats.check import score
from scheduling.seats.exact.fairness import even_out
from scheduling.seats.exact.model import Model
from scheduling.seats.exact.optimise import Outcome, optimise
from scheduling.seats.exact.warm_start import better_start
from scheduling.seats.infeasibility.explain import explain
from scheduling.seats.infeasibility.precheck import broken_pins, shortages, warnings
from scheduling.seats.params import TIME_SHARES
from scheduling.seats.planning.plan import plan
from scheduling.seats.problem import SeatsProblem
from scheduling.seats.promotion import promote_all


def solve(programme: Programme, control: Control, *, method: str = "exact", mode: str = "full") -> Result:
    """Give out the workshop seats.

    `method` is "exact" (the integer programme), or "regret" or "regret-worst" (the heuristic). In `mode` "repair" the
    seats already given stay, and in "full" only the pinned ones do. In "plan" the runs are chosen too. If not everyone
    can be seated, the result holds the best partial answer and the reasons.
    """
    if mode == "plan":
        return plan(programme, control, partial(_give_out, method=method, keep=False))
    if mode == "repair":
        return _repair(programme, control, method)
    return _give_out(programme, control, method, keep=False)


def _repair(programme: Programme, control: Control, method: str) -> Result:
    """Fill the gaps around the seats given. If some stay, see whether harmless moves let more or keener people in."""
    plain = _give_out(programme, share(control, TIME_SHARES.plain_repair), method, keep=True)
    if not _lacking(plain) or control.should_stop():
        return plain
    kept = Allocation.starting(SeatsProblem(programme), control.seed, keep=True)
    pinned = {seat[:3] for seat in programme.seats if seat.pinned}
    kept.fixed = {(person, run) for person, run in kept.fixed if (person, *run.key) in pinned}
    with stage("seats", "waiting lists") as logged:
        moves = promote_all(kept, lacking_only=True, stopped=share(control, TIME_SHARES.promotion).should_stop)
        logged.result = counted(len(moves), "move")
    if not any(move.leaves for move in moves) or control.should_stop():
        return plain
    shifted = _give_out(replace(programme, seats=kept.seats()), control, method, keep=True)
    if (_lacking(shifted), shifted.cost) >= (_lacking(plain), plain.cost):
        return plain
    # A fix is applied to the conference as it stands, so it must be about the seats that are stored.
    return shifted if shifted.complete else replace(shifted, reasons=plain.reasons or shifted.reasons)


def _lacking(result: Result) -> float:
    return result.figures["empty"] + result.figures.get("turned_away", 0)


def _give_out(programme: Programme, control: Control, method: str, *, keep: bool) -> Result:
    """Give out the seats of the timetable as it stands. With `keep`, those already given stay."""
    problem = SeatsProblem(programme)
    start = Allocation.starting(problem, control.seed, keep=keep)
    with stage("seats", "regret heuristic") as logged:
        greedy = regret.allocate(start, worst_second=method == "regret-worst", stopped=control.overdue)
        logged.result = f"seats {len(greedy.pairs())}, people {len(problem.people)}, runs {len(problem.runs)}"
    with stage("seats", "precheck") as logged:
        infeasible = not control.cancelled() and bool(broken_pins(problem) or shortages(problem))
        logged.result = "infeasible" if infeasible else "no cause of infeasibility"
    working = share(control, TIME_SHARES.known_infeasible) if infeasible else control
    if not problem.runs or not problem.people:
        outcome = Outcome(start, 0, 0, optimal=True, impossible=False)
    else:
        outcome = _improve(start, greedy, working, method, announce=not infeasible)
    regret.spread_indifferent(outcome.allocation, control.overdue)

    result = _checked(outcome.allocation, "optimal" if outcome.optimal else "feasible", complete=outcome.complete)
    if method == "exact" and outcome.bound > outcome.penalty:
        result = replace(result, bound=outcome.bound - outcome.penalty)
    reasons = list(warnings(problem))
    if infeasible or outcome.impossible:
        with stage("seats", "explanation") as logged:
            causes = explain(outcome.allocation, control, keep=keep, proven=outcome.impossible)
            logged.result = counted(len(causes), "cause")
        return replace(result, status="impossible", reasons=(*causes, *reasons))
    return replace(result, status=result.status if outcome.complete else "unknown", reasons=tuple(reasons))


def _improve(start: Allocation, greedy: Allocation, control: Control, method: str, *, announce: bool) -> Outcome:
    """Go on from the heuristic's allocation by the method. It stands as it is if there is no time to build a model."""
    try:
        if method == "exact":
            return _solve_exactly(start, greedy, control, announce=announce)
        with stage("seats", "repair of the heuristic") as logged:
            outcome = _repair_heuristic(start, greedy, control)
            logged.result = outcome.summary
        return outcome
    except Abandoned:
        problem = start.problem
        complete = (problem.optional or not greedy.gaps()) and not score(problem, greedy.seats()).faults
        return Outcome(greedy, 0, 0, optimal=False, impossible=False, complete=complete)


def _solve_exactly(start: Allocation, greedy: Allocation, control: Control, *, announce: bool) -> Outcome:
    """Solve the integer programme from the warm start `greedy`, then trade total rank for fairness if that is set.

    `announce` reports each complete incumbent to the control.
    """

    def report(outcome: Outcome) -> None:
        if announce and outcome.complete:
            snapshot = outcome.allocation.with_seats(outcome.allocation.pairs())
            bound = outcome.bound - outcome.penalty
            control.report(snapshot.total_cost(), bound if bound > 0 else None, partial(_checked, snapshot, "feasible"))

    fairness = start.problem.programme.settings.fairness
    first = share(control, TIME_SHARES.before_fairness) if fairness else control
    with stage("seats", "integer programme") as logged:
        model = Model(start, stopped=control.should_stop)
        outcome = optimise(model, better_start(start, greedy, first, anchor=None), first, on_better=report)
        logged.result = outcome.summary
    if fairness and control.should_stop():
        outcome = outcome._replace(optimal=False)
    elif fairness:
        with stage("seats", "fairness") as logged:
            outcome = even_out(outcome, fairness, control)
            logged.result = outcome.summary
    report(outcome)
    return outcome


def _repair_heuristic(start: Allocation, greedy: Allocation, control: Control) -> Outcome:
    """Seat those whom the regret heuristic left out and see to company, moving as few others as possible."""
    if not greedy.gaps() and not greedy.undersized() and not greedy.breaches():
        return Outcome(greedy, 0, 0, optimal=False, impossible=False)
    model = Model(start, anchor=greedy, stopped=control.should_stop)
    warm_start = better_start(start, greedy, control, anchor=greedy)
    # If `better_start` has already completed the allocation, that is repair enough.
    outcome = optimise(
        model, warm_start, control, stop_when=lambda penalty, bound: warm_start is not greedy and not penalty
    )
    return outcome._replace(optimal=False)


def _checked(allocation: Allocation, status: Status, *, complete: bool = True) -> Result:
    """Evaluate the allocation independently and return it as a result. A violated hard constraint is a bug."""
    seats = allocation.seats()
    evaluation = score(allocation.problem, seats)
    if evaluation.broken or (complete and evaluation.faults):
        raise RuntimeError(f"The solver's seats break a rule: {evaluation.faults[0]}")
    return Result(status, seats=seats, figures=evaluation.figures, cost=evaluation.cost)
