"""Reading Sessionize's JSON: the "All" view, the grid view, and the list of sessions in groups."""

from typing import Any

from conference.formats.schedule_import.events import Event, Schedule, Speaker
from conference.formats.schedule_import.fields import (
    line,
    link,
    links,
    mapping,
    minutes_between,
    prose,
    records,
    sequence,
    stamp,
    tag,
)

_Record = dict[str, Any]


def is_sessionize(document: Any) -> bool:
    if isinstance(document, dict):
        return isinstance(document.get("sessions"), list) and "speakers" in document
    first = next(iter(records(document)), {})
    return "timeSlots" in first or {"date", "rooms"} <= first.keys() or {"groupName", "sessions"} <= first.keys()


def read_sessionize(document: Any, file: str) -> Schedule:
    whole = mapping(document)
    parts = records(document)
    rooms = [room for part in parts for room in records(part.get("rooms"))]
    names = {line(room.get("id")): line(room.get("name")) for room in rooms}
    people = {line(person.get("id")): _profile(person) for person in records(whole.get("speakers"))}
    schedule = Schedule(file, rooms=dict.fromkeys(names.values()))
    # The grid view lists each session under its room and again under its time slot.
    listed = [session for holder in (*parts, *rooms) for session in records(holder.get("sessions"))]
    slots = [room for part in parts for slot in records(part.get("timeSlots")) for room in records(slot.get("rooms"))]
    listed += [session for room in slots for session in records(room.get("session"))]
    sessions = {(line(s.get("id")), line(s.get("title")), line(s.get("startsAt"))): s for s in listed}
    for session in sessions.values():
        start = stamp(session.get("startsAt"))
        schedule.events.append(
            Event(
                id=line(session.get("id")),
                title=line(session.get("title")),
                start=start,
                minutes=minutes_between(start, stamp(session.get("endsAt"))),
                room=names.get(line(session.get("roomId"))) or line(session.get("room")),
                speakers=tuple(_speaker(speaker, people) for speaker in sequence(session.get("speakers"))),
                abstract=prose(session.get("description")),
                kind="plenary" if session.get("isPlenumSession") is True else "talk",
                is_break=session.get("isServiceSession") is True,
                video=link(session.get("recordingUrl")),
                links=links([session.get("liveUrl")]),
                **_categories(session, records(whole.get("categories"))),
            )
        )
    return schedule


def _profile(person: _Record) -> Speaker:
    parts = f"{line(person.get('firstName'))} {line(person.get('lastName'))}"
    return Speaker(
        line(person.get("id")),
        line(person.get("fullName")) or line(person.get("name")) or parts.strip(),
        affiliation=line(person.get("tagLine")),
        bio=prose(person.get("bio")),
        photo=link(person.get("profilePicture")),
        links=links(each.get("url") for each in records(person.get("links"))),
    )


def _speaker(speaker: Any, people: dict[str, Speaker]) -> Speaker:
    return _profile(speaker) if isinstance(speaker, dict) else people.get(line(speaker), Speaker(line(speaker), ""))


def _categories(session: _Record, categories: list[_Record]) -> dict[str, Any]:
    """Return the session's `track`, `type` and `tags`.

    Organisers name their own categories. One with "track" in its name gives the track, one with "format" or "type" the
    type, and each other a tag.
    """
    chosen, fields, tags = set(map(line, sequence(session.get("categoryItems")))), dict[str, Any](), []
    for category in (*records(session.get("categories")), *categories):
        name = line(category.get("title") or category.get("name")).casefold()
        field = "track" if "track" in name else "type" if "format" in name or "type" in name else ""
        items = [item for item in records(category.get("items")) if line(item.get("id")) in chosen]
        for item in (*records(category.get("categoryItems")), *items):
            if field:
                fields.setdefault(field, line(item.get("name")))
            elif name:
                tags.append(tag(name, item.get("name")))
    return fields | {"tags": tuple(dict.fromkeys(filter(None, tags)))}
