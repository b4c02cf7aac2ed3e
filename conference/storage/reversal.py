"""Reverses a journal as far as that overwrites nothing that has happened since."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cache, cached_property
from typing import Any
from uuid import uuid4

from django.db import connection
from django.db.models import Model

from conference import models
from conference.models import Conference
from conference.models.base import CodedRow
from conference.storage.columns import batches
from conference.storage.journal import Journal, Row, TableJournal, foreign_keys, journalled_models, name_of, rows_in
from scheduling.programme import Span

_AS_STORED = ("CharField", "TextField", "BooleanField", "PositiveIntegerField", "IntegerField", "ForeignKey")
"""Field types whose JSON value the database takes as it is."""


class TakenError(Exception):
    """A removed row cannot come back, since another now has its id. The argument is that id."""


@dataclass
class Leftovers:
    """What a reversal left as it is."""

    answered: int = 0
    """Added people and talks that stay because a delegate's answer depends on them."""
    changed_again: int = 0
    """Values that stay because they have been changed again."""
    orphaned: int = 0
    """Removed rows that stay away because something that they need has been deleted since."""


def reverse(conference: Conference, journal: Journal, since: datetime) -> Leftovers:
    """Undo a journal that was made at `since`. Call it inside `conference_write`, which an error then rolls back."""
    return _Reversal(conference, journal, since).run()


