"""Sittings: the stretches of time in each of which a person takes one workshop."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from scheduling.common.timeline import Stretch
from scheduling.programme import Period


@dataclass(frozen=True, eq=False)
class Sitting:
    """A time at which some runs all meet, so that a person can be in only one of them. Compared by identity.

    Most periods are one sitting. One in which workshops follow one another has several.
    """

    period: str
    """The id of its period."""
    start: datetime
    end: datetime
    label: str
    """The period's id, with the starting time if the period has several sittings."""

    def __str__(self) -> str:
        return self.label

    def within(self, stretch: Stretch) -> bool:
        """Return whether a workshop that meets for that stretch fills this sitting."""
        return stretch.period.id == self.period and stretch.start <= self.start and self.end <= stretch.end


def sittings_of(period: Period, stretches: Iterable[Stretch]) -> list[Sitting]:
    """Return a period's sittings in order, given when workshops meet in it.

    They are the maximal cliques of the interval graph: each lasts from a start to an end with neither in between.
    """
    # At the same moment an end sorts before a start.
    events = sorted({event for each in stretches for event in ((each.start, True), (each.end, False))})
    times = [(start, end) for (start, opens), (end, reopens) in pairwise(events) if opens and not reopens]
    return [
        Sitting(period.id, start, end, f"{period.id}, {start:%H:%M}" if len(times) > 1 else period.id)
        for start, end in times
    ]
