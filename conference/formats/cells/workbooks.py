"""Reads xlsx and ods workbooks."""

import io
from datetime import datetime, time, timedelta
from itertools import chain
from typing import Any

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from conference.formats.cells import archives
from conference.formats.cells.budget import Budget
from conference.formats.cells.grids import Merged, Sheet
from conference.formats.dates import spelt
from conference.formats.problems import refusal

_HALF_SECOND = timedelta(milliseconds=500)


def is_workbook(data: bytes, file: str) -> bool:
    if not archives.is_archive(data):
        return False
    with archives.opened(data, file) as archive:
        return not {"xl/workbook.xml", "content.xml"}.isdisjoint(archive.namelist())


def read_workbook(data: bytes, file: str, budget: Budget) -> list[Sheet]:
    from conference.formats.cells.extents import check_extents  # openpyxl is slow to import.

    check_extents(data, file, budget)
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            return [
                _sheet(book.get_sheet_by_index(index), about.visible != SheetVisibleEnum.Visible, file, budget)
                for index, about in enumerate(book.sheets_metadata)
                if about.typ == SheetTypeEnum.WorkSheet
            ]
    except BaseException as error:
        # A panic in calamine's Rust arrives as a BaseException whose class cannot be imported.
        if isinstance(error, CalamineError | ValueError | OverflowError) or type(error).__name__ == "PanicException":
            raise refusal("It cannot be read as a workbook. Save it again as xlsx or CSV.", file) from None
        raise


def _sheet(sheet: CalamineSheet, hidden: bool, file: str, budget: Budget) -> Sheet:
    rows = rows_as_text(sheet.to_python(skip_empty_area=False), file, budget)
    blocks = sheet.merged_cell_ranges or ()
    merged = tuple(Merged(top + 1, left, bottom + 1, right) for (top, left), (bottom, right) in blocks)
    return Sheet(f"{file} [{sheet.name}]", sheet.name, rows, hidden, merged=merged)


def rows_as_text(values: list[list[Any]], file: str, budget: Budget) -> list[list[str]]:
    """Spell a sheet's numbers and dates as the folder format does, and charge the sheet to the budget."""
    budget.spend_sheet(len(values), max(map(len, values), default=0), file)
    rows = [[cell if type(cell) is str else _text(cell) for cell in row] for row in values]
    budget.spend_bytes(sum(map(len, chain.from_iterable(rows))), file)
    return rows


def _text(cell: Any) -> str:
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e18 else f"{cell:.15g}"
    if isinstance(cell, datetime):
        return spelt(cell + _HALF_SECOND)
    if isinstance(cell, time):
        return spelt((datetime.combine(datetime.min, cell) + _HALF_SECOND).time())
    if isinstance(cell, timedelta):
        hours, seconds = divmod(round(cell.total_seconds()), 3600)
        return f"{hours:02}:{seconds // 60:02}" + (f":{seconds % 60:02}" if seconds % 60 else "")
    return str(cell)
