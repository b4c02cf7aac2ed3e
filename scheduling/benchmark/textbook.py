"""Each job as a plain integer model in CP-SAT, with no starting answer. Answers are judged by the plain checks."""

from collections import defaultdict
from contextlib import suppress
from itertools import combinations

from scheduling.common.cpsat_builder import Builder, Lit, OutOfTimeError, total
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
    with suppress(OutOfTimeError):
        return {"timetable": _timetable, "seats": _seats, "groups": _groups}[job](programme.sorted(), control)
    return Result("unknown")


def _timetable(programme: Programme, control: Control) -> Result:
    """A binary for each talk, slot and room, without room classes."""
    cost_model = translate(programme)
    found = solve_exact(
        cost_model, control, room_classes=False, on_plan=lambda _, cost, bound: control.report(cost, bound)
    )
    return complete_result(cost_model, found.solution, found.bound) if found.solution else Result(found.status)


def _solved(builder: Builder, control: Control) -> tuple[Values | None, bool]:
    found = run(builder, control, on_run=lambda better: control.report(better.cost, better.bound))
    return found.values, found.status == "optimal"


def _seats(programme: Programme, control: Control) -> Result:
    """A binary for each person and run, as Sinclair and Esterhuysen state it."""
    offer, builder = SeatsProblem(programme), Builder(control)
    sits = {(person, held): builder.flag() for person in offer.people for held in offer.free(person)}
    for person in offer.people:
        free = offer.free(person)
        for period in offer.due(person):
            builder.model.add_exactly_one(sits[person, held] for held in free if period in held.periods)
        for held, other in combinations(free, 2):
            if other in offer.conflicts[held] and set(held.periods).isdisjoint(other.periods):
                builder.at_most(1, [sits[person, held], sits[person, other]])
    for held in offer.runs:
        if held.limit is not None:
            builder.at_most(held.limit, [sits[person, held] for person in offer.people if (person, held) in sits])
    for (person, held), literal in sits.items():
        builder.pay(offer.rank(person, held), literal)
    values, optimal = _solved(builder, control)
    if values is None:
        return Result("unknown")
    seats = tuple(Seat(person, *held.key) for (person, held), literal in sits.items() if value(values, literal))
    checked = score(offer, seats)
    if checked.broken:
        return Result("unknown")
    cost = int(checked.figures["total_rank"])
    return Result("optimal" if optimal else "feasible", seats=seats, figures=checked.figures, cost=cost)


def _groups(programme: Programme, control: Control) -> Result:
    """A binary for each member, round and group, and one for each pair that shares a group."""
    cast, builder = GroupsProblem(programme), Builder(control)
    sits = {(r, m): [builder.flag() for _ in range(cast.rounds[r].groups)] for r in cast.open for m in cast.present[r]}
    visits = defaultdict(list)
    for (index, member), groups in sits.items():
        builder.model.add_exactly_one(groups)
        for group, literal in enumerate(groups):
            if leader := leader_of(cast.rounds[index], group):
                visits[member, leader].append(literal)
    for literals in visits.values():
        builder.at_most(1, literals)
    for kind in (range(len(cast.members)), *(some for (name, _), some in cast.kinds.items() if name == CATEGORY)):
        for index in cast.open:
            rows, count = [sits[index, m] for m in kind if (index, m) in sits], cast.rounds[index].groups
            for column in zip(*rows, strict=True):
                builder.model.add_linear_constraint(total(column), len(rows) // count, -(-len(rows) // count))
    for a, b in combinations(range(len(cast.members)), 2):
        rounds = [zip(sits[r, a], sits[r, b], strict=True) for r in cast.open if (r, a) in sits and (r, b) in sits]
        _pay_meetings(builder, cast, [builder.one_of([builder.all_of([*both]) for both in pairs]) for pairs in rounds])
    values, optimal = _solved(builder, control)
    if values is None:
        return Result("unknown")
    rotation: list[list[list[int]]] = [[[] for _ in range(round_.groups)] for round_ in cast.rounds]
    for (index, member), groups in sits.items():
        rotation[index][[value(values, literal) for literal in groups].index(1)].append(member)
    checked = Score(cast, places := cast.places(rotation))
    if checked.broken or checked.must_meet:
        return Result("unknown")
    return Result("optimal" if optimal else "feasible", groups=places, figures=checked.figures, cost=checked.cost)


def _pay_meetings(builder: Builder, cast: GroupsProblem, meetings: list[Lit]) -> None:
    if cast.max_meetings is not None:
        builder.at_most(cast.max_meetings, meetings)
    if cast.all_must_meet:
        builder.clause(*meetings)
    builder.pay_excess(cast.strangers, 1 - total(meetings), 1)
    for earlier in range(1, len(meetings)):
        builder.pay_excess(cast.repeats, total(meetings) - earlier, len(meetings))
