"""What a booklet says, as plain text in the order of its pages. The PDF and the Word file are both set from this."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime

from conference.formats.problems import refusal
from scheduling.common.grouping import grouped
from scheduling.common.sessions import Session, sessions
from scheduling.common.timeline import Meeting
from scheduling.programme import Programme, Room
from scheduling.publication.public import public_name

_ROOMS_ACROSS = 5
"""The most rooms in one table of the overview."""
_LONGEST_LINE = 60
"""The characters after which a title in the overview is cut short."""
_LETTER_PAPER = re.compile(
    r"(US|Canada|Mexico)/|Pacific/Honolulu|America/(New_York|Chicago|Denver|Los_Angeles|Phoenix|Anchorage|Detroit|Boise|"
    r"Indiana|Kentucky|Toronto|Vancouver|Montreal|Edmonton|Winnipeg|Regina|Halifax|St_Johns|Mexico_City|Monterrey)"
)
"""The time zones of North America, where paper is US Letter and not A4."""
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SUFFIX = re.compile(r",? (?:Jr|Sr|II|III|IV)\.?$| \(.*\)$")
_BASE_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})


@dataclass(frozen=True, slots=True)
class Text:
    """A paragraph or a name that users wrote, with its direction."""

    text: str
    rtl: bool


@dataclass(frozen=True, slots=True)
class Item:
    """One meeting of a talk. Its `number` is the session's and its own place there, such as `12.3`."""

    number: str
    time: str
    title: Text
    note: str
    """Its type, and its run and part if it has several."""
    people: list[Text]
    abstract: list[Text]
    """The paragraphs, which only the talk's first meeting has."""


@dataclass(frozen=True, slots=True)
class Section:
    """One session. Sessions are numbered from 1 through the whole booklet."""

    number: str
    name: Text
    time: str
    room: Text
    chairs: list[Text]
    items: list[Item]
    has_name: bool
    """False if the name is only `Session 12`, so that the overview lists the titles."""


@dataclass(frozen=True, slots=True)
class Cell:
    """What the overview says about one session. `number` is empty where a room is not in use."""

    number: str
    lines: list[Text]


@dataclass(frozen=True, slots=True)
class Row:
    """One period of the overview, with a cell for each room, or else a break with its title as `pause`."""

    time: str
    cells: list[Cell]
    pause: str = ""


@dataclass(frozen=True, slots=True)
class Grid:
    """One table of the overview: some of a day's rooms by its periods."""

    rooms: list[Text]
    rows: list[Row]


@dataclass(frozen=True, slots=True)
class Day:
    title: str
    grids: list[Grid]
    sections: list[Section]


@dataclass(frozen=True, slots=True)
class IndexEntry:
    """One person in the index, with the numbers of their talks and of the sessions that they chair."""

    name: Text
    talks: list[str]
    chairs: list[str]


@dataclass(frozen=True, slots=True)
class Booklet:
    title: Text
    dates: str
    time_zone: str
    letter_paper: bool
    days: list[Day]
    index: list[IndexEntry]


def booklet_of(programme: Programme) -> Booklet:
    """Return the booklet of the programme's timetable, without the talks that are not public."""
    shown = replace(programme, timetable=tuple(p for p in programme.timetable if programme.talk[p.talk].public))
    if not shown.timetable:
        raise refusal("A booklet needs a timetable with at least one public talk.")
    described: set[str] = set()
    numbered = [
        (session, _section(shown, session, number, described)) for number, session in enumerate(sessions(shown), 1)
    ]
    by_day = dict(sorted(grouped(numbered, lambda pair: pair[0].period.start.date()).items()))
    days = [
        Day(f"{day:%A} {day.day} {day:%B}", _grids(shown, day, pairs), [section for _, section in pairs])
        for day, pairs in by_day.items()
    ]
    settings = programme.settings
    return Booklet(
        title=_text(settings.name or "Programme"),
        dates=_dates(min(by_day), max(by_day)),
        time_zone=settings.time_zone.replace("_", " "),
        letter_paper=bool(_LETTER_PAPER.match(settings.time_zone)),
        days=days,
        index=_index(shown, numbered),
    )


