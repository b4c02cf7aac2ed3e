"""Finds the best route through one person's wishes. A hop is a change of rooms within a period."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from scheduling.common.timeline import Meeting

WISH = 1 << 20
"""The value of one unit of wish weight, where a hop costs 1.

It outweighs any number of hops, so that one integer orders routes by weight first and by hops second.
"""


class Itinerary(NamedTuple):
    """One person's way through the conference."""

    meetings: tuple[Meeting, ...] = ()
    """What the person attends, in order."""
    missed: tuple[str, ...] = ()
    """The talks that they wished for and cannot attend."""
    missed_weight: int = 0
    hops: int = 0


def shown_together(one: Meeting, other: Meeting) -> bool:
    """Return whether both meetings are posters in the same room."""
    return one.talk.kind == other.talk.kind == "poster" and one.room is other.room


def collide(one: Meeting, other: Meeting) -> bool:
    """Return whether one person cannot be at both.

    They cannot if the two overlap, or leave too little time to walk between their sites. Posters with the same room and
    hours are one stop, and do not collide.
    """
    walk = one.walk_to(other)
    one_stop = shown_together(one, other) and (one.begins, one.ends) == (other.begins, other.ends)
    return one.begins < other.ends + walk and other.begins < one.ends + walk and not one_stop


def best_route(wanted: Iterable[tuple[Meeting, int]]) -> tuple[list[Meeting], int]:
    """Return the meetings with the most weight that one person can attend, and the fewest hops that this takes.

    `wanted` has each meeting with its weight. This is weighted interval scheduling, by dynamic programming over the
    stops in the order of their ends.
    """
    stops: dict[object, tuple[list[Meeting], int]] = {}
    for index, (meeting, weight) in enumerate(wanted):
        key = (meeting.room.id, meeting.begins, meeting.ends) if meeting.talk.kind == "poster" else index
        shown, gain = stops.get(key, ((), 0))
        stops[key] = [*shown, meeting], gain + weight
    ordered = sorted(stops.values(), key=lambda stop: stop[0][0].ends)
    ends = [shown[0].ends for shown, _ in ordered]
    # For each stop: the value of the best route that ends there, the best value so far, and the stop before it.
    values: list[int] = []
    best_so_far: list[int] = []
    previous: list[int] = []
    for shown, weight in ordered:
        here, best, source = shown[0], 0, -1
        index = bisect_right(ends, here.begins, hi=len(values)) - 1
        while index >= 0 and best_so_far[index] > best:
            before = ordered[index][0][0]
            value = values[index] - (before.period is here.period and before.room is not here.room)
            if value > best and before.ends + before.walk_to(here) <= here.begins:
                best, source = value, index
            index -= 1
        values.append(best + weight * WISH)
        best_so_far.append(max(values[-1], best_so_far[-1]) if best_so_far else values[-1])
        previous.append(source)
    if not values:
        return [], 0
    route: list[Meeting] = []
    index = values.index(best_so_far[-1])
    while index >= 0:
        route += ordered[index][0]
        index = previous[index]
    return route[::-1], -best_so_far[-1] % WISH
