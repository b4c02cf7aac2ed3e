"""The limits of time: when people, talks and rooms are not available."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import partial

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting, Timeline
from scheduling.common.wording import listed, moment, talk_name
from scheduling.programme import Person, Programme, Room, Span, Unavailable
from scheduling.result import Fix
from scheduling.timetable.infeasibility.limits import Limit, setting, those
from scheduling.timetable.rules.placing import suits


def _stretch(start: datetime, end: datetime) -> str:
    return f"{moment(start)}–{end:%H:%M}"


def _when(programme: Programme, unavailable: Unavailable) -> str:
    """The times that are open, or those that are not, whichever are fewer."""
    timeline = Timeline(programme)
    away = timeline.intervals(unavailable)
    stretches: dict[bool, list[Span]] = {True: [], False: []}
    for period in programme.periods:
        for slot in range(1, period.slot_count + 1):
            start, end = period.slot_start(slot), min(period.slot_start(slot + 1), period.end)
            found = stretches[any(timeline.at(period, start) < b and a < timeline.at(period, end) for a, b in away)]
            found.append(Span(found.pop().start if found and found[-1].end == start else start, end))
    closed, available = ([_stretch(span.start, span.end) for span in stretches[key]] for key in (True, False))
    if not available:
        return "not available for any whole slot"
    if closed and len(closed) < len(available):
        return f"not available on {listed(closed, 6, 'or')}"
    return f"available only on {listed(available, 6)}"


def _freeing(
    programme: Programme, unavailable: Unavailable, opening: str, action: str, subject: str, own: list[Meeting]
) -> list[Fix]:
    away = Timeline(programme).intervals(unavailable)
    needed = [meeting for meeting in own if meeting.touches(away)]
    values = tuple(value for m in needed for value in (m.period.id, m.start.isoformat(), m.end.isoformat()))
    times = listed(dict.fromkeys(_stretch(meeting.start, meeting.end) for meeting in needed))
    return [Fix(f"{opening} on {times}.", action, subject, values)] if needed else []


def of_people(programme: Programme) -> Iterator[Limit]:
    for person in programme.people:
        if person.unavailable:
            sentence = f"{person.label} is {_when(programme, person.unavailable)}."
            lift = setting("people", [person.id], unavailable=())
            yield Limit(sentence, lift, partial(_free_person, programme, person), people=(person.id,))


def _free_person(programme: Programme, person: Person, meetings: Sequence[Meeting]) -> list[Fix]:
    own = [meeting for meeting in meetings if person.id in meeting.presenters]
    return _freeing(programme, person.unavailable, f"Make {person.label} available", "free_person", person.id, own)


def of_talks(programme: Programme) -> Iterator[Limit]:
    for unavailable, talks in grouped((t for t in programme.talks if t.unavailable), lambda t: t.unavailable).items():
        ids = [talk.id for talk in talks]
        sentence = f"{those(programme, ids)} {'is' if len(ids) == 1 else 'are'} {_when(programme, unavailable)}."
        yield Limit(sentence, setting("talks", ids, unavailable=()), partial(_free_a_talk, programme, ids))


def _free_a_talk(programme: Programme, talks: list[str], meetings: Sequence[Meeting]) -> Iterator[Fix]:
    for talk in talks:
        own, opening = [m for m in meetings if m.talk.id == talk], f"Allow {talk_name(programme, talk)}"
        yield from _freeing(programme, programme.talk[talk].unavailable, opening, "free_talk", talk, own)


def of_rooms(programme: Programme) -> Iterator[Limit]:
    for room in programme.rooms:
        if room.unavailable and any(suits(room, talk) for talk in programme.talks):
            sentence = f"{room.label} is {_when(programme, room.unavailable)}."
            lift = setting("rooms", [room.id], unavailable=())
            yield Limit(sentence, lift, partial(_open_room, programme, room), rooms=(room.id,))


def _open_room(programme: Programme, room: Room, meetings: Sequence[Meeting]) -> list[Fix]:
    own = [meeting for meeting in meetings if meeting.room.id == room.id]
    return _freeing(programme, room.unavailable, f"Open {room.label}", "open_room", room.id, own)
