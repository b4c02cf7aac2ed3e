"""Times and days as hand-made programmes spell them: `9.30 – 10.15`, `Tue 1-2 pm`, `Friday, May 14` or `Day 2`."""

import re
from contextlib import suppress
from datetime import time
from functools import lru_cache
from typing import NamedTuple

from conference.formats import dates
from conference.formats.spreadsheets.vocabulary import plain
from conference.formats.values import squeezed

_HALF = r"(?: ?[ap]\.?m\b\.?)"
_EXACT = rf"\d{{1,2}}(?:(?:[:.hu]\d\d(?::\d\d)?|h\b){_HALF}?|{_HALF})"
_BEFORE, _AFTER = r"(?<![\d/.:+])", r"(?![\d/:]|\.\d)"
_DASH = r" ?(?:uhr ?|h ?)?(?:[-–—−~]+|to|bis|tot|a|à|às|until) ?"
_RANGE = re.compile(rf"{_BEFORE}(?<!\d-)({_EXACT}|\d{{1,2}}){_DASH}({_EXACT}){_AFTER}", re.IGNORECASE)
_SINGLE = re.compile(rf"{_BEFORE}({_EXACT}){_AFTER}", re.IGNORECASE)
_WITH_OFFSET = re.compile(r"\d{4}-\d\d-\d\d(?:T[\d:.]+| \d\d:\d\d:[\d.]+) ?(?:Z|[+-]\d\d:?\d\d)")
_ZONE_OR_UNIT = re.compile(r"\b(?:(?:UTC|GMT)(?:[+-]\d+)?|[A-Z]{1,3}[SDE]?T|[Uu]hr|uur|hrs|hs?)\b")
_NUMERIC_DATE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?([-/.]) ?\d\d?\1 ?(?:\d{4}|\d\d)")
_WITHOUT_YEAR = re.compile(r"(?<![\d/.])(\d\d?)(/\d\d?|\.\d\d?(?=\.))(?![\d/])")
_EARLIEST_HOUR = 7
"""An hour before this that is written with one digit, and without a.m., is in the afternoon."""
_LONGEST = 80

_WEEKDAYS = (
    "monday mon montag maandag lundi lunes segunda lunedi mandag poniedzialek",
    "tuesday tue tues dienstag dinsdag mardi martes terca martedi tirsdag tisdag wtorek",
    "wednesday wed mittwoch woensdag mercredi miercoles quarta mercoledi onsdag sroda",
    "thursday thu thur thurs donnerstag donderdag jeudi jueves quinta giovedi torsdag czwartek",
    "friday fri freitag vrijdag vendredi viernes sexta venerdi fredag piatek",
    "saturday sat samstag zaterdag samedi sabado sabato lordag lørdag sobota",
    "sunday sun sonntag zondag dimanche domingo domenica sondag søndag niedziela",
)
_MONTHS = (
    "january jan januar januari janvier enero janeiro gennaio",
    "february feb februar februari fevrier febrero fevereiro febbraio",
    "march mar marz maart mars marzo marco",
    "april apr avril abril aprile",
    "may mai mei mayo maio maggio maj",
    "june jun juni juin junio junho giugno",
    "july jul juli juillet julio julho luglio",
    "august aug augustus aout agosto",
    "september sep sept septembre septiembre setembro settembre",
    "october oct oktober okt octobre octubre outubro ottobre",
    "november nov novembre noviembre novembro",
    "december dec dezember dez decembre diciembre dezembro dicembre desember",
)
_WEEKDAY = {word: n for n, words in enumerate(_WEEKDAYS) for word in words.split()}
_MONTH = {word: n for n, words in enumerate(_MONTHS, 1) for word in words.split()}
_NUMBERED_DAY = re.compile(r"(?:^|_)(?:day|tag|dag|jour|dia|giorno|dzien)_?(\d\d?)(?:_|$)")


class When(NamedTuple):
    """The times of day in a cell, and the rest of its text, which may name the day."""

    start: time
    end: time | None
    rest: str


