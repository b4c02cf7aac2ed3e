"""Which columns of a list, a matrix or a form's responses hold wishes or rankings."""

import re
from collections import Counter
from collections.abc import Sequence

from conference.formats.cells.grids import Grid
from conference.formats.spreadsheets.layout import filled_columns
from conference.formats.spreadsheets.titles import Titles
from conference.formats.spreadsheets.vocabulary import grid_row, is_total, nth_choice, plain

_ABOUT_TALKS = re.compile(r"talk|workshop|session|attend|interest|wish|course|activit|vortr|pick|choose|choice|going")
_MARK = re.compile(r"[x✓✔✅]|\d{1,3}(\.0)?|yes|no|true|false", re.IGNORECASE)
WHO = {"id", "name", "first_name", "last_name", "email", "shared_email"}


def answer_roles(top: Grid, roles: list[str], titles: Titles) -> list[str]:
    """Adds to the roles that the headers gave. Known titles decide where there are any, and shapes otherwise."""
    columns = list(filled_columns(top))
    marks = [
        at for at in range(1, len(roles)) if not (roles[at] or is_total(top.header[at])) and are_marks(columns[at])
    ]
    nobody = not WHO & set(roles) and "timestamp" not in roles
    if nobody and marks and (roles[0] == "talk" or _name_talks(columns[0], titles)):
        return ["talk", *("person_mark" if at in marks else "" for at in range(1, len(roles)))]
    if "talk" in roles:
        # A person's title is Dr, and a column headed Workshop may hold several.
        at = roles.index("talk")
        several = any(len(titles.pieces(cell)) > 1 for cell in columns[at][:20])
        if several or (plain(top.header[at]) == "title" and not _name_talks(columns[at], titles)):
            roles[at] = ""
    free = [at for at, role in enumerate(roles) if not role and top.header[at] and not is_total(top.header[at])]
    if "talk" not in roles:
        for at, role in (
            _by_titles(top, columns, free, titles) or _by_shape(top, columns, free, roles, titles)
        ).items():
            roles[at] = role
    if "timestamp" in roles and "talk" in roles and not {"rank", "weight"} & set(roles):
        roles[roles.index("talk")] = "options"
    if "talk" not in roles:
        # Without a row for each talk, a column such as Position is about the person.
        roles = ["" if role in ("rank", "weight") else role for role in roles]
    if nobody and roles and not roles[0] and any(roles):
        roles[0] = "name"
    return roles


def looks_ranked(top: Grid, roles: Sequence[str]) -> bool:
    if "choice" in roles or "rank" in roles:
        return True
    for role, cells in zip(roles, filled_columns(top), strict=True):
        if role == "options" and _is_ranking(cells):
            return True
    marks = _marks_by_person(top, roles)
    if any(nth_choice(cell) for cells in marks for cell in cells):
        return True
    numbers = [[int(float(cell)) for cell in cells if re.fullmatch(r"\d{1,3}(\.0)?", cell)] for cells in marks]
    return any(len(row) > 1 for row in numbers) and all(sorted(row) == [*range(1, len(row) + 1)] for row in numbers)


def order_is_open(top: Grid, roles: Sequence[str]) -> bool:
    """Microsoft Forms writes ticks just as it writes a ranking, and a number may be a weight or a rank."""
    if "choice" in roles or "rank" in roles:
        return False
    listed = (cells for role, cells in zip(roles, filled_columns(top), strict=True) if role == "options")
    numbers = {cell for cells in _marks_by_person(top, roles) for cell in cells if cell[0].isdigit()}
    plain_numbers = {cell for cell in numbers if not nth_choice(cell)} - {"0", "1", "0.0", "1.0"}
    return bool(plain_numbers) or any(cells and all(cell.endswith(";") for cell in cells) for cells in listed)


