"""The starts and ends in a list of talks."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta, tzinfo
from typing import NamedTuple

from conference.formats import dates
from conference.formats.problems import quoted
from conference.formats.spreadsheets import clocks
from conference.formats.spreadsheets.dating import Dating
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.untidy import is_blank, report_faults
from scheduling.common.zones import zone

_HALF_DAY = timedelta(hours=12)
_SERIAL_DIGITS = 5


class Times(NamedTuple):
    """When a row's talk takes place."""

    start: datetime
    end: datetime | None

    @property
    def minutes(self) -> int:
        """Its length, or 0 without an end."""
        return int((self.end - self.start).total_seconds()) // 60 if self.end else 0


def times_of(rows: Sequence[Row], layout: Layout, draft: Draft, *, dated: bool) -> dict[Row, Times]:
    """Return the times of the rows that have any. Unless they must be `dated`, no question is asked about days."""
    role = "start" if "start" in layout else "day"
    if role not in layout:
        return {}
    cells = [row[each] for row in rows for each in ("day", "start", "end") if row[each]]
    days = [found.rest if (found := clocks.times_in(cell)) else cell for cell in cells]
    dating = Dating(days, layout.grid.file, draft)
    # In a conference whose zone has not been set, an offset is most likely its own.
    local = None if draft.whole.settings.time_zone == "UTC" else zone(draft.whole.settings.time_zone)
    reader = _Reader(dating if dated else None, local)
    found_times, day = {}, ""
    faults: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        # A day is often written only in its first row.
        day = (row["day"] or day) if role == "start" else ""
        try:
            if not is_blank(row[role]) and (times := reader.times(row[role], row["end"], day)):
                found_times[row] = times
        except dates.AmbiguousDateError as error:
            draft.problems.add(layout.problem(str(error), row.number, layout.header("day", "start"), "day_first"))
            return {}
        except ValueError as error:
            faults[str(error)].append(row)
    report_faults(faults, sum(bool(row[role]) for row in rows), layout, layout.header(role), draft, vital=dated)
    return found_times


class _Reader:
    """Reads a start and an end. Without a `Dating` only the times of day count, and all fall on one nominal day."""

    def __init__(self, dating: Dating | None, local: tzinfo | None) -> None:
        self._dating, self._local = dating, local

    def times(self, start_cell: str, end_cell: str, day: str) -> Times | None:
        start = self._when(start_cell)
        if start is None:
            return None
        named = day if day and not clocks.day_in(start.rest) else start.rest
        begins = datetime.combine(self._date(named if day or clocks.day_in(named) else ""), start.start)
        ends = self._when(end_cell) if end_cell and not is_blank(end_cell) else None
        if (closing := ends.start if ends else start.end) is None:
            return Times(begins, None)
        end = datetime.combine(begins.date(), closing)
        if ends and self._dating and (label := clocks.day_in(ends.rest)) and label.numeric:
            end = datetime.combine(self._date(ends.rest), closing)
        if end < begins:
            is_afternoon = begins.hour <= 12 and end + _HALF_DAY > begins
            end += _HALF_DAY if is_afternoon else 2 * _HALF_DAY
        return Times(begins, end)

    def _when(self, cell: str) -> clocks.When | None:
        """Return the times in a cell, or None if it is empty or only a date. Raises ValueError for anything else."""
        is_serial = cell[:_SERIAL_DIGITS].isdecimal() and len(cell) >= _SERIAL_DIGITS
        if clocks.has_offset(cell) or is_serial or (cell.endswith(("GMT", "UTC")) and clocks.day_in(cell)):
            moment = dates.moment(cell, None, self._local)
            is_timed = moment.time() != time() or ":" in cell
            return clocks.When(moment.time(), None, moment.date().isoformat()) if is_timed else None
        if found := clocks.times_in(cell):
            return found
        if not cell or clocks.day_in(cell):
            return None
        try:
            return clocks.When(dates.clock(f"{cell[:-2]}:{cell[-2:]}" if _is_military(cell) else cell), None, "")
        except ValueError:
            raise ValueError(f"{quoted(cell)} is not a time. Write it like 09:30 or 2027-05-03 09:30.") from None

    def _date(self, text: str) -> date:
        return self._dating.date_of(text) if self._dating else date(2000, 1, 1)


def _is_military(cell: str) -> bool:
    return cell.isdecimal() and len(cell) in (3, 4)
