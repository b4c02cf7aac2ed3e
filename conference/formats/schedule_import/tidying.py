"""Repairing imported events so that each can be a talk, with a warning for each repair."""

import re
from collections import Counter
from dataclasses import replace
from datetime import timedelta, tzinfo

from conference.formats.limits import MAX_ID, MAX_MINUTES, MAX_NAME, MAX_TEXT
from conference.formats.problems import quoted
from conference.formats.schedule_import.events import Event, Schedule, Speaker
from conference.formats.values import loose

NO_ROOM = "Room not given"
_SHORTEST = 5
_SUFFIX_ROOM = 10
_PAUSE = (
    r"(?:(?:morning|afternoon|evening|short|coffee|tea|lunch|dinner|comfort|networking|conference|buffet|light) )*"
    r"(?:break|lunch|coffee|tea|snacks?|refreshments|breakfast|brunch|dinner|supper|registration"
    r"|(?:kaffee|mittags)?pause|mittagessen|abendessen|frühstück|pauze|almuerzo|almoço|déjeuner|dîner|pranzo)"
)
_BREAK_TITLE = re.compile(rf"\W*{_PAUSE}(?:(?: and |\W+){_PAUSE}){{0,2}}(?: ?\(.*\)| \d+)?\W*", re.IGNORECASE)
_BREAK_TYPES = ("break", "meal", "pause")


def tidied(schedule: Schedule, zone: tzinfo) -> list[Event]:
    """Return the events with distinct ids, lengths, local naive starts, and speakers whose ids mean one person each."""
    usual = Counter(e.minutes for e in schedule.events if e.minutes and 0 < e.minutes <= MAX_MINUTES).most_common(1)
    given = {event.id for event in schedule.events}
    copies = Counter[str]()
    taken: set[str] = set()
    names: dict[str, str] = {}
    tracks: dict[str, str] = {}
    events = []
    for event in (_filling_its_day(event, schedule, zone) for event in schedule.events):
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
        event = replace(event, is_break=event.is_break or _looks_like_a_break(event))
        events.append(_timed(schedule, _shortened(schedule, event), zone, usual[0][0] if usual else 30))
    return events


def _filling_its_day(event: Event, schedule: Schedule, zone: tzinfo) -> Event:
    """Give an event that lasts a whole day the hours from that day's first start to its last end, if it has any."""
    if not event.whole_day:
        return event
    timed = (e for e in schedule.events if e.start and 0 < (e.minutes or 0) <= MAX_MINUTES)
    local = (
        replace(e, start=e.start.astimezone(zone).replace(tzinfo=None)) if e.start and e.start.tzinfo else e
        for e in timed
    )
    spans = [each.span for each in local if each.span.start.date() == event.whole_day]
    if not spans:
        return event
    start, end = min(span.start for span in spans), max(span.end for span in spans)
    return replace(event, start=start, minutes=(end - start) // timedelta(minutes=1))


def _looks_like_a_break(event: Event) -> bool:
    titled = len(event.title) < MAX_ID and _BREAK_TITLE.fullmatch(event.title)
    return event.type.casefold() in _BREAK_TYPES or (not event.speakers and bool(titled))


def _speaker(speaker: Speaker, names: dict[str, str]) -> Speaker:
    """Give the speaker an id of their own. Schedules merged from several systems give one id to several people."""
    name = speaker.id or speaker.name
    if names.setdefault(name, speaker.name) != speaker.name:
        name = f"{name} {speaker.name}"
    return speaker._replace(
        id=name[:MAX_ID].strip(),
        name=speaker.name[:MAX_NAME].strip(),
        affiliation=speaker.affiliation[:MAX_NAME].strip(),
        bio=speaker.bio[:MAX_TEXT].strip(),
    )


def _shortened(schedule: Schedule, event: Event) -> Event:
    for field, longest in (
        ("title", MAX_NAME),
        ("abstract", MAX_TEXT),
        ("room", MAX_ID),
        ("track", MAX_ID),
        ("type", MAX_ID),
    ):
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
