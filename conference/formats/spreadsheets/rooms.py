"""Lists of rooms and of tracks, and the rooms that talks name."""

import re
from collections.abc import Iterable

from conference.formats.cells.grids import Grid
from conference.formats.folder.tables import TABLES
from conference.formats.problems import quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout
from conference.formats.values import joined, loose

ONLY_ROOM = "Main room"
"""The name of the room of a programme that names none."""


def read_named_things(layout: Layout, draft: Draft) -> None:
    """Read a list of rooms or tracks. One without an id is known by its name."""
    table = TABLES[layout.holds]
    key, *others = (name for name in table.column if name != "name")
    by_name = {loose(thing.name): thing.id for thing in getattr(draft.whole, table.field) if thing.name}
    records = []
    if nameless := [row for row in layout if not row["id"] and not row["name"]]:
        draft.warnings.add(layout.about_rows(f"This row names no {key}, and is left out.", nameless))
    for row in (row for row in layout if row["id"] or row["name"]):
        cells = {key: row["id"] or by_name.get(loose(row["name"]), row["name"])}
        cells |= {"name": row["name"]} if row["id"] and row["name"] else {}
        cells |= {name: row[name] for name in others if name in layout}
        if "features" in cells:
            cells["features"] = joined(words_in(cells["features"]))
        records.append((row.number, cells))
    draft.read({table.name: draft.grid(table.name, layout, records, {key: layout.header("id", "name")})})


def words_in(cell: str) -> list[str]:
    """Split a cell at its commas, semicolons, bars and lines, or as Python prints a list."""
    words = re.split(r"[;,|\n]", cell[1:-1].replace("'", "").replace('"', "") if re.match(r"\[.*]$", cell) else cell)
    return [word for word in map(str.strip, words) if word]


def room_ids(named: Iterable[tuple[int, str]], file: str, draft: Draft, *, asking: bool) -> dict[str, str]:
    """Return the id of each room that these rows name, and create those that are new.

    With `asking`, the organiser may decline; the new rooms are then not in the result.
    """
    known = {loose(text): room.id for room in draft.whole.rooms for text in (room.label, room.id)}
    named = [(number, name) for number, name in named if name]
    new = {loose(name): (number, name) for number, name in reversed(named) if loose(name) not in known}
    if new and asking:
        shown = ", ".join(quoted(name) for _, name in sorted(new.values())[:3]) + ", …" * (len(new) > 3)
        text = f"The talks in {file} name rooms that the conference lacks: {shown}. Should they be created?"
        options = [("create", "Yes, and keep each talk to its rooms"), ("skip", "No")]
        # Beside rooms that exist, a new one may be a slip.
        if draft.interview.ask(f"rooms:{file}", text, "create", options, needed=bool(known)) == "skip":
            new = {}
    if new:
        numbers, names = zip(*(new[key] for key in sorted(new)), strict=True)
        draft.read({"rooms": Grid(file, ["room"], [[name] for name in names], numbers)})
    known |= {key: name for key, (_, name) in new.items()}
    return {name: known[loose(name)] for _, name in named if loose(name) in known}
