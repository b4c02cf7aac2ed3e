"""Choosing an imported schedule's time zone."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo, available_timezones

from conference.formats.problems import Problem, quoted, refusal
from conference.formats.schedule_import.events import Schedule
from scheduling.common.zones import zone

_LIKELY = (
    "Europe/Berlin", "Europe/London", "Europe/Helsinki", "America/New_York", "America/Chicago", "America/Denver",
    "America/Los_Angeles", "Australia/Sydney", "Pacific/Auckland",
)  # fmt: skip


def choose_zone(schedule: Schedule, fallback: str) -> str:
    """Return the file's own time zone, or else `fallback`, or else, with a warning, one that fits its offsets."""
    if schedule.time_zone and _is_zone(schedule.time_zone):
        return schedule.time_zone
    if fallback and not _is_zone(fallback):
        raise refusal(f"{quoted(fallback)} is not a time zone. Write a name like Europe/Oslo.", option="time_zone")
    if fallback:
        return fallback
    name = _fitting([event.start for event in schedule.events if event.start and event.start.tzinfo])
    message = f"It names no known time zone, so {name} was taken. Set the right one, or calendars may be hours out."
    schedule.warnings.add(Problem(message, schedule.file, option="time_zone"))
    return name


def _is_zone(name: str) -> bool:
    try:
        return len(name) <= 64 and bool(zone(name))
    except ValueError:
        return False


def _fitting(starts: list[datetime]) -> str:
    offsets = {start.utcoffset() for start in starts}
    if len(offsets) > 1:
        for name in (*_LIKELY, *sorted(available_timezones())):
            if all(start.astimezone(ZoneInfo(name)).utcoffset() == start.utcoffset() for start in starts):
                return name
    offset = (starts[0].utcoffset() if starts else None) or timedelta()
    hours, minutes = divmod(abs(offset) // timedelta(minutes=1), 60)
    name = f"UTC{'-' if offset.days < 0 else '+'}{hours}" + (f":{minutes:02}" if minutes else "")
    return name if offset and _is_zone(name) else "UTC"