def _text(text: str) -> Text:
    """Return text on one line, without the control characters that no document may hold."""
    clean = " ".join(_UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", text)).split())
    directions = (kind for kind in map(unicodedata.bidirectional, clean) if kind in ("L", "R", "AL"))
    return Text(clean, next(directions, "L") != "L")


def _hours(start: datetime, end: datetime) -> str:
    return f"{start:%H:%M}–{end:%H:%M}"


def _dates(first: date, last: date) -> str:
    """Return the days of the conference, as in `3–5 May 2027`."""
    end = f"{last.day} {last:%B %Y}"
    if first == last:
        return end
    if (first.year, first.month) == (last.year, last.month):
        return f"{first.day}–{end}"
    return f"{first.day} {first:%B}{f' {first.year}' if first.year != last.year else ''} – {end}"


def _name(programme: Programme, person: str) -> str:
    return public_name(programme.person[person].name, person)


def _credited(meeting: Meeting) -> Iterable[str]:
    """Return the ids of a talk's authors in their order, and then of its other presenters."""
    return dict.fromkeys((*meeting.talk.authors, *meeting.presenters))


def _section(programme: Programme, session: Session, number: int, described: set[str]) -> Section:
    """Describe a session. `described` holds the talks whose abstracts are printed already, and is added to."""
    items = []
    for place, meeting in enumerate(session.meetings, 1):
        talk, placement = meeting.talk, meeting.placement
        notes = [talk.type, talk.runs > 1 and f"run {placement.run}", talk.parts > 1 and f"part {placement.part}"]
        paragraphs = [] if talk.id in described else re.split(r"\n\s*\n|\n(?=\s*[-*•] )", talk.abstract)
        described.add(talk.id)
        item = Item(
            number=f"{number}.{place}",
            time=_hours(meeting.start, meeting.end),
            title=_text(talk.label),
            note=_text(", ".join(note for note in notes if note)).text,
            people=[_text(_with_affiliation(programme, person)) for person in _credited(meeting)],
            abstract=[text for text in map(_text, paragraphs) if text.text],
        )
        items.append(item)
    name = session.name or (session.meetings[0].talk.label if len(items) == 1 else "")
    return Section(
        number=str(number),
        name=_text(name or f"Session {number}"),
        time=_hours(session.meetings[0].start, max(meeting.end for meeting in session.meetings)),
        room=_text(session.room.label),
        chairs=[_text(_name(programme, person)) for person in session.chairs],
        items=items,
        has_name=bool(name),
    )


def _with_affiliation(programme: Programme, person: str) -> str:
    affiliation = programme.person[person].affiliation
    return _name(programme, person) + (f" ({affiliation})" if affiliation else "")


def _grids(programme: Programme, day: date, pairs: Sequence[tuple[Session, Section]]) -> list[Grid]:
    """Return the overview of a day, in as few tables of about equal width as hold the rooms in use."""
    used = {session.room.id for session, _ in pairs}
    rooms = [room for room in programme.rooms if room.id in used]
    tables = -(-len(rooms) // _ROOMS_ACROSS)
    width = -(-len(rooms) // tables)
    return [_grid(programme, day, rooms[at : at + width], pairs) for at in range(0, len(rooms), width)]


def _grid(programme: Programme, day: date, rooms: list[Room], pairs: Sequence[tuple[Session, Section]]) -> Grid:
    rows = []
    for period, parallel in grouped([pair for pair in pairs if pair[0].room in rooms], lambda p: p[0].period).items():
        meetings = [meeting for session, _ in parallel for meeting in session.meetings]
        start, end = min(meeting.start for meeting in meetings), max(meeting.end for meeting in meetings)
        cells = {session.room.id: _cell(section, f"{start:%H:%M}") for session, section in parallel}
        row = Row(_hours(start, end), [cells.get(room.id, Cell("", [])) for room in rooms])
        rows.append((period.start, row))
    for pause in programme.breaks:
        if pause.start.date() == day and (not pause.rooms or all(room.id in pause.rooms for room in rooms)):
            rows.append((pause.start, Row(_hours(pause.start, pause.end), [], _text(pause.title or "Break").text)))
    return Grid([_text(room.label) for room in rooms], [row for _, row in sorted(rows, key=lambda pair: pair[0])])


def _cell(section: Section, row_starts: str) -> Cell:
    if not section.has_name:
        return Cell(section.number, [_text(_cut(f"{item.time[:5]} {item.title.text}")) for item in section.items])
    late = [] if section.time.startswith(row_starts) else [_text(section.time)]
    return Cell(section.number, [section.name, *late])


def _cut(line: str) -> str:
    """Shorten a long line after a word or, in a script without spaces, after any character."""
    if len(line) <= _LONGEST_LINE:
        return line
    space = line.rfind(" ", _LONGEST_LINE // 2, _LONGEST_LINE)
    return line[: space if space > 0 else _LONGEST_LINE] + "…"


def _index(programme: Programme, numbered: Sequence[tuple[Session, Section]]) -> list[IndexEntry]:
    talks, chairs = defaultdict(list), defaultdict(list)
    for session, section in numbered:
        for person in session.chairs:
            chairs[person].append(section.number)
        for meeting, item in zip(session.meetings, section.items, strict=True):
            for person in _credited(meeting):
                talks[person].append(item.number)
    entries = [
        IndexEntry(_text(_family_name_first(_name(programme, person))), talks[person], chairs[person])
        for person in sorted({*talks, *chairs})
    ]
    return sorted(entries, key=lambda entry: _alphabetical(entry.name.text))


def _family_name_first(name: str) -> str:
    """Return `Example, Ada` for `Ada Example`.

    Only scripts with capitals are turned round: in others, such as Chinese and Arabic, a name is filed as written.
    """
    suffix = match[0] if (match := _SUFFIX.search(name)) else ""
    given, _, family = name.removesuffix(suffix).strip().rpartition(" ")
    if not given or "," in given or family.lower() == family.upper():
        return name
    return f"{family}, {given}{suffix}"


def _alphabetical(name: str) -> str:
    """Return a sort key that ignores case and accents."""
    letters = unicodedata.normalize("NFKD", name.casefold().translate(_BASE_LETTERS))
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).replace(",", "\t")
