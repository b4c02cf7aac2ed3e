"""A sheet as it was saved, and the table within it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import NamedTuple

from conference.formats.cells.bulk import collector_paused
from conference.formats.problems import Problem
from conference.formats.values import trimmed

_HEADER_WITHIN = 30
_TOP = 200


class Merged(NamedTuple):
    """A block of merged cells, with its edges included. Rows count from 1 and columns from 0."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Sheet:
    """A worksheet or CSV file, cell for cell as it was saved."""

    file: str
    """Its name in messages: `talks.csv`, or `book.xlsx [Talks]`."""
    name: str
    """The sheet's own name, or the file's without folders and ending."""
    rows: list[list[str]]
    """All rows, untrimmed, so that row n is at n - 1. Numbers and dates are spelt as in the folder format."""
    hidden: bool = False
    warnings: tuple[Problem, ...] = ()
    merged: tuple[Merged, ...] = ()


@dataclass(frozen=True)
class Grid:
    """The table within a sheet: a header and the rows of data under it."""

    file: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    """The rows of data: trimmed, none blank, and each as long as the header."""
    numbers: Sequence[int]
    """Each row's number in its file."""
    header_row: int = 1
    labels: Mapping[str, str] = field(default_factory=dict)
    """The file's own words for columns whose header has been replaced, for messages."""


def top_of(sheet: Sheet) -> Sheet:
    """Return the sheet's first rows, which are enough to tell what it holds."""
    return replace(sheet, rows=sheet.rows[:_TOP])


@collector_paused()
def grid(sheet: Sheet, recognise: Callable[[str], bool] | None = None) -> Grid:
    """Find the table in a sheet, dropping what stands above the header, blank rows, repeated headers and stray spaces.

    The header is the early row with the most cells that `recognise` knows, or else the first that is nearly full. Cells
    beyond its end get an empty header.
    """
    trim = str.strip if all(map(str.isascii, chain.from_iterable(sheet.rows))) else _trimmed
    filled = [(number, cells) for number, row in enumerate(sheet.rows, 1) if any(cells := [*map(trim, row)])]
    if not filled:
        return Grid(sheet.file, [], [], [])
    at = _header_position([cells for _, cells in filled[:_HEADER_WITHIN]], recognise)
    header_row, header = filled[at]
    width = max(len(cells) for _, cells in islice(filled, at, None))
    header += [""] * (width - len(header))
    folded = [cell.casefold() for cell in header]
    rows, numbers = [], []
    for number, cells in islice(filled, at + 1, None):
        if len(cells) < width:
            cells += [""] * (width - len(cells))
        # In a single column, a room called "Room" is data.
        if cells[0].casefold() != folded[0] or width == 1 or [cell.casefold() for cell in cells] != folded:
            rows.append(cells)
            numbers.append(number)
    return Grid(sheet.file, header, rows, numbers, header_row)


def _trimmed(cell: str) -> str:
    return cell.strip() if cell.isascii() else trimmed(cell)


def _header_position(rows: list[list[str]], recognise: Callable[[str], bool] | None) -> int:
    if recognise:
        known = [sum(map(recognise, set(filter(None, row)))) for row in rows]
        if max(known):
            return known.index(max(known))
    counts = [sum(map(bool, row)) for row in rows]
    enough = max(min(2, max(counts)), 0.6 * max(counts))
    return next(position for position, count in enumerate(counts) if count >= enough)
