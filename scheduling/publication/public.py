"""The part of a conference that anyone may see, with private data left out."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from hashlib import blake2b

from scheduling.common.floors import Floors
from scheduling.common.timeline import Meeting, Timeline
from scheduling.programme import Break, Person, Programme, Room, Round, Settings, Talk

PROFILE = ("affiliation", "bio", "photo", "links")
"""The fields of a speaker that are public, besides their name."""
_OF_A_TALK = (
    *("id", "title", "minutes", "kind", "track", "runs", "parts", "seats", "slots", "spans", "public"),
    *("abstract", "keywords", "type", "slides", "video", "links"),
)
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


def star_key(meeting: Meeting) -> str:
    """Return the name under which a meeting is starred: its talk's `url_key`, with the run if it has several.

    Browsers and calendar subscriptions keep these names, so their form must not change.
    """
    key, run = url_key(meeting.talk.id), meeting.placement.run
    return key if meeting.talk.runs == 1 else f"{key}.{run}"


def public_part(
    programme: Programme, alias: Callable[[str], str], *, hidden_tags: Collection[str] = (), internal: bool = False
) -> Programme:
    """Return a programme of the placed public talks and their presenters, authors and chairs, under an `alias` each.

    Talks, people, rooms, rounds and settings are copied by naming their public fields, so a new field of theirs stays
    private until it is added here. `hidden_tags` are whole tags, or the names of tags such as `level`, to leave out.
    With `internal`, talks that are not public are kept, for the calendars of those who take part in them.
    """
    named: dict[str, str] = {}

    def aliases(people: Iterable[str]) -> tuple[str, ...]:
        return tuple(named.setdefault(person, alias(person)) for person in people)

    placed = {placement.talk for placement in programme.timetable}
    hidden = {tag.casefold() for tag in hidden_tags}
    talks = tuple(
        _public_talk(talk, aliases, hidden)
        for talk in programme.talks
        if talk.id in placed and (talk.public or internal)
    )
    placements = [p for p in programme.timetable if programme.talk[p.talk].public or internal]
    timetable = tuple(
        replace(p, volunteer=aliases([p.volunteer])[0] if p.volunteer else "", pinned=False) for p in placements
    )
    sessions, used_tracks = {(p.period, p.room) for p in timetable}, {talk.track for talk in talks}
    tracks = tuple(
        replace(track, chairs=aliases(track.chairs)) for track in programme.tracks if track.id in used_tracks
    )
    labels = tuple(
        replace(label, chairs=aliases(label.chairs), locked=False)
        for label in programme.session_labels
        if (label.period, label.room) in sessions and (label.name or label.chairs)
    )
    mixed = {place.round for place in programme.groups}
    rounds = tuple(Round(r.id, r.groups, period=r.period, rooms=r.rooms) for r in programme.rounds if r.id in mixed)
    rooms = {room for _, room in sessions} | {room for r in rounds for room in r.rooms}
    timeline, floors = Timeline(programme), Floors(programme)
    periods = {stretch.period.id for p in placements for stretch in timeline.meeting(p).stretches}
    periods |= {r.period for r in rounds}
    settings = programme.settings
    return Programme(
        settings=Settings(settings.name, settings.time_zone, distinct_periods=settings.distinct_periods),
        periods=tuple(replace(period, weight=0) for period in programme.periods if period.id in periods),
        breaks=tuple(_public_breaks(programme, floors, rooms)),
        rooms=tuple(
            Room(room.id, room.name, room.capacity, contains=_parts_among(floors, [room.id], rooms - {room.id}))
            for room in programme.rooms
            if room.id in rooms
        ),
        tracks=tracks,
        people=tuple(_public_person(programme.person[person], key) for person, key in named.items()),
        talks=talks,
        rounds=rounds,
        timetable=timetable,
        session_labels=labels,
    )


def _parts_among(floors: Floors, rooms: Iterable[str], shown: set[str]) -> tuple[str, ...]:
    """Return those of `shown` that are among these rooms or their parts."""
    return tuple(sorted(shown.intersection(part for room in rooms for part in floors.of[room])))


def _public_breaks(programme: Programme, floors: Floors, shown: set[str]) -> Iterator[Break]:
    """Yield the breaks that close a room that is shown, naming only such rooms."""
    for pause in programme.breaks:
        if not pause.rooms:
            yield pause
        elif closed := _parts_among(floors, pause.rooms, shown):
            yield replace(pause, rooms=closed)


def _public_person(person: Person, alias: str) -> Person:
    return Person(alias, public_name(person.name, person.id), **{name: getattr(person, name) for name in PROFILE})


def _public_talk(talk: Talk, aliases: Callable[[Iterable[str]], tuple[str, ...]], hidden_tags: set[str]) -> Talk:
    tags = tuple(t for t in talk.tags if hidden_tags.isdisjoint((t.casefold(), t.partition("=")[0].casefold())))
    return Talk(
        presenters=aliases(talk.presenters),
        authors=aliases(talk.authors),
        tags=tags,
        **{name: getattr(talk, name) for name in _OF_A_TALK},
    )
