"""Reading the xls workbooks of Excel 97 to 2003.

They are read with xlrd and not calamine, because it holds only the cells that are there. No check can be made of their
extent beforehand, as it is for the newer formats.
"""

import io
from typing import Any

import xlrd

from conference.formats.cells.budget import Budget
from conference.formats.cells.grids import Merged, Sheet
from conference.formats.cells.workbooks import rows_as_text
from conference.formats.problems import FormatError, refusal

XLS_MARK = b"\xd0\xcf\x11\xe0"
"""How such a file starts. So do Word's old files, and any workbook with a password."""


def read_xls(data: bytes, file: str, budget: Budget) -> list[Sheet]:
    """Read the sheets of a workbook, one at a time."""
    how = {"on_demand": True, "ragged_rows": True, "formatting_info": True, "logfile": io.StringIO()}
    try:
        with xlrd.open_workbook(file_contents=data, **how) as book:
            return [_sheet(book, index, file, budget) for index in range(book.nsheets)]
    except FormatError:
        raise
    except Exception:  # xlrd answers a damaged file with whatever error its parsing runs into.
        message = "This is a damaged old Excel file, one with a password, or no workbook. Save it as xlsx, ods or CSV."
        raise refusal(message, file) from None


def _sheet(book: Any, index: int, file: str, budget: Budget) -> Sheet:
    sheet = book.sheet_by_index(index)
    values = [[_value(cell, book.datemode) for cell in row] for row in sheet.get_rows()]
    merged = tuple(Merged(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells)
    book.unload_sheet(index)
    rows = [row + [""] * (sheet.ncols - len(row)) for row in rows_as_text(values, file, budget)]
    return Sheet(f"{file} [{sheet.name}]", sheet.name, rows, bool(sheet.visibility), merged=merged)


def _value(cell: Any, date_mode: int) -> Any:
    if cell.ctype == xlrd.XL_CELL_DATE:
        moment = xlrd.xldate_as_datetime(cell.value, date_mode)
        return moment.time() if cell.value < 1 else moment.date() if cell.value.is_integer() else moment
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    return "" if cell.ctype == xlrd.XL_CELL_ERROR else cell.value
