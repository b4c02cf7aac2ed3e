"""Parsers for dates and times in their usual spellings. Each raises ValueError with a sentence for the user."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta, tzinfo

from dateutil import parser

from conference.formats.limits import FIRST_YEAR, LAST_YEAR
from conference.formats.problems import quoted
from conference.formats.values import squeezed

_NUMERIC = re.compile(r"(?<![\d/.:-])(\d{1,2})([/.-]) ?(\d{1,2})\2 ?(\d{4}|\d{2})(?!\d)")
_YEAR_FIRST = re.compile(r"(?<!\d)(\d{4})([/.-]) ?(\d{1,2})\2 ?(\d{1,2})(?!\d)")
_CLOCK = re.compile(r"(\d{1,2})(?:[:.hu](\d\d)?(?:[:.](\d\d)(?:\.\d+)?)?)? ?(?:([ap])\.? ?m\.?|h|uhr|uur)?")
_LOOSE_CLOCK = re.compile(r"(?<= )(\d{1,2})[.h](\d\d)(?: ?uhr| ?h)?(?= ?[ap]m$|$)", re.IGNORECASE)
_SERIAL = re.compile(r"[2-7]\d{4}(?:[.,]\d+)?")
_FRACTION = re.compile(r"0[.,](?:\d|\d{3,})")
_SERIAL_ORIGIN = datetime(1899, 12, 30)


class AmbiguousDateError(ValueError):
    """A date could be day/month or month/day. `Options.day_first` settles it."""


def settled_by(error: ValueError) -> str:
    """Return the name of the field of `Options` that would let the cell be read, or an empty string."""
    return "day_first" if isinstance(error, AmbiguousDateError) else ""


def day_order(texts: Iterable[str]) -> bool | None:
    """Say whether the day comes before the month, or return None unless some date shows it and none says otherwise."""
    pairs = [(int(match[1]), int(match[3])) for text in texts for match in _NUMERIC.finditer(text)]
    orders = {first > 12 for first, second in pairs if (first > 12) != (second > 12)}
    return orders.pop() if len(orders) == 1 else None


def moment(text: str, day_first: bool | None = None, zone: tzinfo | None = None) -> datetime:
    """Parse a naive date and time. One with an offset is converted to `zone`, or without that keeps its clock time."""
    found = stamp(text, day_first)
    return (found.astimezone(zone) if found.tzinfo and zone else found).replace(tzinfo=None)


def stamp(text: str, day_first: bool | None = None) -> datetime:
    """Parse a date and time, keeping its offset if it has one. A date alone gives its midnight."""
    plain = squeezed(text)
    try:
        found = _parsed(plain, day_first)
        found.utcoffset()
    except AmbiguousDateError:
        raise
    except (ValueError, ArithmeticError):
        raise ValueError(f"{quoted(text)} is not a date and time. Write it like 2027-05-03 09:00.") from None
    if not FIRST_YEAR <= found.year <= LAST_YEAR:
        raise ValueError(f"{quoted(text)} is out of range: the year must be from {FIRST_YEAR} to {LAST_YEAR}.")
    return found.replace(microsecond=0)


def day(text: str, day_first: bool | None = None) -> date:
    return stamp(text, day_first).date()


def clock(text: str) -> time:
    """Parse a time of day: `9:30`, `09:30:00`, `9.30`, `9h30`, `9:30 a.m.`, `2pm` or a spreadsheet's fraction of a
    day.
    """
    plain = squeezed(text).casefold()
    if _FRACTION.fullmatch(plain):
        return (_SERIAL_ORIGIN + timedelta(seconds=round(float(plain.replace(",", ".")) * 86_400))).time()
    if match := _CLOCK.fullmatch(plain):
        hour, minute, second = (int(part or 0) for part in match.groups()[:3])
        if match[4] and 1 <= hour <= 12:
            hour = hour % 12 + (12 if match[4] == "p" else 0)
        if (hour < 24 and minute < 60 and second < 60) or (hour, minute, second) == (24, 0, 0):
            return time(hour % 24, minute, second)
    raise ValueError(f"{quoted(text)} is not a time of day. Write it like 09:30.")


def spelt(value: datetime | time) -> str:
    """Write a time in ISO 8601, without seconds if they are 0."""
    return value.isoformat(timespec="seconds" if value.second else "minutes")


def _parsed(plain: str, day_first: bool | None) -> datetime:
    if _SERIAL.fullmatch(plain):
        return _SERIAL_ORIGIN + timedelta(seconds=round(float(plain.replace(",", ".")) * 86_400))
    try:
        return datetime.fromisoformat(plain)
    except ValueError:
        if len(plain) > 80:
            raise
    plain = _YEAR_FIRST.sub(r"\1-\3-\4", plain, count=1)
    plain = _NUMERIC.sub(lambda match: _year_first(match, day_first), plain, count=1)
    plain, midnight = re.subn(r"(?<=[ T])24:00(?::00)?", "00:00", _LOOSE_CLOCK.sub(r"\1:\2", plain))
    # dateutil reads GMT+2 as POSIX does, west of Greenwich.
    plain = re.sub(r"(?:GMT|UTC)(?=[+-])", "", plain)
    # dateutil fills in what is missing from its default; two defaults show whether anything was.
    one, other = (parser.parse(plain, default=datetime(*d), tzinfos=_offset) for d in ((2000, 1, 1), (2004, 3, 3)))
    if one != other:
        raise ValueError(plain)
    return one + timedelta(days=midnight)


def _offset(name: str | None, seconds: int | None) -> int | None:
    """Give dateutil only a numeric offset.

    An abbreviation such as CST names several zones, so it counts as local time.
    """
    return seconds


def _year_first(match: re.Match[str], day_first: bool | None) -> str:
    first, second, year = int(match[1]), int(match[3]), int(match[4])
    if first > 12 or second > 12:
        day_first = first > 12
    elif day_first is None and (match[2] == "." or first == second):
        day_first = True
    elif day_first is None:
        raise AmbiguousDateError(
            f"{quoted(match[0])} could be day/month or month/day. Say which comes first, or write it like 2027-05-03."
        )
    month, number = (second, first) if day_first else (first, second)
    return date(year + 2000 if year < 100 else year, month, number).isoformat()
