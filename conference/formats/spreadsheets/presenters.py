"""The people who give a talk, from cells such as `Ada Example, Ben Sample and Lee Madeup`."""

import re
from collections.abc import Callable

from conference.formats.problems import quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout, Row, is_address
from conference.formats.spreadsheets.people import Roll

ROLES = ("presenters", "authors", "presenter_ids", "presenter_emails", "first_name", "last_name")
_COMMA = re.compile(r",(?! *(?:jr|sr|ii|iii|ph\.?d|m\.?d)\.?(?: *,|$| and ))| (?:and|&) ", re.IGNORECASE)
_AFFILIATION = re.compile(r" ?\([^()]*\)")
_WITH_ADDRESS = re.compile(r"([^<>]*)<([^<>]+)>")


def split_names(cell: str, known: Callable[[str], bool]) -> list[str]:
    """Semicolons and lines separate names where there are any, and commas and `and` otherwise."""
    if cell and known(cell):
        return [cell]
    cell = _AFFILIATION.sub("", cell)
    parts = re.split(r"[;\n]", cell) if re.search(r"[;\n]", cell) else _COMMA.split(cell)
    return [name for part in parts if (name := " ".join(part.split()).removeprefix("and "))]


def presenters_of(row: Row, layout: Layout, draft: Draft, roll: Roll) -> list[str]:
    codes, addresses = (re.findall(r"[^\s,;]+", row[role]) for role in ("presenter_ids", "presenter_emails"))
    cell = row["presenters"] or row["authors"]
    names = [row.name] if row.name else _one_for_each(cell, len(codes)) or split_names(cell, roll.knows)
    if _could_be_one(cell, names, roll) and len(codes) != 2 != len(addresses):
        options = [("one", "One person: surname, first name"), ("two", "Two people")]
        text = f"In {layout.grid.file}, is a cell such as {quoted(cell)} one person or two?"
        names = [cell] if draft.interview.ask(f"comma:{layout.grid.file}", text, "one", options) == "one" else names
    count = len(codes or names or addresses)
    for cells, what, roles in (
        (names, "names", ("presenters", "authors")),
        (addresses, "addresses", ("presenter_emails",)),
    ):
        if cells and len(cells) != count:
            message = f"There are {len(cells)} {what} for {count} presenters, so none of them was given to anyone."
            draft.warnings.add(layout.problem(message, row.number, layout.header(*roles)))
    columns = (cells if len(cells) == count else [""] * count for cells in (codes, names, addresses))
    people = list(zip(*columns, strict=True))
    if count > 1 and not row["presenters"] and row["authors"] and _first_author_only(layout, draft):
        people = people[:1]
    return [roll.person(row.number, code, *_name_and_address(name, address)) for code, name, address in people]


def _one_for_each(cell: str, count: int) -> list[str]:
    """A tool that gives ids joins as many names with one separator, and they may hold any other. Else nothing."""
    for parts in ([cell], *(cell.split(separator) for separator in "\n;,")):
        if len(names := [name for part in parts if (name := " ".join(part.split()))]) == count:
            return [name.removesuffix(";") for name in names]
    return []


def _could_be_one(cell: str, names: list[str], roll: Roll) -> bool:
    return (
        len(names) == 2
        and cell.count(",") == 1
        and " " not in names[0]
        and not any(map(roll.knows, names))
        and "@" not in cell
    )


def _first_author_only(layout: Layout, draft: Draft) -> bool:
    text = f"{layout.grid.file} lists authors, but not who presents. Who must be there?"
    options = [("all", "Every author"), ("first", "The first author")]
    return draft.interview.ask(f"authors:{layout.grid.file}", text, "all", options) == "first"


def _name_and_address(name: str, address: str) -> tuple[str, str]:
    if match := _WITH_ADDRESS.fullmatch(name):
        return match[1].strip(), match[2].strip()
    return ("", name) if is_address(name) else (name, address)
