"""The rows that an upload's sheets have given so far."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from conference.formats.cells.grids import Grid
from conference.formats.folder.reader import read_tables
from conference.formats.folder.tables import ATTRIBUTE, TABLES, Table
from conference.formats.problems import FormatError, Problems
from conference.formats.reading import Options, Reading
from conference.formats.spreadsheets.interview import ImportQuestions
from conference.formats.spreadsheets.layout import Layout
from conference.formats.values import heading
from scheduling.programme import Programme

Record = tuple[int, dict[str, str]]
"""A row's number in its file, and its cells by the folder's column names."""


class NamedFriend(NamedTuple):
    """A cell in which someone names their friends, with its place."""

    person: str
    cell: str
    file: str
    row: int
    column: str


class Draft:
    """The state of one upload while its sheets are read, one after another."""

    def __init__(self, base: Programme, options: Options, interview: ImportQuestions) -> None:
        self.options, self.interview = options, interview
        self.problems, self.warnings = Problems(), Problems()
        self.whole = base
        """The conference's people, talks, rooms and so on, with those read so far."""
        self.origins: dict[tuple[str, str], tuple[str, int]] = {}
        """For a table and an id, the file and row that first gave it."""
        self.placed: set[str] = set()
        """The talks that a sheet has put into the timetable."""
        self.first_days: dict[str, tuple[int, date]] = {}
        """For days that are only numbered, or only named, the first one's number and date."""
        self.friends: list[NamedFriend] = []
        self._given = Programme(base.settings)
        self._present: dict[str, frozenset[str]] = {}

    def read(self, grids: Mapping[str, Grid]) -> None:
        """Parse tables in the folder's format, and add their rows or their problems."""
        for name in grids.keys() & {"people", "talks"}:
            grid, header = grids[name], [heading(cell) for cell in grids[name].header]
            if (column := TABLES[name].columns[0].name) in header:
                for row, number in zip(grid.rows, grid.numbers, strict=True):
                    self.origins.setdefault((name, row[header.index(column)]), (grid.file, number))
        try:
            self.add(read_tables(grids, self.whole, self.options))
        except FormatError as error:
            for problem in error.problems:
                self.problems.add(problem)

    def add(self, reading: Reading) -> None:
        """Lay a reading's rows over those read so far."""
        for warning in reading.warnings:
            self.warnings.add(warning)
        for name, columns in reading.present.items():
            self._present[name] = self._present.get(name, frozenset()) | columns
        given: dict[str, Any] = {"settings": reading.programme.settings}
        whole = dict(given)
        for table in TABLES.values():
            if table.name != "conference" and (rows := getattr(reading.programme, table.field)):
                given[table.field] = _overlaid(table, getattr(self._given, table.field), rows)
                if table.key == ("id",) or table.name == "companions":
                    whole[table.field] = _overlaid(table, getattr(self.whole, table.field), rows)
        self._given, self.whole = replace(self._given, **given), replace(self.whole, **whole)

    def grid(self, table: str, layout: Layout, records: Sequence[Record], labels: Mapping[str, str]) -> Grid:
        """Return records as one of the folder's tables. One that lacks a cell which others have keeps what is stored.

        `labels` are the file's own words for columns, where those are not the headers of the roles of the same name.
        """
        about = TABLES[table]
        header = list(dict.fromkeys(name for _, cells in records for name in cells))
        stored = {row.id: row for row in getattr(self.whole, about.field)} if about.key == ("id",) else {}
        rows = [
            [cells[name] if name in cells else _cell(about, stored.get(cells[header[0]]), name) for name in header]
            for _, cells in records
        ]
        labels = {name: layout.header(name) for name in header if name in layout} | dict(labels)
        return Grid(layout.grid.file, header, rows, [n for n, _ in records], layout.grid.header_row, labels)

    def reading(self) -> Reading:
        """Return all that was read, or raise `FormatError` with the problems."""
        self.problems.raise_any()
        return Reading(self._given, self.warnings.listed(), self._present)


def _overlaid(table: Table, old: tuple[Any, ...], new: Iterable[Any]) -> tuple[Any, ...]:
    if not old or not table.key or table.name == "rules":
        return (*old, *new)
    return tuple({tuple(getattr(row, name) for name in table.key): row for row in (*old, *new)}.values())


def _cell(table: Table, row: Any, name: str) -> str:
    if row is None:
        return ""
    if name.startswith(ATTRIBUTE):
        return dict(row.attributes).get(name.removeprefix(ATTRIBUTE), "")
    column = table.column[name]
    value = column.kind.write(getattr(row, column.field))
    return "" if value is None else str(value)
