"""Lays out the entries of each day as a sheet: the cards, breaks and headings, each with its place in a CSS grid.

The content security policy forbids `style` attributes. So a place is a list of classes such as `from-3`, each of which
sets one custom property, and `sheet_styles` writes the rules for those that are used.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from hashlib import blake2b
from itertools import groupby
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from conference.rendering.grid.axis import ACROSS, DOWN, Axis
from conference.rendering.grid.columns import Columns
from conference.rendering.grid.entries import Clock, Entry, entries_of, unix_time
from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting, Timeline
from scheduling.programme import Break, MeetingKey, Programme, Room

SIDEWAYS_ABOVE = 12
"""With more rooms than this in a day, time runs across and the rooms run down, as in a television guide."""
_MOST_LANES = 3
_MOST_LANES_SIDEWAYS = 8
_ROW_SIZE, _LANE_SIZE = 66, 32
_LINE_SIZE = 17
_CARD_PADDING = 12
_ROOMY_CARD = 130
_REM = 16


class Place(NamedTuple):
    """Where something lies: between two lines of the axis, and over `wide` columns from `column`. All count from 1.

    Meetings that overlap in a room share its column, each in one of its `lanes`.
    """

    first: int
    last: int
    column: int = 1
    wide: int = 1
    lane: int = 0
    lanes: int = 1
    lines: int = 0
    """The lines of a title that fit."""

    def __str__(self) -> str:
        return " ".join(f"{name}-{value}" for name, value in self.properties())

    def properties(self) -> Iterator[tuple[str, int]]:
        """Yield the name and value of each field that differs from the stylesheet's default."""
        return (pair for pair in zip(self._fields, self, strict=True) if pair[1] != self._field_defaults.get(pair[0]))


class Cell(NamedTuple):
    """The place of one card or, where many overlap as posters do, of a pile of them."""

    place: Place
    entries: list[Entry]
    shape: str
    """The CSS classes for its size, and for whether the card must name its room because no column does."""


class Pause(NamedTuple):
    """A break, which has a place for each run of the columns that it closes."""

    title: str
    hours: str
    rooms: str
    """The names of the rooms that it closes, or empty for all."""
    places: list[Place]


class Slot(NamedTuple):
    """All that starts at one moment. A list shows it under one heading."""

    time: str
    weekday: str
    """The weekday, if it is not the sheet's own, as after midnight."""
    pauses: list[Pause]
    cells: list[Cell]


class Tick(NamedTuple):
    """A label on the time axis. `above` is the weekday or period, where the time alone would not be clear."""

    place: Place
    time: str
    above: str


@dataclass(frozen=True, slots=True)
class Sheet:
    """The grid of one day, or on paper of some of that day's rooms."""

    day: date
    sideways: bool
    rooms: list[tuple[Room, str]]
    """The room of each column, with the name of its session if the sheet is sideways and it has only one."""
    entries: list[Entry]
    slots: list[Slot]
    headings: list[tuple[Place, Entry]]
    """The place of each session's heading, with its first entry."""
    ticks: list[Tick]
    sizes: list[float]
    """The distance from each line of the axis to the next."""
    unix_times: str
    """The time of each line, for the script that marks the present."""

    @property
    def sessions(self) -> list[list[Entry]]:
        return list(grouped(self.entries, lambda entry: id(entry.session)).values())

    @property
    def declarations(self) -> str:
        """The CSS that gives the sheet its axis, its number of rooms and, sideways, the height of each."""
        declarations = f"--axis:{_track_list(self.sizes)};--rooms:{len(self.rooms)}"
        if not self.sideways:
            return declarations
        heights = [_ROW_SIZE] * len(self.rooms)
        for place in self.places():
            heights[place.column - 1] = max(heights[place.column - 1], place.lanes * _LANE_SIZE)
        return f"{declarations};--rows:{_track_list(heights)}"

    @property
    def css_class(self) -> str:
        return f"axis-{blake2b(self.declarations.encode(), digest_size=5).hexdigest()}"

    def places(self) -> Iterator[Place]:
        yield from (place for place, _entry in self.headings)
        yield from (tick.place for tick in self.ticks)
        for slot in self.slots:
            yield from (cell.place for cell in slot.cells)
            yield from (place for pause in slot.pauses for place in pause.places)


