"""Writing iCalendar, for a whole conference or a part of it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo

import icalendar

from conference.formats.documents import without_controls
from conference.formats.schedule_export.occurrences import Edition, Occurrence, absolute, occurrences
from scheduling.common.zones import zone
from scheduling.programme import MeetingKey, Programme

_REFRESH = timedelta(hours=1)
_FOLD, _LINE_BYTES = "\r\n ", 74
_WEDGE = "\uffff"
"""Stands between a backslash and an N while the library escapes a text, since it takes the pair for a line break."""


@dataclass(frozen=True, slots=True)
class Appointment:
    """An entry that is not a talk, such as a seat in a discussion group. Times are naive and local."""

    key: str
    """An id that stays the same across versions."""
    title: str
    start: datetime
    end: datetime
    location: str
    description: str = ""
    sequence: int = 0


def ical(
    programme: Programme,
    edition: Edition,
    only: Collection[MeetingKey] | None = None,
    about: str = "",
    appointments: Iterable[Appointment] = (),
) -> bytes:
    """Write a calendar of all public meetings, or of those in `only`, and of `appointments`.

    `about` is added to the calendar's name. Times are in UTC, so no reader needs to know the zone.
    """
    events, local = list(talk_events(programme, edition, only).values()), zone(programme.settings.time_zone)
    for entry in appointments:
        location = entry.location or _name(programme, edition, about)
        event = _event(edition, ("appointment", entry.key), entry.sequence, entry.title, location)
        _add_times(event, absolute(entry.start, local), absolute(entry.end, local))
        event.add("DESCRIPTION", _text(entry.description))
        events.append(_written(event))
    return calendar_of(programme, edition, events, about)


def talk_events(
    programme: Programme, edition: Edition, only: Collection[MeetingKey] | None = None
) -> dict[MeetingKey, str]:
    """Write the event of each public meeting, or of those in `only`, in order of time. Calendars can share them."""
    return {each.meeting.key: _written(_talk(each, edition)) for each in occurrences(programme, only)}


def calendar_of(programme: Programme, edition: Edition, events: Iterable[str], about: str = "") -> bytes:
    """Write a calendar of events that are already written. See `ical`."""
    name, calendar = _name(programme, edition, about), icalendar.Calendar()
    calendar.add("VERSION", "2.0")
    calendar.add("PRODID", "-//Slotwise//Schedule//EN")
    calendar.add("NAME", name)
    calendar.add("X-WR-CALNAME", name)
    if key := _zone_name(zone(programme.settings.time_zone)):
        calendar.add("X-WR-TIMEZONE", key)
    calendar.add("REFRESH-INTERVAL", icalendar.vDuration(_REFRESH), parameters={"VALUE": "DURATION"})
    calendar.add("X-PUBLISHED-TTL", icalendar.vDuration(_REFRESH))
    head, end, tail = _written(calendar).rpartition("END:VCALENDAR")
    return "".join([head, "".join(events) or _written(_utc_component()), end, tail]).encode()


def _name(programme: Programme, edition: Edition, about: str) -> str:
    name = _text(": ".join(filter(None, (programme.settings.name or edition.slug, about))))
    return " ".join(name.split())


def _written(component: icalendar.Component) -> str:
    lines = component.to_ical().decode().replace(_FOLD, "").replace(_WEDGE, "").split("\r\n")
    return "\r\n".join(map(_folded, lines))


def _text(text: str) -> str:
    """Return users' text as the library must be given it."""
    return without_controls(text).replace("\\N", f"\\{_WEDGE}N")


def _utc_component() -> icalendar.Timezone:
    """Return a definition of UTC. A calendar must hold some component, and this one shows nothing."""
    standard, component = icalendar.TimezoneStandard(), icalendar.Timezone()
    standard.add("DTSTART", datetime(1970, 1, 1))
    standard.add("TZOFFSETFROM", timedelta())
    standard.add("TZOFFSETTO", timedelta())
    component.add("TZID", "UTC")
    component.add_component(standard)
    return component


def _folded(line: str) -> str:
    """Fold a line, but never within an escape. The library would, and some readers cannot join that."""
    rest, pieces = line.encode(), []
    while len(rest) > _LINE_BYTES:
        piece = rest[:_LINE_BYTES].decode(errors="ignore")
        if (len(piece) - len(piece.rstrip("\\"))) % 2:
            piece = piece[:-1]
        pieces.append(piece)
        rest = rest[len(piece.encode()) :]
    return _FOLD.join([*pieces, rest.decode()])


def _zone_name(local: tzinfo) -> str:
    """Return the zone's IANA name, if any. An offset in whole hours has one too, with the opposite sign."""
    if isinstance(local, ZoneInfo):
        return local.key
    hours, rest = divmod(local.utcoffset(None) or timedelta(), timedelta(hours=1))
    return "" if rest or hours < -12 else f"Etc/GMT{-hours:+}"


def _talk(each: Occurrence, edition: Edition) -> icalendar.Event:
    key, talk = each.meeting.key, each.meeting.talk
    event = _event(edition, ("meeting", *key), edition.sequence(key), each.title, each.room)
    _add_times(event, each.start, each.end)
    names = [name for _, name in each.presenters]
    if description := "\n\n".join(filter(None, (", ".join(names), talk.abstract))):
        event.add("DESCRIPTION", _text(description))
    for name in names:
        event.add("CONTACT", _text(name))
    if each.track:
        event.add("CATEGORIES", [_text(each.track)])
    if talk.public and "://" in (url := edition.talk_url(talk.id)):
        event.add("URL", url)
    return event


def _event(edition: Edition, key: tuple[str | int, ...], sequence: int, title: str, location: str) -> icalendar.Event:
    event = icalendar.Event()
    event.add("UID", str(edition.guid(*key)))
    event.add("SEQUENCE", sequence)
    event.add("DTSTAMP", edition.made.astimezone(UTC).replace(microsecond=0))
    event.add("SUMMARY", _text(title))
    event.add("LOCATION", _text(location))
    return event


def _add_times(event: icalendar.Event, start: datetime, end: datetime) -> None:
    event.add("DTSTART", start.astimezone(UTC))
    event.add("DTEND", end.astimezone(UTC))
