"""Finds a minimal subset with some property: an unsatisfiable core, or the fewest changes that make a fix."""

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def minimal_subset(items: Sequence[T], holds: Callable[[list[T]], bool], *, prefer_last: bool = False) -> list[T]:
    """Return a subset of `items` for which `holds` is true and from which no item can be dropped.

    This is Junker's QuickXplain, which finds k of n items in about 2k log(n/k) calls of `holds`. Of several minimal
    subsets it chooses the one made of the earliest items, or with `prefer_last` the latest. Subsets are passed and
    returned in the order of `items`.

    `holds` must be true of all the items. It is taken to be false of none, and is not asked. The result is minimal if
    `holds` is monotone, that is, true of every superset of a set of which it is true. Otherwise, as when it answers
    false because time has run out, the result may be larger than need be, but it is still the last set that held.
    """

    def chosen(positions: list[int]) -> list[T]:
        return [items[position] for position in sorted(positions)]

    def needed(background: list[int], candidates: list[int], *, background_grew: bool) -> list[int]:
        """Return those of the candidates that must join the background for `holds` to be true."""
        if background_grew and holds(chosen(background)):
            return []
        if len(candidates) <= 1:
            return candidates
        half = len(candidates) // 2
        preferred, others = candidates[:half], candidates[half:]
        of_others = needed(background + preferred, others, background_grew=True)
        return needed(background + of_others, preferred, background_grew=bool(of_others)) + of_others

    by_preference = sorted(range(len(items)), reverse=prefer_last)
    return chosen(needed([], by_preference, background_grew=False))
