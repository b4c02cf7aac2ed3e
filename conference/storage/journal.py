"""Journals what an action did to a conference's rows, by comparing them before and after.

It works on database rows and not on a `Programme`, so that undoing brings back a row under its own primary key: a
person's link then opens again, and every timetable has its placements back. A new model is covered without being named.
"""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import msgspec
from django.apps import apps
from django.db.models import BinaryField, Model, QuerySet

from conference import models
from conference.models import Conference

Row = dict[str, Any]
"""Values by a field's `attname`."""
Rows = dict[type[Model], dict[int, tuple[Any, ...]]]
"""By model and primary key: the values of `columns_of` the model."""

ANSWERS = (models.Wish, models.Ranking, models.TalkSeat)
"""The tables that have hundreds of thousands of rows in a large congress."""
_BY_PERSON = (
    models.Person,
    models.Participation,
    models.PersonalLink,
    models.ShortCode,
    models.Seat,
    models.GroupPlace,
)
_NOT_CONTENT = (models.Membership, models.Invitation, models.Mail)
_BOOKKEEPING = ("revision", "input_revision", "slug", "deleted", "former_slug")


@dataclass
class TableJournal:
    """What happened to the rows of one table. It is stored as JSON, so the fields must keep their names."""

    added: list[int] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    """The names of the values in `removed`."""
    removed: dict[int, list[Any]] = field(default_factory=dict)
    changed: dict[int, dict[str, tuple[Any, Any]]] = field(default_factory=dict)
    """By primary key and column: the value before and after."""

    def removed_rows(self) -> Iterator[tuple[int, Row]]:
        return ((pk, dict(zip(self.columns, values, strict=True))) for pk, values in self.removed.items())


Journal = dict[str, TableJournal]
"""By the model's name in lower case."""


@cache
def journalled_models() -> dict[type[Model], str]:
    """Return the models that hold a conference's content, each with the lookup that leads to its conference.

    Each comes after those that it must point to. Models with binary data, such as solves and versions, are records of
    their own and are left out, with all that hangs on them.
    """
    lookups: dict[type[Model], str] = {Conference: "pk"}
    candidates = [
        model
        for model in apps.get_app_config("conference").get_models(include_auto_created=True)
        if model not in _NOT_CONTENT and not any(isinstance(each, BinaryField) for each in model._meta.concrete_fields)
    ]
    for _ in candidates:
        for model in candidates:
            keys = foreign_keys(model)
            if model not in lookups and keys and all(key.related_model in lookups for key in keys):
                key = min(keys, key=lambda key: (key.null, len(lookups[key.related_model])))
                lookups[model] = f"{key.name}__{lookups[key.related_model]}"
    return lookups


def foreign_keys(model: type[Model]) -> list[Any]:
    return [each for each in model._meta.concrete_fields if each.is_relation]


@cache
def columns_of(model: type[Model]) -> list[str]:
    """Return the `attname` of each field that is journalled, the primary key first."""
    fields = sorted(model._meta.concrete_fields, key=lambda each: not each.primary_key)
    return [each.attname for each in fields if model is not Conference or each.name not in _BOOKKEEPING]


def rows_in(conference: Conference, model: type[Model]) -> QuerySet[Any]:
    """Return a journalled model's rows in one conference."""
    return model._base_manager.filter(**{journalled_models()[model]: conference.pk}).order_by()


def read_rows(conference: Conference, *, about: Model | None = None, answers: bool = True) -> Rows:
    """Read the conference's content, to compare it later.

    Args:
        about: The one row that an action edits or deletes. Of the large tables, only rows that point to it are read;
            for the conference itself, as when its settings or rules change, none are.
        answers: Pass False if the action leaves wishes, rankings and talk seats alone, which are then not read.
    """
    rows: Rows = {}
    for model in journalled_models():
        selected = rows_in(conference, model)
        if model in ANSWERS or (model in _BY_PERSON and not isinstance(about, models.Period | models.Round)):
            if isinstance(about, Conference):
                continue
            if about is not None:
                pointing = [key.attname for key in foreign_keys(model) if isinstance(about, key.related_model)]
                if not (lookup := "pk" if isinstance(about, model) else next(iter(pointing), "")):
                    continue
                selected = selected.filter(**{lookup: about.pk})
            elif model in ANSWERS and not answers:
                continue
        rows[model] = {row[0]: row for row in selected.values_list(*columns_of(model))}
    return rows


def journal_of(before: Rows, after: Rows) -> Journal:
    """Return the differences between two readings, without the tables that have none."""
    journal = {}
    for model, old in before.items():
        new, columns = after[model], columns_of(model)
        if old != new:
            removed = {pk: list(old[pk]) for pk in sorted(old.keys() - new.keys())}
            changed = {
                pk: {name: (a, b) for name, a, b in zip(columns, row, new[pk], strict=True) if a != b}
                for pk, row in old.items()
                if new.get(pk, row) != row
            }
            journal[name_of(model)] = TableJournal(sorted(new.keys() - old.keys()), columns, removed, changed)
    return journal


def name_of(model: type[Model]) -> str:
    return model.__name__.lower()


def pack_journal(journal: Journal) -> bytes:
    return zlib.compress(msgspec.json.encode(journal), level=1)


def unpack_journal(stored: bytes | memoryview) -> Journal:
    """Rebuild a packed journal. Its values are as JSON has them, so a time is text."""
    return msgspec.json.decode(zlib.decompress(stored), type=Journal)
