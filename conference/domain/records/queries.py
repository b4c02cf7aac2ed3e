"""Finds rows, and reads their values."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.db.models import Q, QuerySet

from conference.domain.records.fields import Values, stored_field
from conference.domain.records.kinds import PEOPLE, PREFERENCES, SUBJECTS, TALKS, Kind, kind_of
from conference.models import Conference, Talk

_MOST_WORDS = 8


def rows_of(conference: Conference, kind: Kind) -> QuerySet[Any]:
    """Return the conference's rows of one kind, in a stable order."""
    rows = kind.model.objects.filter(conference=conference)
    if related := [field.name for field in kind.fields if field.type == "row"]:
        rows = rows.select_related(*related)
    return rows if rows.ordered else rows.order_by("pk")


def named_rows(conference: Conference, model: Any, ids: Iterable[str]) -> dict[str, Any]:
    """Return the conference's rows that have these ids, by id."""
    return {row.code: row for row in model.objects.filter(conference=conference, code__in=set(ids))}


def search(conference: Conference, kind: Kind, text: str, having: Mapping[str, Any] | None = None) -> QuerySet[Any]:
    """Return the rows in which every word of `text` occurs, or occurs in the name of a row that they point to.

    `having` narrows them further: it maps a field to the id of the row that it must point to.
    """
    rows = rows_of(conference, kind)
    for field in kind.fields:
        if field.type == "row" and having and (code := having.get(field.name)):
            rows = rows.filter(**{f"{field.name}__in": field.target.objects.filter(conference=conference, code=code)})
    for word in text.split()[:_MOST_WORDS]:
        matches = _containing(kind.searched, word)
        for field in kind.fields:
            if field.type == "row":
                matches |= Q(**{f"{field.name}__in": _called(conference, kind_of(field.target), word)})
        if kind is TALKS:
            presented = Talk.presenters.through.objects.filter(person__in=_called(conference, PEOPLE, word))
            matches |= Q(pk__in=presented.values("talk"))
        if kind is PREFERENCES:
            for about, other in SUBJECTS.items():
                matches |= Q(about=about, subject__in=_called(conference, other, word).values("code"))
        rows = rows.filter(matches)
    return rows


def search_names(conference: Conference, kind: Kind, text: str) -> QuerySet[Any]:
    """Return the rows with every word of `text` in their id, name or title."""
    words = (_containing(kind.searched[:2], word) for word in text.split()[:_MOST_WORDS])
    return kind.model.objects.filter(*words, conference=conference)


def _called(conference: Conference, kind: Kind, word: str) -> QuerySet[Any]:
    return search_names(conference, kind, word).order_by()


def _containing(columns: Iterable[str], word: str) -> Q:
    # SQLite folds the case of ASCII letters only, so "øy" is also tried as "Øy".
    spellings = {word} if word.isascii() else {word, word.lower(), word.capitalize()}
    return Q(*((f"{column}__icontains", text) for column in columns for text in spellings), _connector=Q.OR)


def values_of(kind: Kind, rows: Sequence[Any]) -> list[Values]:
    """Return the values of each row. It takes one query for each many-to-many field, however many rows there are."""
    all_values: list[Values] = [{} if kind.coded else {"id": row.pk} for row in rows]
    for field in kind.fields:
        stored = stored_field(kind.model, field.name)
        links = _links(stored, rows) if stored.many_to_many else None
        for row, values in zip(rows, all_values, strict=True):
            value: Any = links[row.pk] if links is not None else getattr(row, stored.name)
            if field.type == "row":
                value = value and value.code
            values[field.name] = value + 1 if field.name == "position" else value
    return all_values


def _links(stored: Any, rows: Sequence[Any]) -> dict[int, list[str]]:
    source, target = stored.m2m_field_name(), stored.m2m_reverse_field_name()
    query = stored.remote_field.through.objects.filter(**{f"{source}__in": [row.pk for row in rows]})
    links = defaultdict(list)
    for pk, code in query.order_by("pk").values_list(source, f"{target}__code"):
        links[pk].append(code)
    return links


def fingerprint(values: Values) -> str:
    """Return a digest of a row's values, which tells whether the row has changed since a form showed it."""
    return hashlib.sha256(repr(values).encode()).hexdigest()[:16]


def named(kind: Kind, row: Any) -> str:
    """Return a row's kind and, if it has one, its name, as in `talk “Counting otters”`."""
    return f"{kind.singular} “{row}”" if kind.coded else kind.singular
