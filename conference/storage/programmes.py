"""Loads a conference's rows as a `Programme`, caches that for pages, and saves one back.

The cached functions take a revision that they do not use. It is part of the cache's key, so that a change to the
conference makes the next call load afresh.
"""

from collections.abc import Collection, Iterable
from dataclasses import asdict, fields, replace
from datetime import date
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple
from uuid import UUID

import numpy as np
from django.db.models import F, Model, Q

from conference import models
from conference.models import Conference, Timetable
from conference.storage.columns import read_integers
from conference.storage.embeddings import read_embeddings
from conference.storage.late_talks import read_late_talks
from conference.storage.locks import conference_write
from conference.storage.tables import Codes, Table
from scheduling import programme as values
from scheduling.common.wishes import WishColumns
from scheduling.programme import Programme
from scheduling.timetable.constraints.selectors import pruned
from scheduling.timetable.model.index import Ints, ints

_QUICK_WISHES = 30_000
"""A conference with more wishes than this `is_large`."""
_SLOW_WISHES = 400_000
"""A conference with more wishes than this `is_slow`, even if no talk has runs, parts or seats."""


class _Rule(NamedTuple):
    """An entry of `Programme.rules`, with the field names that `Table` needs."""

    name: str
    weight: values.Weight


# A table comes after those that its foreign keys point to.
_INPUTS = {
    "periods": Table(models.Period, values.Period, ("id",)),
    "breaks": Table(models.Break, values.Break, ("title", "start", "end")),
    "rooms": Table(models.Room, values.Room, ("id",)),
    "people": Table(models.Person, values.Person, ("id",)),
    "tracks": Table(models.Track, values.Track, ("id",)),
    "types": Table(models.TalkType, values.TalkType, ("id",)),
    "talks": Table(models.Talk, values.Talk, ("id",)),
    "wishes": Table(models.Wish, values.Wish, ("person", "talk")),
    "rankings": Table(models.Ranking, values.Ranking, ("person", "talk", "run")),
    "preferences": Table(
        models.Preference, values.Preference, ("about", "subject", "times", "rooms", "wanted", "penalty")
    ),
    "constraints": Table(models.Constraint, values.Constraint, ("talks", "relation", "value")),
    "similarities": Table(models.Similarity, values.Similarity, ("track", "other")),
    "rounds": Table(models.Round, values.Round, ("id",)),
    "pairs": Table(models.Pair, values.Pair, ("person", "other", "relation")),
    "companions": Table(models.Companion, values.Companion, ("person", "other")),
    "quotas": Table(models.Quota, values.Quota, ("attribute", "value", "talk", "least", "most")),
    "rules": Table(models.Rule, _Rule, ("name",)),
}
_SEATS = Table(models.Seat, values.Seat, ("person", "talk"))
_GROUPS = Table(models.GroupPlace, values.GroupPlace, ("round", "person"))
_PLACEMENTS = Table(models.Placement, values.Placement, ("talk", "run", "part"))
_LABELS = Table(models.SessionLabel, values.SessionLabel, ("period", "room"))
_TALK_SEATS = Table(models.TalkSeat, values.Seat, ("person", "talk"))


def load_programme(
    conference: Conference, timetable: Timetable | None = None, *, without: Collection[str] = ()
) -> Programme:
    """Read the conference from the database, with `timetable` or else the timetable in use.

    `without` names fields of `Programme` to leave empty, which saves reading their tables.
    """
    codes = Codes(conference)
    programme = _read(conference, codes, without)
    return programme if "timetable" in without else _with_timetable(programme, timetable or conference.timetable, codes)


def load_talks(conference: Conference) -> Programme:
    """Read the conference with its wishes, but without people, rankings, seats, groups or a timetable.

    Reading the people would take as long again.
    """
    codes = Codes(conference)
    programme = _read(conference, codes, ("people", "wishes", "rankings", "seats", "groups"))
    return replace(programme, wishes=read_wishes(conference, codes))


def _read(conference: Conference, codes: Codes, without: Collection[str]) -> Programme:
    """Read every table that belongs to no timetable, except those named in `without`."""
    parts: dict[str, Any] = {}
    for name, table in {**_INPUTS, "seats": _SEATS, "groups": _GROUPS}.items():
        if name in without:
            continue
        if name == "wishes":
            parts[name] = tuple(read_wishes(conference, codes))
        else:
            rows = table.read({"conference": conference}, codes)
            parts[name] = tuple(rows.values())
            if table.key == ("id",):
                codes[table.model] = {pk: row.id for pk, row in rows.items()}
    if "late_talks" not in without:
        parts["late_talks"] = read_late_talks(conference)
    if "embeddings" not in without:
        parts["embeddings"] = read_embeddings(conference)
    settings = values.Settings(**{field.name: getattr(conference, field.name) for field in fields(values.Settings)})
    return _without_strays(Programme(settings, **parts))


