"""A conference's days, which do not end at midnight, and the stretches of time within them."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta

from scheduling.programme import Span

_MORNING = time(6)
_NIGHT_OFF = timedelta(hours=4)


def conference_days(spans: Iterable[tuple[datetime, datetime]]) -> Iterator[date]:
    """Yield the conference day of each (start, end), given in order of start.

    The small hours belong to an evening that runs into them.
    """
    day, busy_until = date.min, datetime.min
    for start, end in spans:
        late = start.date() - day == timedelta(days=1) and start.time() < _MORNING and start - busy_until < _NIGHT_OFF
        day = day if late else start.date()
        busy_until = max(busy_until, end)
        yield day


def without(span: Span, holes: Iterable[Span]) -> Iterator[Span]:
    """Yield what is left of a span when the holes are cut out. A hole of no length cuts it in two."""
    start = span.start
    for hole in sorted(holes):
        if start < hole.start < span.end:
            yield Span(start, hole.start)
        if hole.start < span.end:
            start = max(start, hole.end)
    if start < span.end:
        yield Span(start, span.end)
