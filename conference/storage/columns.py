"""Reads and writes many rows at once, column by column. The ORM, row by row, takes several times as long."""

from collections.abc import Iterator, Sequence
from typing import Any

import msgspec
import numpy as np
from django.db import connection
from django.db.models import Model
from numpy.typing import NDArray

_BATCH = 900
"""The most primary keys in one statement. Older versions of SQLite allow only 999 parameters."""


def read_columns(model: type[Model], fields: Sequence[Any], scope: dict[str, Model]) -> list[list[Any]]:
    """Return a list of values for each of `fields`, with the rows in the model's order.

    `scope` selects the rows: it maps the name of a foreign key to the row that it must point to. A JSON field comes as
    its text, so that the caller can parse each distinct value once.
    """
    gather = "json_agg" if connection.vendor == "postgresql" else "json_group_array"
    cells = (f"CAST({_name(f)} AS text)" if f.get_internal_type() == "JSONField" else _name(f) for f in fields)
    texts = _gathered(model, [f"CAST({gather}({cell}) AS text)" for cell in cells], scope)
    return [_typed(field, msgspec.json.decode(text or "[]")) for field, text in zip(fields, texts, strict=True)]


def read_integers(model: type[Model], fields: Sequence[Any], scope: dict[str, Model]) -> list[NDArray[np.int64]]:
    """Read integer columns that are never null as arrays. Unlike `read_columns`, it makes no object for each cell."""
    gather = "string_agg({}::text, ',')" if connection.vendor == "postgresql" else "group_concat({})"
    texts = _gathered(model, [gather.format(_name(field)) for field in fields], scope)
    return [np.fromstring(text or "", np.int64, sep=",") for text in texts]


def _gathered(model: type[Model], aggregates: list[str], scope: dict[str, Model]) -> tuple[str | None, ...]:
    """Run SQL aggregates over the rows in `scope`, in the model's order, and return the text that each produces."""
    selected = ", ".join(aggregates)
    wanted = " AND ".join(f"{_name(model._meta.get_field(name))} = %s" for name in scope)
    order = [model._meta.get_field("id" if name == "pk" else str(name)) for name in model._meta.ordering or ()]
    ordered = f" ORDER BY {', '.join(map(_name, order))}" if order else ""
    with connection.cursor() as cursor:
        cursor.execute(
            f"SELECT {selected} FROM (SELECT * FROM {model._meta.db_table} WHERE {wanted}{ordered}) AS chosen",
            [row.pk for row in scope.values()],
        )
        return cursor.fetchone()


def _typed(field: Any, column: list[Any]) -> list[Any]:
    """Convert a column decoded from JSON to the field's Python type, where the two differ."""
    convert = {"BooleanField": bool, "DateTimeField": field.to_python}.get(field.get_internal_type())
    return list(map(convert, column)) if convert else column


def insert_columns(model: type[Model], fields: Sequence[Any], columns: Sequence[Sequence[Any]]) -> None:
    """Insert rows given as one sequence for each field, with `COPY` on PostgreSQL.

    No conversion is done: the values must already be as the database takes them.
    """
    table, rows = f"{model._meta.db_table} ({', '.join(map(_name, fields))})", zip(*columns, strict=True)
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with connection.wrap_database_errors, cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            cursor.executemany(f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(fields))})", list(rows))


def update_columns(model: type[Model], fields: Sequence[Any], columns: Sequence[Sequence[Any]], pks: list[int]) -> None:
    """Set `fields` in the rows with the primary keys `pks`, from columns as `insert_columns` takes them."""
    settings = ", ".join(f"{_name(field)} = %s" for field in fields)
    with connection.cursor() as cursor:
        rows = list(zip(*columns, pks, strict=True))
        cursor.executemany(f"UPDATE {model._meta.db_table} SET {settings} WHERE id = %s", rows)


def batches(pks: list[int]) -> Iterator[list[int]]:
    """Split primary keys into lists that are short enough to be one statement's parameters."""
    return (pks[start : start + _BATCH] for start in range(0, len(pks), _BATCH))


def _name(field: Any) -> str:
    return connection.ops.quote_name(field.column)
