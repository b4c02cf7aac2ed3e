"""Tells published schedules from other files, by what they hold."""

import re

from conference.formats.cells.encodings import decode
from conference.formats.cells.files import File
from conference.formats.documents import load_json, load_xml, opening
from conference.formats.problems import refusal
from conference.formats.reading import NO_OPTIONS, Options, Reading
from conference.formats.schedule_import import frab
from conference.formats.schedule_import.assembly import assemble
from conference.formats.schedule_import.sessionize import is_sessionize, read_sessionize

_CALENDAR = re.compile(r"BEGIN:VCALENDAR", re.IGNORECASE)
_XML = re.compile(r"<(\?xml|!--|!DOCTYPE|schedule|html)", re.IGNORECASE)
_JSON = re.compile(r'\{\s*["}]|\[\s*[\[\]{]')


def is_document(file: File) -> bool:
    """Say whether the file is XML, JSON or iCalendar rather than cells."""
    start = opening(file)
    return any(pattern.match(start) for pattern in (_CALENDAR, _XML, _JSON))


def read_schedule(file: File, options: Options = NO_OPTIONS) -> Reading | None:
    """Read a published schedule in any known format. Return None for cells, and for JSON that is no schedule."""
    start = opening(file)
    if _CALENDAR.match(start):
        from conference.formats.schedule_import.calendar import read_calendar  # icalendar is slow to import.

        text, warnings = decode(_unfolded(file.data), file.name, options.encoding)
        schedule = read_calendar(text.lstrip("\ufeff"), file.name)
    elif _XML.match(start):
        root, warnings = load_xml(file, options)
        if root.tag != "schedule":
            raise refusal("This XML or HTML is not a frab or Pentabarf schedule.", file.name)
        schedule = frab.read_xml(root, file.name)
    elif _JSON.match(start):
        document, warnings = load_json(file, options)
        if isinstance(document, dict) and "schedule" in document:
            schedule = frab.read_json(document, file.name)
        elif is_sessionize(document):
            schedule = read_sessionize(document, file.name)
        else:
            return None
    else:
        return None
    for warning in warnings:
        schedule.warnings.add(warning)
    return assemble(schedule, options.time_zone)


def _unfolded(data: bytes) -> bytes:
    """Join iCalendar's folded lines before decoding, since some producers fold in the middle of a character."""
    return data if b"\0" in data[:100] else re.sub(rb"\r?\n[ \t]", b"", data)
