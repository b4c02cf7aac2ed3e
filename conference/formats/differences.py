"""What an upload adds, changes and leaves alone, table by table."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from conference.formats.folder.ids import ROLES
from conference.formats.folder.tables import CONFERENCE, TABLES, Column, Table
from conference.formats.merge import key_fields, key_of
from conference.formats.problems import quoted
from conference.formats.reading import Reading
from scheduling.programme import Programme
from scheduling.timetable.constraints.sentences import sentence

_EXAMPLES = 25
_MINOR = ("run", "part", "wanted")
"""The fields of keys whose values would mean nothing without their names."""


@dataclass(frozen=True)
class Difference:
    """The counts of rows that an upload adds to, changes in and removes from one table, with examples."""

    table: str
    added: int
    changed: int
    removed: int
    unchanged: int
    """The number of stored rows that stay as they are, whether the upload has them or not."""
    examples: tuple[str, ...]

    @property
    def title(self) -> str:
        return "Settings" if self.table == "conference" else self.table.replace("_", " ").capitalize()

    @property
    def matters(self) -> bool:
        return bool(self.added or self.changed or self.removed)


def differences(base: Programme, merged: Programme, reading: Reading) -> list[Difference]:
    """Compare the conference before and after the merge, for each table that the upload gives or touches."""
    found = []
    if settings := list(_changes(CONFERENCE.columns, base.settings, merged.settings)):
        found.append(
            Difference("conference", 0, len(settings), 0, len(CONFERENCE.columns) - len(settings), tuple(settings))
        )
    for table in TABLES.values():
        old, new, given = (getattr(programme, table.field) for programme in (base, merged, reading.programme))
        if table is not CONFERENCE and (given or old != new):
            found.append(_difference(table, old, new, merged))
    return found


def _difference(table: Table, old_rows: tuple[Any, ...], new_rows: tuple[Any, ...], merged: Programme) -> Difference:
    key = key_of(table)
    old, new = (dict(zip(map(key, rows), rows, strict=True)) for rows in (old_rows, new_rows))
    added = [row for name, row in new.items() if name not in old]
    removed = [row for name, row in old.items() if name not in new]
    changed = [(row, new[name]) for name, row in old.items() if new.get(name, row) != row]
    examples = [
        *(f"Changes {_label(table, a, merged)}: {_what(table, a, b)}" for a, b in changed[:_EXAMPLES]),
        *(f"Removes {_label(table, row, merged)}" for row in removed[:_EXAMPLES]),
        *(f"Adds {_label(table, row, merged)}" for row in added[:_EXAMPLES]),
    ]
    unchanged = len(old) - len(changed) - len(removed)
    return Difference(table.name, len(added), len(changed), len(removed), unchanged, tuple(examples))


def _label(table: Table, row: Any, merged: Programme) -> str:
    if table.name == "rules":
        return quoted(row[0])
    if table.name == "constraints":
        return f"“{sentence(merged, row).removesuffix('.')}”"
    if table.key == ("id",):
        return quoted(getattr(row, "label", row.id))
    naming = (column for column in table.columns if column.field in key_fields(table) and column.field not in _MINOR)
    return ", ".join(_named(column, value, merged) for column in naming if (value := getattr(row, column.field)))


def _named(column: Column, value: Any, merged: Programme) -> str:
    """Return a cell as it is written, but with a person or a talk by name."""
    table = ROLES.get(column.kind.refers, column.kind.refers)
    if table in ("people", "talks"):
        return quoted((merged.person if table == "people" else merged.talk)[value].label)
    return _shown(column, value)


def _what(table: Table, old: Any, new: Any) -> str:
    if table.name == "rules":
        return f"from {old[1]} to {new[1]}"
    return "; ".join(islice(_changes(table.columns, old, new), 5)) or "its other traits"


def _changes(columns: tuple[Column, ...], old: Any, new: Any) -> Iterator[str]:
    for column in columns:
        before, after = getattr(old, column.field), getattr(new, column.field)
        if before != after:
            yield f"{column.name} from {_shown(column, before)} to {_shown(column, after)}"


def _shown(column: Column, value: Any) -> str:
    cell = value if isinstance(value, str) else column.kind.write(value)
    return "nothing" if cell in (None, "") else quoted(str(cell))
