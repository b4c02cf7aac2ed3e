"""Infers from a published timetable when each room is open, and how long it rests between two talks."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import pairwise

from conference.formats.days import conference_days, without
from scheduling.common.grouping import grouped
from scheduling.programme import Period, Span

_CLOSED_GAP = timedelta(minutes=90)
"""A room that stands empty this long between two talks is taken to be closed."""
_LONGEST_TURNOVER = timedelta(minutes=30)
_MINUTE = timedelta(minutes=1)


def day_spans(periods: Sequence[Period]) -> list[Span]:
    """Return the time from each day's first period to the end of its last. The periods are given in order."""
    day_of = dict(zip(periods, conference_days((period.start, period.end) for period in periods), strict=True))
    return [Span(held[0].start, max(p.end for p in held)) for held in grouped(periods, day_of.__getitem__).values()]


def closed_times(talks: Sequence[Span], days: Sequence[Span], breaks: Sequence[Span]) -> tuple[Span, ...]:
    """Return when a room is closed: before each day's first talk, after its last, and in long gaps between talks."""
    closed = [span for day in days for span in without(day, _opening_hours(talks, breaks))]
    return tuple(dict.fromkeys(closed))


def _opening_hours(talks: Sequence[Span], breaks: Sequence[Span]) -> Iterator[Span]:
    """Yield the talks, given in order, and the gaps between them that are short once the breaks are taken out."""
    yield from talks
    for gap in _gaps(talks):
        if gap.start < gap.end and sum((s.end - s.start for s in without(gap, breaks)), timedelta()) < _CLOSED_GAP:
            yield gap


def turnover_minutes(talks: Sequence[Span]) -> int | None:
    """Return the shortest gap between a room's talks, if it is short and there are two or more that are."""
    short = [gap.end - gap.start for gap in _gaps(talks) if gap.end - gap.start <= _LONGEST_TURNOVER]
    return min(short) // _MINUTE if len(short) > 1 and min(short) > timedelta() else None


def _gaps(talks: Sequence[Span]) -> list[Span]:
    """Return the time from each talk's end to the next one's start. Where they overlap, it ends before it starts."""
    return [Span(earlier.end, later.start) for earlier, later in pairwise(talks)]
