"""Finds periods that are probably not what the organiser meant."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta, tzinfo

from scheduling.common.wording import moment
from scheduling.common.zones import zone
from scheduling.programme import Period, Programme

_LONGEST = timedelta(hours=24)
_MINUTE = timedelta(minutes=1)


def doubtful_times(programme: Programme) -> Iterator[str]:
    """Yield a sentence for each period that lasts more than a day, or during which the clocks change."""
    local = zone(programme.settings.time_zone)
    for period in programme.periods:
        if period.end - period.start > _LONGEST:
            span = f"from {moment(period.start)} until {moment(period.end)}"
            yield f"The period {period.id} lasts {span}, so talks may be put at night. Check the date of its end."
        elif change := _offset(period.end, local) - _offset(period.start - _MINUTE, local):
            yield _clock_change(period, local, change)


def _offset(time: datetime, local: tzinfo) -> timedelta:
    """Return the offset in force at a local time. In an hour that is skipped it is the new, and else the first."""
    return time.replace(tzinfo=local).astimezone(UTC).astimezone(local).utcoffset() or timedelta()


def _clock_change(period: Period, local: tzinfo, change: timedelta) -> str:
    before = _offset(period.start - _MINUTE, local)
    minutes = (period.start + n * _MINUTE for n in range((period.end - period.start) // _MINUTE + 1))
    at = next((time for time in minutes if _offset(time, local) != before), period.end)
    first, last = sorted((at, at + change))
    happens = "do not exist" if change > timedelta() else "come twice"
    return (
        f"The clocks change during the period {period.id}: "
        f"on {first.day} {first:%B} the times from {first:%H:%M} to {last:%H:%M} "
        f"{happens}. Talks keep their lengths, so calendars may show overlaps or gaps. Put a break there."
    )
