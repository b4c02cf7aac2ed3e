"""Repairing imported events so that each can be a talk, with a warning for each repair."""

from collections import Counter
from dataclasses import replace
from datetime import tzinfo

from conference.formats.limits import MAX_ID, MAX_MINUTES, MAX_NAME, MAX_TEXT
from conference.formats.problems import quoted
from conference.formats.schedule_import.events import Event, Schedule, Speaker
from conference.formats.values import loose

NO_ROOM = "Room not given"
_SHORTEST = 5
_SUFFIX_ROOM = 10


def tidied(schedule: Schedule, zone: tzinfo) -> list[Event]:
    """Return the events with distinct ids, lengths, local naive starts, and speakers whose ids mean one person each."""
    usual = Counter(e.minutes for e in schedule.events if e.minutes and 0 < e.minutes <= MAX_MINUTES).most_common(1)
    given = {event.id for event in schedule.events}
    copies = Counter[str]()
    taken: set[str] = set()
    names: dict[str, str] = {}
    tracks: dict[str, str] = {}
    events = []
    for event in schedule.events:
        name = stem = (event.id or event.title or "talk")[: MAX_ID - _SUFFIX_ROOM].strip()
        while name in taken or (name != event.id and name in given):
            copies[stem] += 1
            name = f"{stem}-{copies[stem] + 1}"
        taken.add(name)
        if event.id and name != event.id:
            schedule.warn(event, f"has an id that is repeated or too long, so it became the talk {quoted(name)}.")
        speakers = {s.id: s for s in (_speaker(s, names) for s in event.speakers if s.id or s.name)}
        track = tracks.setdefault(loose(event.track), event.track)
        event = replace(event, id=name, track=track, speakers=tuple(speakers.values()))
        events.append(_timed(schedule, _shortened(schedule, event), zone, usual[0][0] if usual else 30))
    return events


def _speaker(speaker: Speaker, names: dict[str, str]) -> Speaker:
    """Give the speaker an id of their own. Schedules merged from several systems give one id to several people."""
    name = speaker.id or speaker.name
    if names.setdefault(name, speaker.name) != speaker.name:
        name = f"{name} {speaker.name}"
    return Speaker(name[:MAX_ID].strip(), speaker.name[:MAX_NAME].strip())


def _shortened(schedule: Schedule, event: Event) -> Event:
    for field, longest in (("title", MAX_NAME), ("abstract", MAX_TEXT), ("room", MAX_ID), ("track", MAX_ID)):
        if len(value := getattr(event, field)) > longest:
            schedule.warn(event, f"has a {field} of over {longest:,} characters, which was cut short.")
            event = replace(event, **{field: value[:longest].strip()})
    return event


def _timed(schedule: Schedule, event: Event, zone: tzinfo, usual: int) -> Event:
    start, minutes = event.start, event.minutes
    if start is None:
        schedule.warn(event, "has no time of day that can be read, so it is not placed yet.")
    elif start.tzinfo and (start := start.astimezone(zone)).fold:
        schedule.warn(event, f"starts at the second {start:%H:%M} of a night when clocks go back; it is at the first.")
    if minutes is None:
        minutes = usual
        schedule.warn(event, f"has no length, so it was given {minutes} minutes.")
    elif not 0 < minutes <= MAX_MINUTES:
        minutes = _SHORTEST if minutes <= 0 else MAX_MINUTES
        schedule.warn(event, f"lasts {event.minutes:,} minutes, so it was given {minutes:,}.")
    elif minutes >= 1440:
        schedule.warn(event, f"lasts {minutes // 60} hours.")
    start = start and start.replace(tzinfo=None, second=0, microsecond=0, fold=0)
    return replace(event, start=start, minutes=minutes, room=event.room or (NO_ROOM if start else ""))
