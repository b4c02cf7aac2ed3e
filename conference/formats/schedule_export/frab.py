"""Writing frab XML and JSON, as the C3VOC schemas and the schedule apps want them."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import UTC, date, datetime
from math import gcd
from typing import Any
from uuid import UUID
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from conference.formats.days import conference_days
from conference.formats.documents import without_controls
from conference.formats.limits import MAX_INTEGER
from conference.formats.problems import refusal
from conference.formats.schedule_export.occurrences import Edition, Occurrence, absolute, occurrences, room_names, slug
from scheduling.common.zones import zone
from scheduling.programme import Programme

_Record = dict[str, Any]
_SCHEMA_ZONE = re.compile(r"[A-Z][a-z]+/[A-Z][a-z]|UTC$")
_LONGEST = 24 * 60 - 1
_EVENT_TAGS = ("date", "start", "duration", "room", "slug", "url", "title", "subtitle", "track", "type", "abstract")


def frab_json(programme: Programme, edition: Edition) -> bytes:
    schedule = {"version": edition.version, "base_url": edition.url, "conference": _conference(programme, edition)}
    return json.dumps({"generator": {"name": "Slotwise"}, "schedule": schedule}, ensure_ascii=False).encode()


def frab_xml(programme: Programme, edition: Edition) -> bytes:
    conference = _conference(programme, edition)
    root = Element("schedule")
    SubElement(root, "generator", name="Slotwise")
    SubElement(root, "version").text = edition.version
    about = {**conference, "days": conference["daysCount"], "base_url": edition.url}
    tags = ("acronym", "title", "start", "end", "days", "timeslot_duration", "base_url", "time_zone_name")
    _add_children(SubElement(root, "conference"), about, tags)
    guids = {room["name"]: room["guid"] for room in conference["rooms"]}
    for day in conference["days"]:
        times = {"date": day["date"], "start": day["day_start"], "end": day["day_end"]}
        parent = SubElement(root, "day", {"index": str(day["index"]), **times})
        for name, events in day["rooms"].items():
            room = SubElement(parent, "room", name=name, guid=guids[name])
            for event in events:
                element = SubElement(room, "event", id=str(event["id"]), guid=event["guid"])
                _add_children(element, event, _EVENT_TAGS)
                persons = SubElement(element, "persons")
                for person in event["persons"]:
                    SubElement(persons, "person", id=str(person["id"]), guid=person["guid"]).text = person["name"]
                links = SubElement(element, "links")
                for link in event["links"]:
                    SubElement(links, "link", href=without_controls(link["url"])).text = without_controls(link["title"])
    indent(root)
    return bytes(tostring(root, "utf-8", xml_declaration=True)) + b"\n"


def _add_children(parent: Element, record: _Record, tags: Iterable[str]) -> None:
    for tag in tags:
        if tag in record:
            SubElement(parent, tag).text = str(record[tag] or "")


def _conference(programme: Programme, edition: Edition) -> _Record:
    found, rooms = occurrences(programme), room_names(programme)
    acronym = slug(edition.slug).replace("-", "").ljust(4, "_")
    numbers = _numbers(edition.guid("meeting", *each.meeting.key) for each in found)
    numbers |= _numbers(edition.guid("person", name) for each in found for name, _ in each.presenters)
    by_day: dict[date, list[Occurrence]] = defaultdict(list)
    for each, day in zip(found, conference_days((o.meeting.start, o.meeting.end) for o in found), strict=True):
        by_day[day].append(each)
    days = []
    for index, (day, (start, end)) in enumerate(_hours(programme, by_day).items(), 1):
        events: dict[str, list[_Record]] = {name: [] for name in rooms.values()}
        for each in by_day[day]:
            events[each.room].append(_event(each, edition, acronym, numbers))
        times = {"date": day.isoformat(), "day_start": _spelt(start), "day_end": _spelt(end)}
        days.append({"index": index, **times, "rooms": {name: held for name, held in events.items() if held}})
    time_zone = programme.settings.time_zone
    return {
        "acronym": acronym,
        "title": without_controls(programme.settings.name or edition.slug),
        "start": days[0]["date"],
        "end": days[-1]["date"],
        "daysCount": len(days),
        "timeslot_duration": _duration(gcd(60, *(n for each in found for n in (each.start.minute, each.minutes)))),
        **({"time_zone_name": time_zone} if _SCHEMA_ZONE.match(time_zone) else {}),
        "url": edition.url,
        "rooms": [
            {"name": rooms[room.id], "guid": str(edition.guid("room", room.id)), "capacity": room.capacity}
            for room in programme.rooms
        ],
        "tracks": [{"name": name} for name in sorted({each.track for each in found if each.track})],
        "days": days,
    }


def _hours(programme: Programme, by_day: dict[date, list[Occurrence]]) -> dict[date, tuple[datetime, datetime]]:
    """Return each day's start and end.

    Apps reject a schedule without days, so an empty timetable has the first period's.
    """
    if by_day:
        return {day: (held[0].start, max((o.end for o in held), key=_utc)) for day, held in by_day.items()}
    if not programme.periods:
        raise refusal("There is no timetable and there are no periods, so there is no schedule to write.")
    first, local = programme.periods[0], zone(programme.settings.time_zone)
    return {first.start.date(): (absolute(first.start, local), absolute(first.end, local))}


def _event(each: Occurrence, edition: Edition, acronym: str, numbers: dict[UUID, int]) -> _Record:
    guid, talk = edition.guid("meeting", *each.meeting.key), each.meeting.talk
    people = {edition.guid("person", id_): name for id_, name in each.presenters}
    return {
        "id": numbers[guid],
        "guid": str(guid),
        "date": _spelt(each.start),
        "start": f"{each.start:%H:%M}",
        "end": _spelt(each.end),
        "duration": _duration(min(each.minutes, _LONGEST)),
        "room": each.room,
        "slug": f"{acronym}-{numbers[guid]:03}-{slug(each.title) or 'talk'}",
        "url": edition.talk_url(talk.id),
        "title": each.title,
        "subtitle": "",
        "track": each.track or None,
        "type": talk.kind,
        "language": None,
        "abstract": without_controls(talk.abstract),
        "persons": [{"id": numbers[key], "guid": str(key), "name": name} for key, name in people.items()],
        "links": [
            {"url": url, "title": title}
            for title, url in (("Slides", talk.slides), ("Video", talk.video), *((link, link) for link in talk.links))
            if url
        ],
    }


def _numbers(guids: Iterable[UUID]) -> dict[UUID, int]:
    """Give each guid an integer id.

    Older apps keep favourites by that, so it comes from the guid and not from a position.
    """
    numbers: dict[int, UUID] = {}
    for guid in sorted(set(guids)):
        number = guid.int % MAX_INTEGER + 1
        while number in numbers:
            number = number % MAX_INTEGER + 1
        numbers[number] = guid
    return {guid: number for number, guid in numbers.items()}


def _utc(moment: datetime) -> datetime:
    return moment.astimezone(UTC)


def _spelt(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds")


def _duration(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"
