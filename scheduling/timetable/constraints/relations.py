"""The relations that a constraint can ask of its talks, and what makes a constraint well formed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final, Literal

from scheduling.programme import HARD, Constraint, Weight
from scheduling.timetable.constraints.selectors import can_be_excepted, excepted, for_each

LEVELS: Final[dict[str, Weight]] = {"must": HARD, "important": 500, "nice": 50}
"""The weight that each named level stands for. A missed wish costs 100 by default."""
MAX_MINUTES: Final = 14 * 24 * 60
MAX_COUNT: Final = 10_000


@dataclass(frozen=True, slots=True)
class RelationKind:
    """One relation of `Constraint.relation`."""

    takes: Literal["", "minutes", "count", "rooms"]
    """What its value is; empty if it has none."""
    brief: str
    """A few words for a place in the editor where the dragged talk would break it."""
    between: bool = False
    """Whether it relates talks to one another, and so asks nothing of a single meeting."""
    needs_all: bool = False
    """Whether leaving out one of its talks can make it harder to keep for the others."""


RELATIONS: Final = {
    "apart": RelationKind("minutes", "Too close to another talk", between=True),
    "in_order": RelationKind("", "In the wrong order", between=True),
    "back_to_back": RelationKind("", "Not straight after one another", between=True, needs_all=True),
    "together": RelationKind("", "Not at the same start", between=True),
    "same_day": RelationKind("", "Not on the same day", between=True),
    "same_room": RelationKind("", "Not in the same room", between=True),
    "most_at_once": RelationKind("count", "Too many at once"),
    "least_at_once": RelationKind("count", "Leaves too few on", needs_all=True),
    "most_a_day": RelationKind("count", "Too many that day"),
    "spread": RelationKind("", "Too many that day", between=True, needs_all=True),
    "only_in": RelationKind("rooms", "Not one of its rooms"),
    "reserve": RelationKind("rooms", "The room is kept for others"),
}


def faults(constraint: Constraint) -> Iterator[tuple[str, str]]:
    """Yield a field's name and a sentence for each way in which the constraint is not well formed."""
    name, value = constraint.relation, constraint.value
    if name not in RELATIONS:
        yield "relation", f"The relation must be one of {', '.join(RELATIONS)}."
        return
    takes = RELATIONS[name].takes
    wildcard = next((selector for selector in constraint.talks if for_each(selector)), None)
    if all(map(excepted, constraint.talks)):
        yield "talks", "Say which talks it is about."
    elif wrong := [each for each in constraint.talks if excepted(each) and not can_be_excepted(excepted(each))]:
        yield "talks", f"“{wrong[0]}” cannot be an exception. Only a type, a kind or one value of a tag can."
    elif wildcard and len(constraint.talks) > 1:
        yield "talks", f"“{wildcard}” makes a constraint for each value, so it must stand alone."
    elif wildcard and name == "reserve":
        yield "talks", f"A room cannot be kept for each {for_each(wildcard)} alone. Name one, or list them."
    if takes == "rooms":
        if not (isinstance(value, tuple) and value):
            yield "value", "Name at least one room."
    elif takes == "minutes":
        if value != () and not (isinstance(value, int) and 0 <= value <= MAX_MINUTES):
            yield "value", f"Give the minutes between the talks, as a whole number from 0 to {MAX_MINUTES:,}."
    elif takes == "count":
        if not (isinstance(value, int) and 1 <= value <= MAX_COUNT):
            yield "value", f"Give the number of talks, as a whole number from 1 to {MAX_COUNT:,}."
    elif value != ():
        yield "value", f"The relation {name} takes no value. Leave it empty."
