"""Reading Sessionize's JSON: the "All" view, the grid view, and the list of sessions in groups."""

from typing import Any

from conference.formats.schedule_import.events import Event, Schedule, Speaker
from conference.formats.schedule_import.fields import line, mapping, minutes_between, prose, records, sequence, stamp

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
    people = {line(person.get("id")): _name(person) for person in records(whole.get("speakers"))}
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
                track=_track(session, records(whole.get("categories"))),
                speakers=tuple(_speaker(speaker, people) for speaker in sequence(session.get("speakers"))),
                abstract=prose(session.get("description")),
                kind="plenary" if session.get("isPlenumSession") is True else "talk",
                is_break=session.get("isServiceSession") is True,
            )
        )
    return schedule


def _name(person: _Record) -> str:
    parts = f"{line(person.get('firstName'))} {line(person.get('lastName'))}"
    return line(person.get("fullName")) or line(person.get("name")) or parts.strip()


def _speaker(speaker: Any, people: dict[str, str]) -> Speaker:
    if isinstance(speaker, dict):
        return Speaker(line(speaker.get("id")), _name(speaker))
    return Speaker(line(speaker), people.get(line(speaker), ""))


def _track(session: _Record, categories: list[_Record]) -> str:
    """Return the session's track.

    Organisers name their own categories, so the one with "track" in its name is taken.
    """
    chosen = set(map(line, sequence(session.get("categoryItems"))))
    for category in (*records(session.get("categories")), *categories):
        if "track" in line(category.get("title") or category.get("name")).casefold():
            items = [item for item in records(category.get("items")) if line(item.get("id")) in chosen]
            for item in (*records(category.get("categoryItems")), *items):
                return line(item.get("name"))
    return ""
