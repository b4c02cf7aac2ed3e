"""Small sets that explain a failure."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

T = TypeVar("T")


def minimal(items: Sequence[T], holds: Callable[[list[T]], bool]) -> list[T]:
    """Shrinks a set for which `holds` is true until no one item can go, dropping whole stretches while that works."""
    kept, stretch = list(items), max(1, len(items) // 2)
    while stretch:
        start = 0
        while start < len(kept):
            rest = kept[:start] + kept[start + stretch :]
            if holds(rest):
                kept = rest
            else:
                start += stretch
        stretch //= 2
    return kept


def outnumbering(options: Mapping[T, Iterable[Hashable]]) -> list[T]:
    """Keys that have fewer options between them than their own number, or none if each can have one to itself."""
    holder: dict[Hashable, T] = {}

    def serve(key: T, seen: set[Hashable]) -> bool:
        for option in options[key]:
            if option not in seen:
                seen.add(option)
                if option not in holder or serve(holder[option], seen):
                    holder[option] = key
                    return True
        return False

    for key in options:
        seen: set[Hashable] = set()
        if not serve(key, seen):
            crowd = {key, *(holder[option] for option in seen)}
            return [other for other in options if other in crowd]
    return []
