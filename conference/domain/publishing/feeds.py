"""Builds the feeds of a published version, for calendars and schedule apps."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Collection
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
from scheduling.publication.public import star_key, url_key

SCOPES = ("room", "track", "presenter")


class Feed(NamedTuple):
    """The body of a feed, with its ETag."""

    body: bytes
    etag: str


class Part(NamedTuple):
    """What one room's, track's or presenter's calendar holds."""

    name: str
    meetings: frozenset[MeetingKey]


def feed_of(body: bytes) -> Feed:
    """Wrap a body as a feed, with an ETag made from its content."""
    return Feed(body, f'"{hashlib.sha256(body).hexdigest()[:32]}"')


def edition(uuid: UUID, slug: str, version: str, made: datetime, sequence: Callable[[MeetingKey], int]) -> Edition:
    """Build the `Edition` that tells the schedule writers a conference's identity, links and sequence numbers."""

    def talk_url(talk: str) -> str:
        return settings.SITE_URL + reverse("public-talk", args=[slug, url_key(talk)])

    site = settings.SITE_URL + reverse("public-schedule", args=[slug])
    return Edition(uuid.urn, slug, site, talk_url, made, version, sequence)


def edition_of(public: Published) -> Edition:
    """Return the `Edition` of a published version."""
    version = public.version
    return edition(public.uuid, public.slug, str(version.number), version.created, public.sequence)


def whole_feed(public: Published, kind: str) -> Feed:
    """Return the whole schedule in the format `kind`, which is one of the schedules in `EXPORTS`."""
    return public.derived(_whole_feed, kind)


def part_feed(public: Published, scope: str, key: str) -> Feed | None:
    """Return the calendar of one room, track or presenter, or None if there is no such key.

    One that has lost its last talk is empty, not missing, so that subscribers' calendars drop the old entries.
    """
    if key in parts(public)[scope]:
        return public.derived(_part_feed, scope, key)
    return public.derived(_empty_feed) if key in public.derived(_every_key, scope) else None


def talks_feed(public: Published, stars: Collection[str]) -> Feed:
    """Return a calendar of some talks, each named by its `url_key` or, for one of its runs, by its `star_key`.

    Names that are not known are skipped, so that a subscription outlives a cancelled talk.
    """
    by_name = public.derived(_meetings_by_name)
    keys = {key for star in stars for key in by_name.get(star, ())}
    return feed_of(ical(public.public, edition_of(public), keys))


def _meetings_by_name(public: Published) -> dict[str, list[MeetingKey]]:
    by_name = defaultdict(list)
    for meeting in meetings(public.public):
        for name in {url_key(meeting.talk.id), star_key(meeting)}:
            by_name[name].append(meeting.key)
    return by_name


def parts(public: Published) -> dict[str, dict[str, Part]]:
    """Return the calendars that have meetings, by scope and then by the key in their address."""
    return public.derived(_parts)


def feed_url(name: str, slug: str, *key: str) -> str:
    """Return the absolute address of a feed."""
    return settings.SITE_URL + reverse(f"feed-{name}", args=[slug, *key])


def webcal(url: str) -> str:
    """Return a feed's address in the form that makes a calendar app subscribe to it, and not import it once."""
    return "webcal:" + url.partition(":")[2]


def _whole_feed(public: Published, kind: str) -> Feed:
    return feed_of(EXPORTS[kind].write(public.public, edition_of(public)))


def _part_feed(public: Published, scope: str, key: str) -> Feed:
    part = parts(public)[scope][key]
    return feed_of(ical(public.public, edition_of(public), part.meetings, part.name))


def _empty_feed(public: Published) -> Feed:
    return feed_of(ical(public.public, edition_of(public), only=()))


def _parts(public: Published) -> dict[str, dict[str, Part]]:
    programme = public.public
    meetings_of: dict[tuple[str, str], set[MeetingKey]] = defaultdict(set)
    for meeting in meetings(programme):
        named = (("room", meeting.room.id), ("track", meeting.talk.track))
        for place in (*named, *(("presenter", person) for person in meeting.presenters)):
            meetings_of[place].add(meeting.key)
    by_name = partial(sorted, key=lambda row: row.label.casefold())
    listed: list[Any] = [programme.rooms, by_name(programme.tracks), by_name(programme.people)]
    return {
        scope: {
            url_key(row.id): Part(row.label, frozenset(meetings_of[scope, row.id]))
            for row in rows
            if meetings_of[scope, row.id]
        }
        for scope, rows in zip(SCOPES, listed, strict=True)
    }


def _every_key(public: Published, scope: str) -> set[str]:
    """Return the keys of all rooms, tracks or people, including those without meetings."""
    programme = public.programme
    if scope == "presenter":
        return {public.alias(person.id) for person in programme.people}
    return set(map(url_key, programme.room if scope == "room" else programme.track))