def _marks_by_person(top: Grid, roles: Sequence[str]) -> list[list[str]]:
    across = [[cell for role, cell in zip(roles, row, strict=True) if role == "mark" and cell] for row in top.rows]
    return across + [cells for role, cells in zip(roles, filled_columns(top), strict=True) if role == "person_mark"]


def _by_titles(top: Grid, columns: list[list[str]], free: list[int], titles: Titles) -> dict[int, str]:
    if not titles.labels:
        return {}
    found = {}
    for at in free:
        header, row = top.header[at], grid_row(top.header[at])
        if nth_choice(row or header) and not titles.exact(row or header) and not are_marks(columns[at]):
            found[at] = "choice"
        elif titles.exact(header) or titles.exact(row) or (_are_few(columns[at]) and titles.near(row or header)):
            found[at] = "mark"
        elif not are_marks(columns[at]) and _name_talks(columns[at], titles):
            found[at] = "options"
    # The other rows of a grid, and the other columns of a matrix, are talks that are not known yet.
    questions = {_question(top.header[at]) for at, role in found.items() if role == "mark"}
    for at in free:
        question = _question(top.header[at])
        if at not in found and question in questions and (question or (columns[at] and are_marks(columns[at]))):
            found[at] = "mark"
    return {at: role for at, role in found.items() if role == "choice"} or found


def _by_shape(
    top: Grid, columns: list[list[str]], free: list[int], roles: Sequence[str], titles: Titles
) -> dict[int, str]:
    choices = [at for at in free if nth_choice(grid_row(top.header[at]) or top.header[at])]
    if choices := [at for at in choices if not (columns[at] and are_marks(columns[at]))]:
        return dict.fromkeys(choices, "choice")
    if "timestamp" not in roles:
        marks = [at for at in free if are_marks(columns[at])]
        is_matrix = sum(bool(columns[at]) for at in marks) >= 3 and 2 * len(marks) > len(free) and "state" not in roles
        return dict.fromkeys(marks, "mark") if is_matrix and not titles.labels else {}
    if ranked := [at for at in free if _is_ranking(columns[at])]:
        return dict.fromkeys(ranked, "options")
    lists = [at for at in free if _is_list(columns[at])]
    grids = [at for at in free if grid_row(top.header[at])]
    topical = [at for at in (*lists, *grids) if _ABOUT_TALKS.search(plain(_question(top.header[at]) or top.header[at]))]
    first = [at for at in grids if _question(top.header[at]) == _question(top.header[grids[0]])]
    # A form that says who answered may be a registration, with lists of diets and the like.
    others = [] if WHO & set(roles) else first or lists[:1]
    return {at: "mark" if at in grids else "options" for at in topical or others}


def _question(header: str) -> str:
    row = grid_row(header)
    return header[: header.rindex(row)].strip() if row else ""


def _name_talks(cells: Sequence[str], titles: Titles) -> bool:
    sample = list(dict.fromkeys(cells))[:20]
    named = sum(any(p.talks or titles.near(p.text) for p in titles.pieces(cell[:5000])[:3]) for cell in sample)
    return bool(sample) and 2 * named >= len(sample)


def are_marks(cells: Sequence[str]) -> bool:
    return all(map(_MARK.fullmatch, set(cells)))


def _are_few(cells: Sequence[str]) -> bool:
    return are_marks(cells) or len(set(cells)) <= 7


def _is_ranking(cells: Sequence[str]) -> bool:
    """Everyone lists the same options, and they end with a semicolon."""
    same = {frozenset(cell.split(";")) for cell in cells}
    return len(same) == 1 and all(cell.endswith(";") and cell.count(";") > 1 for cell in cells)


def _is_list(cells: Sequence[str]) -> bool:
    """Several options in a cell, which come up again and again, unlike the clauses of free text."""
    counts = Counter(part.strip() for cell in cells for part in re.split("[;,]", cell) if part.strip())
    return counts.total() > len(cells) and 2 * sum(count for count in counts.values() if count > 1) >= counts.total()
