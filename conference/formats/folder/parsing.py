"""Parsing a grid of cells into the rows of one table, a column at a time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from conference.formats.cells.grids import Grid
from conference.formats.dates import settled_by
from conference.formats.folder.kinds import NAME, Context, Kind
from conference.formats.folder.tables import ATTRIBUTE, TIME_COLUMNS, Table
from conference.formats.limits import MAX_ID
from conference.formats.problems import UNUSED, Problem, Problems, quoted, suggestion
from conference.formats.values import heading

_REQUIRED = object()


@dataclass
class Source:
    """One table while it is read: its cells by column, its parsed rows, and the problems found."""

    table: Table
    grid: Grid
    problems: Problems
    warnings: Problems
    cells: dict[str, Sequence[str]] = field(default_factory=dict)
    bad: set[int] = field(default_factory=set)
    """The positions of rows with a problem."""
    rows: dict[int, Any] = field(default_factory=dict)
    """The sound rows, by position."""

    def problem(self, position: int | None, column: str, message: str, option: str = "") -> Problem:
        row = self.grid.header_row if position is None else self.grid.numbers[position]
        return Problem(message, self.grid.file, row, self.grid.labels.get(column, column), option)

    def refuse(self, position: int | None, column: str, message: str, option: str = "") -> None:
        """Record a problem in the row at `position`, or with None in the header, which spoils every row."""
        self.problems.add(self.problem(position, column, message, option))
        self.bad.update(range(len(self.grid.rows)) if position is None else [position])

    def warn(self, position: int | None, column: str, message: str) -> None:
        self.warnings.add(self.problem(position, column, message))

    def split(self, names: Sequence[str]) -> None:
        """Fill `cells` with the columns in `names`, and report any other column that holds something."""
        for position, title in enumerate(self.grid.header):
            cells = [row[position] for row in self.grid.rows]
            name = heading(title)
            if self.table.name == "people" and title.casefold().startswith(ATTRIBUTE):
                name = ATTRIBUTE + title[len(ATTRIBUTE) :].strip()
                if not 0 < len(name) - len(ATTRIBUTE) <= MAX_ID or "\0" in name:
                    self.refuse(None, "", f"{quoted(title)} needs a name of 1 to {MAX_ID} characters after the colon.")
            elif name not in names:
                self._pass_over(title, cells, names)
                continue
            if name in self.cells and any(cells) and cells != self.cells[name]:
                self.refuse(None, name, "This column appears twice, with different values. Remove one.")
            self.cells.setdefault(name, cells)

    def _pass_over(self, title: str, cells: list[str], names: Sequence[str]) -> None:
        if title and any(cells):
            message = f"The column {quoted(title)} is not used.{suggestion(title, names)}"
            self.warnings.add(self.problem(None, "", message, UNUSED + self.grid.file))
        elif not title:
            for position in (position for position, cell in enumerate(cells) if cell):
                message = f"{quoted(cells[position])} has no header above it. Name the column, or put the cell right."
                self.refuse(position, "", message)

    def read(self, name: str, kind: Kind, context: Context, default: Any = _REQUIRED) -> list[Any]:
        """Parse one column. Each distinct cell is parsed once, which is what makes a million wishes quick."""
        cells = self.cells[name]
        found: dict[str, Any] = dict.fromkeys(cells)
        faults: dict[str, ValueError] = {}
        for cell in found:
            try:
                found[cell] = kind.read(cell, context) if cell else default
                if found[cell] is _REQUIRED:
                    raise ValueError("This cell must not be empty.")
            except ValueError as error:
                faults[cell] = error
        if faults:
            for position, cell in enumerate(cells):
                if fault := faults.get(cell):
                    self.refuse(position, name, str(fault), settled_by(fault))
        return list(map(found.__getitem__, cells))


def column_names(table: Table) -> list[str]:
    if table.name == "conference":
        return ["setting", "value"]
    return [*table.column, *(TIME_COLUMNS if table.name == "timetable" else ())]


def read_rows(source: Source, context: Context, existing: Mapping[str, Any]) -> None:
    """Fills `source.rows`. A column that is absent keeps its value from the existing row with the same id."""
    table, count = source.table, len(source.grid.rows)
    before = [existing.get(cell) for cell in source.cells.get(table.columns[0].name, ())] if existing else []
    fields: dict[str, Sequence[Any]] = {}
    for column in table.columns:
        default = table.defaults.get(column.field, _REQUIRED)
        if column.name in source.cells:
            fields[column.field] = source.read(column.name, column.kind, context, default)
        elif default is _REQUIRED and not (before and all(before)):
            source.refuse(None, "", f'The column "{column.name}" is missing.')
        elif before:
            fields[column.field] = [getattr(row, column.field, default) for row in before]
        else:
            fields[column.field] = [default] * count
    if table.name == "people":
        fields["attributes"] = _attributes(source, context, before or [None] * count)
    if len(source.bad) < count:
        ordered = [fields[name] for name in table.row.__annotations__]
        source.rows = dict(enumerate(map(table.row, *ordered)))
        _refuse_repeats(source, list(zip(*(fields[name] for name in table.key), strict=True)))
        for position in source.bad:
            source.rows.pop(position, None)


def _attributes(source: Source, context: Context, before: list[Any]) -> list[tuple[tuple[str, str], ...]]:
    given = {
        name.removeprefix(ATTRIBUTE): source.read(name, NAME, context, "")
        for name in source.cells
        if name.startswith(ATTRIBUTE)
    }
    merged = (
        dict(person.attributes if person else ()) | {name: cells[position] for name, cells in given.items()}
        for position, person in enumerate(before)
    )
    return [tuple(sorted(pair for pair in pairs.items() if pair[1])) for pairs in merged]


def _refuse_repeats(source: Source, keys: list[tuple[Any, ...]]) -> None:
    if len(set(keys)) == len(keys):
        return
    names = [column.name for column in source.table.columns if column.field in source.table.key]
    first: dict[tuple[Any, ...], int] = {}
    for position, key in enumerate(keys):
        if None in key or _REQUIRED in key or (earlier := first.setdefault(key, position)) == position:
            continue
        row = source.grid.numbers[earlier]
        if source.rows[position] == source.rows[earlier]:
            source.warn(position, "", f"This repeats row {row} exactly, and counts once.")
            del source.rows[position]
        else:
            same = " and ".join(f"{n} {quoted(source.cells[n][position])}" for n in names if n in source.cells)
            source.refuse(position, names[0], f"Row {row} already has {same}. Remove one, or tell them apart.")
