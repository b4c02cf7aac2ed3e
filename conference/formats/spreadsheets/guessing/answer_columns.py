"""Which columns of a list, a matrix or a form's responses hold wishes or rankings."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from conference.formats.cells.grids import Grid
from conference.formats.spreadsheets.guessing import evidence
from conference.formats.spreadsheets.guessing.evidence import Column
from conference.formats.spreadsheets.roles import WHO
from conference.formats.spreadsheets.titles import Titles
from conference.formats.spreadsheets.vocabulary import grid_row, is_total, nth_choice, plain

_ABOUT_TALKS = re.compile(r"talk|workshop|session|attend|interest|wish|course|activit|vortr|pick|choose|choice|going")
_SMALL_NUMBER = re.compile(r"\d{1,3}(\.0)?")
_SAMPLE = 20
_POINTS_ON_A_SCALE = 7


def answer_roles(columns: Sequence[Column], roles: dict[int, str], titles: Titles) -> dict[int, str]:
    """Add the columns of answers to those that say who answered. Known titles decide, and without any, shapes do."""
    roles = dict(roles)
    nobody = not WHO & set(roles.values()) and "timestamp" not in roles.values()
    spare = [column for column in columns if column.position not in roles and not is_total(column.header.text)]
    marks = [column for column in spare if column.position and column.header.text and evidence.marks(column)]
    if nobody and marks and (roles.get(0) == "talk" or _name_talks(columns[0], titles)):
        return {0: "talk"} | {column.position: "person_mark" for column in marks}
    if listed := next((columns[at] for at, role in roles.items() if role == "talk"), None):
        # A person's title is Dr, and a column headed Workshop may hold several.
        several = any(len(titles.pieces(cell)) > 1 for cell in listed.cells[:_SAMPLE])
        is_vague = listed.header.concepts == {"title"} or listed.header.unknown or evidence.flags(listed)
        if several or any(map(_is_choice, spare)) or (is_vague and not _name_talks(listed, titles)):
            del roles[listed.position]
            spare.append(listed)
    if "talk" not in roles.values():
        roles |= {c.position: "never" for c in spare if _is_veto(c, titles)}
        free = [column for column in spare if column.header.text and column.position not in roles]
        roles |= _by_titles(free, titles) or _by_shape(free, roles, titles, nobody) or _by_recurrence(spare)
    given = set(roles.values())
    if "timestamp" in given and "talk" in given and not {"rank", "weight"} & given:
        roles = {at: "options" if role == "talk" else role for at, role in roles.items()}
    if "talk" not in roles.values():
        # Without a row for each talk, a column such as Position is about the person.
        roles = {at: role for at, role in roles.items() if role not in ("rank", "weight", "run")}
    if nobody and roles and 0 not in roles and not evidence.times_or_days(columns[0]):
        roles[0] = "name"
    elif nobody and roles and 0 not in roles and evidence.serials(columns[0]):
        roles[0] = "id"
    return roles


def looks_ranked(top: Grid, columns: Sequence[Column], roles: Mapping[int, str]) -> bool:
    """Say whether the answers are ranks: most people number their choices from 1, and use no number twice."""
    if {"choice", "rank"} & set(roles.values()):
        return True
    if any(_is_ranking(columns[at].cells) for at, role in roles.items() if role == "options"):
        return True
    marks = _marks_by_person(top, columns, roles)
    if any(nth_choice(cell) for cell in {cell for cells in marks for cell in cells}):
        return True
    numbers = [[int(float(cell)) for cell in cells if _SMALL_NUMBER.fullmatch(cell)] for cells in marks]
    places = [[number for number in row if number] for row in numbers]
    several = [row for row in places if len(row) > 1]
    return 2 * sum(sorted(row) == [*range(1, len(row) + 1)] for row in several) > len(several)


def order_is_open(top: Grid, columns: Sequence[Column], roles: Mapping[int, str]) -> bool:
    """Say whether the answers could be ranks as well as wishes.

    Microsoft Forms writes ticks just as it writes a ranking, and a number may be a weight or a rank.
    """
    if {"choice", "rank"} & set(roles.values()):
        return False
    lists = (columns[at] for at, role in roles.items() if role == "options")
    numbers = {cell for cells in _marks_by_person(top, columns, roles) for cell in cells if cell[0].isdigit()}
    plain_numbers = {cell for cell in numbers if not nth_choice(cell)} - {"0", "1", "0.0", "1.0"}
    return bool(plain_numbers) or any(column.mostly(lambda cell: cell.endswith(";"), 1) for column in lists)


def _marks_by_person(top: Grid, columns: Sequence[Column], roles: Mapping[int, str]) -> list[list[str]]:
    marked = [at for at, role in roles.items() if role == "mark"]
    across = [[row[at] for at in marked if row[at]] for row in top.rows]
    return across + [columns[at].cells for at, role in roles.items() if role == "person_mark"]


def _is_choice(column: Column) -> bool:
    """Say whether a column is headed `2nd choice` or `Workshop 2`, and its cells name talks by title or number."""
    header = column.header
    if column.mostly(lambda cell: evidence.is_flag(cell) and not cell.isdecimal()):
        return False
    if nth_choice(grid_row(header.text) or header.text):
        return not header.has("friend", "other")
    is_numbered = header.number is not None and header.is_plain and header.has("talk", "workshop", "choice")
    return is_numbered and bool(column.cells) and not column.mostly(nth_choice)


def _choices(free: Sequence[Column], titles: Titles) -> dict[int, str]:
    """Return the columns of n-th choices. Under `Workshop 1` to `Workshop 4`, the numbers 1 to 4 are marks instead."""
    found = [c for c in free if _is_choice(c) and not titles.exact(grid_row(c.header.text) or c.header.text)]
    numbered = [column for column in found if not nth_choice(grid_row(column.header.text) or column.header.text)]
    numbers = [int(float(cell)) for column in numbered for cell in column.cells if _SMALL_NUMBER.fullmatch(cell)]
    if numbers and max(numbers) <= len(numbered):
        found = [column for column in found if column not in numbered]
    return {column.position: "choice" for column in found}


def _is_veto(column: Column, titles: Titles) -> bool:
    return column.header.has("never") and not grid_row(column.header.text) and _name_talks(column, titles)


def _by_titles(free: Sequence[Column], titles: Titles) -> dict[int, str]:
    if not titles.labels:
        return {}
    if choices := _choices(free, titles):
        return choices
    found = {}
    for column in free:
        header, row = column.header.text, grid_row(column.header.text)
        is_scale = evidence.marks(column) or len(set(column.cells)) <= _POINTS_ON_A_SCALE
        if titles.exact(header) or titles.exact(row) or (is_scale and titles.near(row or header)):
            found[column.position] = "mark"
        elif not evidence.marks(column) and _name_talks(column, titles):
            found[column.position] = "options"
    # The other rows of a grid, and the other columns of a matrix, are talks that are not known yet.
    questions = {_question(column) for column in free if found.get(column.position) == "mark"}
    for column in free:
        if _question(column) in questions and (_question(column) or (column.cells and evidence.marks(column))):
            found.setdefault(column.position, "mark")
    return found


def _by_shape(free: Sequence[Column], roles: Mapping[int, str], titles: Titles, nobody: bool) -> dict[int, str]:
    if choices := _choices(free, titles):
        return choices
    given = set(roles.values())
    if "timestamp" not in given:
        marks = [column for column in free if evidence.marks(column) and not column.header.has("other", "waiting")]
        # A poll has no header above its names, and may have only two options.
        fewest = 2 if nobody and free and free[0].position == 1 else 3
        is_matrix = sum(bool(column.cells) for column in marks) >= fewest and 2 * len(marks) > len(free)
        is_matrix &= "state" not in given and (not titles.labels or fewest == 2)
        return {column.position: "mark" for column in marks} if is_matrix else {}
    if ranked := [column for column in free if _is_ranking(column.cells)]:
        return {column.position: "options" for column in ranked}
    lists = [column for column in free if _is_list(column.cells)]
    grids = [column for column in free if grid_row(column.header.text)]
    topical = [c for c in (*lists, *grids) if _ABOUT_TALKS.search(plain(_question(c) or c.header.text))]
    first = [column for column in grids if _question(column) == _question(grids[0])]
    # A form that says who answered may be a registration, with lists of diets and the like.
    others = [] if WHO & given else first or lists[:1]
    return {column.position: "mark" if column in grids else "options" for column in topical or others}


def _by_recurrence(spare: Sequence[Column]) -> dict[int, str]:
    """Find choices in a list without a header: several columns that draw on the same few values."""
    unnamed = [c for c in spare if c.position and not c.header.text and len(set(c.cells)) > 1 and not evidence.flags(c)]
    columns_with = Counter(cell for column in unnamed for cell in set(column.cells))
    found = [column for column in unnamed if column.mostly(lambda cell: columns_with[cell] > 1)]
    return {column.position: "choice" for column in found} if len(found) > 1 else {}


def _question(column: Column) -> str:
    """Return the `Question` of a header `Question [Row]`, or an empty string."""
    header = column.header.text
    row = grid_row(header)
    return header[: header.rindex(row)].strip() if row else ""


def _name_talks(column: Column, titles: Titles) -> bool:
    sample = list(dict.fromkeys(column.cells))[:_SAMPLE]
    named = sum(any(p.talks or titles.near(p.text) for p in titles.pieces(cell[:5000])[:3]) for cell in sample)
    return bool(sample) and 2 * named >= len(sample)


def _is_ranking(cells: Sequence[str]) -> bool:
    """Say whether everyone lists the same options, and ends them with a semicolon."""
    same = {frozenset(cell.split(";")) for cell in cells}
    return len(same) == 1 and all(cell.endswith(";") and cell.count(";") > 1 for cell in cells)


def _is_list(cells: Sequence[str]) -> bool:
    """Say whether cells hold several options that come up again and again, unlike the clauses of free text."""
    counts = Counter(part.strip() for cell in cells for part in re.split("[;,]", cell) if part.strip())
    return counts.total() > len(cells) and 2 * sum(count for count in counts.values() if count > 1) >= counts.total()
