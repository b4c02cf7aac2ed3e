"""Reading iCalendar files."""

import re
import threading
import warnings
from collections import Counter
from datetime import date, datetime, timedelta
from typing import Any

import icalendar
from icalendar.timezone.windows_to_olson import WINDOWS_TO_OLSON

from conference.formats.limits import FIRST_YEAR, LAST_YEAR, MAX_MEETINGS, MAX_NESTING
from conference.formats.problems import quoted, refusal
from conference.formats.schedule_import.events import Event, Schedule, Speaker
from conference.formats.schedule_import.fields import line, links, minutes_between, prose, sequence

# A zone's rules come once a year; one that fires every second would take for ever to look a time up in.
_FREQUENT_RULE = re.compile(
    r"(?im)^RRULE(?=[:;])(?:(?!.*\bFREQ=YEARLY)|(?=.*FREQ=(?!YEARLY))|(?=.*BY(?:HOUR|MINUTE|SECOND)=\d*,))"
)
_PARSING = threading.Lock()


def read_calendar(text: str, file: str) -> Schedule:
    calendars = _parse(text, file)
    schedule = Schedule(file, line(calendars[0].get("X-WR-CALNAME")), line(calendars[0].get("X-WR-TIMEZONE")))
    entries = [entry for calendar in calendars for entry in calendar.walk("VEVENT")]
    for entry in entries:
        event = _event(entry)
        if line(entry.get("STATUS")).upper() == "CANCELLED":
            schedule.warn(event, "is cancelled, and was left out.")
            continue
        if any(name in entry for name in ("RRULE", "X-RRULE", "RDATE")):
            schedule.warn(event, "repeats; only its first time was read. Add the others as runs.")
        schedule.events.append(event)
    starts = [(start.tzinfo, _zone_id(entry)) for entry in entries if (start := _moment(entry, "DTSTART"))]
    zones = Counter(WINDOWS_TO_OLSON.get(name) or getattr(zone, "key", "") for zone, name in starts)
    named = [name for name, _ in zones.most_common() if name not in ("", "UTC", "Etc/UTC")]
    schedule.time_zone = schedule.time_zone or next(iter(named), "")
    unknown = sorted({name for zone, name in starts if name and not zone})
    schedule.warn_of_all(unknown, "Times in an unknown zone were taken as local")
    return schedule


def _parse(text: str, file: str) -> list[Any]:
    unfolded = re.sub(r"\n[ \t]", "", text.replace("\r\n", "\n").replace("\r", "\n"))
    text = "\n".join(map(str.rstrip, unfolded.strip().split("\n")))
    depth = 0
    for count, match in enumerate(re.finditer(r"^(BEGIN|END):", text, re.IGNORECASE | re.MULTILINE)):
        depth += 1 if len(match[1]) > 3 else -1
        if depth > MAX_NESTING or count > 4 * MAX_MEETINGS:
            raise refusal(f"It is nested more than {MAX_NESTING} deep, or has over {MAX_MEETINGS:,} events.", file)
    text = _FREQUENT_RULE.sub("X-RRULE", text)
    try:
        with _PARSING, warnings.catch_warnings(action="ignore"):
            # The library keeps every file's zones by name for the whole process. This makes it forget them.
            icalendar.use_zoneinfo()
            calendars = icalendar.Calendar.from_ical(text.encode(), multiple=True)
    except (ValueError, LookupError, TypeError, AttributeError, OSError, AssertionError) as error:
        raise refusal(f"This is not valid iCalendar: {quoted(str(error))}.", file) from None
    if not calendars:
        raise refusal("It is cut short: END:VCALENDAR is missing.", file)
    return list(calendars)


def _value(entry: Any, name: str) -> Any:
    try:
        return getattr(next(iter(sequence(entry.get(name))), None), "dt", None)
    except ValueError:
        return None


def _moment(entry: Any, name: str) -> datetime | None:
    """Return a property's date and time, or None if it is missing, out of range or a whole day."""
    value = _value(entry, name)
    return value if isinstance(value, datetime) and FIRST_YEAR <= value.year <= LAST_YEAR else None


def _zone_id(entry: Any) -> str:
    return line(sequence(entry["DTSTART"])[0].params.get("TZID"))


def _event(entry: Any) -> Event:
    start, duration = _moment(entry, "DTSTART"), _value(entry, "DURATION")
    length = minutes_between(start, _moment(entry, "DTEND"))
    if length is None and start and isinstance(duration, timedelta):
        length = duration // timedelta(minutes=1)
    invited = [getattr(attendee, "params", {}) for attendee in sequence(entry.get("ATTENDEE"))]
    names = [line(each.get("CN")) for each in invited if line(each.get("CUTYPE")).upper() not in ("ROOM", "RESOURCE")]
    names += map(line, sequence(entry.get("CONTACT")))
    categories = [name for value in sequence(entry.get("CATEGORIES")) for name in getattr(value, "cats", ())]
    title, room, uid, description = (
        next(iter(sequence(entry.get(name))), "") for name in ("SUMMARY", "LOCATION", "UID", "DESCRIPTION")
    )
    return Event(
        id=line(uid),
        title=line(title),
        start=start,
        minutes=length,
        room=line(room),
        track=line(categories[0]) if categories else "",
        speakers=tuple(Speaker("", name) for name in names if name),
        abstract=prose(description),
        whole_day=day if type(day := _value(entry, "DTSTART")) is date else None,
        links=links(sequence(entry.get("URL"))),
    )
