"""Recognising which of the folder's tables a sheet is, if any."""

import re

from conference.formats.cells.grids import Grid, Sheet, grid, top_of
from conference.formats.folder.parsing import column_names
from conference.formats.folder.tables import ATTRIBUTE, TABLES, Table
from conference.formats.values import heading

GUIDE_SHEET = "Guide"
GRID_SHEET = "Grid"
_ALL_COLUMNS = {name for table in TABLES.values() for name in column_names(table)}


def is_decoration(sheet: Sheet) -> bool:
    """Say whether the sheet is one that our own workbooks add for people to read."""
    return bool(re.fullmatch(rf"{GUIDE_SHEET}|{GRID_SHEET} \d{{4}}-\d\d-\d\d", sheet.name))


def folder_grid(sheet: Sheet) -> Grid:
    return grid(sheet, lambda cell: heading(cell) in _ALL_COLUMNS)


def named_table(sheet: Sheet) -> Table | None:
    """Return the table that the sheet's name says, also when spelt `Talks (2)` or `programme - talks`."""
    name = heading(re.sub(r" ?\(\d+\)$", "", sheet.name).rpartition(" - ")[2])
    return TABLES.get(name)


def table_of(sheet: Sheet) -> Table | None:
    """Return the sheet's table: by name if it has that table's leading columns, or else by a header wholly one
    table's.
    """
    top = folder_grid(top_of(sheet))
    header = {heading(cell) for cell in top.header if cell and not cell.casefold().startswith(ATTRIBUTE)}
    if (table := named_table(sheet)) and _needed(table) <= header:
        return table
    fitting = [table for table in TABLES.values() if _needed(table) <= header <= set(column_names(table))]
    return fitting[0] if fitting else None


def claimed_table(sheet: Sheet) -> Table | None:
    """Return the table that the sheet is named after, if at least half of its header is that table's too.

    Such a sheet is that table with a slip in it. Any other is judged by what it holds, whatever its name.
    """
    table, header = named_table(sheet), [heading(cell) for cell in folder_grid(top_of(sheet)).header if cell]
    return table if table and 2 * sum(name in column_names(table) for name in header) >= len(header) else None


def _needed(table: Table) -> set[str]:
    if table.name == "conference":
        return {"setting", "value"}
    if table.name == "timetable":
        return {"talk", "room"}
    return {table.columns[0].name} if table.key == ("id",) else set(table.required)
