"""Reading the workbooks of Kheiri, Pylyavskyy and Jacko's conference scheduling library."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise
from pathlib import PurePosixPath
from typing import Any, Literal

from conference.formats import dates, limits
from conference.formats.cells.grids import Sheet
from conference.formats.folder.checks import CHECKS, oversize
from conference.formats.folder.kinds import checked_text
from conference.formats.folder.presence import everything_in
from conference.formats.problems import Problem, Problems, quoted, suggestion
from conference.formats.reading import Options, Reading, day_first_in
from conference.formats.values import integer
from scheduling import programme as p
from scheduling.common.zones import zone

_SHEETS = ("parameters", "submissions", "tracks", "sessions", "rooms")
_RULES = (
    "track_period", "track_room", "period_room", "similar_tracks", "rooms_per_track", "parallel_tracks",
    "scattered_tracks", "time_zones", "talk_order", "talk_period", "talk_room", "presenter_sessions",
    "attendee_sessions", "chair_sessions", "presenter_slots", "attendee_slots",
)  # fmt: skip
_Penalties = dict[str, dict[str, int]]


def is_library(sheets: Sequence[Sheet]) -> bool:
    return {"parameters", "submissions", "sessions"} <= {sheet.name.strip().casefold() for sheet in sheets}


def read_library(sheets: Sequence[Sheet], file: str, options: Options) -> Reading:
    """Read one of the library's workbooks.

    Ids stay exactly as typed, stray spaces included, so that the library's own tools can read our timetable.
    """
    return _Library(sheets, file, options).read()


def _id(cell: str) -> str:
    if not cell.strip():
        raise ValueError("This cell must not be empty.")
    return checked_text(cell, limits.MAX_ID)


def _names(cell: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(_id(name.strip()) for name in cell.split(", ") if name.strip()))


def _zone(cell: str) -> str:
    if cell.strip():
        zone(checked_text(cell, 64))
    return cell.strip()


def _count(cell: str) -> int:
    return integer(cell) if cell.strip() else 0


def _slots(cell: str) -> int:
    return integer(cell, 1, limits.MAX_SLOTS)


class _Library:
    def __init__(self, sheets: Sequence[Sheet], file: str, options: Options) -> None:
        self.sheets = {sheet.name.strip().casefold(): sheet for sheet in sheets}
        self.file, self.options = file, options
        self.problems, self.warnings = Problems(), Problems()

    def read(self) -> Reading:
        for name in _SHEETS:
            if name not in self.sheets:
                self.problems.add(Problem(f'The sheet "{name}" is missing.', self.file))
        self.problems.raise_any()
        periods = tuple(self._periods())
        rooms = tuple(p.Room(name) for _, name in self._body("rooms"))
        tracks = tuple(p.Track(name, chairs=self._cell("tracks", r, 1, _names)) for r, name in self._body("tracks"))
        talks, wishes = self._talks([track.id for track in tracks])
        rules = tuple((rule, self._cell("parameters", row, 4, _count)) for row, rule in enumerate(_RULES, 1))
        programme = p.Programme(self._settings(), periods, rooms=rooms, tracks=tracks, talks=talks, wishes=wishes)
        preferences = tuple(self._preferences(programme))
        similar = self._penalties("similar tracks", programme.track, programme.track)
        for _, message in oversize(programme):
            self.problems.add(Problem(message, self.file))
        self.problems.raise_any()
        named = [*(name for t in talks for name in t.presenters), *(name for t in tracks for name in t.chairs)]
        attends = dict.fromkeys(named, False) | {wish.person: True for wish in wishes}
        programme = replace(
            programme,
            settings=replace(programme.settings, distinct_periods=any(a.end > b.start for a, b in pairwise(periods))),
            people=tuple(p.Person(name, attends=flag) for name, flag in attends.items()),
            preferences=preferences,
            similarities=tuple(p.Similarity(a, b, n) for a, row in similar.items() for b, n in row.items() if a != b),
            rules=(*rules, ("mixed_sessions", p.HARD)),
        )
        present = everything_in(programme)
        # The name is only the file's, so it must not replace one that the organiser chose.
        present["conference"] = present.get("conference", frozenset()) - {"name"}
        return Reading(programme, self.warnings.listed(), present)

    def _problem(self, name: str, row: int, column: int, message: str, option: str = "") -> Problem:
        sheet = self.sheets[name]
        header = sheet.rows[0][column].strip() if sheet.rows and column < len(sheet.rows[0]) else ""
        return Problem(message, sheet.file, row + 1, header or str(column + 1), option)

    def _cell(self, name: str, row: int, column: int, read: Callable[[str], Any]) -> Any:
        rows = self.sheets[name].rows
        try:
            return read(rows[row][column] if row < len(rows) and column < len(rows[row]) else "")
        except ValueError as error:
            self.problems.add(self._problem(name, row, column, str(error), dates.settled_by(error)))
            return None

    def _body(self, name: str) -> Iterator[tuple[int, str]]:
        seen: dict[str, int] = {}
        for row, cells in enumerate(self.sheets[name].rows):
            if row and cells and cells[0].strip() and (found := self._cell(name, row, 0, _id)):
                if (first := seen.setdefault(found, row)) == row:
                    yield row, found
                else:
                    self.problems.add(self._problem(name, row, 0, f"Row {first + 1} already has {quoted(found)}."))

    def _settings(self) -> p.Settings:
        hours = {"good_hours_from": 3, "good_hours_to": 4, "fair_hours_from": 6, "fair_hours_to": 7}
        return p.Settings(
            name=PurePosixPath(self.file).stem[: limits.MAX_NAME],
            time_zone=self._cell("parameters", 1, 1, _zone) or "UTC",
            fair_hours_penalty=self._cell("parameters", 8, 1, _count),
            bad_hours_penalty=self._cell("parameters", 10, 1, _count),
            **{name: self._cell("parameters", row, 1, dates.clock) for name, row in hours.items()},
        )

    def _periods(self) -> Iterator[p.Period]:
        order = day_first_in(self.options, (cell for row in self.sheets["sessions"].rows for cell in row[2:3]))
        readers = (_slots, lambda cell: dates.day(cell, order), dates.clock, dates.clock)
        for row, name in self._body("sessions"):
            cells = [self._cell("sessions", row, column, read) for column, read in enumerate(readers, 1)]
            if None in cells:
                continue
            start, end = (datetime.combine(cells[1], clock) for clock in cells[2:])
            period = p.Period(name, start, end + timedelta(days=end < start), slots=cells[0])
            if fault := next(CHECKS["periods"](period, p.Programme()), None):
                self.problems.add(self._problem("sessions", row, 4, fault[1]))
            else:
                yield period

    def _talks(self, tracks: list[str]) -> tuple[tuple[p.Talk, ...], tuple[p.Wish, ...]]:
        def track(cell: str) -> str:
            if cell not in tracks:
                raise ValueError(f"There is no track {quoted(cell)}.{suggestion(cell, tracks)}")
            return cell

        talks, wishes = [], list[p.Wish]()
        for row, name in self._body("submissions"):
            topic, slots, order, where, presenters, attendees = (
                self._cell("submissions", row, column, read)
                for column, read in enumerate((track, _slots, _count, _zone, _names, _names), 1)
            )
            talks.append(
                p.Talk(name, track=topic, presenters=presenters, slots=slots, order=order or None, time_zone=where)
            )
            wishes += (p.Wish(person, name) for person in attendees or ())
        return tuple(talks), tuple(wishes)

    def _penalties(self, name: str, subjects: Collection[str], targets: Collection[str], first: int = 1) -> _Penalties:
        found: _Penalties = defaultdict(dict)
        rows = self.sheets[name].rows if name in self.sheets else []
        unknown: dict[str, tuple[int, int]] = {}
        for row, cells in enumerate(rows[1:], 1):
            for column, target in enumerate(rows[0][first : len(cells)], first):
                if cells[0] and cells[column] and (penalty := self._cell(name, row, column, _count)):
                    if cells[0] not in subjects:
                        unknown.setdefault(cells[0], (row, 0))
                    elif target not in targets:
                        unknown.setdefault(target, (0, column))
                    else:
                        found[cells[0]][target] = penalty
        for word, place in unknown.items():
            message = f"{quoted(word)} is not listed on its own sheet, so its penalties are not used."
            self.warnings.add(self._problem(name, *place, message + suggestion(word, [*subjects, *targets])))
        return found

    def _preferences(self, programme: p.Programme) -> Iterator[p.Preference]:
        periods, rooms, tracks = programme.period, programme.room, programme.track
        by_talk = self._penalties("submissions", programme.talk, periods.keys() | rooms.keys(), first=7)
        by_room: _Penalties = defaultdict(dict)
        for period, row in self._penalties("sessions_rooms|penalty", periods, rooms).items():
            for room, penalty in row.items():
                by_room[room][period] = penalty
        yield from _grouped("track", self._penalties("tracks_sessions|penalty", tracks, periods), "times", periods)
        yield from _grouped("track", self._penalties("tracks_rooms|penalty", tracks, rooms), "rooms", rooms)
        yield from _grouped("room", by_room, "times", periods)
        yield from _grouped("talk", by_talk, "times", periods)
        yield from _grouped("talk", by_talk, "rooms", rooms)


def _grouped(
    about: Literal["talk", "track", "room"], penalties: _Penalties, field: str, targets: Collection[str]
) -> Iterator[p.Preference]:
    """Yield one preference for each subject and size of penalty."""
    for subject, row in penalties.items():
        for penalty in sorted({penalty for target, penalty in row.items() if target in targets}):
            places: dict[str, Any] = {field: tuple(target for target in targets if row.get(target) == penalty)}
            yield p.Preference(about, subject, penalty=penalty, **places)
