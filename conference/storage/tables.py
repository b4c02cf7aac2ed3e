"""Moves rows between a table and the values of `scheduling.programme`, whose fields share their names."""

import json
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cached_property
from itertools import repeat
from operator import attrgetter
from typing import Any

from django.db import connection
from django.db.models import Model

from conference.models import Conference, Period
from conference.storage.columns import batches, insert_columns, read_columns, update_columns
from scheduling.programme import Span


class Codes(dict[type[Model], dict[int, str]]):
    """Maps each model to the ids (`code`) of one conference's rows, by primary key. A model is fetched on first use."""

    def __init__(self, conference: Conference) -> None:
        self._conference = conference

    def __missing__(self, model: type[Model]) -> dict[int, str]:
        named = model._meta.pk, model._meta.get_field("code")
        self[model] = dict(zip(*read_columns(model, named, {"conference": self._conference}), strict=True))
        return self[model]

    def keys_of(self, model: type[Model]) -> dict[str, int]:
        """Return the reverse mapping for a model: primary keys by id."""
        return {code: pk for pk, code in self[model].items()}


@dataclass(frozen=True)
class Table:
    """Pairs a model with the value class that has the same field names, and converts rows in both directions.

    A model's `code` is the value's `id`, and a foreign key becomes the id of the row that it points to. In the methods,
    `scope` selects the rows: it maps the name of a foreign key to the conference or timetable that owns them.
    """

    model: type[Model]
    value: type[Any]
    """A named tuple, or a frozen dataclass with `slots=True`."""
    key: tuple[str, ...]
    """The fields that tell a row from the others."""

    @cached_property
    def _names(self) -> tuple[str, ...]:
        return tuple(field.name for field in fields(self.value)) if is_dataclass(self.value) else self.value._fields

    @cached_property
    def _fields(self) -> dict[str, Any]:
        """The model's field for each field of the value class."""
        return {name: self.model._meta.get_field("code" if name == "id" else name) for name in self._names}

    @cached_property
    def _columns(self) -> dict[str, Any]:
        """The fields that are columns of the table itself, which is all but the many-to-many ones."""
        return {name: field for name, field in self._fields.items() if not field.many_to_many}

    def read(self, scope: dict[str, Model], codes: Codes) -> dict[int, Any]:
        """Return the rows as values, by primary key.

        Reading takes no lock, so a row may point to one that was added after `codes` was fetched. It is left out.
        """
        keys, *stored = read_columns(self.model, [self.model._meta.pk, *self._columns.values()], scope)
        if not keys:
            return {}
        columns: dict[str, Sequence[Any]] = dict(zip(self._columns, stored, strict=True))
        strays: set[int] = set()
        for name, field in self._fields.items():
            if field.many_to_many:
                links, known = _read_links(field, scope), codes[field.related_model]
                named = {pk: tuple(known[to] for to in targets if to in known) for pk, targets in links.items()}
                columns[name] = list(map(named.get, keys, repeat(())))
            elif field.is_relation:
                known = codes[field.related_model]
                columns[name] = list(map(known.get, columns[name], repeat("")))
                if not field.null and "" in columns[name]:
                    strays.update(pk for pk, code in zip(keys, columns[name], strict=True) if not code)
            elif field.get_internal_type() == "JSONField":
                parsed = {text: text and _from_json(name, json.loads(text), codes) for text in set(columns[name])}
                columns[name] = list(map(parsed.get, columns[name]))
        values = dict(zip(keys, self._values([columns[name] for name in self._names]), strict=True))
        for pk in strays:
            del values[pk]
        return values

    def _values(self, columns: list[Sequence[Any]]) -> Iterable[Any]:
        """Build the values from their columns by writing their slots, which is three times as fast as the constructor.

        `__post_init__` is not run, and a dataclass must have `slots=True`.
        """
        if not is_dataclass(self.value):
            return map(tuple.__new__, repeat(self.value), zip(*columns, strict=True))
        rows = list(map(object.__new__, repeat(self.value, len(columns[0]))))
        for name, column in zip(self._names, columns, strict=True):
            deque(map(getattr(self.value, name).__set__, rows, column), maxlen=0)
        return rows

    def existing(self, codes: Codes, values: list[Any]) -> list[Any]:
        """Return the values without their references to deleted rows.

        A value whose required foreign key names a deleted row is left out. An optional reference is cleared.
        """
        for name, field in self._fields.items():
            if not values or not field.is_relation:
                continue
            known = codes.keys_of(field.related_model)
            if field.many_to_many:
                values = [replace(v, **{name: tuple(c for c in getattr(v, name) if c in known)}) for v in values]
            elif field.null:
                values = [v if getattr(v, name) in known else replace(v, **{name: ""}) for v in values]
            else:
                values = [value for value in values if getattr(value, name) in known]
        return values

    def write(self, scope: dict[str, Model], codes: Codes, values: Iterable[Any]) -> None:
        """Make the rows in `scope` equal to `values`, by deleting, inserting and updating only those that differ.

        Many-to-many fields and positions are left to `write_links`.
        """
        before = {self._key(value): (pk, value) for pk, value in self.read(scope, codes).items()}
        wanted = {self._key(value): value for value in values}
        manager = self.model._default_manager
        gone = set(manager.filter(**scope).values_list("pk", flat=True))
        gone -= {pk for key, (pk, _) in before.items() if key in wanted}
        for batch in batches(sorted(gone)):
            manager.filter(pk__in=batch).delete()
        new = [value for key, value in wanted.items() if key not in before]
        changed = {pk: wanted[key] for key, (pk, value) in before.items() if wanted.get(key, value) != value}
        if new:
            self._insert(scope, codes, new)
        if changed:
            stored = self._stored(codes, list(changed.values()))
            update_columns(self.model, list(self._columns.values()), stored, list(changed))
        codes.pop(self.model, None)

    def write_links(self, scope: dict[str, Model], codes: Codes, values: Sequence[Any]) -> None:
        """Write the many-to-many fields and, if the model has a `position`, the order of the rows.

        Call it after `write`, once every row that the links name exists.
        """
        links = {name: field for name, field in self._fields.items() if field.many_to_many}
        ordered = hasattr(self.model, "position")
        if not values or not (links or ordered):
            return
        stored = {self._key(value): (pk, value) for pk, value in self.read(scope, codes).items()}
        pairs = [(*stored[self._key(value)], value) for value in values]
        for name, field in links.items():
            keys = codes.keys_of(field.related_model)
            changed = {pk: getattr(new, name) for pk, old, new in pairs if getattr(old, name) != getattr(new, name)}
            _write_links(field, {pk: [keys[code] for code in named] for pk, named in changed.items()})
        if ordered:
            rows = [self.model(pk=pk, position=position) for position, (pk, _, _) in enumerate(pairs)]
            self.model._default_manager.bulk_update(rows, ["position"], batch_size=100)

    @cached_property
    def _key(self) -> Callable[[Any], Any]:
        return attrgetter(*self.key)

    def _stored(self, codes: Codes, values: Sequence[Any]) -> list[list[Any]]:
        """Convert values to columns in the form that the database takes."""
        columns = []
        for name, field in self._columns.items():
            column = [getattr(value, name) for value in values]
            if field.is_relation:
                keys = codes.keys_of(field.related_model)
                column = [keys[code] if code else None for code in column]
            elif field.get_internal_type() == "JSONField":
                column = [field.get_db_prep_save(_to_json(name, value), connection) for value in column]
            elif field.get_internal_type() == "DateTimeField":
                column = [field.get_db_prep_save(value, connection) for value in column]
            columns.append(column)
        return columns

    def _insert(self, scope: dict[str, Model], codes: Codes, values: Sequence[Any]) -> None:
        """Insert the values. Columns that the value class lacks come from `scope` or from the model's defaults."""
        blank, supplied = self.model(**scope), list(self._columns.values())
        others = [
            field for field in self.model._meta.concrete_fields if field not in supplied and not field.primary_key
        ]
        shared = [[field.get_db_prep_save(field.pre_save(blank, True), connection)] * len(values) for field in others]
        insert_columns(self.model, supplied + others, self._stored(codes, values) + shared)


