"""A sheet's cells by the roles of its columns."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from conference.formats.cells.grids import Grid, Sheet, grid, top_of
from conference.formats.problems import Problem
from conference.formats.spreadsheets.vocabulary import is_known, is_total


@dataclass(frozen=True)
class Row:
    number: int
    cells: Sequence[str]
    places: dict[str, int]

    def __getitem__(self, role: str) -> str:
        return self.cells[self.places[role]] if role in self.places else ""

    @property
    def name(self) -> str:
        parts = (self[role] for role in ("first_name", "middle_name", "last_name"))
        return " ".join((self["name"] or " ".join(parts)).split())


@dataclass(frozen=True)
class Layout:
    holds: str
    grid: Grid
    roles: Sequence[str]

    @cached_property
    def places(self) -> dict[str, int]:
        return {role: position for position, role in enumerate(self.roles) if role}

    def __contains__(self, role: str) -> bool:
        return role in self.places

    def __iter__(self) -> Iterator[Row]:
        return (
            Row(number, cells, self.places) for number, cells in zip(self.grid.numbers, self.grid.rows, strict=True)
        )

    def positions(self, role: str) -> list[int]:
        return [position for position, given in enumerate(self.roles) if given == role]

    def header(self, *roles: str) -> str:
        """The file's word for the first of these that it has."""
        return next((self.grid.header[self.places[role]] for role in roles if role in self), "")

    def problem(self, message: str, row: int | None = None, column: str = "", option: str = "") -> Problem:
        return Problem(message, self.grid.file, row, column, option)


def grid_of(sheet: Sheet, header_row: int | None = None) -> Grid:
    """The table under this header, or under the likeliest one. With 0, the columns are only numbered."""
    if header_row is None:
        header_row = _header_row(top_of(sheet))
    header = sheet.rows[header_row - 1] if 0 < header_row <= len(sheet.rows) else []
    if not any(cell.strip() for cell in header):
        header = [f"Column {n}" for n in range(1, max(map(len, sheet.rows), default=0) + 1)]
    return _under(sheet, header, header_row)


def without_footer(table: Grid) -> Grid:
    """Drops a last row of totals, or the fence that closes cells copied from a chat."""
    first = next(filter(None, table.rows[-1])) if table.rows else ""
    return (
        replace(table, rows=table.rows[:-1], numbers=table.numbers[:-1]) if first == "```" or is_total(first) else table
    )


def _under(sheet: Sheet, header: list[str], header_row: int) -> Grid:
    named = set(grid(replace(sheet, rows=[header])).header)
    found = grid(replace(sheet, rows=[header, *sheet.rows[header_row:]]), named.__contains__)
    return replace(found, numbers=[number + header_row - 1 for number in found.numbers], header_row=header_row)


def _header_row(top: Sheet) -> int:
    found = grid(top)
    if any(map(is_known, found.header)):
        return found.header_row
    named = grid(top, is_known)
    # One known word further down is more likely a talk's kind than a header.
    if sum(map(is_known, named.header)) > 1:
        return named.header_row
    below = found.rows[0] if found.rows else found.header
    if any(is_address(cell) and is_address(other) for cell, other in zip(found.header, below, strict=True)):
        return 0
    return found.header_row


def is_address(text: str) -> bool:
    return bool(re.fullmatch(r"[^@\s]+@[^@\s]+\.[^@\s.]+", text[:300]))


def filled_columns(top: Grid) -> Iterator[list[str]]:
    return ([row[position] for row in top.rows if row[position]] for position in range(len(top.header)))
