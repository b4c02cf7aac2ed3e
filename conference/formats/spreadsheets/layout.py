"""A sheet's cells by the roles of its columns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from conference.formats.cells.grids import Grid, Sheet
from conference.formats.problems import Problem


@dataclass(frozen=True, eq=False)
class Row:
    """One row of a table, whose cells are looked up by role. Rows are compared by identity."""

    number: int
    """Its number in the file. The talks in one row of a programme grid share it."""
    cells: Sequence[str]
    places: Mapping[str, Sequence[int]]

    def __getitem__(self, role: str) -> str:
        """Return the cell of the first column with this role, or an empty string."""
        return self.cells[self.places[role][0]] if role in self.places else ""

    def all(self, role: str) -> list[str]:
        """Return the cells of every column with this role."""
        return [self.cells[position] for position in self.places.get(role, ())]

    @property
    def name(self) -> str:
        """The person's name, put together from its parts if need be."""
        parts = (self[role] for role in ("first_name", "middle_name", "last_name"))
        return " ".join((self["name"] or " ".join(parts)).split())


@dataclass(frozen=True)
class Layout:
    """A table with what it holds and the role of each column. Iterating gives its rows."""

    holds: str
    grid: Grid
    roles: Sequence[str]
    sheet: Sheet
    """The sheet that the table was found in."""

    @cached_property
    def places(self) -> dict[str, list[int]]:
        """The positions of the columns with each role."""
        places: dict[str, list[int]] = {}
        for position, role in enumerate(self.roles):
            if role:
                places.setdefault(role, []).append(position)
        return places

    @cached_property
    def rows(self) -> list[Row]:
        return [
            Row(number, cells, self.places) for number, cells in zip(self.grid.numbers, self.grid.rows, strict=True)
        ]

    def __contains__(self, role: str) -> bool:
        return role in self.places

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def positions(self, role: str) -> list[int]:
        return self.places.get(role, [])

    def header(self, *roles: str) -> str:
        """Return the file's word for the first of these roles that it has."""
        return next((self.grid.header[self.places[role][0]] for role in roles if role in self), "")

    def problem(self, message: str, row: int | None = None, column: str = "", option: str = "") -> Problem:
        return Problem(message, self.grid.file, row, column, option)

    def about_rows(self, message: str, rows: Sequence[Row], column: str = "") -> Problem:
        """Return one remark for all the rows that have one cause, placed at the first and naming the next few."""
        numbers = list(dict.fromkeys(row.number for row in rows))
        if others := numbers[1:]:
            listed = ", ".join(map(str, others[:10])) + (f" and {len(others) - 10:,} more" if len(others) > 10 else "")
            message += f" The same goes for row{'s' * (len(others) > 1)} {listed}."
        return self.problem(message, numbers[0], column)
