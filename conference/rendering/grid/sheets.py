"""Lays out the entries of each day as a sheet: the cards, breaks and headings, each with its place in a CSS grid.

The content security policy forbids `style` attributes. So a place is a list of classes such as `first-3`, each of which
sets one custom property, and `sheet_styles` writes the rules for those that are used.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from hashlib import blake2b
from itertools import chain, groupby
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from conference.rendering.grid.axis import ACROSS, DOWN, Axis, Hours
from conference.rendering.grid.columns import Columns
from conference.rendering.grid.entries import Clock, Entry, entries_of, unix_time
from conference.rendering.grid.lanes import clusters, lanes_of
from scheduling.common.grouping import grouped
from scheduling.common.timeline import Interval, Meeting, Timeline
from scheduling.programme import Break, MeetingKey, Period, Programme, Room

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


def sheet_styles(sheets: Sequence[Sheet], others: Iterable[Place] = ()) -> SafeString:
    """Return the CSS that puts everything on these sheets, and any `others`, in its place. It holds only numbers."""
    places = chain(others, *(sheet.places() for sheet in sheets))
    used = sorted({pair for place in places for pair in place.properties()})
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
        Layout(programme, day, part, minute, clock, sideways).sheet()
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


@dataclass
class Layout:
    """Works out one sheet. The editor's board overrides what it shows beyond the talks."""

    programme: Programme
    day: date
    entries: list[Entry]
    minute: float
    clock: Clock = lambda moment: moment
    sideways: bool = False

    @cached_property
    def across(self) -> set[MeetingKey]:
        """The meetings that take the sheet's whole width."""
        return _plenaries(self.entries)

    @cached_property
    def columns(self) -> Columns:
        others = [entry for entry in self.entries if entry.meeting.key not in self.across]
        return Columns(self.programme, {entry.meeting.room.id for entry in others or self.entries})

    @cached_property
    def periods(self) -> list[Period]:
        """The day's periods, in order of time."""
        return sorted((p for p in self.programme.periods if p.start.date() == self.day), key=lambda p: p.start)

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.programme)

    @cached_property
    def axis(self) -> Axis:
        return self._axis_with(headings=(), slots=(), meetings=())

    def _axis_with(self, headings: Iterable[int], slots: Sequence[Hours], meetings: Iterable[Meeting]) -> Axis:
        """Return an axis for the sheet's talks, breaks and headings, with room for these as well."""
        return Axis(
            [*meetings, *(entry.meeting for entry in self.entries)],
            (pair for pause, begins, ends in self._breaks() for pair in ((begins, pause.start), (ends, pause.end))),
            {*headings, *(time for time, _entry in self._headings)},
            ACROSS if self.sideways else DOWN,
            self.minute,
            slots,
        )

    def sheet(self) -> Sheet:
        axis = self.axis
        cells = grouped(self._cells(), lambda cell: cell.entries[0].meeting.begins)
        pauses = grouped(self._breaks(), lambda each: each[1])
        slots = [
            Slot(*self._label(time), [self._pause(*each) for each in pauses.get(time, ())], cells.get(time, []))
            for time in sorted(cells.keys() | pauses.keys())
        ]
        headings = [(self._heading_place(time, entry), entry) for time, entry in self._headings]
        unix_times = " ".join(str(unix_time(self.programme, axis.moments[time])) for time in axis.times)
        return Sheet(
            self.day,
            self.sideways,
            self._rooms(),
            self.entries,
            slots,
            headings,
            self._ticks(),
            axis.sizes,
            unix_times,
        )

    def _rooms(self) -> list[tuple[Room, str]]:
        by_room = grouped(self.entries if self.sideways else (), lambda entry: entry.meeting.room.id)
        topics = {room: {entry.heading or entry.track for entry in held} for room, held in by_room.items()}
        only = {room: names.pop() for room, names in topics.items() if len(names) == 1}
        return [
            (room, only[room.id] if only.get(room.id, room.label) != room.label else "") for room in self.columns.rooms
        ]

    def _covered(self, entry: Entry) -> range:
        whole = entry.meeting.key in self.across
        return range(len(self.columns.rooms)) if whole else self.columns.of(entry.meeting.room.id)

    def _across_columns(self, entry: Entry) -> tuple[int, int]:
        covered = self._covered(entry)
        return covered.start + 1, len(covered)

    def _is_free(self, columns: Iterable[int], begins: int, ends: int) -> bool:
        during = (e for e in self.entries if e.meeting.begins < ends and begins < e.meeting.ends)
        return set(columns).isdisjoint(column for entry in during for column in self._covered(entry))

    def _breaks(self) -> Iterator[tuple[Break, int, int]]:
        """Yield each break of this day that closes a column, with its start and end on the timeline."""
        timeline, periods = self.timeline, self.periods
        for pause in self.programme.breaks:
            today = pause.start.date() == self.day or periods[0].start <= pause.start < periods[-1].end
            if today and self.columns.closed_by(pause.rooms):
                anchor = next((period for period in periods[::-1] if period.start <= pause.start), periods[0])
                yield pause, timeline.at(anchor, pause.start), timeline.at(anchor, pause.end)

    @cached_property
    def _headings(self) -> list[tuple[int, Entry]]:
        """The time at which each heading needs room, with its session's first entry.

        The sessions of a period share that room, unless something else is in the way.
        """
        headed = (e for e in self.entries if e.headed and e.meeting.key not in self.across and not self.sideways)
        firsts = [held[0] for held in grouped(headed, lambda entry: id(entry.session)).values()]
        headings = []
        for of_period in grouped(firsts, lambda entry: entry.meeting.period.id).values():
            opening = self._opening(of_period[0].meeting)
            for entry in of_period:
                free = self._is_free(self._covered(entry), opening, entry.meeting.begins)
                headings.append((opening if free else entry.meeting.begins, entry))
        return headings

    def _heading_place(self, time: int, entry: Entry) -> Place:
        return Place(self.axis.end_line(time), self.axis.start_line(entry.meeting.begins), *self._across_columns(entry))

    def _opening(self, first: Meeting) -> int:
        """Return the time of a period's headings, given the first meeting under any of them."""
        return first.begins

    def _cells(self) -> list[Cell]:
        cells = []
        for held in grouped(self.entries, self._covered).values():
            for cluster in clusters(held, _interval):
                lanes = lanes_of(map(_interval, cluster))
                if (count := max(lanes) + 1) > (_MOST_LANES_SIDEWAYS if self.sideways else _MOST_LANES):
                    cells.append(self._cell(cluster))
                else:
                    cells += (self._cell([entry], lane, count) for entry, lane in zip(cluster, lanes, strict=True))
        return sorted(cells, key=lambda cell: cell.place.column)

    def _cell(self, entries: list[Entry], lane: int = 0, lanes: int = 1) -> Cell:
        first, axis = entries[0], self.axis
        begins, ends = first.meeting.begins, max(entry.meeting.ends for entry in entries)
        column, wide = self._across_columns(first)
        size = axis.size(begins, ends)
        lines = int((size - _CARD_PADDING) // _LINE_SIZE)
        shapes = {
            "grid-pile": len(entries) > 1,
            "grid-named": self.columns.rooms[column - 1] is not first.meeting.room or wide > 1,
            "grid-brief": size < _ROOMY_CARD / 2 if self.sideways else lines < 2,
            "grid-pictured": lines > 3 and not self.sideways,
            "grid-shared": lanes > 1,
            "grid-roomy": size >= _ROOMY_CARD and not self.sideways,
        }
        # The last line or two are kept for the names and the hours.
        title_lines = 0 if self.sideways else min(max(lines - 1 - (lines > 4), 1), 6)
        place = Place(axis.start_line(begins), axis.end_line(ends), column, wide, lane, lanes, title_lines)
        return Cell(place, entries, " ".join(name for name, holds in shapes.items() if holds))

    def _pause(self, pause: Break, begins: int, ends: int) -> Pause:
        free = [at for at in self.columns.closed_by(pause.rooms) if self._is_free([at], begins, ends)]
        runs = ([at for _, at in run] for _, run in groupby(enumerate(free), lambda pair: pair[1] - pair[0]))
        lines = self.axis.start_line(begins), self.axis.end_line(ends)
        return Pause(
            pause.title,
            f"{self.clock(pause.start):%H:%M}–{self.clock(pause.end):%H:%M}",
            ", ".join(self.programme.room[room].label for room in pause.rooms),
            [Place(*lines, run[0] + 1, len(run)) for run in runs],
        )

    def _label(self, time: int) -> tuple[str, str]:
        """Return a time as the visitor reads it, and its weekday if that is not the sheet's."""
        shown: datetime = self.clock(self.axis.moments[time])
        return f"{shown:%H:%M}", "" if shown.date() == self.day else f"{shown:%a}"

    def _ticks(self) -> list[Tick]:
        periods = self.periods
        # Where periods share their clock times, only their names tell them apart.
        repeated = self.programme.settings.distinct_periods and len({p.start for p in periods}) < len(periods)
        openings = {entry.meeting.begins: entry.meeting.period.id for entry in self.entries if repeated}
        ticks = []
        for time in self.axis.ticks():
            line, (clock_time, weekday) = self.axis.start_line(time), self._label(time)
            ticks.append(Tick(Place(line, line + 1), clock_time, openings.get(time, weekday)))
        return ticks


def _interval(entry: Entry) -> Interval:
    return entry.meeting.begins, entry.meeting.ends
