"""A conference's days, which do not end at midnight."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta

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
