"""Finding the header of a sheet's table, if it has one, and the headings and totals that are not rows of it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from conference.formats import dates
from conference.formats.cells.grids import Grid, Sheet, grid, top_of
from conference.formats.spreadsheets import clocks
from conference.formats.spreadsheets.bylines import mostly_signed
from conference.formats.spreadsheets.guessing import evidence
from conference.formats.spreadsheets.guessing.headers import understood
from conference.formats.spreadsheets.names import is_address, looks_like_names
from conference.formats.spreadsheets.vocabulary import is_total

DAY_HEADER = "Day (from the headings)"
_SERIAL_DATE = re.compile(r"[45]\d{4}")
"""A date of this century as a spreadsheet counts it."""
_TOP = 200
_HEADER_WITHIN = 30
_NEVER_HEADERS: tuple[Callable[[str], bool], ...] = (is_address, evidence.is_link, clocks.is_time, clocks.is_day)
_SELDOM_HEADERS: tuple[Callable[[str], bool], ...] = (evidence.is_number, evidence.is_mark, looks_like_names)


def table_in(sheet: Sheet, header_row: int | None = None) -> Grid:
    """Return the table under this header row, or under the likeliest one. With 0, the columns are only numbered."""
    stacked = _stacked_header(sheet.rows[:_HEADER_WITHIN])
    if stacked and header_row in (None, stacked[0]):
        return _under(sheet, stacked[1], stacked[0])
    if header_row is None:
        header_row = _header_row(top_of(sheet))
    header = sheet.rows[header_row - 1] if 0 < header_row <= len(sheet.rows) else []
    if not any(cell.strip() for cell in header):
        header = [f"Column {n}" for n in range(1, max(map(len, sheet.rows), default=0) + 1)]
    return _with_days(_upright(_under(sheet, header, header_row), sheet), sheet)


def first_rows(table: Grid) -> Grid:
    """Return as much of a table as is needed to tell what it holds."""
    return replace(table, rows=table.rows[:_TOP], numbers=table.numbers[:_TOP])


def without_footer(table: Grid) -> Grid:
    """Drop a last row of totals, or the fence that closes cells copied from a chat."""
    first = next(filter(None, table.rows[-1])) if table.rows else ""
    is_footer = first == "```" or is_total(first)
    return replace(table, rows=table.rows[:-1], numbers=table.numbers[:-1]) if is_footer else table


def _under(sheet: Sheet, header: list[str], header_row: int) -> Grid:
    named = set(grid(replace(sheet, rows=[header])).header)
    found = grid(replace(sheet, rows=[header, *sheet.rows[header_row:]]), named.__contains__)
    return replace(found, numbers=[number + header_row - 1 for number in found.numbers], header_row=header_row)


def _is_known(cell: str) -> bool:
    return len(cell) < 60 and understood(cell).is_plain


def _header_row(top: Sheet) -> int:
    """Return the number of the header row, or 0 if the table starts with data."""
    found = grid(top)
    if not any(map(_is_known, found.header)) or _is_data(found):
        named = grid(top, _is_known)
        # One known word further down is more likely a talk's type than a header.
        if sum(map(_is_known, named.header)) > 1 and not _is_data(named):
            return named.header_row
    if not _is_data(found):
        return found.header_row
    if not any(map(clocks.is_time, found.header)):
        return 0
    # A grid with many empty cells may have its names of rooms above the first row that is nearly full.
    above = [(n, row) for n, row in enumerate(top.rows[: found.header_row - 1], 1) if sum(map(bool, row)) > 1]
    return next((n for n, row in reversed(above) if not any(map(clocks.is_time, row))), 0)


def _is_data(found: Grid) -> bool:
    """Say whether a supposed header is of a kind with the rows under it."""
    columns = evidence.columns_of(found)

    def continues(tests: Sequence[Callable[[str], bool]]) -> bool:
        return any(c.header.text and test(c.header.text) and c.mostly(test, 0.6) for c in columns for test in tests)

    if continues(_NEVER_HEADERS):
        return True
    if len(columns) == 1 and mostly_signed(found.header) and mostly_signed(columns[0].cells):
        return True
    if not found.header or not found.header[0] or any(map(_is_known, found.header)):
        return False
    # A header that is taken for a row shows in the preview, but a row that is taken for the header is lost.
    if len(columns) == 1 and (not columns[0].header.concepts or mostly_signed(found.header)):
        return True
    if 2 * sum(bool(column.header.concepts) for column in columns) >= len(columns):
        return False
    return continues(_SELDOM_HEADERS) or any(column.header.text in column.cells for column in columns)


def _stacked_header(rows: list[list[str]]) -> tuple[int, list[str]] | None:
    """Join the rows in which a poll gives month, day and time, and return the last one's number with the header."""
    stack: list[list[str]] = []
    for number, row in enumerate(rows):
        if row and not row[0].strip() and any(row):
            stack.append(row)
        elif len(stack) > 1 and any(row) and all(map(clocks.is_time, filter(None, stack[-1]))):
            width = max(map(len, stack))
            # A month or day stands only above the first of its columns.
            padded = [line + [""] * (width - len(line)) for line in stack]
            spread = map(_carried_right, padded)
            return number, [" ".join(cells) if own else "" for own, *cells in zip(padded[-1], *spread, strict=True)]
        else:
            stack = []
    return None