def _track_list(sizes: Iterable[float]) -> str:
    return " ".join(f"{size / _REM:.3f}rem" for size in sizes)


def sheet_styles(sheets: Sequence[Sheet]) -> SafeString:
    """Return the CSS that puts everything on these sheets in its place. It holds only numbers."""
    used = sorted({pair for sheet in sheets for place in sheet.places() for pair in place.properties()})
    rules = [f".{name}-{value}{{--{name}:{value}}}" for name, value in used]
    return mark_safe("".join(rules + [f".{sheet.css_class}{{{sheet.declarations}}}" for sheet in sheets]))


def build_grid(
    programme: Programme,
    *,
    day: date | None = None,
    keep: Callable[[Meeting], bool] = lambda meeting: True,
    link: Callable[[Meeting], str] = lambda meeting: "",
    notes: Mapping[MeetingKey, Sequence[str]] | None = None,
    clock: Clock = lambda moment: moment,
    columns: int | None = None,
    sideways: bool | None = False,
) -> list[Sheet]:
    """Lay out the meetings to `keep`, of one day or of all. See `entries_of` and `lay_out` for the arguments."""

    def wanted(meeting: Meeting) -> bool:
        return day in (None, meeting.period.start.date()) and keep(meeting)

    entries = entries_of(programme, keep=wanted, link=link, notes=notes, clock=clock)
    return lay_out(programme, entries, clock=clock, columns=columns, sideways=sideways)


def lay_out(
    programme: Programme,
    entries: Sequence[Entry],
    *,
    clock: Clock = lambda moment: moment,
    columns: int | None = None,
    sideways: bool | None = False,
) -> list[Sheet]:
    """Return a sheet for each day that has entries, with only the rooms that they use. All have the same scale.

    `columns` cuts wide days into several sheets for paper. With `sideways=None`, the number of rooms decides.
    """
    if not entries:
        return []
    by_day = grouped(entries, lambda entry: entry.meeting.period.start.date())
    if sideways is None:
        sideways = any(len({entry.meeting.room.id for entry in held}) > SIDEWAYS_ABOVE for held in by_day.values())
    minute = (ACROSS if sideways else DOWN).minute(entry.meeting.ends - entry.meeting.begins for entry in entries)
    return [
        _Layout(programme, day, part, clock, sideways=sideways, minute=minute).sheet()
        for day in sorted(by_day)
        for part in _cut(programme, by_day[day], columns)
    ]


