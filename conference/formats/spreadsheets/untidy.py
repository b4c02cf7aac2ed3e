"""Dealing with the odd cell that cannot be read, so that it does not hold up its whole file."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from conference.formats.folder.kinds import Context, Kind
from conference.formats.folder.tables import TABLES
from conference.formats.problems import quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.length_words import worded_length
from conference.formats.spreadsheets.names import addresses_in
from conference.formats.spreadsheets.vocabulary import names_hours
from conference.formats.values import joined, loose

_TABLE = {"talks": "talks", "rooms": "rooms"}
"""The folder's table whose columns a kind of sheet shares. For any other kind it is `people`."""
_LINKS = ("photo", "links", "presenter_links", "slides", "video")
_CHECKED = ("minutes", "seats", "min_seats", "runs", "parts", "slots", "capacity", "email", "time_zone", *_LINKS)
_SHARED = ("room", "track", "type", "level", "language", "category", "year")
_BLANKS = {"-", "–", "—", "?", "n/a", "na", "#n/a", "nan", "none", "null", "tba", "tbd", "tbc", "anonymous"}
_BLANKS |= {"#div/0!", "#ref!", "#value!", "#name?"}
_NO_LIMIT = {"0", "unlimited", "no limit", "∞"}
_BARE_NUMBER = re.compile(r"(?!0$)\d+(?:[.,]\d+)?")
_CONTEXT = Context(lambda role, cell: cell)


def is_blank(cell: str) -> bool:
    """Say whether a cell only stands in for a missing value, as `n/a` and `-` do."""
    return len(cell) < 10 and loose(cell) in _BLANKS


def tidied(layout: Layout, draft: Draft) -> Layout:
    """Return the layout with each untidy number, address or link given its evident meaning, or else emptied."""
    table = TABLES[_TABLE.get(layout.holds, "people")]
    needs_copy = layout.sheet.merged or set(_CHECKED) & set(layout.roles)
    rows = [list(row) for row in layout.grid.rows] if needs_copy else []
    if layout.holds != "grid":
        _fill_merged(rows, layout)
    for at, role in enumerate(layout.roles):
        if role not in _CHECKED:
            continue
        kind = TABLES["people"].column["links"].kind if role in _LINKS else table.column[role].kind
        unit = " h" if role == "minutes" and names_hours(layout.grid.header[at]) else ""
        readings = {
            cell: _reading(cell + unit * bool(_BARE_NUMBER.fullmatch(cell)), role, kind)
            for cell in {row[at] for row in rows}
            if cell
        }
        faults: dict[str, list[Row]] = defaultdict(list)
        guessed: dict[str, list[Row]] = defaultdict(list)
        for row, cells in zip(layout, rows, strict=True):
            if cell := cells[at]:
                cells[at], fault = readings[cell]
                if fault:
                    (guessed if cells[at] else faults)[fault].append(row)
        for group in guessed.values():
            cell = group[0].cells[at]
            message = f"{quoted(cell)} was read as {quoted(readings[cell][0])}."
            draft.warnings.add(layout.about_rows(message, group, layout.grid.header[at]))
        filled = sum(bool(row.cells[at]) for row in layout)
        report_faults(faults, filled, layout, layout.grid.header[at], draft, vital=role not in _LINKS)
    return replace(layout, grid=replace(layout.grid, rows=rows)) if rows else layout


def _fill_merged(rows: list[list[str]], layout: Layout) -> None:
    """Give every row of a cell that is merged downwards its room, track or the like."""
    for top, left, bottom, _ in layout.sheet.merged:
        first, last = bisect_left(layout.grid.numbers, top), bisect_right(layout.grid.numbers, bottom)
        if left < len(layout.roles) and layout.roles[left] in _SHARED:
            for row in rows[first + 1 : last]:
                row[left] = row[left] or rows[first][left]


def report_faults(
    faults: Mapping[str, list[Row]], filled: int, layout: Layout, column: str, draft: Draft, *, vital: bool = True
) -> None:
    """Warn of a column's unreadable cells, which are left out. `faults` has their rows by the sentence about them.

    Where they are most of the `filled` cells of a `vital` column, the column is misread, and that is one problem.
    """
    rows = [row for group in faults.values() for row in group]
    if 2 * len(rows) <= filled:
        for fault, group in faults.items():
            draft.warnings.add(layout.about_rows(f"{fault} The cell is left out.", group, column))
    elif rows:
        fault = next(iter(faults))
        if len(rows) > 1:
            fault += f" Of this column's {filled:,} cells, {len(rows):,} cannot be read."
        if vital:
            draft.problems.add(layout.problem(fault, rows[0].number, column, "columns"))
        else:
            draft.warnings.add(layout.problem(f"{fault} They are left out.", rows[0].number, column))


def _reading(cell: str, role: str, kind: Kind) -> tuple[str, str]:
    """Return the cell to use and, if that is not the one given, a sentence about what is wrong with it."""
    if is_blank(cell) or (role in ("seats", "minutes") and loose(cell) in _NO_LIMIT):
        return "", ""
    if role == "minutes" and worded_length(cell):
        return cell, ""
    if role in _LINKS:
        found = [re.sub(r"(?i)^www\.", r"https://\g<0>", link) for link in re.split(r"[\s;,|]+(?=http|www\.)", cell)]
        found = [link.replace(" ", "%20") if link.startswith("http") else link for link in found]
        fault = _fault(joined(found), kind)
        return "" if fault else joined(found) if role.endswith("links") else found[0], fault
    if role == "email" and len(addresses := addresses_in(cell)) == 1:
        cell = addresses[0]
    if not (fault := _fault(cell, kind)):
        return cell, ""
    evident = next(iter(addresses_in(cell)), "") if role == "email" else _amount_in(cell)
    return evident if evident and not _fault(evident, kind) else "", fault


def _amount_in(cell: str) -> str:
    """Return the one amount in a cell such as `max. 20` or `about 2 hours`, or an empty string."""
    amounts = re.findall(r"\d+(?:[.,:]\d+)*(?: ?(?:hours?|hrs?|h)\b)?", cell)
    return amounts[0] if len(amounts) == 1 and not cell.startswith("-") else ""


def _fault(cell: str, kind: Kind) -> str:
    try:
        kind.read(cell, _CONTEXT)
    except ValueError as error:
        return str(error)
    return ""