def _carried_right(row: list[str]) -> list[str]:
    carried = row[:1]
    for cell in row[1:]:
        carried.append(cell or carried[-1])
    return carried


def _upright(table: Grid, sheet: Sheet) -> Grid:
    """Turn a programme grid that has its times across the top and its rooms down the side. Others stay as they are."""
    columns = evidence.columns_of(first_rows(table))
    times = [column for column in columns[1:] if column.header.text]
    if len(times) < 2 or not all(clocks.is_time(column.header.text) for column in times):
        return table
    answers = [cell for column in times for cell in column.cells]
    if columns[0].header.has("name", "person", "email") or 2 * len(set(answers)) <= len(answers):
        return table
    if any(evidence.is_mark(cell) for cell in answers):
        return table
    rows = {number: list(row) for number, row in zip(table.numbers, table.rows, strict=True)}
    for block in sheet.merged:
        if row := rows.get(block.top):
            row[block.left : block.right + 1] = row[block.left : block.left + 1] * len(
                row[block.left : block.right + 1]
            )
    turned = [[table.header[each.position], *(row[each.position] for row in rows.values())] for each in times]
    header = ["Time", *(row[0] for row in rows.values())]
    return replace(table, header=header, rows=turned, numbers=[table.header_row] * len(turned))


def _with_days(table: Grid, sheet: Sheet) -> Grid:
    """Turn the day headings of a programme into a column. The first may be above the header, or the sheet's name."""
    top = first_rows(table)
    body = [row for row in top.rows if not _day_heading(row)]
    columns = evidence.columns_of(replace(top, rows=body))
    timed = [column for column in columns if evidence.times(column)]
    if not timed or any(map(evidence.days, columns)) or timed[0].mostly(clocks.day_in):
        return table
    above = [heading for row in sheet.rows[: table.header_row] if (heading := _day_heading(row))]
    corner = table.header[timed[0].position]
    day = next((text for text in (corner, *reversed(above), sheet.name) if clocks.is_day(text)), "")
    if not day and not any(map(_day_heading, table.rows)):
        return table
    rows, numbers = [], []
    for number, row in zip(table.numbers, table.rows, strict=True):
        if heading := _day_heading(row):
            day = heading
            continue
        if clocks.is_day(row[timed[0].position]):
            day = row[timed[0].position]
        rows.append([*row, day])
        numbers.append(number)
    return replace(table, header=[*table.header, DAY_HEADER], rows=rows, numbers=numbers)


def _day_heading(row: Sequence[str]) -> str:
    """Return the day that a row names and nothing else, or an empty string."""
    filled = list(dict.fromkeys(filter(None, map(str.strip, row))))
    if len(filled) == 1 and _SERIAL_DATE.fullmatch(filled[0]):
        return dates.day(filled[0]).isoformat()
    return " ".join(filled) if 0 < len(filled) <= 2 and all(map(clocks.is_day, filled)) else ""
