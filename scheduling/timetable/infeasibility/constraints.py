"""Hard constraints as objects that can be put in words, relaxed and fixed."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from scheduling.common.subsets import minimal_subset
from scheduling.common.timeline import Meeting
from scheduling.common.wording import talk_names
from scheduling.programme import Programme
from scheduling.result import Fix, Reason
from scheduling.timetable.infeasibility.fix_actions import ACTIONS

Relax = Callable[[Programme], Programme]
"""A function that returns the programme without one constraint."""


@dataclass(frozen=True, slots=True)
class Constraint:
    """One thing that the organiser has required, and that may be part of why some talks cannot be placed."""

    sentence: str
    """The constraint in the organiser's words. It is empty for one that is never stated, like the number of rooms."""
    relax: Relax
    """Removes the constraint altogether."""
    fixes: Callable[[Sequence[Meeting]], Iterable[Fix]] | None = None
    """Given a timetable made without the constraint, returns small changes that might allow that timetable."""
    people: tuple[str, ...] = ()
    rooms: tuple[str, ...] = ()
    in_headline: bool = False
    """Whether the headline of a counting argument already states it."""


def fixed_by(sentence: str, fix: Fix, people: tuple[str, ...] = (), rooms: tuple[str, ...] = ()) -> Constraint:
    """Return a constraint that is relaxed by applying one fix."""
    return Constraint(sentence, lambda programme: ACTIONS[fix.action](programme, fix), lambda _: [fix], people, rooms)


def subject_words(part: Programme, talks: Sequence[str]) -> str:
    """Return the talks' names, or "Both talks" or "All 5 talks" if the headline has just named the same ones."""
    if len(talks) == 1 or len(talks) < len(part.talks):
        return talk_names(part, talks)
    return "Both talks" if len(talks) == 2 else f"All {len(talks):,} talks"


def by_setting(table: str, ids: Collection[str], **changes: object) -> Relax:
    """Return the relaxation that sets fields of some rows in one of the programme's tables."""

    def relax(programme: Programme) -> Programme:
        rows: Any = {
            table: tuple(replace(row, **changes) if row.id in ids else row for row in getattr(programme, table))
        }
        return replace(programme, **rows)

    return relax


def binding_constraints(
    programme: Programme, constraints: Sequence[Constraint], impossible: Callable[[Programme], bool]
) -> list[Constraint]:
    """Return a minimal set of the constraints under which the programme stays impossible, preferring early ones."""

    def impossible_under(kept: Collection[int]) -> bool:
        return impossible(relaxed(programme, [each for at, each in enumerate(constraints) if at not in kept]))

    if not constraints or impossible_under(()):
        return []
    return [constraints[at] for at in minimal_subset(range(len(constraints)), impossible_under)]


def relaxed(programme: Programme, constraints: Iterable[Constraint]) -> Programme:
    """Return the programme without these constraints."""
    for constraint in constraints:
        programme = constraint.relax(programme)
    return programme


def with_constraints(reason: Reason, constraints: Sequence[Constraint]) -> Reason:
    """Return the reason with the constraints' sentences, people and rooms added."""
    return replace(
        reason,
        message=" ".join([reason.message, *(constraint.sentence for constraint in constraints if constraint.sentence)]),
        people=tuple(
            dict.fromkeys([*reason.people, *(person for constraint in constraints for person in constraint.people)])
        ),
        rooms=tuple(dict.fromkeys([*reason.rooms, *(room for constraint in constraints for room in constraint.rooms)])),
    )
