"""Finds the talks that a constraint is about.

A selector is a talk's id, a tag, or `track=`, `type=`, `kind=` or `presenter=` with a value. `NAME=*` stands for each
value of that name in turn. An exception, such as `except type=Workshop`, leaves talks out of what the others name.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from scheduling.programme import Constraint, Talk

_EACH = "=*"
EXCEPT = "except "
"""The start of an exception. What follows it is a selector of the form `NAME=VALUE`."""


def excepted(selector: str) -> str:
    """Return the selector whose talks an exception leaves out, or the empty string if this is no exception."""
    return selector.removeprefix(EXCEPT) if selector.startswith(EXCEPT) and "=" in selector else ""


def can_be_excepted(selector: str) -> bool:
    """Return whether the selector is one type, kind, or tag with a value. Unlike ids, these never change."""
    return "=" in selector and not for_each(selector) and not selector.startswith(("track=", "presenter="))


def for_each(selector: str) -> str:
    """Return the name in a selector of the form `NAME=*`, or else the empty string."""
    return selector.removesuffix(_EACH) if selector.endswith(_EACH) else ""


def stands_for(constraint: Constraint, other: Constraint) -> bool:
    """Return whether the other is this constraint or, if this is about `NAME=*`, its form for one value."""
    name = for_each(constraint.talks[0])
    is_one_value = bool(name) and len(other.talks) == 1 and other.talks[0].startswith(f"{name}=")
    return (replace(other, talks=constraint.talks) if is_one_value else other) == constraint


def labels_of(talk: Talk) -> Iterator[str]:
    """Yield every selector that names the talk, apart from its id."""
    yield from (f"{name}={value}" for name in ("type", "track", "kind") if (value := getattr(talk, name)))
    yield from talk.tags
    yield from (f"presenter={person}" for person in talk.presenters)


def _listing_order(talk: Talk) -> tuple[float, list[str | int]]:
    """Return the key by which a selector lists its talks: their `order`, and then their id, with T2 before T10."""
    pieces = re.split(r"(\d{1,18})", talk.id)
    return talk.order or float("inf"), [int(piece) if n % 2 else piece for n, piece in enumerate(pieces)]


class Selectors:
    """All the selectors that name some talk of a conference."""

    def __init__(self, talks: Iterable[Talk]) -> None:
        named = defaultdict(list)
        for talk in sorted(talks, key=_listing_order):
            for selector in dict.fromkeys((talk.id, *labels_of(talk))):
                named[selector].append(talk.id)
        self.named: dict[str, list[str]] = dict(named)
        """The ids of the talks that each selector names."""

    def talks(self, selectors: Sequence[str]) -> tuple[str, ...]:
        """Return the talks that any of the selectors names and no exception does, each once and in the order listed."""
        left_out = {talk for selector in selectors for talk in self.named.get(excepted(selector), ())}
        named = (talk for selector in selectors for talk in self.named.get(selector, ()))
        return tuple(dict.fromkeys(talk for talk in named if talk not in left_out))

    def expanded(self, constraint: Constraint) -> list[Constraint]:
        """Return the constraint itself or, if it is about `NAME=*`, one for each value of the name."""
        if not (name := for_each(constraint.talks[0])):
            return [constraint]
        return [replace(constraint, talks=(label,)) for label in self.named if label.startswith(f"{name}=")]

    def naming_nothing(self, constraint: Constraint) -> list[str]:
        """Return those of the constraint's selectors that name no talk."""
        if for_each(constraint.talks[0]):
            return [] if self.expanded(constraint) else [constraint.talks[0]]
        return [selector for selector in constraint.talks if (excepted(selector) or selector) not in self.named]


def pruned(
    constraints: Iterable[Constraint], keeps: Callable[[str], bool], keeps_room: Callable[[str], bool] = bool
) -> tuple[Constraint, ...]:
    """Return the constraints with only the selectors and rooms that are kept. One that is left with none is dropped."""
    left = []
    for constraint in constraints:
        talks, rooms = tuple(filter(keeps, constraint.talks)), tuple(filter(keeps_room, constraint.rooms))
        if not all(map(excepted, talks)) and (rooms or not constraint.rooms):
            left.append(replace(constraint, talks=talks, value=rooms or constraint.value))
    return tuple(dict.fromkeys(left))
