"""Turning a sheet's words for its days into dates, and asking for what they leave open."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta

from conference.formats import dates
from conference.formats.limits import FIRST_YEAR, LAST_YEAR
from conference.formats.problems import Problem, quoted
from conference.formats.reading import day_first_in
from conference.formats.spreadsheets.clocks import DayLabel, day_in
from conference.formats.spreadsheets.draft import Draft
from conference.formats.values import identifier, integer

_WEEK = 7
_YEARS_NEARBY = (0, 1, -1, 2, -2, 3, -3, -4, -5, -6, -7, -8)


class Dating:
    """The dates of one sheet's days. Days that are only numbered or named count from the upload's first."""

    def __init__(self, cells: Iterable[str], file: str, draft: Draft) -> None:
        self._file, self._draft = file, draft
        texts = list(dict.fromkeys(cells))
        self._labels = {text: label for text in texts if (label := _label(text))}
        self.day_first = day_first_in(draft.options, (_with_year(text, 2000) for text in texts))
        self._start = min((period.start.date() for period in draft.whole.periods), default=None)

    def date_of(self, text: str) -> date:
        """Return the date that a cell stands for, or the sheet's only one for an empty cell. Raises ValueError."""
        if not text:
            question = f"On which date is the programme in {self._file}?"
            return self._asked(f"date:{self._file}", question, self._start or date.today())
        label = self._labels.get(text) or _label(text)
        if label is None:
            return dates.day(text, self.day_first)
        if label.numeric:
            whole = label.numeric if _with_year(label.numeric, 0) == label.numeric else ""
            return dates.day(whole or _with_year(label.numeric, self._year(text, label)), self.day_first)
        if label.month and label.day:
            return dates.day(f"{label.year or self._year(text, label)}-{label.month:02}-{label.day:02}")
        return self._counted(text, label)

    def first_date(self) -> date:
        """Ask for the first day of a conference that has no periods, and propose next Monday."""
        today = date.today()
        question = "Weekdays are named. On which date does the conference begin?"
        return self._asked("begins", question, today + timedelta(_WEEK - today.weekday()))

    def _counted(self, text: str, label: DayLabel) -> date:
        """Return the date of `Day 2` or `Tuesday`."""
        counts = "number" if label.number is not None else "weekday"
        if counts not in self._draft.first_days:
            alike = {getattr(each, counts): cell for cell, each in self._labels.items()} | {
                getattr(label, counts): text
            }
            order = sorted(position for position in alike if position is not None)
            # A conference from Saturday to Monday starts after the longest gap.
            first = max(order, key=lambda day: min((day - other - 1) % _WEEK for other in order))
            first = order[0] if counts == "number" else first
            proposal = self._start or date.today()
            if counts == "weekday":
                proposal += timedelta((first - proposal.weekday()) % _WEEK)
            shown = f"day {first}" if alike[first].isdecimal() else quoted(alike[first])
            key = "first_day" if not self._draft.first_days else f"first_day:{counts}"
            self._draft.first_days[counts] = first, self._asked(key, f"What is the date of {shown}?", proposal)
        first, start = self._draft.first_days[counts]
        offset = getattr(label, counts) - first
        return start + timedelta(offset if counts == "number" else offset % _WEEK)

    def _year(self, text: str, label: DayLabel) -> int:
        """Ask for the year, and propose the nearest in which the day falls on its weekday."""
        now = (self._start or date.today()).year
        proposal = now
        if label.weekday is not None and label.month and label.day:
            with suppress(ValueError):
                years = (now + step for step in _YEARS_NEARBY)
                proposal = next((y for y in years if date(y, label.month, label.day).weekday() == label.weekday), now)
        answer = self._draft.interview.ask("year", f"In which year is {quoted(text)}?", str(proposal))
        try:
            return integer(answer, FIRST_YEAR, LAST_YEAR)
        except ValueError:
            self._refuse(f"{quoted(answer)} is not a year. Write it like 2027.", "year")
            return proposal

    def _asked(self, key: str, question: str, proposal: date) -> date:
        answer = self._draft.interview.ask(key, f"{question} Write it like 2027-05-03.", proposal.isoformat())
        try:
            return dates.day(answer, self._draft.options.day_first)
        except ValueError as error:
            self._refuse(str(error), key)
            return proposal

    def _refuse(self, message: str, key: str) -> None:
        if not self._draft.problems:
            self._draft.problems.add(Problem(message, option=key))


def _label(text: str) -> DayLabel | None:
    return DayLabel(number=int(bare)) if re.fullmatch(r"\d\d?", bare := identifier(text)) else day_in(text)


def _with_year(text: str, year: int) -> str:
    """Complete `14/05` or `14.05` with a year. Any other text comes back as it is."""
    return re.sub(r"(?<![\d/.])\d\d?([/.])\d\d?(?![\d/.])", rf"\g<0>\g<1>{year}", text)
