"""Checking a reading against common sense, so that a misread sheet is never ready to import."""

from collections.abc import Callable, Sequence

from conference.formats.problems import quoted
from conference.formats.spreadsheets import clocks
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.guessing.evidence import is_flag, is_link, is_number
from conference.formats.spreadsheets.layout import Layout

_MOST_ROOMS = 150
_LONGEST_NAME = 8
"""In words."""
_SAMPLE = 200


def check_sense(layout: Layout, draft: Draft) -> None:
    """Raise a doubt if the names or titles in a sheet cannot be what their roles say."""
    rows = layout.rows[:_SAMPLE]
    if layout.holds == "rooms":
        rooms = [row["name"] or row["id"] for row in rows]
        if odd := _mostly(rooms, lambda room: _is_no_word(room) or len(room.split()) > _LONGEST_NAME):
            doubt(f"It would give rooms such as {quoted(odd)}.", layout, draft)
        elif len(layout.rows) > _MOST_ROOMS:
            doubt(f"It would give {len(layout.rows):,} rooms and no talks.", layout, draft)
    elif layout.holds == "talks":
        titles = [row["title"] for row in rows]
        if odd := _mostly(titles, lambda title: _is_no_word(title) or is_flag(title)):
            doubt(f"It would give talks with titles such as {quoted(odd)}.", layout, draft)
        elif odd := _mostly([row["presenters"] or row["authors"] for row in rows], _is_no_word):
            doubt(f"It would give presenters with names such as {quoted(odd)}.", layout, draft)
    elif odd := _mostly(
        [row.name for row in rows], lambda name: _is_no_word(name) or len(name.split()) > _LONGEST_NAME
    ):
        doubt(f"It would give people with names such as {quoted(odd)}.", layout, draft)


def doubt(finding: str, layout: Layout, draft: Draft) -> None:
    """Hold the upload up until the organiser corrects the sheet's reading, or says that it is right."""
    key, file = f"sure:{layout.grid.file}", layout.grid.file
    if key in draft.interview.questions:
        return
    options = [("yes", "Yes, import it like that"), ("no", "No: I will correct how it is read")]
    if draft.interview.ask(key, f"{file} may be misread. {finding} Is that right?", "", options) != "yes":
        draft.problems.add(layout.problem(f"{finding} Check what it holds, and which column is which.", option=key))


def _mostly(cells: Sequence[str], is_odd: Callable[[str], bool]) -> str:
    """Return the first odd cell if most of the filled ones are odd, or else an empty string."""
    odd = [cell for cell in cells if cell and is_odd(cell)]
    return odd[0] if 2 * len(odd) > sum(map(bool, cells)) else ""


def _is_no_word(cell: str) -> bool:
    return clocks.is_time(cell) or is_link(cell) or (clocks.is_day(cell) and not is_number(cell) and cell[0].isdigit())
