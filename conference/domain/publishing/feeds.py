"""The feeds of a published version, for calendars and schedule apps."""

import hashlib
from collections import defaultdict
from collections.abc import Callable
from datetime import datetime
from functools import partial
from typing import Any, NamedTuple
from uuid import UUID

from django.conf import settings
from django.urls import reverse

from conference.domain.publishing.published import Published
from conference.formats.exports import EXPORTS
from conference.formats.schedule_export.calendar import ical
from conference.formats.schedule_export.occurrences import Edition
from scheduling.common.timeline import meetings
from scheduling.programme import MeetingKey
from scheduling.publication.public import url_key

SCOPES = ("room", "track", "presenter")


class Feed(NamedTuple):
    body: bytes
    etag: str


class Part(NamedTuple):
    """What one room's, track's or presenter's calendar holds."""

    name: str
    meetings: frozenset[MeetingKey]


def feed_of(body: bytes) -> Feed:
    return Feed(body, f'"{hashlib.sha256(body).hexdigest()[:32]}"')


def edition(uuid: UUID, slug: str, version: str, made: datetime, sequence: Callable[[MeetingKey], int]) -> Edition:
    def talk_url(talk: str) -> str:
        return settings.SITE_URL + reverse("public-talk", args=[slug, url_key(talk)])

    site = settings.SITE_URL + reverse("public-schedule", args=[slug])
    return Edition(uuid.urn, slug, site, talk_url, made, version, sequence)


def edition_of(public: Published) -> Edition:
    version = public.version
    return edition(public.uuid, public.slug, str(version.number), version.created, public.sequence)


def whole_feed(public: Published, kind: str) -> Feed:
    """`kind` is one of the schedules in `EXPORTS`."""
    return public.derived(_whole_feed, kind)


def part_feed(public: Published, scope: str, key: str) -> Feed | None:
    """One that has lost its last talk is empty, not missing, so that subscribers' calendars drop the old entries."""
    if key in parts(public)[scope]:
        return public.derived(_part_feed, scope, key)
    return public.derived(_empty_feed) if key in public.derived(_every_key, scope) else None


def parts(public: Published) -> dict[str, dict[str, Part]]:
    """By scope, then by the key in their address."""
    return public.derived(_parts)


def feed_url(name: str, slug: str, *key: str) -> str:
    return settings.SITE_URL + reverse(f"feed-{name}", args=[slug, *key])


def _whole_feed(public: Published, kind: str) -> Feed:
    return feed_of(EXPORTS[kind].write(public.public, edition_of(public)))


def _part_feed(public: Published, scope: str, key: str) -> Feed:
    part = parts(public)[scope][key]
    return feed_of(ical(public.public, edition_of(public), part.meetings, part.name))


def _empty_feed(public: Published) -> Feed:
    return feed_of(ical(public.public, edition_of(public), only=()))


def _parts(public: Published) -> dict[str, dict[str, Part]]:
    programme = public.public
    held: dict[tuple[str, str], set[MeetingKey]] = defaultdict(set)
    for meeting in meetings(programme):
        named = (("room", meeting.room.id), ("track", meeting.talk.track))
        for place in (*named, *(("presenter", person) for person in meeting.presenters)):
            held[place].add(meeting.key)
    by_name = partial(sorted, key=lambda row: row.label.casefold())
    listed: list[Any] = [programme.rooms, by_name(programme.tracks), by_name(programme.people)]
    return {
        scope: {url_key(row.id): Part(row.label, frozenset(held[scope, row.id])) for row in rows if held[scope, row.id]}
        for scope, rows in zip(SCOPES, listed, strict=True)
    }


def _every_key(public: Published, scope: str) -> set[str]:
    programme = public.programme
    if scope == "presenter":
        return {public.alias(person.id) for person in programme.people}
    return set(map(url_key, programme.room if scope == "room" else programme.track))