def read_wishes(conference: Conference, codes: Codes) -> WishColumns:
    """Read the wishes as arrays. A wish whose person or talk was added after `codes` was fetched is left out."""
    columns = [models.Wish._meta.get_field(name) for name in values.Wish._fields]
    person, talk, weight = read_integers(models.Wish, columns, {"conference": conference})
    people, talks = codes[models.Person], codes[models.Talk]
    person, talk = _positions(person, people), _positions(talk, talks)
    known = (person >= 0) & (talk >= 0)
    return WishColumns(list(people.values()), list(talks.values()), person[known], talk[known], weight[known])


def _positions(pks: Ints, among: Collection[int]) -> Ints:
    """Return the index of each primary key in `among`, or -1 if it is not there.

    `among` must be ascending, which holds because people and talks are read in the order of their primary keys.
    """
    keys = ints(among)
    indexes = np.searchsorted(keys, pks)
    return np.where(np.append(keys, -1)[indexes] == pks, indexes, -1)


def is_large(conference: Conference) -> bool:
    """Return whether the conference has so many wishes that a page should leave them out if it can."""
    return conference.wish_set.order_by()[_QUICK_WISHES:].exists()


def is_slow(conference: Conference) -> bool:
    """Return whether a page that needs the wishes can take over a second.

    That happens sooner where talks have runs, parts or seats, because runs are then assigned person by person.
    """
    sectioned = conference.talk_set.filter(Q(seats__isnull=False) | Q(runs__gt=1) | Q(parts__gt=1))
    return is_large(conference) and (sectioned.exists() or conference.wish_set.order_by()[_SLOW_WISHES:].exists())


def cached_programme(conference: Conference, timetable: Timetable | None = None, *, wishes: bool = True) -> Programme:
    """Return the conference as `load_programme` does, from this process's cache if it has not changed.

    The cache is keyed on the revisions in `conference`, so that object must be fresh. The wishes come as `WishColumns`.
    They take longest to load, so pass `wishes=False` where they are not needed.
    """
    build = _whole if wishes else _without_wishes
    return build(conference, conference.revision, timetable or conference.timetable)


def cached_talks(conference: Conference) -> Programme:
    """Return the conference without its people, their answers or a timetable. That loads in a third of the time."""
    return _talks(conference, conference.revision)


@lru_cache(maxsize=4)
def _talks(conference: Conference, revision: UUID) -> Programme:
    return _read(conference, Codes(conference), ("people", "wishes", "rankings", "seats", "groups"))


@lru_cache(maxsize=4)
def _whole(conference: Conference, revision: UUID, timetable: Timetable | None) -> Programme:
    wishes = _wishes(conference, conference.input_revision)
    return replace(_without_wishes(conference, revision, timetable), wishes=wishes)


@lru_cache(maxsize=4)
def _without_wishes(conference: Conference, revision: UUID, timetable: Timetable | None) -> Programme:
    programme, codes = _inputs(conference, conference.input_revision)
    seats, groups = (tuple(table.read({"conference": conference}, codes).values()) for table in (_SEATS, _GROUPS))
    # Embeddings are made from the inputs, and their arrival puts no solve out of date.
    programme = replace(programme, seats=seats, groups=groups, embeddings=read_embeddings(conference))
    return _with_timetable(programme, timetable, codes)


@lru_cache(maxsize=4)
def _wishes(conference: Conference, revision: UUID) -> WishColumns:
    return read_wishes(conference, _inputs(conference, revision)[1])


@lru_cache(maxsize=4)
def _inputs(conference: Conference, revision: UUID) -> tuple[Programme, Codes]:
    """Read the inputs other than wishes, and return them with the ids as they were at that moment.

    Later reads use the same ids, so that rows added in between stay unknown to all parts of the programme alike.
    """
    codes = Codes(conference)
    return _read(conference, codes, ("wishes", "seats", "groups", "embeddings")), codes


def _with_timetable(programme: Programme, timetable: Timetable | None, codes: Codes) -> Programme:
    """Add a timetable's placements, session labels and seats to the programme, without those that no longer fit."""
    if timetable is None:
        return programme
    scope = dict[str, Model](timetable=timetable)
    placements, labels, seats = (table.read(scope, codes).values() for table in (_PLACEMENTS, _LABELS, _TALK_SEATS))
    talks = programme.talk
    return replace(
        programme,
        timetable=tuple(filter(programme.has_place_for, placements)),
        session_labels=tuple(labels),
        seats=tuple(
            seat
            for source, of_workshops in ((programme.seats, True), (seats, False))
            for seat in source
            if (talks[seat.talk].kind == "workshop") == of_workshops and seat.run <= talks[seat.talk].runs
        ),
    )


