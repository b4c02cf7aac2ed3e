"""Reading the folder's tables as a `Programme`, with every problem found in one go."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from conference.formats.cells.bulk import collector_paused
from conference.formats.cells.grids import Grid
from conference.formats.folder import constraints, placements
from conference.formats.folder.checks import CHECKS, oversize
from conference.formats.folder.ids import Ids
from conference.formats.folder.kinds import Context
from conference.formats.folder.parsing import Source, column_names, read_rows
from conference.formats.folder.tables import CONFERENCE, TABLES
from conference.formats.problems import Problem, Problems, quoted, suggestion
from conference.formats.reading import NO_OPTIONS, Options, Reading, day_first_in
from conference.formats.type_lengths import with_length
from conference.formats.values import are_numbered, heading, identifier
from scheduling.audit.times import doubtful_times
from scheduling.common.zones import zone
from scheduling.programme import Person, Programme, Settings, Track

_ROUNDED = re.compile(r"\d[.,]\d+E\+\d\d")
_DATE_COLUMNS = ("start", "end", "unavailable", "times")
_SUBJECTS = {"talk": "talks", "track": "known_tracks", "person": "people", "room": "rooms"}
# These come last because they only name people whom other tables may bring into being.
_LAST = ("rounds", "groups", "pairs", "companions", "preferences")


@collector_paused()
def read_tables(grids: Mapping[str, Grid], base: Programme | None = None, options: Options = NO_OPTIONS) -> Reading:
    """Reads grids, given by table name and headed with the folder's column names.

    With `base`, cells may name its ids, and a row with one of its ids keeps the values of absent columns. The result
    holds only the rows that were given, and the people and tracks that they bring into being.
    """
    return _Reader(grids, base or Programme(), options).read()


class _Reader:
    """The state of one reading. `whole` is `base` with the tables read so far, against which later rows are checked."""

    def __init__(self, grids: Mapping[str, Grid], base: Programme, options: Options) -> None:
        self.base = self.whole = base
        self.problems, self.warnings = Problems(), Problems()
        self.ids = Ids(base)
        self.sources = {
            name: Source(TABLES[name], grids[name], self.problems, self.warnings)
            for name in sorted(TABLES, key=lambda name: _LAST.index(name) if name in _LAST else -1)
            if name in grids and grids[name].header
        }
        for source in self.sources.values():
            source.split(column_names(source.table))
        dated = (cell for s in self.sources.values() for name in _DATE_COLUMNS for cell in set(s.cells.get(name, ())))
        self.context = Context(self.ids.resolve, day_first_in(options, dated))

    def read(self) -> Reading:
        present = {name: frozenset(source.cells) for name, source in self.sources.items()}
        settings = self.base.settings
        if source := self.sources.pop("conference", None):
            settings, present["conference"] = self._settings(source)
        self.context = replace(self.context, zone=zone(settings.time_zone))
        for source in self.sources.values():
            if source.table.key == ("id",):
                self._declare(source)
        found = {source.table.field: self._rows(source) for source in self.sources.values()}
        for name, message in oversize(self.whole):
            self.problems.add(Problem(message, self.sources[name].grid.file if name in self.sources else ""))
        self.problems.raise_any()
        for one, other in self.ids.lookalikes():
            message = f"{quoted(one)} and {quoted(other)} were read as two people. If they are one, spell them alike."
            self.warnings.add(Problem(message))
        if periods := self.sources.get("periods"):
            for sentence in doubtful_times(Programme(settings, found["periods"])):
                self.warnings.add(Problem(sentence, periods.grid.file))
        people = (Person(name, attends=attends) for name, attends in self.ids.implied_people.items())
        found["people"] = (*found.get("people", ()), *people)
        found["tracks"] = (*found.get("tracks", ()), *map(Track, self.ids.implied_tracks))
        found["rules"] = tuple(map(tuple, found.get("rules", ())))
        return Reading(Programme(settings, **found), self.warnings.listed(), present)

    def _settings(self, source: Source) -> tuple[Settings, frozenset[str]]:
        given: dict[str, Any] = {}
        if set(source.cells) != {"setting", "value"}:
            source.refuse(None, "", 'It needs the columns "setting" and "value".')
            return self.base.settings, frozenset()
        for position, (title, cell) in enumerate(zip(source.cells["setting"], source.cells["value"], strict=True)):
            name = heading(title)
            if name not in CONFERENCE.column:
                source.warn(position, "setting", f"{quoted(title)} is not used.{suggestion(title, CONFERENCE.column)}")
                continue
            try:
                value = CONFERENCE.column[name].kind.read(cell, self.context) if cell else CONFERENCE.defaults[name]
            except ValueError as error:
                source.refuse(position, "value", str(error))
            else:
                if given.setdefault(name, value) != value:
                    source.refuse(position, "setting", f"{quoted(title)} is given twice. Remove one.")
        return replace(self.base.settings, **given), frozenset(given)

    def _declare(self, source: Source) -> None:
        table, column = source.table.name, source.table.columns[0].name
        if column not in source.cells:
            self.ids.unreadable.add(table)
            return
        cells = source.cells[column]
        tidy = cells if are_numbered(cells) else list(map(identifier, cells))
        taken, addresses = set(cells), dict[str, str]()
        ids = []
        for cell, name in zip(cells, tidy, strict=True):
            if table == "people" and "@" in name:
                name = addresses.setdefault(name.casefold(), name)
            known = self.ids.find(table, cell)
            ids.append(known if known is not None and (known == cell or known not in taken) else name)
        if (rounded := next((at for at, cell in enumerate(cells) if _ROUNDED.fullmatch(cell)), None)) is not None:
            message = (
                f"{quoted(cells[rounded])} looks like a long id that Excel has rounded. Format the column as text."
            )
            source.warn(rounded, column, message)
        source.cells[column] = ids
        self.ids.declare(table, filter(None, ids))

    def _rows(self, source: Source) -> tuple[Any, ...]:
        table = source.table
        existing = {row.id: row for row in getattr(self.base, table.field)} if table.key == ("id",) else {}
        if table.name == "timetable":
            placements.fill_slots(source, self.whole, self.context)
        read_rows(source, self.context, existing)
        if table.name == "timetable":
            placements.choose_volunteers(source, self.whole)
        elif table.name == "talks":
            source.rows = {position: with_length(talk, self.whole.types) for position, talk in source.rows.items()}
        elif table.name == "preferences":
            self._resolve_subjects(source)
        elif table.name == "constraints":
            constraints.resolve(source, self.whole, self.ids)
        if check := CHECKS.get(table.name):
            for position, row in source.rows.items():
                for column, message in check(row, self.whole):
                    source.refuse(position, column, message)
        rows = tuple(row for position, row in source.rows.items() if position not in source.bad)
        if table.key == ("id",):
            merged: dict[str, Any] = {table.field: tuple((existing | {row.id: row for row in rows}).values())}
            self.whole = replace(self.whole, **merged)
        return rows

    def _resolve_subjects(self, source: Source) -> None:
        for position, row in source.rows.items():
            try:
                source.rows[position] = replace(row, subject=self.ids.resolve(_SUBJECTS[row.about], row.subject))
            except ValueError as error:
                source.refuse(position, "subject", str(error))
