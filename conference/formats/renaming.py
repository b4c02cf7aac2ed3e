"""Gives talks or people of a programme other ids, in every row that names them."""

from collections.abc import Mapping
from dataclasses import is_dataclass, replace
from typing import Any

from conference.formats.folder.ids import ROLES
from conference.formats.folder.tables import CONFERENCE, TABLES
from scheduling.programme import Programme

_SUBJECTS = {"talks": ("talk", ""), "people": ("person", "presenter=")}
"""By table: what a preference about one of its rows is `about`, and what stands before its id in a constraint."""


def renamed(programme: Programme, table: str, ids: Mapping[str, str]) -> Programme:
    """Return the programme with the `ids` of one table, `talks` or `people`, replaced by their values."""
    if not ids:
        return programme
    parts = {}
    for other in (other for other in TABLES.values() if other is not CONFERENCE):
        fields = [
            column.field for column in other.columns if ROLES.get(column.kind.refers, column.kind.refers) == table
        ]
        fields += ["id"] if other.name == table else []
        if fields and other.name != "constraints":
            parts[other.field] = tuple(_with(row, fields, ids) for row in getattr(programme, other.field))
    programme, (about, prefix) = replace(programme, **parts), _SUBJECTS[table]  # type: ignore[arg-type]
    selectors = {prefix + old: prefix + new for old, new in ids.items()}
    return replace(
        programme,
        preferences=tuple(_with(row, ["subject"], ids) if row.about == about else row for row in programme.preferences),
        constraints=tuple(_with(row, ["talks"], selectors) for row in programme.constraints),
    )


def _with(row: Any, fields: list[str], ids: Mapping[str, str]) -> Any:
    values = {name: getattr(row, name) for name in fields}
    changes = {n: ids.get(v, v) if isinstance(v, str) else tuple(ids.get(i, i) for i in v) for n, v in values.items()}
    return replace(row, **changes) if is_dataclass(type(row)) else row._replace(**changes)