class DayLabel(NamedTuple):
    """What a cell says about a day, which may be too little to tell the date."""

    numeric: str = ""
    """A date in figures, such as `03/05/2027` or, without its year, `03/05`."""
    year: int | None = None
    month: int | None = None
    day: int | None = None
    weekday: int | None = None
    """From 0 for Monday."""
    number: int | None = None
    """The 2 of `Day 2`."""


def has_offset(cell: str) -> bool:
    """Say whether the cell is an ISO time with an offset, whose `-05:00` must not be taken for an end."""
    return bool(_WITH_OFFSET.fullmatch(cell))


@lru_cache(maxsize=4096)
def times_in(cell: str) -> When | None:
    """Return the time or the range of times in a short cell, if it has one."""
    if len(cell) > _LONGEST:
        return None
    text = re.sub(r"(?<=\d)T(?=\d)", " ", squeezed(cell))
    text = re.sub(r"(?i)(?<![\d:] )\bnoon\b", "12:00", text)
    match = (None if has_offset(cell) else _RANGE.search(text)) or _SINGLE.search(text)
    if not match:
        return None
    rest = _ZONE_OR_UNIT.sub("", f"{text[: match.start()]} {text[match.end() :]}").strip(" ,-–@()")
    with suppress(ValueError):
        start, *end = (_clock(part, is_dated=bool(_NUMERIC_DATE.search(rest))) for part in match.groups())
        if end and start.hour < 12 and not re.search("[ap]", match[1], re.I) and re.search("p", match[2], re.I):
            later = start.replace(hour=start.hour + 12)
            start = later if later <= end[0] else start
        return When(start, end[0] if end else None, rest)
    return None


def _clock(text: str, is_dated: bool) -> time:
    found = dates.clock(text)
    is_afternoon = 0 < found.hour < _EARLIEST_HOUR and not is_dated and not re.search("^0|[ap]", text, re.IGNORECASE)
    return found.replace(hour=found.hour + 12) if is_afternoon else found


def weekday_of(word: str) -> int | None:
    """Return the weekday that a word such as `Fri` or `Fridays` names, from 0 for Monday."""
    bare = plain(word[:_LONGEST])
    return _WEEKDAY.get(bare, _WEEKDAY.get(bare.removesuffix("s")))


@lru_cache(maxsize=4096)
def day_in(cell: str) -> DayLabel | None:
    """Return what a short cell says about a day. A cell with more than a few other words says nothing."""
    if len(cell) > _LONGEST:
        return None
    bare = plain(cell)
    counted = _NUMBERED_DAY.search(bare)
    words = re.findall(r"\d+|[^\W\d_]+", _NUMBERED_DAY.sub("_", bare))
    weekday = next((_WEEKDAY[word] for word in words if word in _WEEKDAY), None)
    month = next((_MONTH[word] for word in words if word in _MONTH), None)
    others = [word for word in words if len(word) > 2 and word.isalpha() and word not in _WEEKDAY | _MONTH]
    if len(others) > 2:
        return None
    if match := _NUMERIC_DATE.search(cell) or _WITHOUT_YEAR.search(cell):
        return DayLabel(match[0], weekday=weekday)
    numbers = [int(word) for word in words if word.isdecimal()]
    day = next((number for number in numbers if 1 <= number <= 31), None)
    if month and day:
        return DayLabel("", next((number for number in numbers if number > 1900), None), month, day, weekday)
    if weekday is not None or counted:
        return DayLabel(weekday=weekday, number=int(counted[1]) if counted else None)
    return None


def is_time(cell: str) -> bool:
    """Say whether a cell is a time or a range of times, perhaps with its day."""
    found = times_in(cell)
    return found is not None and (has_offset(cell) or len(found.rest) < 5 or day_in(found.rest) is not None)


def is_day(cell: str) -> bool:
    """Say whether a cell names a day and no time of day. A workbook spells a date with the time 00:00."""
    return day_in(cell) is not None and (times_in(cell) is None or cell.endswith(("T00:00", " 00:00:00")))
