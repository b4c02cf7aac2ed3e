"""Cells that name a talk's presenters beside its title, as `Eels at last - Ada Example` does."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from conference.formats.problems import quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout
from conference.formats.spreadsheets.names import looks_like_names
from conference.formats.values import loose

_AFTER_THE_TITLE = (
    r"(?P<title>.+?) ?[(\[](?P<people>[^()]+)[)\]]",
    r"(?P<title>.+)(?: [-–—|/] |,? by )(?P<people>.+)",
)
_BYLINES = (
    r"(?P<title>.+)\n(?:by )?(?P<people>.+)",
    r"(?P<title>.+?)\n(?:by )?(?P<people>.+)",
    r"(?P<people>.+?)\n(?P<title>.+)",
    *_AFTER_THE_TITLE,
    r"(?P<people>.+?)(?::| [-–—|]) (?P<title>.+)",
)
"""The ways in which a cell may name the presenters beside the title."""
_LONGEST_CELL = 1_000
_NAMES_PEOPLE = ("presenters", "authors", "presenter_ids", "last_name", "contact")


def _split(pattern: str, text: str, are_names: Callable[[str], bool] = looks_like_names) -> tuple[str, str] | None:
    match = re.fullmatch(pattern, text.strip(), re.DOTALL) if len(text) < _LONGEST_CELL else None
    return (match["title"], match["people"]) if match and are_names(match["people"]) else None


def byline_splitter(texts: list[str]) -> Callable[[str], tuple[str, str]]:
    """Return the function that splits a grid's cell into title and presenters, in the way that most of these cells do.

    A title in capitals may look like a name, so a way that only a few cells fit is not trusted.
    """
    counts = {pattern: sum(bool(_split(pattern, text)) for text in texts) for pattern in _BYLINES}
    best = max(counts, key=counts.__getitem__)
    return lambda text: (3 * counts[best] >= len(texts) and _split(best, text)) or (text, "")


def _signed(text: str) -> tuple[str, str] | None:
    """Split a line that ends in names, or in a first name alone."""

    def are_names(people: str) -> bool:
        return looks_like_names(people) or (people.isalpha() and people.istitle())

    return next(filter(None, (_split(pattern, text, are_names) for pattern in _AFTER_THE_TITLE)), None)


def mostly_signed(texts: Sequence[str]) -> bool:
    """Say whether at least two in three of these lines end in names."""
    return bool(texts) and 3 * sum(map(bool, map(_signed, texts))) >= 2 * len(texts)


def with_bylines_apart(layout: Layout, draft: Draft) -> Layout:
    """Offer to move the names at the end of the titles into a column of presenters, if a list of talks has none."""
    if "title" not in layout or any(role in layout for role in _NAMES_PEOPLE):
        return layout
    stored, grid, at = {loose(talk.label) for talk in draft.whole.talks}, layout.grid, layout.roles.index("title")
    new = [row["title"] for row in layout if row["title"] and loose(row["title"]) not in stored]
    if not mostly_signed(new):
        return layout
    name = next(filter(None, map(_signed, new)))[1]
    text = f"The titles in {grid.file} end in something like {quoted(name)}. What is that?"
    options = [("presenters", "Who presents"), ("title", "A part of the title")]
    # Under a header, or beside other columns, whoever had presenters would have given them a column.
    proposal = "presenters" if len(grid.header) == 1 and not grid.header_row else "title"
    if draft.interview.ask(f"byline:{grid.file}", text, proposal, options, needed=False) == "title":
        return layout
    rows = []
    for row in grid.rows:
        title, people = (loose(row[at]) not in stored and _signed(row[at])) or (row[at], "")
        rows.append([*row[:at], title, *row[at + 1 :], people])
    grid = replace(grid, header=[*grid.header, grid.header[at]], rows=rows)
    return replace(layout, grid=grid, roles=[*layout.roles, "presenters"])
