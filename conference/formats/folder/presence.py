"""`Reading.present` for sources that are not tables."""

from conference.formats.folder.tables import TABLES
from scheduling.programme import Programme


def everything_in(programme: Programme) -> dict[str, frozenset[str]]:
    """Return the tables that have rows, each with the columns in which some row differs from the default.

    `attends` is left out: being named only as a presenter says nothing about whether a stored person attends.
    """
    present = {}
    for name, table in TABLES.items():
        rows = (programme.settings,) if name == "conference" else getattr(programme, table.field)
        columns = frozenset(
            column.name
            for column in table.columns
            if column.name in table.required
            or (
                column.name != "attends" and any(getattr(r, column.field) != table.defaults[column.field] for r in rows)
            )
        )
        if rows and columns:
            present[name] = columns
    return present
