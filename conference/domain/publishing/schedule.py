"""Presents a version's public schedule: as an index for pages, and as JSON."""

import gzip
from collections import defaultdict
from datetime import datetime
from typing import Any, NamedTuple

import msgspec
from django.conf import settings
from django.urls import reverse

from conference.domain.publishing.feeds import Feed, feed_of
from conference.domain.publishing.history import changes_in
from conference.domain.publishing.published import Published
from conference.formats.schedule_export.occurrences import absolute, elapsed
from scheduling.common.grouping import grouped
from scheduling.common.sessions import sessions
from scheduling.common.timeline import Meeting, meetings
from scheduling.common.zones import zone
from scheduling.programme import Talk
from scheduling.publication.public import PROFILE, url_key


class Schedule:
    """An index of a version's public meetings. Talks, rooms and tracks are found by `url_key`, and people by alias."""

    def __init__(self, version: Published) -> None:
        self.programme = programme = version.public
        self.meetings = meetings(programme)
        self.by_talk = grouped(self.meetings, lambda meeting: url_key(meeting.talk.id))
        self.by_room = grouped(self.meetings, lambda meeting: url_key(meeting.room.id))
        self.tracks = {url_key(t.id): t for t in sorted(programme.tracks, key=lambda track: track.label.casefold())}
        self.session_of = {meeting.key: session for session in sessions(programme) for meeting in session.meetings}
        self.by_presenter: dict[str, list[Meeting]] = defaultdict(list)
        for meeting in self.meetings:
            for person in dict.fromkeys(meeting.presenters):
                self.by_presenter[person].append(meeting)
        self.by_person: dict[str, list[Meeting]] = defaultdict(list)
        """The meetings that each person presents or is an author of."""
        for meeting in self.meetings:
            for person in dict.fromkeys((*meeting.presenters, *meeting.talk.authors)):
                self.by_person[person].append(meeting)


def schedule_of(version: Published) -> Schedule:
    """Return the cached index of a version."""
    return version.derived(Schedule)


class Served(NamedTuple):
    """The public schedule as JSON, both plain and compressed with gzip."""

    plain: Feed
    zipped: Feed


def schedule_json(version: Published) -> Served:
    """Return the version's public JSON, encoded once in each process."""
    return version.derived(_served)


def _served(version: Published) -> Served:
    body = msgspec.json.encode(_Document(version).whole())
    return Served(feed_of(body), feed_of(gzip.compress(body, mtime=0)))


class _Document:
    """Builds the public JSON of a version. Other programs read it, so fields may only be added."""

    def __init__(self, version: Published) -> None:
        self._version, self._schedule = version, schedule_of(version)
        self._zone = zone(version.public.settings.time_zone)

    def whole(self) -> dict[str, Any]:
        programme, row = self._version.public, self._version.version
        return {
            "name": programme.settings.name,
            "time_zone": programme.settings.time_zone,
            "url": self._url("public-schedule"),
            "version": {"number": row.number, "name": row.name, "published": row.created},
            "rooms": [{"id": room.id, "name": room.label} for room in programme.rooms],
            "tracks": [{"id": track.id, "name": track.label} for track in programme.tracks],
            "people": [
                {"id": person.id, "name": person.label, **{name: getattr(person, name) for name in PROFILE}}
                for person in programme.people
            ],
            "talks": [self._talk(of_talk[0].talk, of_talk) for of_talk in self._schedule.by_talk.values()],
            "breaks": [
                {"title": pause.title, "rooms": pause.rooms, **self._times(pause)} for pause in programme.breaks
            ],
            "appearance": {name: getattr(self._version.appearance, name) for name in ("colour", "logo", "introduction")}
            | {"links": [{"label": label, "url": url} for label, url in self._version.appearance.links]},
            "rounds": [
                {"id": r.id, "groups": r.groups, "rooms": r.rooms, **self._times(programme.period.get(r.period))}
                for r in programme.rounds
            ],
            "changes": [
                {"kind": change.kind, "talk": change.meeting.talk.id, "title": change.meeting.talk.label}
                | {"before": self._place(change.before), "after": self._place(change.after)}
                for change in changes_in(self._version)
            ],
        }

    def _talk(self, talk: Talk, of_talk: list[Meeting]) -> dict[str, Any]:
        return {
            "id": talk.id,
            "title": talk.label,
            "kind": talk.kind,
            "track": talk.track or None,
            "abstract": talk.abstract,
            "keywords": talk.keywords,
            **{name: getattr(talk, name) for name in ("type", "tags", "authors", "slides", "video", "links")},
            "url": self._url("public-talk", url_key(talk.id)),
            "meetings": [self._meeting(meeting) for meeting in of_talk],
        }

    def _meeting(self, meeting: Meeting) -> dict[str, Any]:
        session = self._schedule.session_of[meeting.key]
        more = {"presenters": meeting.presenters, "session": session.name, "chairs": session.chairs}
        return {**(self._place(meeting) or {}), **more, "sequence": self._version.sequence(meeting.key)}

    def _place(self, meeting: Meeting | None) -> dict[str, Any] | None:
        if meeting is None:
            return None
        return {"run": meeting.key[1], "part": meeting.key[2], "room": meeting.room.id, **self._times(meeting)}

    def _times(self, span: Any) -> dict[str, datetime | None]:
        """Return when a meeting, break or period starts and ends, as the feeds have it across a clock change."""
        if span is None:
            return {"start": None, "end": None}
        start, end = absolute(span.start, self._zone), absolute(span.end, self._zone)
        return {"start": start, "end": elapsed(start, span.end - span.start) if isinstance(span, Meeting) else end}

    def _url(self, name: str, *key: str) -> str:
        return settings.SITE_URL + reverse(name, args=[self._version.slug, *key])
