"""A list of talks, as organisers and their submission systems write it."""

import html
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from conference.formats.cells.grids import Grid
from conference.formats.folder.tables import TABLES
from conference.formats.limits import MAX_ID
from conference.formats.schedule_import.fields import prose
from conference.formats.spreadsheets import presenters
from conference.formats.spreadsheets.bylines import with_bylines_apart
from conference.formats.spreadsheets.draft import Draft, Record
from conference.formats.spreadsheets.guessing.evidence import is_flag
from conference.formats.spreadsheets.identities import Catalogue
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.length_words import worded_length
from conference.formats.spreadsheets.placing import Occurrence, add_breaks, place
from conference.formats.spreadsheets.rooms import ONLY_ROOM, room_ids, words_in
from conference.formats.spreadsheets.talk_rows import TalkRows, lists_workshops, sort_rows
from conference.formats.spreadsheets.talk_types import TalkTypes, length_of_words, type_in_decision
from conference.formats.spreadsheets.times import Times, times_of
from conference.formats.spreadsheets.untidy import is_blank
from conference.formats.spreadsheets.vocabulary import plain
from conference.formats.values import are_numbered, identifier, items, joined, loose, yes_no
from scheduling.seats.attributes import EVERYONE

_WORKED_OUT = ("talk", "title", "minutes", "kind", "type", "presenters", "authors", "rooms", "tags", "links", "order")
_AS_THEY_ARE = [name for name in TABLES["talks"].column if name not in _WORKED_OUT]
_TAG_ROLES = ("level", "language", "tag", "tags")
_ENTITY = re.compile(r"&(?:#x?[\da-f]+|amp|quot|lt|gt|apos|nbsp);")
_ALL = re.compile(r"every(?:one|body)|all(?:_(?:staff|employees|pupils|students))?|alle|iedereen|tous|todos|tutti")
_NO_ONE = ("optional", "nobody", "no_one")
_HIGHEST_YEAR = 13
_LONGEST_GAP = 180
"""In minutes. A talk without an end lasts until the next in its room, unless that is further off."""


def read_talks(layout: Layout, draft: Draft) -> None:
    """Read a list of talks with their people and, where it gives rooms and times, its timetable."""
    _TalksReader(with_bylines_apart(layout, draft), draft).read()


