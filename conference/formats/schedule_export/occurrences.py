"""Meetings as the outside world sees them: with lasting ids and absolute times."""

import json
import re
import unicodedata
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta, tzinfo
from uuid import NAMESPACE_URL, UUID, uuid5

from conference.formats.documents import without_controls
from scheduling.common.timeline import Meeting, meetings
from scheduling.common.zones import zone
from scheduling.programme import MeetingKey, Programme
from scheduling.publication.public import public_name

_MINUTE = timedelta(minutes=1)


@dataclass(frozen=True)
class Edition:
    """The facts that a feed gives besides the timetable: the conference's identity, its URLs and the version."""

    identity: str
    """A string that is unique to the conference and never changes. Every guid and UID derives from it."""
    slug: str
    url: str
    talk_url: Callable[[str], str]
    """Returns the URL of a talk, given its id."""
    made: datetime
    version: str = "draft"
    sequence: Callable[[MeetingKey], int] = lambda _: 0

    def guid(self, *names: str | int) -> UUID:
        return uuid5(uuid5(NAMESPACE_URL, self.identity), json.dumps(names))


@dataclass(frozen=True, slots=True)
class Occurrence:
    """One meeting as the feeds give it."""

    meeting: Meeting
    start: datetime
    """Its start in the conference's time zone, to the minute."""
    minutes: int
    title: str
    room: str
    track: str
    presenters: tuple[tuple[str, str], ...]
    """The id and public name of each presenter."""

    @property
    def end(self) -> datetime:
        return elapsed(self.start, self.minutes * _MINUTE)


def occurrences(programme: Programme, only: Collection[MeetingKey] | None = None) -> list[Occurrence]:
    """Return the meetings of public talks, or else exactly those in `only`, in order of time and then of room."""
    kept = (p for p in programme.timetable if (programme.talk[p.talk].public if only is None else p.key in only))
    local, rooms = zone(programme.settings.time_zone), room_names(programme)
    found = []
    for meeting in sorted(meetings(replace(programme, timetable=tuple(kept))), key=lambda meeting: meeting.start):
        start, end = (moment.replace(second=0, microsecond=0) for moment in (meeting.start, meeting.end))
        talk = meeting.talk
        part = f" ({meeting.placement.part}/{talk.parts})" if talk.parts > 1 else ""
        found.append(
            Occurrence(
                meeting,
                absolute(start, local),
                max(1, (end - start) // _MINUTE),
                without_controls(talk.label + part),
                rooms[meeting.room.id],
                without_controls(programme.track[talk.track].label) if talk.track else "",
                tuple((p, without_controls(public_name(programme.person[p].name, p))) for p in meeting.presenters),
            )
        )
    return found


def absolute(moment: datetime, local: tzinfo) -> datetime:
    """Make a local time aware.

    One that a clock change skips moves on by the change; one that it repeats is the first.
    """
    return moment.replace(tzinfo=local).astimezone(UTC).astimezone(local)


def elapsed(start: datetime, length: timedelta) -> datetime:
    """Return the moment that is `length` after an aware one. A talk is as long as ever when the clocks change in it."""
    return (start.astimezone(UTC) + length).astimezone(start.tzinfo)


def room_names(programme: Programme) -> dict[str, str]:
    """Return a distinct name for each room id, since apps tell rooms apart by name alone."""
    names: dict[str, str] = {}
    taken = set()
    for room in programme.rooms:
        name = " ".join(without_controls(room.label).split()) or "Room"
        while name in taken:
            name = f"{name} ({without_controls(room.id)})"
        names[room.id] = name
        taken.add(name)
    return names


def slug(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return re.sub(r"[^a-z0-9]+", "-", plain)[:50].strip("-")
