"""The grid of rooms by time, laid out as table rows. `grid/sheet.html` renders one sheet, with `common/grid.css`."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cache

from scheduling.common.grouping import grouped
from scheduling.common.sessions import Session, sessions
from scheduling.common.timeline import Meeting, Timeline
from scheduling.programme import MeetingKey, Programme, Room, Talk

_HUES = 12


@dataclass(frozen=True, slots=True)
class Entry:
    """One meeting with everything that the grid shows about it."""

    meeting: Meeting
    session: Session
    opens: bool
    """Whether it is the first shown of its session, and so carries the session's name."""
    chairs: str
    hours: str
    presenters: str
    hue: str
    """The CSS class that gives it its track's colour."""
    track: str
    """Its track's name, or empty if the session's name already says it."""
    url: str
    notes: Sequence[str]

    @property
    def talk(self) -> Talk:
        return self.meeting.talk

    @property
    def repeated(self) -> bool:
        return self.talk.runs * self.talk.parts > 1


@dataclass(slots=True)
class Cell:
    """One `<td>` of the grid, which spans `rows` rows and `columns` rooms."""

    entries: list[Entry] = field(default_factory=list)
    """The meetings in it: several where they overlap, as posters do, and none where the rooms are empty."""
    rows: int = 1
    columns: int = 1
    across: bool = False
    """Whether it is a plenary that takes the whole width."""

    @property
    def hue(self) -> str:
        return self.entries[0].hue


@dataclass(slots=True)
class Row:
    """One `<tr>` of the grid: the time from one start or end of a meeting or break to the next."""

    start: str
    end: str
    weekday: str
    """The weekday, if the row is not on the sheet's own day, as after midnight."""
    period: str
    """The period that starts here."""
    pause: str
    """The titles of the breaks during this row."""
    cells: list[Cell] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class Sheet:
    """The table of one day, or on paper of some of that day's rooms."""

    day: date
    rooms: list[Room]
    rows: list[Row]
    entries: list[Entry]
    names_periods: bool
    """Whether periods share clock times, so that only their names tell them apart."""
    uneven: bool
    """Whether some talk takes several rows, so that each needs its own hours."""

    @property
    def sessions(self) -> list[list[Entry]]:
        return list(grouped(self.entries, lambda entry: id(entry.session)).values())


def hues(programme: Programme) -> dict[str, str]:
    """Return the CSS class of each track's colour, by track id."""
    return {track: f"hue-{index % _HUES}" for index, track in enumerate(sorted(programme.track))}


def days(programme: Programme) -> list[date]:
    """Return the conference's days in order. A talk after midnight belongs to the day on which its period began."""
    return sorted({period.start.date() for period in programme.periods})


def build_grid(
    programme: Programme,
    *,
    day: date | None = None,
    keep: Callable[[Meeting], bool] = lambda meeting: True,
    link: Callable[[Meeting], str] = lambda meeting: "",
    notes: Mapping[MeetingKey, Sequence[str]] | None = None,
    clock: Callable[[datetime], datetime] = lambda moment: moment,
    columns: int | None = None,
) -> list[Sheet]:
    """Lay out a sheet for each day that has a meeting to `keep`, with only the rooms that those meetings use.

    `link` gives a meeting's URL, `notes` are warnings to show on meetings, `clock` converts times to another zone, and
    `columns` cuts wide days into several sheets for paper.
    """
    colours, entries = hues(programme), []
    hours = cache(lambda start, end: f"{clock(start):%H:%M}–{clock(end):%H:%M}")
    for session in sessions(programme):
        if day not in (None, session.period.start.date()):
            continue
        for index, meeting in enumerate(filter(keep, session.meetings)):
            track = programme.track.get(meeting.talk.track)
            told = track is None or (session.track is track and session.name.startswith(track.label))
            entries.append(
                Entry(
                    meeting,
                    session,
                    opens=index == 0,
                    chairs=_names(programme, session.chairs),
                    hours=hours(meeting.start, meeting.end),
                    presenters=_names(programme, meeting.presenters),
                    hue=colours.get(meeting.talk.track, ""),
                    track=track.label if track and not told else "",
                    url=link(meeting),
                    notes=(notes or {}).get(meeting.key, ()),
                )
            )
    by_day = grouped(entries, lambda entry: entry.meeting.period.start.date())
    return [sheet for on in sorted(by_day) for sheet in _sheets(programme, on, by_day[on], clock, columns)]


def _names(programme: Programme, people: Sequence[str]) -> str:
    return ", ".join(programme.person[person].label for person in people if person in programme.person)


