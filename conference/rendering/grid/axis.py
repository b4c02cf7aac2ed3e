"""The time axis of one sheet. Sizes are in CSS pixels at the usual text size, and times in the timeline's seconds."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import accumulate, pairwise
from typing import NamedTuple

from scheduling.common.timeline import Interval, Meeting

_TICK_MINUTES = (5, 10, 15, 30, 60, 120)
_HEADING_SIZE = 60


@dataclass(frozen=True, slots=True)
class Scale:
    """How much room time takes in one direction."""

    talk: int
    """The size that a shortish talk should have. It decides the size of a minute, within the next two bounds."""
    least_minute: float
    most_minute: float
    least_talk: int
    """A talk that would be smaller is stretched to this, so that it can be read and tapped."""
    most_gap: int
    """A time in which nothing meets is shrunk to this."""
    between_ticks: int

    def minute(self, lengths: Iterable[int]) -> float:
        """Return the size of a minute that suits talks of these lengths in seconds."""
        ordered = sorted(lengths)
        shortish = max(ordered[len(ordered) // 4], 60) / 60
        return min(max(self.talk / shortish, self.least_minute), self.most_minute)


DOWN = Scale(talk=88, least_minute=1.2, most_minute=7.5, least_talk=30, most_gap=72, between_ticks=44)
ACROSS = Scale(talk=115, least_minute=4.2, most_minute=12, least_talk=44, most_gap=96, between_ticks=90)


class Hours(NamedTuple):
    """Some time, both on the timeline and on the conference's clock."""

    begins: int
    ends: int
    start: datetime
    end: datetime


class Axis:
    """The lines of a CSS grid: one for each moment at which something starts, ends or is labelled.

    Every minute in which a talk runs has the same size, apart from the exceptions in `Scale`. At each of the
    `headings` there are two lines, with room between them for the headings of sessions. The `slots`, if any are
    given, are to scale and labelled whether or not a talk runs in them.
    """

    def __init__(
        self,
        meetings: Sequence[Meeting],
        pauses: Iterable[tuple[int, datetime]],
        headings: Collection[int],
        scale: Scale,
        minute: float,
        slots: Sequence[Hours] = (),
    ) -> None:
        self.moments = dict(pauses)
        """The conference's clock time at each line's time."""
        drawn: list[Meeting | Hours] = [*meetings, *slots]
        for each in drawn:
            self.moments |= {each.begins: each.start, each.ends: each.end}
        self._scale, self._busy = scale, _merged((each.begins, each.ends) for each in drawn)
        self._starts = sorted({each.begins for each in slots or drawn})
        self._round = self._add_round_times(minute)
        self.times = sorted([*self.moments, *headings])
        self.sizes = [(end - start) / 60 * minute or _HEADING_SIZE for start, end in pairwise(self.times)]
        self._shrink_gaps()
        for begins, ends in sorted({(m.begins, m.ends) for m in meetings}, key=lambda span: span[1] - span[0]):
            self._resize(begins, ends, max(self.size(begins, ends), scale.least_talk))

    def start_line(self, time: int) -> int:
        """Return the line, from 1, on which something starts at this time: below any heading there."""
        return bisect_right(self.times, time)

    def end_line(self, time: int) -> int:
        """Return the line, from 1, on which something ends at this time: above any heading there."""
        return bisect_left(self.times, time) + 1

    def size(self, begins: int, ends: int) -> float:
        """Return the size of something that lasts from one line's time to another's."""
        return sum(self.sizes[self.start_line(begins) - 1 : self.end_line(ends) - 1])

    def ticks(self) -> list[int]:
        """Return the times to label: the talks' starts where those are far enough apart, and otherwise round times."""
        offsets, least = [0.0, *accumulate(self.sizes)], self._scale.between_ticks

        def far(one: int, other: int) -> bool:
            return abs(offsets[self.start_line(one) - 1] - offsets[self.start_line(other) - 1]) >= least - 1

        regular = all(far(one, other) for one, other in pairwise(self._starts))
        gaps = pairwise([(0, self.times[0] - 86_400), *self._busy])
        openings = [begins for (_, ends), (begins, _) in gaps if begins - ends >= 15 * 60]
        ticks: list[int] = []
        for time in (*openings, *(self._starts if regular else self._round), *self.times[:1]):
            if all(far(time, other) for other in ticks):
                ticks.append(time)
        return sorted(ticks)

    def _add_round_times(self, minute: float) -> list[int]:
        """Add a line at each round time while talks run, and return those times."""
        step = 60 * next((n for n in _TICK_MINUTES if n * minute >= 1.3 * self._scale.between_ticks), 240)
        times = []
        for begins, ends in _merged(self._busy, within=15 * 60 - 1):
            start = self.moments[begins]
            past = (start.hour * 3600 + start.minute * 60 + start.second) % step
            for time in range(begins + -past % step, ends, step):
                self.moments.setdefault(time, start + timedelta(seconds=time - begins))
                times.append(time)
        return times

    def _shrink_gaps(self) -> None:
        """Shrink each stretch between two lines in which nothing meets."""
        for index, (start, _end) in enumerate(pairwise(self.times)):
            if not any(begins <= start < ends for begins, ends in self._busy):
                self.sizes[index] = min(self.sizes[index], self._scale.most_gap)

    def _resize(self, begins: int, ends: int, size: float) -> None:
        if (present := self.size(begins, ends)) and present != size:
            for index in range(self.start_line(begins) - 1, self.end_line(ends) - 1):
                self.sizes[index] *= size / present


def _merged(intervals: Iterable[Interval], within: int = 0) -> list[Interval]:
    """Join the intervals that overlap or are at most `within` apart."""
    merged: list[Interval] = []
    for begins, ends in sorted(intervals):
        if merged and begins <= merged[-1][1] + within:
            merged[-1] = merged[-1][0], max(ends, merged[-1][1])
        else:
            merged.append((begins, ends))
    return merged
