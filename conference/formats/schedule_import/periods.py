"""Inferring periods and slots on which a published timetable fits exactly."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from math import gcd

from conference.formats.days import conference_days
from conference.formats.limits import MAX_SLOTS
from scheduling.programme import Period, Span

_MINUTE = timedelta(minutes=1)
_BREAK = timedelta(minutes=20)


def lay_periods(spans: Sequence[Span]) -> list[tuple[Period, int]]:
    """Return the period and slot of each span, given in order. A period ends with its day, or where all rooms pause."""
    places = []
    counts = Counter[date]()
    for day, stretch in _stretches(spans):
        counts[day] += 1
        start = stretch[0].start
        lengths = [(span.end - span.start) // _MINUTE for span in stretch]
        step = gcd(*((span.start - start) // _MINUTE for span in stretch))
        if not step or step > 2 * min(lengths):
            step = gcd(step, *lengths)
        end = min(max(span.end for span in stretch), start + MAX_SLOTS * step * _MINUTE)
        period = Period(f"{day} {counts[day]}", start, end, step)
        places += [(period, (span.start - start) // period.slot_length + 1) for span in stretch]
    return places


def _stretches(spans: Sequence[Span]) -> Iterator[tuple[date, list[Span]]]:
    stretch: list[Span] = []
    current, busy_until = date.min, None
    for span, day in zip(spans, conference_days((span.start, span.end) for span in spans), strict=True):
        # A period that began after midnight would be shown under the next day.
        paused = busy_until and span.start - busy_until >= _BREAK and span.start.date() == day
        if stretch and (day != current or paused):
            yield current, stretch
            stretch, busy_until = [], None
        stretch.append(span)
        current, busy_until = day, max(busy_until or span.end, span.end)
    if stretch:
        yield current, stretch
