"""Mending CSV files that were written without proper quotation marks."""

import csv
from dataclasses import replace

from conference.formats.cells.grids import Sheet
from conference.formats.problems import Problem

_FEWEST_COLUMNS = 4
_FEWEST_WORDS = 4
_MOST_LINES = 50


def repaired(sheet: Sheet) -> Sheet:
    """Return the sheet with its damaged rows mended, and a warning that says so. Rows keep their numbers."""
    width = next((len(row) for row in sheet.rows if any(row)), 0)
    if all(len(row) >= width or not row for row in sheet.rows):
        return sheet
    return _rejoined(_unwrapped(sheet, width), width)


def _unwrapped(sheet: Sheet, width: int) -> Sheet:
    """Split the rows that stand within one pair of quotation marks, as Excel saves a CSV file that it did not split."""
    rows, mended = list(sheet.rows), []
    for at, row in enumerate(rows):
        if len(row) == 1:
            splits = (next(csv.reader([row[0].replace("\n", " ")], delimiter=mark), []) for mark in ",;\t")
            if cells := next((cells for cells in splits if len(cells) == width), None):
                rows[at] = cells
                mended.append(at + 1)
    if width < 3 or len(mended) <= sum(len(row) == 1 for row in rows):
        return sheet
    message = f"{len(mended):,} rows, from this one on, were each one cell in quotation marks. They were split."
    return replace(sheet, rows=rows, warnings=(*sheet.warnings, Problem(message, sheet.file, mended[0])))


def _rejoined(sheet: Sheet, width: int) -> Sheet:
    """Join short lines where one breaks off in running text, and together they have just the header's cells."""
    rows, mended = list(sheet.rows), []
    for at, row in enumerate(rows):
        if width < _FEWEST_COLUMNS or not 1 < len(row) < width or len(row[-1].split()) < _FEWEST_WORDS:
            continue
        joined = list(row)
        for end in range(at + 1, min(at + _MOST_LINES, len(rows))):
            first, *others = rows[end] or [""]
            joined[-1:] = [f"{joined[-1].rstrip()}\n{first}", *others]
            if len(joined) >= width:
                # A line that starts with a number, as this row does, is a short row of its own.
                if len(joined) == width and not (first.isdecimal() and row[0].isdecimal()):
                    rows[at : end + 1] = [joined, *[[] for _ in range(end - at)]]
                    mended.append(at + 1)
                break
    if not mended:
        return sheet
    message = f"{len(mended):,} rows, from this one on, break off within a cell. Each was joined with the next lines."
    return replace(sheet, rows=rows, warnings=(*sheet.warnings, Problem(message, sheet.file, mended[0])))
