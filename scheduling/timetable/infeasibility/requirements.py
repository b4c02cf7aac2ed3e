"""Hard constraints as objects that can be put in words, relaxed and fixed."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from scheduling.common.subsets import minimal_subset
from scheduling.common.timeline import Meeting
from scheduling.common.wording import counted, talk_names
from scheduling.programme import Programme
from scheduling.result import Detail, Fix, Reason
from scheduling.timetable.infeasibility.fix_actions import ACTIONS
from scheduling.timetable.infeasibility.params import PRECHECK

Relax = Callable[[Programme], Programme]
"""A function that returns the programme without one requirement."""


@dataclass(frozen=True, slots=True)
class Requirement:
    """One thing that the organiser has required, and that may be part of why some talks cannot be placed."""

    sentence: str
    """The requirement in the organiser's words. It is empty for one that is never stated, like the number of rooms."""
    relax: Relax
    """Removes the requirement altogether."""
    fixes: Callable[[Sequence[Meeting]], Iterable[Fix]] | None = None
    """Given a timetable made without the requirement, returns small changes that might allow that timetable."""
    people: tuple[str, ...] = ()
    rooms: tuple[str, ...] = ()
    in_headline: bool = False
    """Whether the headline of a counting argument already states it."""
    place: tuple[str, str] = ("", "")
    """Where the organiser sets it: the `place` and `subject` of a `Detail`."""
    half_step: Fix | None = None
    """A fix that only loosens its number, and is tried before those that give it up."""


def fixed_by(
    sentence: str,
    fix: Fix,
    people: tuple[str, ...] = (),
    rooms: tuple[str, ...] = (),
    place: tuple[str, str] = ("", ""),
) -> Requirement:
    """Return a requirement that is relaxed by applying one fix."""
    return Requirement(sentence, lambda p: ACTIONS[fix.action](p, fix), lambda _: [fix], people, rooms, place=place)


def halved(minutes: int) -> int:
    """Return half the minutes, rounded down to a multiple of five."""
    return minutes // 10 * 5


def counted_talks(programme: Programme, talks: Sequence[str], noun: str = "talk") -> str:
    """Return the number of talks for a headline, with their names if they are few."""
    names = f" ({talk_names(programme, talks)})" if len(talks) <= PRECHECK.max_named else ""
    return counted(len(talks), noun) + names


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


def binding_requirements(
    programme: Programme, requirements: Sequence[Requirement], impossible: Callable[[Programme], bool]
) -> list[Requirement]:
    """Return a minimal set of the requirements under which the programme stays impossible, preferring early ones."""

    def impossible_under(kept: Collection[int]) -> bool:
        return impossible(relaxed(programme, [each for at, each in enumerate(requirements) if at not in kept]))

    if not requirements or impossible_under(()):
        return []
    return [requirements[at] for at in minimal_subset(range(len(requirements)), impossible_under)]


def relaxed(programme: Programme, requirements: Iterable[Requirement]) -> Programme:
    """Return the programme without these requirements."""
    for requirement in requirements:
        programme = requirement.relax(programme)
    return programme


def with_requirements(programme: Programme, reason: Reason, requirements: Sequence[Requirement]) -> Reason:
    """Return the reason with the requirements as its details, and with its talks' names if the headline lacks them."""
    details = [Detail(each.sentence, *each.place) for each in requirements if each.sentence]
    further = [detail.message for detail in details if detail.message.removesuffix(".") not in reason.message]
    unnamed = PRECHECK.max_named < len(reason.talks) < len(programme.talks)
    names = [f"The talks are {talk_names(programme, reason.talks)}."] if unnamed else []
    return replace(
        reason,
        message=" ".join([reason.message, *further, *names]),
        cause=reason.message,
        details=tuple(details),
        people=tuple(dict.fromkeys([*reason.people, *(person for each in requirements for person in each.people)])),
        rooms=tuple(dict.fromkeys([*reason.rooms, *(room for each in requirements for room in each.rooms)])),
    )
