"""Shares a column among things that overlap in time, by giving each a lane of it."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from scheduling.common.timeline import Interval

_Item = TypeVar("_Item")


def clusters(items: Iterable[_Item], interval: Callable[[_Item], Interval]) -> list[list[_Item]]:
    """Group items, which are in order of time, so that those which overlap are together."""
    groups: list[list[_Item]] = []
    last_end = 0
    for item in items:
        begins, ends = interval(item)
        if not groups or begins >= last_end:
            groups.append([])
            last_end = ends
        groups[-1].append(item)
        last_end = max(last_end, ends)
    return groups


def lanes_of(cluster: Iterable[Interval]) -> list[int]:
    """Return for each interval the first lane, from 0, that is free when it starts."""
    busy_until: dict[int, int] = {}
    lanes = []
    for begins, ends in cluster:
        lane = next((lane for lane, until in busy_until.items() if until <= begins), len(busy_until))
        busy_until[lane] = ends
        lanes.append(lane)
    return lanes
