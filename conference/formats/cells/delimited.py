"""Reading and writing CSV, TSV and pasted cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from conference.formats.cells.budget import Budget
from conference.formats.limits import MAX_FILE_BYTES, MAX_ROWS
from conference.formats.problems import refusal

Cell = str | int | None

MEDIA_TYPE = "text/csv; charset=utf-8"

_SEPARATORS = "\t,;|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_GUARDED = re.compile(r"'+[=+\-@\t\r]")

csv.field_size_limit(MAX_FILE_BYTES)


def read_rows(text: str, file: str, budget: Budget) -> list[list[str]]:
    """Split text into rows of cells, with the separator that it declares or that fits it best."""
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        row = text.count("\n", 0, text.index("\0")) + 1
        raise refusal("It holds a NUL character, so it is damaged or is not text. Save it again as CSV.", file, row)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _fit(text[:200_000], candidate))
    if separator not in _SEPARATORS:
        raise refusal("Its first line names a separator other than a comma, semicolon, tab or bar.", file, 1)
    if text.count(separator) > budget.cells:
        budget.spend_cells(1, text.count(separator), file)
    rows = _parse(text, separator, file)
    budget.spend_sheet(len(rows), max(map(len, rows), default=0), file)
    if _GUARDED.search(text):
        rows = [[cell[1:] if _GUARDED.match(cell) else cell for cell in row] for row in rows]
    return rows


def write_csv(rows: Iterable[Iterable[Cell]]) -> bytes:
    """Write rows as CSV, in UTF-8 with the byte order mark that Excel needs.

    Text that a spreadsheet would run as a formula gains a leading `'`, which `read_rows` removes.
    """
    out = io.StringIO()
    csv.writer(out).writerows(
        [f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row] for row in rows
    )
    return out.getvalue().encode("utf-8-sig")


def _reader(text: str, separator: str, *, strict: bool = False) -> Iterable[list[str]]:
    return csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True, strict=strict)


def _parse(text: str, separator: str, file: str) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        rows.extend(islice(_reader(text, separator, strict=True), MAX_ROWS + 1))
    except csv.Error:
        # A space after a closing quote is harmless; a quote left open swallows the rows that follow.
        damaged = len(rows)
        rows = list(islice(_reader(text, separator), MAX_ROWS + 1))
        tidy = re.sub(rf'" +(?=[{re.escape(separator)}\r\n]|$)', '"', text)
        if any("\n" in cell for row in rows[damaged:] for cell in row):
            sound: list[list[str]] = []
            try:
                sound.extend(islice(_reader(tidy, separator, strict=True), MAX_ROWS + 1))
            except csv.Error:
                message = 'A quotation mark (") opens a cell and does not close it. Remove it, or close it.'
                raise refusal(message, file, len(sound) + 1) from None
    return rows


def _fit(sample: str, separator: str) -> tuple[float, float, int]:
    """Score a separator by the share of rows that it splits, the share that it splits alike, and into how many
    cells.
    """
    widths = [len(row) for row in islice(_reader(sample, separator), 200) if any(row)]
    split = [width for width in widths if width > 1]
    if not split or 2 * len(split) < len(widths):
        return 0, 0, separator == ","
    width, alike = Counter(split).most_common(1)[0]
    return len(split) / len(widths), alike / len(widths), width
