"""Turns a solver's solution into a `Result`, which is always evaluated by the rules' own checks first."""

from dataclasses import replace

from scheduling.programme import Programme
from scheduling.result import Reason, Result, Status
from scheduling.timetable.evaluation.assessment import Assessment, assess
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.solution import Solution, pinned_meetings


def complete_result(cost_model: CostModel, solution: Solution, bound: int | None) -> Result:
    """Return the result for a solution that places everything. It is optimal if it costs no more than the lower bound.

    Raises RuntimeError if the solution is infeasible, which means that a rule's check and its cost terms disagree.
    """
    answer = solution.applied(cost_model)
    assessment = _evaluate(cost_model, answer)
    if not assessment.valid:
        fault = assessment.broken[0].message if assessment.broken else f"{assessment.unplaced[0][0]} is not placed."
        raise RuntimeError(f"The solver's timetable failed its check, and was thrown away: {fault}")
    optimal = bound is not None and assessment.cost <= bound
    return _result("optimal" if optimal else "feasible", answer, assessment, assessment.cost if optimal else bound)


def valid_part(cost_model: CostModel, solution: Solution) -> Solution:
    """Return the solution with meetings left out until no hard constraint is broken.

    Of each violation the last meeting goes, and a pinned one only if the violation has no other.
    """
    index = cost_model.index
    pinned = pinned_meetings(cost_model)
    solution = Solution(solution.slot.copy(), solution.room.copy(), solution.volunteer, solution.seat.copy())
    while broken := _evaluate(cost_model, solution.applied(cost_model)).broken:
        dropped: set[int] = set()
        for violation in broken:
            placed = [m for talk in violation.talks for m in index.meetings(talk) if solution.slot[m] >= 0]
            named = [m for m in placed if index.keys[m] in violation.meetings] or placed
            if named and dropped.isdisjoint(named):
                dropped.add(max(named, key=lambda m: (not pinned[m], m)))
        if not dropped:
            break  # What is left, such as a wish that must not be missed, is broken by leaving out.
        for meeting in dropped:
            solution.slot[meeting] = solution.room[meeting] = -1
            solution.seat[solution.seat == index.meeting_run[meeting]] = -1
    return solution


def partial_result(cost_model: CostModel, solution: Solution, status: Status, reasons: tuple[Reason, ...]) -> Result:
    """Return the result for a solution that leaves meetings out, with the reasons why."""
    answer = solution.applied(cost_model)
    return replace(_result(status, answer, _evaluate(cost_model, answer), None), reasons=reasons)


def _evaluate(cost_model: CostModel, answer: Programme) -> Assessment:
    return assess(answer, earlier=cost_model.index.programme.timetable, strict=True)


def _result(status: Status, answer: Programme, assessment: Assessment, bound: int | None) -> Result:
    return Result(
        status, answer.timetable, answer.seats, figures={**assessment.figures}, cost=assessment.cost, bound=bound
    )