class _TalksReader:
    def __init__(self, layout: Layout, draft: Draft) -> None:
        self._layout, self._draft = layout, draft
        self._talks, self._pauses = sort_rows(layout, draft)
        self._rows = [row for talk in self._talks for row in talk.runs]
        self._credits = presenters.CreditsReader(layout, draft)
        # A talk that another sheet has placed is not this one's, though both may be called Keynote.
        self._catalogue = Catalogue(draft.whole.talks, taken=draft.placed)
        self._types = TalkTypes([_type_of(row) for row in self._rows], draft)
        self._tracks = {loose(track.name): track.id for track in draft.whole.tracks if track.name}
        self._are_workshops = lists_workshops(layout)
        self._keeps_decimals = are_numbered(row["id"] for row in self._rows)
        self._first_order = min((int(row["order"]) for row in self._rows if row["order"].isdecimal()), default=1)
        self._only_room = self._ask_for_only_room()
        self._is_timetable = bool(self._only_room) or ("room" in layout and bool({"start", "day"} & {*layout.roles}))
        kept = {*self._rows, *self._pauses}
        self._times = times_of([row for row in layout if row in kept], layout, draft, dated=self._is_timetable)
        self._had_compulsory = any(talk.compulsory_for for talk in draft.whole.talks)
        self._rooms: dict[str, str] = {}
        self._gaps = self._gaps_to_next()

    def read(self) -> None:
        layout, draft = self._layout, self._draft
        self._rooms = self._create_rooms()
        records = [(talk.runs[0].number, self._cells(talk)) for talk in self._talks]
        occurrences = [
            Occurrence(row, cells["talk"], run, self._times[row], self._rooms[self._room_of(row)])
            for talk, (_, cells) in zip(self._talks, records, strict=True)
            for run, row in enumerate(talk.runs, 1)
            if self._is_placed(row)
        ]
        _demote_plenaries(records, occurrences)
        self._credits.report()
        labels = {"talk": layout.header("id", "title"), "minutes": layout.header("minutes", "end")}
        grids = {"people": self._credits.roll.grid(), "talks": draft.grid("talks", layout, records, labels)}
        types = [(layout.grid.header_row, {"type": t, "minutes": n}) for t, n in self._types.lengths.items()]
        draft.read(grids | {"types": draft.grid("types", layout, types, {})})
        if draft.problems:
            return
        self._warn_of_unplaced()
        self._ask_what_else_people_get()
        if occurrences:
            place(occurrences, layout, draft, pinned=self._are_fixed(len(occurrences)))
        add_breaks([(row, self._times.get(row)) for row in self._pauses], occurrences, layout, draft)

    def _cells(self, talk: TalkRows) -> dict[str, str]:
        """Return a talk as a row of the folder's table."""
        layout, row = self._layout, talk.runs[0]
        credits = [self._credits.credits(each) for each in (row, *talk.further_speakers)]
        people = [person for each in credits for person in each.presenters]
        code = row["id"] if self._keeps_decimals else identifier(row["id"])
        title = " ".join(_ENTITY.sub(lambda match: html.unescape(match[0]), prose(row["title"])).split())
        cells = {"talk": self._catalogue.identify(code, title, people)}
        cells |= {name: "" if is_blank(row[name]) else row[name] for name in _AS_THEY_ARE if name in layout}
        stored = self._draft.whole.talk.get(cells["talk"])
        if title:
            cells["title"] = title
        if any(role in layout for role in presenters.ROLES):
            cells["presenters"] = joined(people)
        if "authors" in layout:
            cells["authors"] = joined(person for each in credits for person in each.authors)
        if any(role in layout for role in _TAG_ROLES):
            cells["tags"] = joined(self._tags(row, stored.tags if stored else ()))
        if len(talk.runs) > 1:
            cells["runs"] = str(len(talk.runs))
        cells |= self._format(row, is_new=not stored) | self._limits(talk)
        return self._tidied(cells | self._length(talk, is_new=not stored), row)

    def _format(self, row: Row, *, is_new: bool) -> dict[str, str]:
        """Return the talk's type and kind."""
        talk_type = _type_of(row)
        if "type" in self._layout or "kind" in self._layout or talk_type:
            kind = self._types.kind(row["kind"] or talk_type)
            return {"kind": kind} | ({"type": talk_type} if talk_type or "type" in self._layout else {})
        return {"kind": "workshop"} if self._are_workshops and is_new else {}

    def _length(self, talk: TalkRows, *, is_new: bool) -> dict[str, str]:
        row = talk.runs[0]
        cells = self._rounds(row) if len(talk.runs) == 1 and row["rounds"].isdecimal() else {}
        times = self._times.get(row)
        given = row["minutes"]
        if worded := worded_length(given):
            given = length_of_words(given, worded.minutes, self._draft)
            cells |= {"spans": "yes"} if worded.spans and not row["spans"] else {}
        if length := given or (times and times.minutes) or (is_new and self._gaps.get(row)):
            return {name: cell for name, cell in cells.items() if name != "slots"} | {"minutes": str(length)}
        if is_new and not row["slots"] and "slots" not in cells:
            cells["minutes"] = self._types.length(_type_of(row))
        return cells

    def _rounds(self, row: Row) -> dict[str, str]:
        """Read a column headed Rounds, which may say how long a workshop is or how often it is offered."""
        file = self._layout.grid.file
        if f"rounds:{file}" not in (interview := self._draft.interview).questions:
            usual = Counter(each["rounds"] for each in self._rows).most_common(1)[0][0]
            options = [("lasts", "How many rounds in a row it takes"), ("runs", "How often it is offered")]
            text = f"In {file}, what does the column {self._layout.header('rounds')} say about a workshop?"
            interview.ask(f"rounds:{file}", text, "lasts" if usual == "1" else "runs", options)
        if interview.questions[f"rounds:{file}"].value == "runs":
            return {"runs": row["rounds"]}
        return {"slots": row["rounds"], "spans": "yes" if int(row["rounds"]) > 1 else ""}

    def _limits(self, talk: TalkRows) -> dict[str, str]:
        """Return the rooms that a talk may use, and who may attend it."""
        cells = {}
        if "rooms" in self._layout or ("room" in self._layout and not self._is_timetable):
            named = (name for row in talk.runs for name in self._allowed_rooms(row))
            cells["rooms"] = joined(self._rooms[name] for name in named if name in self._rooms)
        if "years" in self._layout:
            years = (f"year={year}" for year in _years(talk.runs[0]["years"]))
            cells["open_to"] = joined([*items(talk.runs[0]["open_to"]), *years])
        if "compulsory_for" in self._layout:
            cells["compulsory_for"] = joined(_obliged(talk.runs[0]["compulsory_for"]))
        return cells

    def _ask_what_else_people_get(self) -> None:
        """Ask, when the first compulsory workshops come in, whether the others are optional."""
        draft, file = self._draft, self._layout.grid.file
        if (
            self._had_compulsory
            or draft.whole.settings.only_ranked
            or not any(t.compulsory_for for t in draft.whole.talks)
        ):
            return
        text = f"Some workshops in {file} are compulsory. Which others do people get?"
        options = [("ranked", "Only those that they choose"), ("all", "One at every time")]
        if draft.interview.ask("optional", text, "ranked", options) == "ranked":
            draft.read({"conference": Grid(file, ["setting", "value"], [["only_ranked", "yes"]], [1], 0)})

    def _tags(self, row: Row, stored: Sequence[str]) -> list[str]:
        """Return a talk's tags: the sheet's, and those stored under names of which the sheet says nothing."""
        header = self._layout.grid.header
        named = {role: row[role] for role in ("level", "language") if role in self._layout}
        named |= {loose(header[at]).replace("=", " "): row.cells[at] for at in self._layout.positions("tag")}
        tags = [tag for tag in stored if "tags" not in self._layout and tag.partition("=")[0] not in named]
        for name, cell in named.items():
            if name not in ("level", "language") and is_flag(cell) and not cell.isdecimal():
                tags += [name] * yes_no(cell)
            elif cell and not is_blank(cell):
                tags.append(f"{name}={loose(cell)}")
        return [tag[:MAX_ID] for tag in (*tags, *words_in(row["tags"]))]

    def _tidied(self, cells: dict[str, str], row: Row) -> dict[str, str]:
        if "track" in cells:
            cells["track"] = self._tracks.get(loose(cells["track"]), cells["track"])
        if "abstract" in cells:
            cells["abstract"] = prose(cells["abstract"])
        if "links" in self._layout:
            cells["links"] = joined(link for cell in row.all("links") for link in items(cell))
        if "order" in self._layout:
            # A program that wrote the list may count from 0.
            cells["order"] = str(int(row["order"]) + (self._first_order == 0)) if row["order"].isdecimal() else ""
        lists = {name: (word[:MAX_ID] for word in words_in(cells[name])) for name in {"keywords", "needs"} & {*cells}}
        return cells | {name: joined(words) for name, words in lists.items()}

    def _ask_for_only_room(self) -> str:
        """Offer to place the talks of a list that gives times but no rooms. Return the room, if that is taken up."""
        layout, rooms = self._layout, self._draft.whole.rooms
        if "room" in layout or "start" not in layout:
            return ""
        text = f"{layout.grid.file} gives times, but no rooms. Should the talks be placed at those times?"
        options = [("no", "No, Slotwise will place them"), ("yes", "Yes, all in one room")]
        if self._draft.interview.ask(f"one_room:{layout.grid.file}", text, "no", options, needed=False) == "no":
            return ""
        return rooms[0].id if rooms else ONLY_ROOM

    def _room_of(self, row: Row) -> str:
        return "" if is_blank(row["room"]) else " ".join(row["room"].split()) or self._only_room

    def _is_placed(self, row: Row) -> bool:
        return self._is_timetable and row in self._times and bool(self._room_of(row))

    def _allowed_rooms(self, row: Row) -> list[str]:
        return items(row["rooms"]) or ([] if self._is_timetable else items(self._room_of(row)))

    def _create_rooms(self) -> dict[str, str]:
        file, draft = self._layout.grid.file, self._draft
        placed = ((row.number, self._room_of(row)) for row in self._rows if self._is_placed(row))
        allowed = [(row.number, name) for row in self._rows for name in self._allowed_rooms(row)]
        return room_ids(placed, file, draft, asking=False) | room_ids(allowed, file, draft, asking=True)

    def _gaps_to_next(self) -> dict[Row, int]:
        """Return, for a list with neither ends nor lengths, the minutes until the next start in the same room."""
        if "minutes" in self._layout or "end" in self._layout or any(times.end for times in self._times.values()):
            return {}
        by_room: dict[str, list[Row]] = {self._room_of(row): [] for row in self._rows}
        pauses = set(self._pauses)
        for row in self._times:
            for room in by_room if row in pauses else [self._room_of(row)]:
                by_room[room].append(row)
        gaps: dict[Row, int] = {}
        for rows in by_room.values():
            ordered = sorted(rows, key=lambda row: self._times[row].start) if self._is_timetable else rows
            gaps |= {a: Times(self._times[a].start, self._times[b].start).minutes for a, b in pairwise(ordered)}
        gaps = {row: gap for row, gap in gaps.items() if 0 < gap <= _LONGEST_GAP}
        file = self._layout.grid.file
        text = f"{file} gives starts, but no ends. Does each new talk last until the next one starts?"
        options = [("yes", "Yes"), ("no", "No, they have a usual length")]
        stored = {loose(talk.label) for talk in self._draft.whole.talks}
        any_new = any(loose(row["title"]) not in stored for row in gaps)
        return gaps if any_new and self._draft.interview.ask(f"until:{file}", text, "yes", options) == "yes" else {}

    def _warn_of_unplaced(self) -> None:
        halves = (row for row in self._rows if self._is_timetable and (row["room"] or row in self._times))
        if unplaced := [row for row in halves if not self._is_placed(row)]:
            message = "It needs a room, a date and a time to be in the timetable, so it comes in unplaced."
            self._draft.warnings.add(self._layout.about_rows(message, unplaced, self._layout.header("room")))

    def _are_fixed(self, placed: int) -> bool:
        """Say whether the placed talks are pinned. That is proposed where they are few, as keynotes are."""
        if 2 * placed >= len(self._rows):
            return False
        file = self._layout.grid.file
        text = f"Only {placed:,} of the talks in {file} have a time. Are those times fixed?"
        options = [("yes", "Yes, pin them"), ("no", "No, they may move")]
        return self._draft.interview.ask(f"pinned:{file}", text, "yes", options, needed=False) == "yes"