class _Reversal:
    """One reversal: it deletes the added rows, inserts the removed ones, and sets the changed values back."""

    def __init__(self, conference: Conference, journal: Journal, since: datetime) -> None:
        self._conference, self._since, self._left = conference, since, Leftovers()
        self._tables = {model: journal[name_of(model)] for model in journalled_models() if name_of(model) in journal}
        self._keys: dict[type[Model], set[int]] = {}
        self._kept = self._needed_by_answers()

    def run(self) -> Leftovers:
        # Read first: deleting a row sets foreign keys to null, which would look like a later change.
        updates = {model: list(self._updates(model, table)) for model, table in self._tables.items()}
        stays = {model: self._kept[model].intersection(table.added) for model, table in self._tables.items()}
        absences = self._absences_as_spans()
        for model, table in reversed(self._tables.items()):
            for batch in batches([pk for pk in table.added if pk not in stays[model]]):
                rows_in(self._conference, model).filter(pk__in=batch).delete()
        self._keys.clear()
        for pk, unavailable in absences.items():
            models.Person.objects.filter(pk=pk).update(unavailable=unavailable)
        for model, rows in updates.items():
            self._free_ids(model, {pk: values["code"] for pk, values in rows if "code" in values})
        for model, table in self._tables.items():
            self._bring_back(model, table)
        for model, rows in updates.items():
            for pk, values in rows:
                if values := {name: value for name, value in values.items() if self._exists(model, name, value)}:
                    model._base_manager.filter(pk=pk).update(**values)
        self._left.answered = len(stays.get(models.Person, ())) + len(stays.get(models.Talk, ()))
        return self._left

    def _free_ids(self, model: type[Model], earlier: dict[int, str]) -> None:
        """Take their ids from the rows that get earlier ones back, since they may have exchanged them."""
        if not issubclass(model, CodedRow):
            return
        rows = rows_in(self._conference, model)
        for pk in earlier:
            rows.filter(pk=pk).update(code=uuid4().hex)
        for code in earlier.values():
            if rows.filter(code=code).exists():
                raise TakenError(code)

    def _needed_by_answers(self) -> dict[type[Model], set[int]]:
        """Return the rows that delegates' own answers are, or point to, with all that those point to in turn."""
        conference, kept = self._conference, defaultdict[type[Model], set[int]](set)
        if not any(table.added for table in self._tables.values()):
            return kept
        answered = models.Participation.objects.filter(questionnaire__conference=conference, answered__gt=self._since)
        kept[models.Person].update(answered.values_list("person", flat=True))
        kept[models.Participation].update(answered.values_list("pk", flat=True))
        for model in filter(_holds_answers, journalled_models()):
            for row in rows_in(conference, model).filter(online=True).values():
                kept[model].add(row["id"])
                for key in foreign_keys(model):
                    kept[key.related_model].add(row[key.attname])
        talks = kept[models.Talk]
        kept[models.Track].update(t for pk, t in conference.talk_set.values_list("pk", "track") if pk in talks)
        for through in (models.Talk.presenters.through, models.Talk.authors.through):
            for pk, talk, person in rows_in(conference, through).values_list("pk", "talk", "person"):
                if talk in talks:
                    kept[through].add(pk)
                    kept[models.Person].add(person)
        return kept

    def _absences_as_spans(self) -> dict[int, list[str]]:
        """Return, by person, their absences with each period that is about to go written as its span of time."""
        going = set(self._tables[models.Period].added) if models.Period in self._tables else set()
        spans = {p.code: str(Span(p.start, p.end)) for p in self._conference.period_set.all() if p.pk in going}
        people = self._conference.person_set.values_list("pk", "unavailable") if spans else ()
        return {
            pk: [spans.get(item, item) for item in away] for pk, away in people if not spans.keys().isdisjoint(away)
        }

    def _updates(self, model: type[Model], table: TableJournal) -> Iterator[tuple[int, Row]]:
        """Yield the earlier values of the changed rows, for the columns that still hold what the action wrote."""
        fields = {field.attname: field for field in model._meta.concrete_fields}
        for batch in batches(list(table.changed)):
            for row in rows_in(self._conference, model).filter(pk__in=batch).values():
                pk = row[model._meta.pk.attname]
                changes = {name: pair for name, pair in table.changed[pk].items() if name in fields}
                is_answer = row.get("online") and "online" not in changes
                earlier = {
                    name: fields[name].to_python(old)
                    for name, (old, new) in changes.items()
                    if row[name] == fields[name].to_python(new) and not (is_answer and self._answered_since(row, model))
                }
                self._left.changed_again += len(changes) - len(earlier)
                yield pk, earlier

    def _answered_since(self, row: Row, model: type[Model]) -> bool:
        """Return whether the row's person has since given their own answer of this kind."""
        kind = models.Questionnaire.Kind.WISHES if model is models.Wish else models.Questionnaire.Kind.RANKINGS
        return (kind, row["person_id"]) in self._answers_since

    @cached_property
    def _answers_since(self) -> set[tuple[str, int]]:
        """The kind of questionnaire and the person of each answer given since. Starring a talk is one of wishes."""
        answered = rows_in(self._conference, models.Participation).filter(answered__gt=self._since)
        starred = rows_in(self._conference, models.PersonalLink).filter(starred__gt=self._since)
        wishes = models.Questionnaire.Kind.WISHES
        return {*answered.values_list("questionnaire__kind", "person"), *((wishes, link.pk) for link in starred)}

    def _bring_back(self, model: type[Model], table: TableJournal) -> None:
        """Insert the removed rows again under their primary keys. A row that has been made again since stays."""
        rows = []
        talks_back = self._tables[models.Talk].removed if models.Talk in self._tables else {}
        for _, row in table.removed_rows():
            if _holds_answers(model) and self._answered_since(row, model) and row.get("talk_id") not in talks_back:
                continue
            missing = [key for key in foreign_keys(model) if not self._exists(model, key.attname, row.get(key.attname))]
            if all(key.null for key in missing):
                rows.append(row | {key.attname: None for key in missing})
            else:
                self._left.orphaned += 1
        if rows and issubclass(model, CodedRow):
            codes = set(rows_in(self._conference, model).values_list("code", flat=True))
            if taken := next((row["code"] for row in rows if row["code"] in codes), None):
                raise TakenError(taken)
        if rows:
            _insert(model, rows)
            self._keys.pop(model, None)

    def _exists(self, model: type[Model], column: str, value: Any) -> bool:
        """Return whether the value is no foreign key, or one that points to a row of this conference."""
        if value is None or (target := _targets(model).get(column)) is None:
            return True
        if target not in self._keys:
            self._keys[target] = set(rows_in(self._conference, target).values_list("pk", flat=True))
        return value in self._keys[target]


@cache
def _targets(model: type[Model]) -> dict[str, type[Model]]:
    return {key.attname: key.related_model for key in foreign_keys(model)}


@cache
def _holds_answers(model: type[Model]) -> bool:
    """Return whether the model's rows can be a delegate's own answer, which the field `online` marks."""
    return any(field.name == "online" for field in model._meta.concrete_fields)


def _insert(model: type[Model], rows: list[Row]) -> None:
    """Insert rows from a journal, skipping those that break a unique constraint. A newer column gets its default."""
    fields, quote = model._meta.concrete_fields, connection.ops.quote_name
    columns = []
    for field in fields:
        if field.attname not in rows[0]:
            columns.append([field.get_db_prep_save(field.get_default(), connection)] * len(rows))
        elif field.get_internal_type() in _AS_STORED or field.primary_key:
            columns.append([row[field.attname] for row in rows])
        else:
            columns.append([field.get_db_prep_save(field.to_python(row[field.attname]), connection) for row in rows])
    names, marks = ", ".join(quote(str(field.column)) for field in fields), ", ".join(["%s"] * len(fields))
    with connection.cursor() as cursor:
        statement = f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({marks}) ON CONFLICT DO NOTHING"
        cursor.executemany(statement, list(zip(*columns, strict=True)))
