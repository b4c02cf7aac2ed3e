"""Reading frab, Pentabarf and pretalx schedules, as XML or JSON."""

import re
from collections.abc import Iterable
from datetime import datetime, time, timedelta
from typing import Any
from xml.etree.ElementTree import Element

from conference.formats import dates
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
from conference.formats.values import integer, talk_kind

_DURATION = re.compile(r"(\d{1,6})(?::(\d\d?))?(?::(\d\d))?")
_SLIDES = re.compile(r"\b(slides|folien)\b", re.IGNORECASE)
_VIDEO = re.compile(r"\b(video )?recording\b|^\s*video\b", re.IGNORECASE)


def read_xml(root: Element, file: str) -> Schedule:
    """Read a schedule in XML, by recasting its tree in the shape of the JSON format."""
    days = [
        {**day.attrib, "day_start": day.get("start"), "rooms": _xml_rooms(day)} for day in root.iterfind(".//day[room]")
    ]
    return read_json({"schedule": {"conference": {**_children(root.find("conference")), "days": days}}}, file)


def read_json(document: dict[str, Any], file: str) -> Schedule:
    conference = mapping(mapping(document.get("schedule")).get("conference"))
    schedule = Schedule(file, line(conference.get("title")), line(conference.get("time_zone_name")))
    base = link(mapping(document.get("schedule")).get("base_url")) or link(conference.get("base_url"))
    for room in records(conference.get("rooms")):
        schedule.rooms[line(room.get("name"))] = _capacity(room.get("capacity"))
    for day in records(conference.get("days")):
        for room_name, entries in mapping(day.get("rooms")).items():
            schedule.rooms.setdefault(line(room_name), None)
            for entry in records(entries):
                start = _start(entry, day, _clock(conference.get("day_change")))
                schedule.events.append(_event(entry, line(room_name), start, base))
    return schedule


def _children(element: Element | None) -> dict[str, Any]:
    return {} if element is None else {child.tag: "".join(child.itertext()) for child in element}


def _xml_rooms(day: Element) -> dict[str, list[dict[str, Any]]]:
    rooms: dict[str, list[dict[str, Any]]] = {}
    for room in day.iterfind("room"):
        rooms.setdefault(room.get("name", ""), []).extend(
            {
                **_children(event),
                **event.attrib,
                "persons": [{"name": person.text, **person.attrib} for person in event.iterfind("persons/person")],
                "links": _xml_links(event.iterfind("links/link")),
                "attachments": _xml_links(event.iterfind("attachments/attachment")),
            }
            for event in room.iterfind("event")
        )
    return rooms


def _xml_links(elements: Iterable[Element]) -> list[dict[str, Any]]:
    return [{"url": each.get("href"), "title": each.text, "type": each.get("type")} for each in elements]


def _links(entry: dict[str, Any], base: str) -> dict[str, Any]:
    """Sort an event's links and attachments into its `slides`, its `video` and its other `links`."""
    labelled = {
        address: f"{line(each.get('type'))} {line(each.get('title'))} {address}"
        for each in (*records(entry.get("attachments")), *records(entry.get("links")))
        if (address := link(each.get("url"), base))
    }
    slides, video = (
        next((url for url, label in labelled.items() if kind.search(label)), "") for kind in (_SLIDES, _VIDEO)
    )
    video = link(entry.get("video_download_url")) or video
    return {"slides": slides, "video": video, "links": tuple(url for url in labelled if url not in (slides, video))}


def _event(entry: dict[str, Any], room: str, start: datetime | None, base: str) -> Event:
    length = _minutes(line(entry.get("duration")))
    return Event(
        id=_first(entry, "code", "id", "guid"),
        title=line(entry.get("title")),
        start=start,
        minutes=minutes_between(start, stamp(entry.get("end"))) if length is None else length,
        room=room or line(entry.get("room")),
        track=line(entry.get("track")),
        speakers=tuple(map(_speaker, sequence(entry.get("persons")))),
        abstract=prose(entry.get("abstract")) or prose(entry.get("description")),
        kind=talk_kind(line(entry.get("type"))),
        type=line(entry.get("type")),
        tags=tuple(filter(None, [tag("language", entry.get("language"))])),
        **_links(entry, base),
    )


def _first(entry: dict[str, Any], *keys: str) -> str:
    """Return the first of these keys' values that is neither empty nor 0, the id that wikis give everyone."""
    return next((value for key in keys if (value := line(entry.get(key))) not in ("", "0")), "")


def _speaker(person: Any) -> Speaker:
    if not isinstance(person, dict):
        return Speaker("", line(person))
    return Speaker(
        _first(person, "id", "code", "guid"),
        _first(person, "public_name", "name", "full_public_name"),
        bio=prose(person.get("biography")) or prose(person.get("abstract")),
        photo=link(_first(person, "avatar", "avatar_url", "image")),
        links=links(each.get("url") for each in records(person.get("links"))),
    )


def _capacity(value: Any) -> int | None:
    try:
        return integer(line(value), least=1)
    except ValueError:
        return None


def _clock(value: Any) -> time | None:
    try:
        return dates.clock(line(value))
    except ValueError:
        return None


def _start(entry: dict[str, Any], day: dict[str, Any], day_change: time | None) -> datetime | None:
    dated, clock = stamp(entry.get("date")), _clock(entry.get("start"))
    if dated and (clock is None or ":" in line(entry.get("date"))):
        return dated
    opens = stamp(day.get("day_start"))
    date = dated or stamp(day.get("date")) or opens
    if date is None or clock is None:
        return None
    turn = day_change or (opens.time() if opens else time())
    late = not dated and (clock < turn or line(entry.get("start")).startswith("24"))
    return datetime.combine(date, clock, opens.tzinfo if opens else None) + timedelta(days=late)


def _minutes(duration: str) -> int | None:
    """Parse a duration.

    Three parts are hours, minutes and seconds, except in pretalx's unpadded `D:HH:MM` for a day or more.
    """
    if not (match := _DURATION.fullmatch(duration)):
        return None
    first, second, third = match.groups()
    if second is None:
        return int(first)
    if third is not None and len(first) == 1 and first != "0" and int(second) < 24:
        return 1440 * int(first) + 60 * int(second) + int(third)
    return 60 * int(first) + int(second)