def _sheets(
    programme: Programme, day: date, entries: list[Entry], clock: Callable[[datetime], datetime], columns: int | None
) -> Iterator[Sheet]:
    plenaries = [entry for entry in entries if _takes_whole_width(entry, entries)]
    others = [entry for entry in entries if all(entry is not plenary for plenary in plenaries)]
    used = {entry.meeting.room.id for entry in others or plenaries}
    rooms = [room for room in programme.rooms if room.id in used]
    count = -(-len(rooms) // (columns or len(rooms)))
    periods = [period for period in programme.periods if period.start.date() == day]
    repeats = programme.settings.distinct_periods and len({period.start for period in periods}) < len(periods)
    for index in range(count):
        shown = rooms[index * len(rooms) // count : (index + 1) * len(rooms) // count]
        ids = {room.id for room in shown}
        held = [entry for entry in others if entry.meeting.room.id in ids]
        layout = _Layout(programme, day, held + plenaries, clock)
        ordered = sorted(held + plenaries, key=lambda entry: entry.meeting.begins)
        rows = layout.rows(shown, held, plenaries)
        yield Sheet(day, shown, rows, ordered, repeats, any(cell.rows > 1 for row in rows for cell in row.cells))


def _takes_whole_width(entry: Entry, entries: list[Entry]) -> bool:
    """Say whether the entry is a plenary that nothing overlaps, and so can take the grid's whole width."""
    meeting = entry.meeting
    return meeting.talk.kind == "plenary" and not any(e is not entry and e.meeting.overlaps(meeting) for e in entries)


class _Layout:
    """The time axis of one sheet, on which a row runs from one moment at which something starts or ends to the next."""

    def __init__(
        self, programme: Programme, day: date, entries: list[Entry], clock: Callable[[datetime], datetime]
    ) -> None:
        self._day, self._clock = day, clock
        self._pauses: list[tuple[int, int, str]] = []
        self._moments: dict[int, datetime] = {}
        self._openings: dict[int, str] = {}
        timeline = Timeline(programme)
        periods = sorted((p for p in programme.periods if p.start.date() == day), key=lambda period: period.start)
        for pause in programme.breaks:
            if pause.start.date() == day or periods[0].start <= pause.start < periods[-1].end:
                anchor = next((period for period in periods[::-1] if period.start <= pause.start), periods[0])
                begins, ends = timeline.at(anchor, pause.start), timeline.at(anchor, pause.end)
                self._pauses.append((begins, ends, pause.title))
                self._moments |= {begins: pause.start, ends: pause.end}
        for period, held in grouped((entry.meeting for entry in entries), lambda m: m.period.id).items():
            self._openings[min(meeting.begins for meeting in held)] = period
            for meeting in held:
                self._moments |= {meeting.begins: meeting.start, meeting.ends: meeting.end}
        self._edges = sorted(self._moments)

    def rows(self, rooms: list[Room], held: list[Entry], plenaries: list[Entry]) -> list[Row]:
        starts: dict[tuple[int, int], Cell] = {}
        covered: set[tuple[int, int]] = set()
        by_room = grouped(held, lambda entry: entry.meeting.room.id)
        cells = [(at, Cell(run)) for at, room in enumerate(rooms) for run in _clusters(by_room.get(room.id, []))]
        for column, cell in cells + [(0, Cell([entry], columns=len(rooms), across=True)) for entry in plenaries]:
            first = bisect_left(self._edges, cell.entries[0].meeting.begins)
            cell.rows = bisect_left(self._edges, max(entry.meeting.ends for entry in cell.entries)) - first
            starts[first, column] = cell
            covered.update((first + down, column + right) for down in range(cell.rows) for right in range(cell.columns))
        busy, rows = {index for index, _ in covered}, []
        for index in range(len(self._edges) - 1):
            row, gap = self._row(self._edges[index], self._edges[index + 1]), None
            for column in range(len(rooms)):
                if (index, column) in covered:
                    gap = None
                    row.cells += [starts[index, column]] if (index, column) in starts else []
                elif gap:
                    gap.columns += 1
                else:
                    row.cells.append(gap := Cell())
            if index in busy or row.pause:
                rows.append(row)
        return rows

    def _row(self, begins: int, ends: int) -> Row:
        start, end = self._clock(self._moments[begins]), self._clock(self._moments[ends])
        pause = " · ".join(title for first, last, title in self._pauses if first <= begins < last)
        weekday = "" if start.date() == self._day else f"{start:%a}"
        return Row(f"{start:%H:%M}", f"{end:%H:%M}", weekday, self._openings.get(begins, ""), pause)


def _clusters(entries: list[Entry]) -> list[list[Entry]]:
    """Group one room's entries so that those which overlap in time are together."""
    clusters: list[list[Entry]] = []
    ends = 0
    for entry in sorted(entries, key=lambda entry: entry.meeting.begins):
        if not clusters or entry.meeting.begins >= ends:
            clusters.append([])
            ends = entry.meeting.ends
        clusters[-1].append(entry)
        ends = max(ends, entry.meeting.ends)
    return clusters
