"""Lists the organiser's own hard constraints as requirements, with the fixes that loosen or soften them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.common.wording import listed
from scheduling.programme import HARD, Constraint, Programme, Talk
from scheduling.result import Fix
from scheduling.timetable.constraints.selectors import EXCEPT, Selectors, for_each, stands_for
from scheduling.timetable.constraints.sentences import sentence
from scheduling.timetable.infeasibility.fix_actions import constraint_fix
from scheduling.timetable.infeasibility.requirements import Requirement, halved

_ASK_OF_OTHERS = ("reserve", "least_at_once")
"""The relations that get harder to keep when they are about fewer talks."""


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


def exceptions(programme: Programme, cause: Programme) -> Iterator[Fix]:
    """Yield the fixes that leave one type of the cause's talks out of one of its constraints, the longest type first.

    That is natural only for a type that is the odd one out, such as two workshops among the talks for beginners:
    they are fewer than the commonest type, and of another kind or over twice as long.
    """
    selectors = Selectors(programme.talks)
    for constraint in cause.constraints:
        if constraint.relation in _ASK_OF_OTHERS or for_each(constraint.talks[0]):
            continue
        talks = [programme.talk[talk] for talk in selectors.talks(constraint.talks)]
        types = grouped(talks, lambda talk: f"type={talk.type}" if talk.type else f"kind={talk.kind}")
        usual = max(types.values(), key=len, default=[])
        for selector, own in sorted(types.items(), key=lambda item: -_minutes(item[1][0])):
            was_meant = selector in constraint.talks or any(talk.id in constraint.talks for talk in own)
            is_odd = len(own) < len(usual) and (
                own[0].kind != usual[0].kind or _minutes(own[0]) > 2 * _minutes(usual[0])
            )
            if is_odd and not was_meant and any(talk.id in cause.talk for talk in own):
                changed = replace(constraint, talks=(*constraint.talks, EXCEPT + selector))
                message = f"Change the rule to: {sentence(programme, changed)}"
                yield constraint_fix(message, "except_from_constraint", constraint, selector)


def _minutes(talk: Talk) -> int:
    return max(talk.minutes, default=0)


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