def set_in_order(row: Model, name: str, others: Iterable[Model]) -> None:
    """Set a many-to-many field and keep the order given, as for a talk's presenters or a round's leaders.

    The order is that of the primary keys in the through table, which Django's own `set` does not preserve.
    """
    _write_links(row._meta.get_field(name), {row.pk: [other.pk for other in others]})


def _read_links(field: Any, scope: dict[str, Model]) -> dict[int, list[int]]:
    """Return the targets of a many-to-many field in their stored order, by the primary key of the source row."""
    source, target = field.m2m_field_name(), field.m2m_reverse_field_name()
    query = field.remote_field.through.objects.filter(**{f"{source}__{name}": row for name, row in scope.items()})
    links = defaultdict(list)
    for pk, to in query.order_by("pk").values_list(source, target):
        links[pk].append(to)
    return links


def _write_links(field: Any, links: dict[int, list[int]]) -> None:
    """Replace the targets of a many-to-many field for each source row in `links`, keeping their order."""
    through, source, target = field.remote_field.through, field.m2m_field_name(), field.m2m_reverse_field_name()
    for batch in batches(list(links)):
        through.objects.filter(**{f"{source}__in": batch}).delete()
    through.objects.bulk_create(
        through(**{f"{source}_id": pk, f"{target}_id": to})
        for pk, named in links.items()
        for to in dict.fromkeys(named)
    )


def _to_json(name: str, value: Any) -> Any:
    """Convert the value of the field `name` to what its JSON column stores."""
    if name == "attributes":
        return dict(value)
    if isinstance(value, tuple):
        return [str(item) if isinstance(item, Span) else item for item in value]
    return value


def _from_json(name: str, value: Any, codes: Codes) -> Any:
    """Convert the content of a JSON column to the immutable value of the field `name`."""
    if isinstance(value, dict):
        return tuple(sorted(value.items()))
    if name == "unavailable" and value:
        return tuple(_unavailable(value, set(codes[Period].values())))
    return tuple(value) if isinstance(value, list) else value


def _unavailable(items: list[str], periods: set[str]) -> Iterator[str | Span]:
    """Yield each stored item of an `unavailable` list as a period's id or as a `Span`."""
    for item in items:
        if item in periods:
            yield item
        else:
            with suppress(ValueError):  # A period added while reading.
                yield Span.parse(item)
