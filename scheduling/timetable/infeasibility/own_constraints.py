"""Lists the organiser's own hard constraints as requirements, with the fixes that loosen or soften them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from scheduling.common.timeline import Meeting
from scheduling.common.wording import listed
from scheduling.programme import HARD, Constraint, Programme
from scheduling.result import Fix
from scheduling.timetable.constraints.selectors import Selectors, stands_for
from scheduling.timetable.constraints.sentences import sentence
from scheduling.timetable.infeasibility.fix_actions import constraint_fix
from scheduling.timetable.infeasibility.requirements import Requirement, halved


def own_constraints(programme: Programme) -> Iterator[Requirement]:
    """Yield each hard constraint. Its fix gives its talks another room if it is `only_in`, and otherwise softens it."""
    for constraint in programme.constraints:
        if constraint.weight == HARD:
            yield Requirement(
                sentence(programme, constraint),
                partial(_without, constraint),
                partial(_fixes, programme, constraint),
                rooms=constraint.rooms,
                place=("rules", ""),
                half_step=_looser(programme, constraint),
            )


def _looser(programme: Programme, constraint: Constraint) -> Fix | None:
    """Return the fix that gives a constraint the next looser number, if it has one."""
    number = constraint.number
    looser = {
        "most_at_once": number + 1,
        "most_a_day": number + 1,
        "least_at_once": number - 1,
        "apart": halved(number),
    }
    if not (value := looser.get(constraint.relation)):
        return None
    message = f"Change the rule to: {sentence(programme, replace(constraint, value=value))}"
    return constraint_fix(message, "set_constraint", constraint, str(value))


def _without(constraint: Constraint, programme: Programme) -> Programme:
    return replace(
        programme, constraints=tuple(row for row in programme.constraints if not stands_for(constraint, row))
    )


def _softened(programme: Programme, constraint: Constraint) -> Fix:
    message = f"Make this important, not a must: {sentence(programme, constraint)}"
    return constraint_fix(message, "soften_constraint", constraint)


def _fixes(programme: Programme, constraint: Constraint, meetings: Sequence[Meeting]) -> list[Fix]:
    """Return the fix that adds to `only_in` the one further room which its talks use, or else softens it."""
    if constraint.relation != "only_in":
        return [_softened(programme, constraint)]
    selectors = Selectors({meeting.talk.id: meeting.talk for meeting in meetings}.values())
    talks = {talk for each in selectors.expanded(constraint) for talk in selectors.talks(each.talks)}
    rooms = {m.room.id: m.room.label for m in meetings if m.talk.id in talks and m.room.id not in constraint.rooms}
    if len(rooms) != 1:
        return [_softened(programme, constraint)] if rooms else []
    message = f"Allow {listed(rooms.values())} too in the rule: {sentence(programme, constraint)}"
    return [constraint_fix(message, "set_constraint", constraint, *constraint.rooms, *rooms)]