def _cut(programme: Programme, entries: list[Entry], most: int | None) -> Iterator[list[Entry]]:
    """Cut a day into even parts of at most so many columns. A plenary, or a hall in two of them, is in each."""
    across = _plenaries(entries)
    if not most or len(across) == len(entries):
        yield entries
        return
    columns = Columns(programme, {entry.meeting.room.id for entry in entries if entry.meeting.key not in across})
    count = -(-len(columns.rooms) // most)
    for index in range(count):
        shown = set(range(index * len(columns.rooms) // count, (index + 1) * len(columns.rooms) // count))
        yield [e for e in entries if e.meeting.key in across or shown.intersection(columns.of(e.meeting.room.id))]


def _plenaries(entries: list[Entry]) -> set[MeetingKey]:
    """Return the plenaries that nothing overlaps, which take the sheet's whole width."""
    return {
        entry.meeting.key
        for entry in entries
        if entry.talk.kind == "plenary"
        and not any(e is not entry and e.meeting.overlaps(entry.meeting) for e in entries)
    }


class _Layout:
    """Works out one sheet."""

    def __init__(
        self, programme: Programme, day: date, entries: list[Entry], clock: Clock, *, sideways: bool, minute: float
    ) -> None:
        self._programme, self._day, self._entries, self._clock, self._sideways = (
            programme,
            day,
            entries,
            clock,
            sideways,
        )
        self._across = _plenaries(entries)
        others = [entry for entry in entries if entry.meeting.key not in self._across]
        self._columns = Columns(programme, {entry.meeting.room.id for entry in others or entries})
        self._pauses = list(self._breaks())
        self._headings = [] if sideways else list(self._heading_times(others))
        self._axis = Axis(
            [entry.meeting for entry in entries],
            (pair for pause, begins, ends in self._pauses for pair in ((begins, pause.start), (ends, pause.end))),
            {time for time, _entry in self._headings},
            ACROSS if sideways else DOWN,
            minute,
        )

    def sheet(self) -> Sheet:
        axis = self._axis
        cells = grouped(self._cells(), lambda cell: cell.entries[0].meeting.begins)
        pauses = grouped(self._pauses, lambda each: each[1])
        slots = [
            Slot(*self._label(time), [self._pause(*each) for each in pauses.get(time, ())], cells.get(time, []))
            for time in sorted(cells.keys() | pauses.keys())
        ]
        headings = [
            (Place(axis.end_line(time), axis.start_line(entry.meeting.begins), *self._across_columns(entry)), entry)
            for time, entry in self._headings
        ]
        unix_times = " ".join(str(unix_time(self._programme, axis.moments[time])) for time in axis.times)
        return Sheet(
            self._day,
            self._sideways,
            self._rooms(),
            self._entries,
            slots,
            headings,
            self._ticks(),
            axis.sizes,
            unix_times,
        )

    def _rooms(self) -> list[tuple[Room, str]]:
        by_room = grouped(self._entries if self._sideways else (), lambda entry: entry.meeting.room.id)
        topics = {room: {entry.heading or entry.track for entry in held} for room, held in by_room.items()}
        only = {room: names.pop() for room, names in topics.items() if len(names) == 1}
        return [
            (room, only[room.id] if only.get(room.id, room.label) != room.label else "") for room in self._columns.rooms
        ]

    def _covered(self, entry: Entry) -> range:
        whole = entry.meeting.key in self._across
        return range(len(self._columns.rooms)) if whole else self._columns.of(entry.meeting.room.id)

    def _across_columns(self, entry: Entry) -> tuple[int, int]:
        covered = self._covered(entry)
        return covered.start + 1, len(covered)

    def _is_free(self, columns: Iterable[int], begins: int, ends: int) -> bool:
        during = (e for e in self._entries if e.meeting.begins < ends and begins < e.meeting.ends)
        return set(columns).isdisjoint(column for entry in during for column in self._covered(entry))

    def _breaks(self) -> Iterator[tuple[Break, int, int]]:
        """Yield each break of this day that closes a column, with its start and end on the timeline."""
        timeline = Timeline(self._programme)
        periods = sorted((p for p in self._programme.periods if p.start.date() == self._day), key=lambda p: p.start)
        for pause in self._programme.breaks:
            today = pause.start.date() == self._day or periods[0].start <= pause.start < periods[-1].end
            if today and self._columns.closed_by(pause.rooms):
                anchor = next((period for period in periods[::-1] if period.start <= pause.start), periods[0])
                yield pause, timeline.at(anchor, pause.start), timeline.at(anchor, pause.end)

    def _heading_times(self, entries: list[Entry]) -> Iterator[tuple[int, Entry]]:
        """Yield the time at which each heading needs room, with its session's first entry.

        The sessions of a period share that room, unless something else is in the way.
        """
        firsts = [held[0] for held in grouped((e for e in entries if e.headed), lambda e: id(e.session)).values()]
        for of_period in grouped(firsts, lambda entry: entry.meeting.period.id).values():
            opening = of_period[0].meeting.begins
            for entry in of_period:
                free = self._is_free(self._covered(entry), opening, entry.meeting.begins)
                yield opening if free else entry.meeting.begins, entry

    def _cells(self) -> list[Cell]:
        cells = []
        for held in grouped(self._entries, self._covered).values():
            for cluster in _clusters(held):
                lanes = _lanes(cluster)
                if (count := max(lanes) + 1) > (_MOST_LANES_SIDEWAYS if self._sideways else _MOST_LANES):
                    cells.append(self._cell(cluster))
                else:
                    cells += (self._cell([entry], lane, count) for entry, lane in zip(cluster, lanes, strict=True))
        return sorted(cells, key=lambda cell: cell.place.column)

    def _cell(self, entries: list[Entry], lane: int = 0, lanes: int = 1) -> Cell:
        first, axis = entries[0], self._axis
        begins, ends = first.meeting.begins, max(entry.meeting.ends for entry in entries)
        column, wide = self._across_columns(first)
        size = axis.size(begins, ends)
        lines = int((size - _CARD_PADDING) // _LINE_SIZE)
        shapes = {
            "grid-pile": len(entries) > 1,
            "grid-named": self._columns.rooms[column - 1] is not first.meeting.room or wide > 1,
            "grid-brief": size < _ROOMY_CARD / 2 if self._sideways else lines < 2,
            "grid-pictured": lines > 3 and not self._sideways,
            "grid-shared": lanes > 1,
            "grid-roomy": size >= _ROOMY_CARD and not self._sideways,
        }
        # The last line or two are kept for the names and the hours.
        title_lines = 0 if self._sideways else min(max(lines - 1 - (lines > 4), 1), 6)
        place = Place(axis.start_line(begins), axis.end_line(ends), column, wide, lane, lanes, title_lines)
        return Cell(place, entries, " ".join(name for name, holds in shapes.items() if holds))

    def _pause(self, pause: Break, begins: int, ends: int) -> Pause:
        free = [at for at in self._columns.closed_by(pause.rooms) if self._is_free([at], begins, ends)]
        runs = ([at for _, at in run] for _, run in groupby(enumerate(free), lambda pair: pair[1] - pair[0]))
        lines = self._axis.start_line(begins), self._axis.end_line(ends)
        return Pause(
            pause.title,
            f"{self._clock(pause.start):%H:%M}–{self._clock(pause.end):%H:%M}",
            ", ".join(self._programme.room[room].label for room in pause.rooms),
            [Place(*lines, run[0] + 1, len(run)) for run in runs],
        )

    def _label(self, time: int) -> tuple[str, str]:
        """Return a time as the visitor reads it, and its weekday if that is not the sheet's."""
        shown: datetime = self._clock(self._axis.moments[time])
        return f"{shown:%H:%M}", "" if shown.date() == self._day else f"{shown:%a}"

    def _ticks(self) -> list[Tick]:
        periods = [period for period in self._programme.periods if period.start.date() == self._day]
        # Where periods share their clock times, only their names tell them apart.
        repeated = self._programme.settings.distinct_periods and len({p.start for p in periods}) < len(periods)
        openings = {entry.meeting.begins: entry.meeting.period.id for entry in self._entries if repeated}
        ticks = []
        for time in self._axis.ticks():
            line, (clock_time, weekday) = self._axis.start_line(time), self._label(time)
            ticks.append(Tick(Place(line, line + 1), clock_time, openings.get(time, weekday)))
        return ticks


def _clusters(entries: list[Entry]) -> list[list[Entry]]:
    """Group one room's entries, which are in order of time, so that those which overlap are together."""
    clusters: list[list[Entry]] = []
    ends = 0
    for entry in entries:
        if not clusters or entry.meeting.begins >= ends:
            clusters.append([])
            ends = entry.meeting.ends
        clusters[-1].append(entry)
        ends = max(ends, entry.meeting.ends)
    return clusters


def _lanes(cluster: list[Entry]) -> list[int]:
    """Return for each entry the first lane, from 0, that is free when it starts."""
    busy_until: dict[int, int] = {}
    lanes = []
    for entry in cluster:
        lane = next((lane for lane, ends in busy_until.items() if ends <= entry.meeting.begins), len(busy_until))
        busy_until[lane] = entry.meeting.ends
        lanes.append(lane)
    return lanes
