"""Reads time zones, given by IANA name or as an offset."""

import re
from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

_OFFSET = re.compile(r"(?:GMT|UTC)?\s*([+-])(\d{1,2})(?::?([0-5]\d))?", re.IGNORECASE)


def zone(name: str) -> tzinfo:
    """Reads `Europe/Oslo`, `GMT+2` or `UTC-03:30`. An offset counts east of Greenwich, as people write it."""
    if (match := _OFFSET.fullmatch(name.strip())) and int(match[2]) <= 14:
        offset = timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
        return timezone(-offset if match[1] == "-" else offset)
    try:
        return ZoneInfo(name.strip())
    except (KeyError, ValueError, OSError):
        raise ValueError(f'"{name}" is not a time zone. Write a name like Europe/Oslo, or UTC+2.') from None