def _without_strays(programme: Programme) -> Programme:
    """Drop references to rows that the programme lacks from its preferences, constraints and rounds.

    Tables are read one after another, so a later one may name, without a foreign key, a row added meanwhile.
    """
    known = {"talk": programme.talk, "track": programme.track, "person": programme.person, "room": programme.room}
    preferences = (
        replace(
            preference,
            times=tuple(time for time in preference.times if time in programme.period or _is_date(time)),
            rooms=tuple(room for room in preference.rooms if room in programme.room),
        )
        for preference in programme.preferences
        if preference.subject in known[preference.about]  # type: ignore[operator]
    )
    return replace(
        programme,
        preferences=tuple(preference for preference in preferences if preference.times or preference.rooms),
        constraints=pruned(programme.constraints, bool, programme.room.__contains__),
        rounds=tuple(
            replace(r, rooms=tuple(room for room in r.rooms if room in programme.room)) for r in programme.rounds
        ),
    )


def _is_date(text: str) -> bool:
    try:
        return bool(date.fromisoformat(text))
    except ValueError:
        return False


def save_programme(conference: Conference, programme: Programme, *, timetable_name: str = "Uploaded") -> None:
    """Make the conference equal to the programme. Only rows that differ are written, and rows it lacks are deleted.

    A timetable that differs from the one in use is stored beside it under `timetable_name`, and comes into use.
    """
    with conference_write(conference):
        settings = asdict(programme.settings) | {"name": programme.settings.name or conference.name}
        Conference.objects.filter(pk=conference.pk).update(**settings)
        conference.refresh_from_db()
        codes, scope = Codes(conference), dict[str, Model](conference=conference)
        rows = {name: getattr(programme, name) for name in _INPUTS} | {"rules": [_Rule(*r) for r in programme.rules]}
        for name, table in _INPUTS.items():
            table.write(scope, codes, rows[name])
        for name, table in _INPUTS.items():
            table.write_links(scope, codes, rows[name])
        stored = _with_timetable(
            replace(programme, timetable=(), session_labels=(), seats=()), conference.timetable, codes
        )
        if _timetable_parts(stored) != _timetable_parts(programme):
            use_timetable(conference, add_timetable(conference, programme, timetable_name, Timetable.Origin.UPLOAD))
        save_seats(conference, programme.seats)
        save_groups(conference, programme.groups)


def _timetable_parts(programme: Programme) -> tuple[set[Any], set[Any], set[Any]]:
    """Return what a timetable owns: placements, session labels, and seats in talks that are not workshops."""
    seats = {seat for seat in programme.seats if programme.talk[seat.talk].kind != "workshop"}
    return set(programme.timetable), set(programme.session_labels), seats


def add_timetable(conference: Conference, programme: Programme, name: str, origin: str) -> Timetable:
    """Store the programme's timetable as a new one, leaving out whatever the conference has deleted since."""
    with conference_write(conference, inputs=False):
        timetable = Timetable.objects.create(conference=conference, name=name, origin=origin)
        _write_timetable(timetable, programme)
    return timetable


def edit_timetable(timetable: Timetable, programme: Programme) -> None:
    """Make the timetable equal to the programme's, and count that as one edit."""
    with conference_write(timetable.conference, inputs=False):
        Timetable.objects.filter(pk=timetable.pk).update(edits=F("edits") + 1)
        timetable.refresh_from_db(fields=["edits"])
        _write_timetable(timetable, programme)


def use_timetable(conference: Conference, timetable: Timetable) -> None:
    """Make this the conference's timetable in use."""
    with conference_write(conference, inputs=False):
        conference.timetable = timetable
        conference.save(update_fields=["timetable"])


def _write_timetable(timetable: Timetable, programme: Programme) -> None:
    codes, scope = Codes(timetable.conference), dict[str, Model](timetable=timetable)
    placements, labels, seats = _timetable_parts(programme)
    for table, rows in ((_PLACEMENTS, placements), (_LABELS, labels), (_TALK_SEATS, seats)):
        kept = table.existing(codes, sorted(rows, key=attrgetter(*table.key)))
        table.write(scope, codes, kept)
        table.write_links(scope, codes, kept)


def save_seats(conference: Conference, seats: Iterable[values.Seat]) -> None:
    """Replace the workshop seats. Seats in other talks, or of deleted people, are ignored."""
    with conference_write(conference, inputs=False):
        codes = Codes(conference)
        workshops = set(conference.talk_set.filter(kind="workshop").values_list("code", flat=True))
        kept = _SEATS.existing(codes, [seat for seat in seats if seat.talk in workshops])
        _SEATS.write({"conference": conference}, codes, kept)


def save_groups(conference: Conference, places: Iterable[values.GroupPlace]) -> None:
    """Replace all places in the discussion groups. Places of deleted people or rounds are ignored."""
    with conference_write(conference, inputs=False):
        codes = Codes(conference)
        _GROUPS.write({"conference": conference}, codes, _GROUPS.existing(codes, list(places)))
