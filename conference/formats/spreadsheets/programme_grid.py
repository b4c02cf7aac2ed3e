"""A programme kept as a grid, with times down the side and rooms across the top, as a list of talks."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from conference.formats import dates
from conference.formats.cells.grids import Grid
from conference.formats.spreadsheets import clocks
from conference.formats.spreadsheets.bylines import byline_splitter
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.guessing.headers import qualifier, understood
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.rooms import ONLY_ROOM, room_ids
from conference.formats.spreadsheets.talk_types import kind_of
from conference.formats.spreadsheets.talks import read_talks
from conference.formats.spreadsheets.untidy import is_blank
from conference.formats.spreadsheets.vocabulary import is_break

_ROLES = ("day", "start", "end", "room", "title", "presenters", "kind")


@dataclass
class _Slot:
    """One row of times."""

    row: Row
    day: str
    start: str
    end: str
    rooms: dict[int, str]
    """The name of each column's room, which may differ from day to day."""
    texts: dict[int, str] = field(default_factory=dict)


@dataclass
class _Entry:
    """One talk or break, which may stretch over several rows and columns."""

    slot: _Slot
    position: int
    text: str
    end: str
    is_across: bool


def read_grid(layout: Layout, draft: Draft) -> None:
    """Read a programme grid. A cell that is merged downwards lasts longer, and one across all rooms is a plenary."""
    slots = _slots(layout, draft)
    entries = list(_entries(slots, layout))
    split = byline_splitter([entry.text for entry in entries if not is_break(entry.text)])
    bylines = {qualifier(layout.grid.header[at]): at for at in layout.positions("presenters")}
    rows, numbers = [], []
    for entry in entries:
        day, room = _day_and_room(entry)
        title, people = (entry.text, "") if is_break(entry.text) else split(entry.text)
        if (byline := bylines.get(entry.slot.rooms[entry.position])) is not None:
            title, people = entry.text, entry.slot.row.cells[byline]
        kind = "plenary" if entry.is_across or kind_of(title.partition(":")[0][:20]) == "plenary" else "talk"
        rows.append([day, entry.slot.start, entry.end, room, " ".join(title.split()), people, kind])
        numbers.append(entry.slot.row.number)
    # Creating the rooms column by column keeps them in the grid's order.
    used = {(entry.position, row[3]) for entry, row in zip(entries, rows, strict=True) if not is_break(entry.text)}
    for _, room in sorted(used):
        room_ids([(layout.grid.header_row, room)], layout.grid.file, draft, asking=False)
    times = layout.header("start")
    grid = Grid(layout.grid.file, [times, times, times, "", "", "", ""], rows, numbers, layout.grid.header_row)
    read_talks(Layout("talks", grid, _ROLES, layout.sheet), draft)


def _slots(layout: Layout, draft: Draft) -> list[_Slot]:
    """Return the rows of times. A row without a time continues the one above or, on a new day, renames the rooms."""
    positions = layout.positions("room")
    header = layout.grid.header
    rooms = {at: (understood(header[at]).has("title") and qualifier(header[at])) or header[at] for at in positions}
    slots: list[_Slot] = []
    strays, day = [], ""
    for row in layout:
        texts = {at: row.cells[at] for at in positions if row.cells[at] and not is_blank(row.cells[at])}
        day, when = row["day"] or day, clocks.times_in(row["start"])
        if when and not clocks.is_day(row["start"]):
            day = when.rest if clocks.day_in(when.rest) else day
            end = row["end"] or (dates.spelt(when.end) if when.end else "")
            slots.append(_Slot(row, day, dates.spelt(when.start), end, rooms, texts))
        elif slots and slots[-1].day != day and len(texts) > 1:
            rooms = rooms | texts
        elif slots and not row["start"] and texts.keys() <= slots[-1].texts.keys():
            slots[-1].texts |= {at: f"{slots[-1].texts[at]}\n{text}" for at, text in texts.items()}
        elif texts:
            strays.append(row)
    if strays:
        draft.warnings.add(layout.about_rows("This row has no time, and is left out.", strays, layout.header("start")))
    for slot, following in pairwise(slots):
        if not slot.end and slot.day == following.day and slot.start < following.start:
            slot.end = following.start
    return slots


def _entries(slots: list[_Slot], layout: Layout) -> Iterator[_Entry]:
    merged = {(block.top, block.left): block for block in layout.sheet.merged}
    positions = layout.positions("room")
    above: dict[int, _Entry] = {}
    last_rows: dict[int, int] = {}
    for slot in slots:
        is_repeated = len(slot.texts) == len(positions) > 1 and len(set(slot.texts.values())) == 1
        are_days = any(map(clocks.is_day, slot.rooms.values()))
        for at in positions:
            text, before = slot.texts.get(at, ""), above.get(at)
            is_continued = before and text == before.text and (before.slot.day, before.end) == (slot.day, slot.start)
            if before and (slot.row.number <= last_rows.get(at, 0) or is_continued):
                before.end = slot.end
            elif text and (are_days or not is_repeated or at == positions[0]):
                block = merged.get((slot.row.number, at))
                is_across = is_repeated or bool(block and at == positions[0] < positions[-1] <= block.right)
                above[at] = _Entry(slot, at, text, slot.end, is_across and not are_days)
                last_rows[at] = block.bottom if block else 0
                yield above[at]


def _day_and_room(entry: _Entry) -> tuple[str, str]:
    """Return an entry's day and room. The columns of a programme with one room are its days."""
    heading = " ".join(entry.slot.rooms[entry.position].split())
    return (heading, ONLY_ROOM) if clocks.is_day(heading) else (entry.slot.day, heading)
