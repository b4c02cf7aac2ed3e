"""Columns of days off and of working days, as the whole days on which people are unavailable."""

import re
from datetime import date, datetime, time, timedelta

from conference.formats.problems import quoted
from conference.formats.spreadsheets.clocks import day_in, weekday_of
from conference.formats.spreadsheets.dating import Dating
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.untidy import is_blank, report_faults
from conference.formats.spreadsheets.vocabulary import plain
from scheduling.programme import Span

ROLES = ("days_off", "working_days")
_WEEK, _SATURDAY = 7, 5
_LONGEST_ABSENCE = 366
_BETWEEN = re.compile(r"\s*(?:[,;|&+\n]|(?<!\d)/|\b(?:and|und|en|et)\b)\s*", re.IGNORECASE)
_RANGE = re.compile(r"\s*(?:(?<!\d)-|\s-|–|\b(?:to|bis|tot)\b)\s*", re.IGNORECASE)
_ALWAYS = ("all", "all_week", "every_day", "daily", "full_time", "fulltime")

_Days = set[int | date]
"""Dates, and weekdays from 0 for Monday."""


def absences(layout: Layout, draft: Draft) -> dict[Row, list[Span]]:
    """Return the days on which each row's person is away. A row with a cell that cannot be read is left out."""
    cells = {role: {row[role] for row in layout} for role in ROLES if role in layout}
    if not cells:
        return {}
    parts = [part for own in cells.values() for cell in sorted(own) for part in _BETWEEN.split(cell)]
    dating = Dating((end for part in parts for end in _RANGE.split(part)), layout.grid.file, draft)
    read: dict[str, _Days] = {}
    for role in cells:
        faults: dict[str, list[Row]] = {}
        for row in (row for row in layout if row[role] not in read):
            try:
                read[row[role]] = _days_in(row[role], dating)
            except ValueError:
                fault = f"{quoted(row[role])} is no list of whole days, such as Mon-Wed, Friday or 2027-05-03."
                faults.setdefault(fault, []).append(row)
        report_faults(faults, sum(bool(row[role]) for row in layout), layout, layout.header(role), draft)
    if not any(read.values()):
        return {row: [] for row in layout if all(row[role] in read for role in cells)}
    named = set().union(*read.values())
    held = sorted({period.start.date() for period in draft.whole.periods}) or _week(named, dating)
    away = {}
    for row in (row for row in layout if all(row[role] in read for role in cells)):
        off, working = (read.get(row[role], set()) for role in ROLES)
        days = {day for day in off if isinstance(day, date)} | {day for day in held if day.weekday() in off}
        days |= {day for day in held if working and working.isdisjoint({day, day.weekday()})}
        away[row] = [Span(start := datetime.combine(day, time()), start + timedelta(days=1)) for day in sorted(days)]
    return away


def _days_in(cell: str, dating: Dating) -> _Days:
    """Return the days in a list of days and ranges. Raises ValueError for anything else."""
    days: _Days = set()
    if is_blank(cell) or plain(cell) in _ALWAYS:
        return days
    for part in filter(None, _BETWEEN.split(cell)):
        weekdays = [weekday_of(word) for word in part.split()]
        if None not in weekdays:
            days.update(day for day in weekdays if day is not None)
            continue
        ends = _RANGE.split(part)
        first, last = weekday_of(ends[0]), weekday_of(ends[-1])
        if first is not None and last is not None:
            days.update((first + n) % _WEEK for n in range((last - first) % _WEEK + 1))
        elif all((label := day_in(end)) and (label.numeric or label.month) and ":" not in end for end in ends):
            start, end = dating.date_of(ends[0]), dating.date_of(ends[-1])
            if not 0 <= (end - start).days <= _LONGEST_ABSENCE:
                raise ValueError(part)
            days.update(start + timedelta(n) for n in range((end - start).days + 1))
        else:
            raise ValueError(part)
    return days


def _week(named: _Days, dating: Dating) -> list[date]:
    """Return the dates that a conference without periods may have: those named, or a week that is asked for.

    A weekend that no cell names is taken to be no part of it.
    """
    if all(isinstance(day, date) for day in named):
        return sorted(day for day in named if isinstance(day, date))
    first = dating.first_date()
    week = (first + timedelta(n) for n in range(_WEEK))
    return [day for day in week if day.weekday() < _SATURDAY or day.weekday() in named or first.weekday() >= _SATURDAY]
