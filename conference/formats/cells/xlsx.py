"""Writes xlsx workbooks in which text stays text."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from html import escape
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from conference.formats.cells.delimited import Cell
from conference.formats.problems import quoted, refusal

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_SHEET_ROWS = 1_048_576
_CELL_LENGTH = 32_767
_END_OF_ROWS = b"</sheetData>"
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class Book(Workbook):
    """A write-only workbook whose tables' plain rows are inserted as XML by `saved`.

    openpyxl itself takes a quarter of a minute over a congress's wishes.
    """

    def __init__(self) -> None:
        super().__init__(write_only=True)
        self.bodies: list[tuple[Any, Sequence[Sequence[Cell]]]] = []


def _writable(text: str) -> str:
    return _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def text_cell(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, _writable(text))
    cell.data_type = "s"
    return cell


def header_cell(sheet: Any, text: str) -> Any:
    cell = text_cell(sheet, text)
    cell.font = Font(bold=True, color="FFFFFF")
    cell.fill = PatternFill("solid", fgColor="2F4A6D")
    cell.alignment = Alignment(vertical="center", wrap_text=True)
    return cell


def set_widths(sheet: Any, widths: Iterable[float]) -> None:
    for position, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(position)].width = width


def add_table(book: Book, name: str, rows: Sequence[Sequence[Cell]]) -> None:
    """Add a sheet with these rows, of which the first is the header."""
    if len(rows) > _SHEET_ROWS:
        raise refusal(f"A sheet holds at most {_SHEET_ROWS:,} rows. Export the folder instead.", name)
    sheet = book.create_sheet(name)
    sheet.freeze_panes = "A2"
    lengths = (max(len(str(cell or "")) for cell in column) for column in zip(*rows[:200], strict=True))
    set_widths(sheet, (min(60, length + 4) for length in lengths))
    sheet.append([header_cell(sheet, str(cell)) for cell in rows[0]])
    book.bodies.append((sheet, rows[1:]))


def saved(book: Book) -> bytes:
    """Return the workbook as the bytes of an xlsx file."""
    frame, out = io.BytesIO(), io.BytesIO()
    book.save(frame)
    bodies = {sheet.path.lstrip("/"): rows for sheet, rows in book.bodies}
    with ZipFile(frame) as parts, ZipFile(out, "w", ZIP_DEFLATED, compresslevel=1) as whole:
        for name in parts.namelist():
            body = "".join(_rows(bodies.get(name, ()))).encode()
            whole.writestr(name, parts.read(name).replace(_END_OF_ROWS, body + _END_OF_ROWS))
    return out.getvalue()


def _rows(rows: Sequence[Sequence[Cell]]) -> Iterator[str]:
    """Yield the XML of the rows under the header."""
    letters = [get_column_letter(column + 1) for column in range(max(map(len, rows), default=0))]
    content = cache(_content)
    for number, row in enumerate(rows, 2):
        yield f'<row r="{number}">'
        for letter, cell in zip(letters, row, strict=False):
            if cell is not None and cell != "":
                yield f'<c r="{letter}{number}"{content(cell)}</c>'
        yield "</row>"


def _content(cell: str | int) -> str:
    if isinstance(cell, str):
        if len(cell) > _CELL_LENGTH:
            message = f"{quoted(cell)} is longer than the {_CELL_LENGTH:,} characters that a cell holds."
            raise refusal(f"{message} Export the folder instead.")
        text = escape(_writable(cell), quote=False)
        return f' t="inlineStr"><is><t xml:space="preserve">{text}</t></is>'
    return f"><v>{cell:d}</v>"