def _type_of(row: Row) -> str:
    return "" if is_blank(row["type"]) else " ".join(row["type"].split()) or type_in_decision(row["state"])


def _obliged(cell: str) -> list[str]:
    """Return whom a cell such as `Sales, Finance`, `All staff` or `no` makes a workshop compulsory for."""
    if is_blank(cell) or plain(cell) in _NO_ONE:
        return []
    if is_flag(cell) and not cell.isdecimal():
        return [EVERYONE] * yes_no(cell)
    return [EVERYONE if _ALL.fullmatch(plain(word)) else word[:MAX_ID] for word in words_in(cell)]


def _years(cell: str) -> list[int]:
    """Return the school years in a cell such as `7-9`, `7, 8`, `9+` or `up to 8`. None stands for all."""
    years: set[int] = set()
    for low, high in re.findall(r"(?<!\d)(\d\d?)(?:\.? ?(?:-|–|to|bis|tot|a|à) ?\D{0,6}(\d\d?))?(?!\d)", cell):
        years.update(range(int(low), int(high or low) + 1))
    if len(years) == 1 and re.search(r"(?i)up to|under|below|\bbis\b|max|≤|<", cell):
        return list(range(1, min(years) + (not re.search(r"(?i)under|below|<(?!=)", cell))))
    if len(years) == 1 and re.search(r"(?i)\+|\bup\b|above|over|older|from|\bab\b|vanaf|min|≥|>", cell):
        return list(range(min(years), _HIGHEST_YEAR + 1))
    return sorted(years)


def _demote_plenaries(records: Sequence[Record], occurrences: Sequence[Occurrence]) -> None:
    """Make a plain talk of each keynote that the timetable itself puts beside another talk."""
    plenaries = {cells["talk"]: cells for _, cells in records if cells.get("kind") == "plenary"}
    for own in (each for each in occurrences if each.talk in plenaries):
        for other in occurrences:
            first, second = sorted((own.times, other.times), key=lambda times: times.start)
            if other is not own and (first.start == second.start or (first.end and second.start < first.end)):
                plenaries[own.talk]["kind"] = "talk"
                break
