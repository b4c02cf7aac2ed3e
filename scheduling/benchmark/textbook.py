"""The baselines: each job as a textbook integer model in CP-SAT, with no warm start.

Their answers are evaluated by the same checks as those of our own solvers.
"""

from collections import defaultdict
from contextlib import suppress
from itertools import combinations

from scheduling.common.budgets import Abandoned
from scheduling.common.cpsat_builder import Builder, Lit, total
from scheduling.common.cpsat_runner import Values, run, value
from scheduling.control import Control
from scheduling.groups.check import Score
from scheduling.groups.problem import CATEGORY, GroupsProblem, leader_of
from scheduling.programme import Programme, Seat
from scheduling.result import Result
from scheduling.seats.check import score
from scheduling.seats.problem import SeatsProblem
from scheduling.timetable.evaluation.results import complete_result
from scheduling.timetable.exact import solve_exact
from scheduling.timetable.rules import translate


def solve_textbook(programme: Programme, job: str, control: Control) -> Result:
    """Solve a job with its textbook model. The status is `unknown` if even building it takes all the time."""
    with suppress(Abandoned):
        return {"timetable": _timetable, "seats": _seats, "groups": _groups}[job](programme.sorted(), control)
    return Result("unknown")


def _timetable(programme: Programme, control: Control) -> Result:
    """Solve with a binary variable for each talk, slot and room, without room classes."""
    cost_model = translate(programme)
    outcome = solve_exact(
        cost_model, control, room_classes=False, on_incumbent=lambda _, cost, bound: control.report(cost, bound)
    )
    return complete_result(cost_model, outcome.solution, outcome.bound) if outcome.solution else Result(outcome.status)


def _solved(builder: Builder, control: Control) -> tuple[Values | None, bool]:
    """Run CP-SAT, and return the values of its best solution, if any, and whether that is optimal."""
    outcome = run(builder, control, on_run=lambda better: control.report(better.cost, better.bound))
    return outcome.values, outcome.status == "optimal"


def _seats(programme: Programme, control: Control) -> Result:
    """Solve with a binary variable for each person and run, as Sinclair and Esterhuysen state the problem."""
    problem, builder = SeatsProblem(programme), Builder(control)
    sits = {
        (person, workshop_run): builder.flag() for person in problem.people for workshop_run in problem.free(person)
    }
    for person in problem.people:
        free = problem.free(person)
        for period in problem.due(person):
            builder.model.add_exactly_one(
                sits[person, workshop_run] for workshop_run in free if period in workshop_run.sittings
            )
        for workshop_run, other in combinations(free, 2):
            if other in problem.conflicts[workshop_run] and set(workshop_run.sittings).isdisjoint(other.sittings):
                builder.at_most(1, [sits[person, workshop_run], sits[person, other]])
    for workshop_run in problem.runs:
        if workshop_run.limit is not None:
            builder.at_most(
                workshop_run.limit,
                [sits[person, workshop_run] for person in problem.people if (person, workshop_run) in sits],
            )
    for (person, workshop_run), literal in sits.items():
        builder.pay(problem.cost(person, workshop_run), literal)
    values, optimal = _solved(builder, control)
    if values is None:
        return Result("unknown")
    seats = tuple(
        Seat(person, *workshop_run.key) for (person, workshop_run), literal in sits.items() if value(values, literal)
    )
    checked = score(problem, seats)
    if checked.broken:
        return Result("unknown")
    cost = int(checked.figures["total_rank"])
    return Result("optimal" if optimal else "feasible", seats=seats, figures=checked.figures, cost=cost)


def _groups(programme: Programme, control: Control) -> Result:
    """Solve with a binary variable for each member, round and group, and one for each pair that shares a group."""
    problem, builder = GroupsProblem(programme), Builder(control)
    sits = {
        (r, m): [builder.flag() for _ in range(problem.rounds[r].groups)]
        for r in problem.open
        for m in problem.present[r]
    }
    visits = defaultdict(list)
    for (index, member), groups in sits.items():
        builder.model.add_exactly_one(groups)
        for group, literal in enumerate(groups):
            if leader := leader_of(problem.rounds[index], group):
                visits[member, leader].append(literal)
    for literals in visits.values():
        builder.at_most(1, literals)
    for kind in (range(len(problem.members)), *(some for (name, _), some in problem.kinds.items() if name == CATEGORY)):
        for index in problem.open:
            rows, count = [sits[index, m] for m in kind if (index, m) in sits], problem.rounds[index].groups
            for column in zip(*rows, strict=True):
                builder.model.add_linear_constraint(total(column), len(rows) // count, -(-len(rows) // count))
    for a, b in combinations(range(len(problem.members)), 2):
        rounds = [zip(sits[r, a], sits[r, b], strict=True) for r in problem.open if (r, a) in sits and (r, b) in sits]
        _pay_meetings(
            builder, problem, [builder.one_of([builder.all_of([*both]) for both in pairs]) for pairs in rounds]
        )
    values, optimal = _solved(builder, control)
    if values is None:
        return Result("unknown")
    rotation: list[list[list[int]]] = [[[] for _ in range(round_.groups)] for round_ in problem.rounds]
    for (index, member), groups in sits.items():
        rotation[index][[value(values, literal) for literal in groups].index(1)].append(member)
    checked = Score(problem, places := problem.places(rotation))
    if checked.broken or checked.must_meet:
        return Result("unknown")
    return Result("optimal" if optimal else "feasible", groups=places, figures=checked.figures, cost=checked.cost)


def _pay_meetings(builder: Builder, problem: GroupsProblem, meetings: list[Lit]) -> None:
    """Add the constraints and costs of one pair of members, given a literal for their meeting in each round."""
    if problem.max_meetings is not None:
        builder.at_most(problem.max_meetings, meetings)
    if problem.all_must_meet:
        builder.clause(*meetings)
    builder.pay_excess(problem.strangers, 1 - total(meetings), 1)
    for earlier in range(1, len(meetings)):
        builder.pay_excess(problem.repeats, total(meetings) - earlier, len(meetings))
