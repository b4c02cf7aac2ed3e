"""A list of rooms."""

import re

from conference.formats.folder.tables import TABLES
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.layout import Layout
from conference.formats.values import joined, loose

_PLAIN = [name for name in TABLES["rooms"].column if name not in ("room", "name")]


def read_rooms(layout: Layout, draft: Draft) -> None:
    by_name = {loose(room.name): room.id for room in draft.whole.rooms if room.name}
    records = []
    for row in layout:
        cells = {"room": row["id"] or by_name.get(loose(row["name"]), row["name"])}
        cells |= {"name": row["name"]} if row["id"] and row["name"] else {}
        cells |= {name: row[name] for name in _PLAIN if name in layout}
        if "features" in cells:
            cells["features"] = word_list(cells["features"])
        records.append((row.number, cells))
    draft.read({"rooms": draft.grid("rooms", layout, records, {"room": layout.header("id", "name")})})


def word_list(cell: str) -> str:
    """Words that were separated by commas or lines, as the folder lists them."""
    return joined(filter(None, map(str.strip, re.split(r"[;,\n]", cell))))
