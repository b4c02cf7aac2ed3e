"""The editor's board: a sheet that also has room for all that is still empty, so that a talk can be dropped there.

Every slot is to scale, every session has a heading, and every room has a column of its own, a divided hall too.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

from django.contrib.humanize.templatetags.humanize import intcomma
from django.utils.translation import ngettext

from conference.rendering.grid.axis import DOWN, Axis, Hours
from conference.rendering.grid.columns import Columns
from conference.rendering.grid.entries import Entry, entries_of
from conference.rendering.grid.lanes import clusters, lanes_of
from conference.rendering.grid.sheets import Layout, Place, Sheet, sheet_styles
from scheduling.common.floors import Floors
from scheduling.common.timeline import Interval, Meeting
from scheduling.programme import MeetingKey, Period, Programme, Room

_COMPACT_SHARE = 0.55


class Row(NamedTuple):
    """Where a slot of a period lies, in any column. Slot 0 is the room for the headings of the period's sessions."""

    period: str
    slot: int
    place: Place
    size: int


class Board(NamedTuple):
    """A sheet, with what only the editor draws on it."""

    sheet: Sheet
    rows: list[Row]
    shadows: list[tuple[Place, Entry]]
    """Where a meeting holds another room than its own: a part of its hall, or a hall that has its room."""

    @property
    def styles(self) -> str:
        columns = (Place(1, 2, number) for number, _room in enumerate(self.sheet.rooms, 1))
        others = (*columns, *(row.place for row in self.rows), *(place for place, _entry in self.shadows))
        return sheet_styles([self.sheet], others)


def minute_size(programme: Programme) -> float:
    """Return the grid's scale for all talks, placed or not, so that no edit changes it."""
    lengths = [
        int(talk.length(1, period).total_seconds()) for period in programme.periods[:1] for talk in programme.talks
    ]
    return DOWN.minute(lengths) if lengths else DOWN.least_minute


def build_board(
    programme: Programme,
    day: date,
    rooms: Collection[str],
    notes: Mapping[MeetingKey, Sequence[str]] | None = None,
    *,
    compact: bool = False,
) -> Board:
    """Lay out one of the conference's days in these rooms. A talk whose period has shrunk under it is left out."""

    def wanted(meeting: Meeting) -> bool:
        return meeting.period.start.date() == day and meeting.placement.slot <= meeting.period.slot_count

    of_day = entries_of(programme, keep=wanted, notes=notes)
    entries = [
        replace(entry, headed=entry.meeting.period.slot_count > 1) for entry in of_day if entry.meeting.room.id in rooms
    ]
    minute = minute_size(programme) * (_COMPACT_SHARE if compact else 1)
    layout = _BoardLayout(programme, day, entries, minute, shown=rooms, of_day=of_day)
    return Board(layout.sheet(), list(layout.rows()), layout.shadows())


@dataclass
class _BoardLayout(Layout):
    """Works out a board."""

    shown: Collection[str] = ()
    of_day: list[Entry] = field(default_factory=list)
    """The day's entries in all rooms, shown or not."""

    @cached_property
    def across(self) -> set[MeetingKey]:
        return set()

    @cached_property
    def columns(self) -> Columns:
        return Columns(self.programme, self.shown, one_each=True)

    @cached_property
    def axis(self) -> Axis:
        headings = (self._whole(period)[0] for period in self.periods if period.slot_count > 1)
        held = (entry.meeting for _column, entry in self._holding)
        slots = [hours for period in self.periods for hours in self._slots(period)]
        return self._axis_with(headings, slots, held)

    def rows(self) -> Iterator[Row]:
        """Yield each period's rows in order of time."""
        axis = self.axis
        for period in sorted(self.periods, key=self._whole):
            lane, lanes = self._lanes[period.id]
            lines = [(axis.start_line(each.begins), axis.end_line(each.ends)) for each in self._slots(period)]
            heading = [(lines[0][0] - 1, lines[0][0])] if period.slot_count > 1 else []
            for slot, (first, last) in enumerate([*heading, *lines], 0 if heading else 1):
                size = round(sum(axis.sizes[first - 1 : last - 1]))
                yield Row(period.id, slot, Place(first, last, lane=lane, lanes=lanes), size)

    def shadows(self) -> list[tuple[Place, Entry]]:
        return [
            (Place(self.axis.start_line(entry.meeting.begins), self.axis.end_line(entry.meeting.ends), column), entry)
            for column, entry in self._holding
        ]

    @cached_property
    def _holding(self) -> list[tuple[int, Entry]]:
        """Each column, from 1, with each entry that holds its room from another."""
        floors = Floors(self.programme)
        used = {entry.meeting.room.id for entry in self.of_day}
        sharing = [{o for o in used - {room.id} if floors.shared(room.id, o)} for room in self.columns.rooms]
        return [(at, e) for at, others in enumerate(sharing, 1) for e in self.of_day if e.meeting.room.id in others]

    @cached_property
    def _lanes(self) -> dict[str, tuple[int, int]]:
        """The lane of each period and the number of lanes, which is 1 unless periods overlap."""
        by_period: dict[str, tuple[int, int]] = {}
        for cluster in clusters(sorted(self.periods, key=self._whole), self._whole):
            lanes = lanes_of(map(self._whole, cluster))
            by_period |= {period.id: (lane, max(lanes) + 1) for period, lane in zip(cluster, lanes, strict=True)}
        return by_period

    def _whole(self, period: Period) -> Interval:
        return self.timeline.at(period, period.start), self.timeline.at(period, period.end)

    def _slots(self, period: Period) -> Iterator[Hours]:
        for slot in range(1, period.slot_count + 1):
            start, end = period.slot_start(slot), min(period.slot_start(slot + 1), period.end)
            yield Hours(self.timeline.at(period, start), self.timeline.at(period, end), start, end)

    def _opening(self, first: Meeting) -> int:
        return self._whole(first.period)[0]

    def _heading_place(self, time: int, entry: Entry) -> Place:
        lane, lanes = self._lanes[entry.meeting.period.id]
        return super()._heading_place(time, entry)._replace(last=self.axis.start_line(time), lane=lane, lanes=lanes)

    def _rooms(self) -> list[tuple[Room, str]]:
        return [(room, "" if room.capacity is None else _seats(room.capacity)) for room in self.columns.rooms]


def _seats(count: int) -> str:
    return ngettext("%s seat", "%s seats", count) % intcomma(count)
