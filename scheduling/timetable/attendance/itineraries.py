"""The best way through one person's wishes."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from scheduling.common.timeline import Meeting

# One wish outweighs any number of hops, so both fit in one integer.
WISH = 1 << 20


class Itinerary(NamedTuple):
    meetings: tuple[Meeting, ...] = ()
    """What the person attends, in order."""
    missed: tuple[str, ...] = ()
    """The talks that they wished for and cannot attend."""
    missed_weight: int = 0
    hops: int = 0


def shown_together(one: Meeting, other: Meeting) -> bool:
    return one.talk.kind == other.talk.kind == "poster" and one.room is other.room


def collide(one: Meeting, other: Meeting) -> bool:
    """Whether one person cannot be at both."""
    one_stop = shown_together(one, other) and (one.begins, one.ends) == (other.begins, other.ends)
    return one.overlaps(other) and not one_stop


def best_route(wanted: Iterable[tuple[Meeting, int]]) -> tuple[list[Meeting], int]:
    """The meetings with the most weight that one person can attend, and the fewest hops that this takes."""
    stops: dict[object, tuple[list[Meeting], int]] = {}
    for index, (meeting, weight) in enumerate(wanted):
        key = (meeting.room.id, meeting.begins, meeting.ends) if meeting.talk.kind == "poster" else index
        shown, gain = stops.get(key, ((), 0))
        stops[key] = [*shown, meeting], gain + weight
    ordered = sorted(stops.values(), key=lambda stop: stop[0][0].ends)
    ends = [shown[0].ends for shown, _ in ordered]
    values: list[int] = []
    ceilings: list[int] = []
    previous: list[int] = []
    for shown, weight in ordered:
        here, best, source = shown[0], 0, -1
        index = bisect_right(ends, here.begins, hi=len(values)) - 1
        while index >= 0 and ceilings[index] > best:
            before = ordered[index][0][0]
            value = values[index] - (before.period is here.period and before.room is not here.room)
            if value > best:
                best, source = value, index
            index -= 1
        values.append(best + weight * WISH)
        ceilings.append(max(values[-1], ceilings[-1]) if ceilings else values[-1])
        previous.append(source)
    if not values:
        return [], 0
    route: list[Meeting] = []
    index = values.index(ceilings[-1])
    while index >= 0:
        route += ordered[index][0]
        index = previous[index]
    return route[::-1], -ceilings[-1] % WISH
