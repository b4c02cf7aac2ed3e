"""Junker's QuickXplain."""

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def needed(items: Sequence[T], holds: Callable[[Sequence[T]], bool]) -> list[T]:
    """A part of `items` for which `holds` is true, with none to spare, made of the earliest that will do.

    It must hold for all of them, not for none, and for any set that contains one for which it holds.
    """

    def beside(kept: Sequence[T], rest: Sequence[T], grown: bool) -> list[T]:
        if grown and holds(kept):
            return []
        if len(rest) == 1:
            return list(rest)
        first, second = rest[: len(rest) // 2], rest[len(rest) // 2 :]
        of_second = beside([*kept, *first], second, True)
        return beside([*kept, *of_second], first, bool(of_second)) + of_second

    return beside((), items, False)
