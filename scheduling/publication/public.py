"""The part of a conference that anyone may see, with private data left out."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from hashlib import blake2b

from scheduling.programme import Person, Programme, Room, Round, Settings, Talk

_ADDRESS = re.compile(r"[^\s<>(),;@]+@[^\s<>(),;@]+")
_PLAIN_ID = re.compile(r"[A-Za-z0-9_-]{1,60}")


def public_name(name: str, person_id: str) -> str:
    """Return the person's name, or else their id, with any email address taken out."""
    for text in (name, person_id):
        if shown := _ADDRESS.sub("", text).strip(" <>(),;") if "@" in text else text:
            return shown
    return "Name not given"


def url_key(row_id: str) -> str:
    """Return the id of a talk, room or track as one segment of a URL: itself if it is safe, and otherwise a digest."""
    return row_id if _PLAIN_ID.fullmatch(row_id) else f"~{blake2b(row_id.encode(), digest_size=8).hexdigest()}"


def public_part(programme: Programme, alias: Callable[[str], str]) -> Programme:
    """Return a programme of the placed talks and those who present or chair them, with ids replaced by `alias`.

    Talks, people, rooms, rounds and settings are copied by naming their public fields, so a new field of theirs stays
    private until it is added here.
    """
    named: dict[str, str] = {}

    def aliases(people: Iterable[str]) -> tuple[str, ...]:
        return tuple(named.setdefault(person, alias(person)) for person in people)

    placed = {placement.talk for placement in programme.timetable}
    talks = tuple(_public_talk(talk, aliases(talk.presenters)) for talk in programme.talks if talk.id in placed)
    timetable = tuple(
        replace(p, volunteer=aliases([p.volunteer])[0] if p.volunteer else "", pinned=False)
        for p in programme.timetable
    )
    sessions, used_tracks = {(p.period, p.room) for p in timetable}, {talk.track for talk in talks}
    tracks = tuple(
        replace(track, chairs=aliases(track.chairs)) for track in programme.tracks if track.id in used_tracks
    )
    labels = tuple(
        replace(label, chairs=aliases(label.chairs))
        for label in programme.session_labels
        if (label.period, label.room) in sessions
    )
    mixed = {place.round for place in programme.groups}
    rounds = tuple(Round(r.id, r.groups, period=r.period, rooms=r.rooms) for r in programme.rounds if r.id in mixed)
    rooms = {room for _, room in sessions} | {room for r in rounds for room in r.rooms}
    periods = {period for period, _ in sessions} | {r.period for r in rounds}
    settings = programme.settings
    return Programme(
        settings=Settings(settings.name, settings.time_zone, distinct_periods=settings.distinct_periods),
        periods=tuple(replace(period, weight=0) for period in programme.periods if period.id in periods),
        breaks=programme.breaks,
        rooms=tuple(Room(room.id, room.name, room.capacity) for room in programme.rooms if room.id in rooms),
        tracks=tracks,
        people=tuple(Person(key, public_name(programme.person[person].name, person)) for person, key in named.items()),
        talks=talks,
        rounds=rounds,
        timetable=timetable,
        session_labels=labels,
    )


def _public_talk(talk: Talk, presenters: tuple[str, ...]) -> Talk:
    shown = ("id", "title", "minutes", "kind", "track", "runs", "parts", "seats", "slots", "abstract", "keywords")
    return Talk(presenters=presenters, **{name: getattr(talk, name) for name in shown})
