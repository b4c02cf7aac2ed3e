"""Reads published versions, and caches under each one's stamp all that pages and feeds derive from it."""

from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import Any, TypeVar
from uuid import UUID, uuid4

from django.db import connection
from django.db.models import QuerySet
from django.utils.crypto import salted_hmac

from conference.models import Appearance, Conference, Version
from conference.storage.snapshots import unpack_programme
from scheduling.programme import MeetingKey, Programme
from scheduling.publication.public import public_part
from scheduling.publication.sequences import entry_name

_T = TypeVar("_T")

CORS = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": "GET, HEAD, OPTIONS",
    "Access-Control-Allow-Headers": "If-None-Match, If-Modified-Since, Cache-Control",
    "Access-Control-Expose-Headers": "ETag",
}
"""The headers that let scripts on any site read what is published."""

# Written out, since building it with the ORM would take a third of the time that serving the schedule does.
_LATEST = (
    f"SELECT v.id, v.stamp, v.withdrawn FROM {Version._meta.db_table} v"
    f" JOIN {Conference._meta.db_table} c ON c.id = v.conference_id WHERE c.slug = %s ORDER BY v.number DESC LIMIT 1"
)


class Published:
    """A published version, unpacked on demand, with a cache for whatever is derived from it."""

    def __init__(self, version: Version) -> None:
        self.version = version
        self.slug = version.conference.slug
        self.uuid = version.conference.uuid
        self._derived: dict[tuple[Any, ...], Any] = {}

    @cached_property
    def programme(self) -> Programme:
        """The whole snapshot, addresses and wishes included. It is only for a person's own pages and for organisers."""
        return unpack_programme(self.version.snapshot)

    @cached_property
    def public(self) -> Programme:
        """The part of the snapshot that anyone may see. People have an `alias` in place of their id."""
        return public_part(self._without_wishes, self.alias, hidden_tags=self.appearance.hidden_tags)

    @cached_property
    def with_internal(self) -> Programme:
        """Like `public`, but with the talks that are not public. It is only for a person's own calendar."""
        return public_part(self._without_wishes, self.alias, internal=True)

    @cached_property
    def internal_talks(self) -> frozenset[str]:
        """The ids of the talks that are not public."""
        return frozenset(talk.id for talk in self._without_wishes.talks if not talk.public)

    @cached_property
    def _without_wishes(self) -> Programme:
        return unpack_programme(self.version.snapshot, wishes=False)

    @cached_property
    def appearance(self) -> Appearance:
        """The conference's present appearance. Changing it renews the stamp, so this is never out of date."""
        return appearance_of(self.version.conference)

    def alias(self, person: str) -> str:
        """Return a person's public id.

        It is the same in every version, and hides their real id, which may be an address.
        """
        return salted_hmac("alias", f"{self.uuid}/{person}", algorithm="sha256").hexdigest()[:12]

    def sequence(self, key: MeetingKey | str) -> int:
        """Return the calendar sequence number of a meeting, or of a round by its id.

        It rises when the time or room changes, and never falls.
        """
        return self.version.sequences[entry_name(key)][0]

    def derived(self, build: Callable[..., _T], *arguments: Any) -> _T:
        """Return `build(self, *arguments)`, worked out once in each process.

        Nothing is evicted, so the arguments must come from a bounded set.
        """
        key = (build, *arguments)
        if key not in self._derived:
            self._derived[key] = build(self, *arguments)
        return self._derived[key]


def appearance_of(conference: Conference) -> Appearance:
    """Return the conference's appearance, which is a blank and unsaved one until it is first changed."""
    return Appearance.objects.filter(conference=conference).first() or Appearance(conference=conference)


def forget_derived(conference: Conference) -> None:
    """Void what every process has cached of the conference's versions."""
    conference.version_set.update(stamp=uuid4())


def published(slug: str) -> Published | None:
    """Return the public version of a conference, or None. Once it is cached, that costs one small query."""
    with connection.cursor() as cursor:
        cursor.execute(_LATEST, [slug])
        row = cursor.fetchone()
    return _load(row[0], UUID(str(row[1])), slug) if row and not row[2] else None


def public_title(conference: Conference) -> str:
    """Return the conference's name as published. A new name stays private until the next version, like any edit."""
    version = published(conference.slug)
    return version.public.settings.name if version else conference.name


def public_history(conference: Conference) -> QuerySet[Version]:
    """Return the versions that the public may look back on, newest first."""
    return conference.version_set.filter(withdrawn=False)


def published_version(conference: Conference, number: int, *, cached: bool = True) -> Published | None:
    """Return the version with this number, even if it is withdrawn, or None if there is none.

    Pass `cached=False` to read through many, which would otherwise push the public ones out of the cache.
    """
    row = conference.version_set.filter(number=number).values_list("pk", "stamp").first()
    return row and (_load if cached else _load.__wrapped__)(*row, conference.slug)


@lru_cache(maxsize=12)
def _load(pk: int, stamp: UUID, slug: str) -> Published:
    try:
        return Published(Version.objects.select_related("conference").get(pk=pk))
    except Version.DoesNotExist:
        raise Conference.DoesNotExist from None
