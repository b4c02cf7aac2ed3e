"""From a plan to a result that has passed the plain check."""

from dataclasses import replace

from scheduling.programme import Programme
from scheduling.result import Reason, Result, Status
from scheduling.timetable.evaluation.assessment import Assessment, assess
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.solution import Solution, pinned_meetings


def complete_result(cost_model: CostModel, solution: Solution, bound: int | None) -> Result:
    """Optimal if it costs no more than the bound. Raises RuntimeError rather than return what breaks a rule."""
    answer = solution.applied(cost_model)
    checked = _checked(cost_model, answer)
    if not checked.valid:
        fault = checked.broken[0].message if checked.broken else f"{checked.unplaced[0][0]} is not placed."
        raise RuntimeError(f"The solver's timetable failed its check, and was thrown away: {fault}")
    optimal = bound is not None and checked.cost <= bound
    return _result("optimal" if optimal else "feasible", answer, checked, checked.cost if optimal else bound)


def valid_part(cost_model: CostModel, solution: Solution) -> Solution:
    """Leaves out meetings until no rule is broken: of each broken rule the last, and pinned ones only if need be."""
    index = cost_model.index
    pinned = pinned_meetings(cost_model)
    solution = Solution(solution.slot.copy(), solution.room.copy(), solution.volunteer, solution.seat.copy())
    while broken := _checked(cost_model, solution.applied(cost_model)).broken:
        dropped: set[int] = set()
        for violation in broken:
            held = [m for talk in violation.talks for m in index.meetings(talk) if solution.slot[m] >= 0]
            named = [m for m in held if index.keys[m] in violation.meetings] or held
            if named and dropped.isdisjoint(named):
                dropped.add(max(named, key=lambda m: (not pinned[m], m)))
        if not dropped:
            break  # What is left, such as a wish that must not be missed, is broken by leaving out.
        for meeting in dropped:
            solution.slot[meeting] = solution.room[meeting] = -1
            solution.seat[solution.seat == index.meeting_run[meeting]] = -1
    return solution


def partial_result(cost_model: CostModel, solution: Solution, status: Status, reasons: tuple[Reason, ...]) -> Result:
    answer = solution.applied(cost_model)
    return replace(_result(status, answer, _checked(cost_model, answer), None), reasons=reasons)


def _checked(cost_model: CostModel, answer: Programme) -> Assessment:
    return assess(answer, earlier=cost_model.index.programme.timetable, strict=True)


def _result(status: Status, answer: Programme, checked: Assessment, bound: int | None) -> Result:
    return Result(status, answer.timetable, answer.seats, figures={**checked.figures}, cost=checked.cost, bound=bound)
