"""Finds, exports and erases what the history holds about a person."""

from collections.abc import Callable, Collection, Iterator
from typing import Any

from conference import models
from conference.models import Change, Conference
from conference.storage.journal import (
    Journal,
    Row,
    foreign_keys,
    journalled_models,
    name_of,
    pack_journal,
    unpack_journal,
)
from scheduling.programme import Person

_PEOPLE = name_of(models.Person)


def people_in_history(conference: Conference) -> Iterator[Person]:
    """Yield the people whom the history shows as deleted, and others under the names and addresses that they had."""
    codes = {pk: row["code"] for pk, row in _deleted_people(conference)} | dict(
        conference.person_set.values_list("pk", "code")
    )
    for _, journal in _journals(conference, _PEOPLE):
        yield from (Person(row["code"], row["name"], row["email"]) for _, row in journal[_PEOPLE].removed_rows())
        for pk, columns in journal[_PEOPLE].changed.items():
            for side in (0, 1) if pk in codes else ():
                if known := {name: columns[name][side] for name in ("name", "email") if name in columns}:
                    yield Person(codes[pk], **known)


def photos_in_history(conference: Conference) -> Iterator[str]:
    """Yield the addresses of the photos that an undo could bring back."""
    for _, journal in _journals(conference, _PEOPLE):
        yield from (row["photo"] for _, row in journal[_PEOPLE].removed_rows())
        yield from (columns["photo"][0] for columns in journal[_PEOPLE].changed.values() if "photo" in columns)


def held_in_history(conference: Conference, person: str) -> list[dict[str, Any]]:
    """Return the removed rows and earlier values that the history holds about the person with this id."""
    keys = _keys_of(conference, person)
    return [
        {"when": change.created, "table": name, "values": values}
        for change, journal in _journals(conference)
        for name, _, values in _entries_about(journal, keys, person)
    ]


def erase_from_history(conference: Conference, person: str, clean: Callable[[str], str]) -> None:
    """Take a person out of every journal, so that no undo brings them back, and `clean` the descriptions."""
    keys = _keys_of(conference, person)
    for change, journal in _journals(conference):
        if entries := list(_entries_about(journal, keys, person)):
            for name, pk, _ in entries:
                journal[name].removed.pop(pk, None)
                journal[name].changed.pop(pk, None)
            packed = pack_journal(journal)
            Change.objects.filter(pk=change.pk).update(journal=packed, size=len(packed))
    for pk, description in conference.change_set.values_list("pk", "description"):
        if clean(description) != description:
            Change.objects.filter(pk=pk).update(description=clean(description))


def _journals(conference: Conference, table: str = "") -> Iterator[tuple[Change, Journal]]:
    """Yield the changes that have a journal, one at a time. `table` narrows them to those that touched it."""
    for pk, counts in list(conference.change_set.filter(size__gt=0).values_list("pk", "counts")):
        if (not table or table in counts) and (change := Change.objects.filter(pk=pk).first()) and change.journal:
            yield change, unpack_journal(change.journal)


def _deleted_people(conference: Conference) -> Iterator[tuple[int, Row]]:
    return (row for _, journal in _journals(conference, _PEOPLE) for row in journal[_PEOPLE].removed_rows())


def _keys_of(conference: Conference, person: str) -> set[int]:
    keys = set(conference.person_set.filter(code=person).values_list("pk", flat=True))
    return keys | {pk for pk, row in _deleted_people(conference) if row["code"] == person}


def _entries_about(journal: Journal, keys: Collection[int], person: str) -> Iterator[tuple[str, int, Row]]:
    """Yield the table, primary key and values of each entry that is the person, points to them or names their id."""
    for model in journalled_models():
        if (table := journal.get(name_of(model))) is None:
            continue
        pointers = [key.attname for key in foreign_keys(model) if key.related_model is models.Person]
        is_theirs = model is models.Person or model._meta.pk.attname in pointers
        earlier = ((pk, {name: old for name, (old, _) in columns.items()}) for pk, columns in table.changed.items())
        for pk, row in (*table.removed_rows(), *earlier):
            if (
                (is_theirs and pk in keys)
                or any(row.get(pointer) in keys for pointer in pointers)
                or (model is models.Preference and row.get("subject") == person and row.get("about") != "talk")
                or (model is models.Constraint and f"presenter={person}" in row.get("talks", ()))
            ):
                yield name_of(model), pk, row
