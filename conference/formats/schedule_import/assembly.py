"""Turning an imported `Schedule` into a `Programme`. Its oddities become warnings."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from datetime import timedelta

from conference.formats.folder.checks import oversize
from conference.formats.folder.presence import everything_in
from conference.formats.limits import MAX_NAME
from conference.formats.problems import quoted, refusal
from conference.formats.reading import Reading
from conference.formats.schedule_import.clocks import choose_zone
from conference.formats.schedule_import.events import Event, Schedule
from conference.formats.schedule_import.periods import lay_periods
from conference.formats.schedule_import.tidying import NO_ROOM, tidied
from scheduling import programme as p
from scheduling.common.timeline import Meeting, meetings
from scheduling.common.zones import zone


def assemble(schedule: Schedule, time_zone: str = "") -> Reading:
    """Build the conference and its timetable from a schedule. `time_zone` is used where the schedule names none."""
    if not schedule.events:
        raise refusal("This schedule holds no talks.", schedule.file)
    settings = p.Settings(schedule.name[:MAX_NAME], choose_zone(schedule, time_zone))
    events = tidied(schedule, zone(settings.time_zone))
    spans = {e.id: p.Span(e.start, e.start + timedelta(minutes=e.minutes or 0)) for e in events if e.start}
    busy = _Busy(spans[event.id] for event in events if event.start and not event.is_break)
    pauses = {e.id: e for e in events if e.start and e.is_break and not busy.during(spans[e.id])}
    schedule.warn_of_all([event.title for event in pauses.values()], "Read as breaks, not talks")
    events = [event for event in events if event.id not in pauses]
    placed = sorted((event for event in events if event.start), key=lambda event: spans[event.id])
    places = lay_periods([spans[event.id] for event in placed])
    busy = _Busy(spans[event.id] for event in placed)
    people = {speaker.id: speaker.name for event in events for speaker in event.speakers}
    programme = p.Programme(
        settings,
        periods=tuple(dict.fromkeys(period for period, _ in places)),
        breaks=tuple({p.Break(e.title or e.id, spans[e.id].start, spans[e.id].end): 0 for e in pauses.values()}),
        rooms=_rooms(schedule, placed),
        tracks=tuple(map(p.Track, dict.fromkeys(event.track for event in events if event.track))),
        people=tuple(p.Person(id_, "" if name == id_ else name, attends=False) for id_, name in people.items()),
        talks=tuple(_talk(event, alone=not event.start or busy.during(spans[event.id]) == 1) for event in events),
        timetable=tuple(
            p.Placement(event.id, period.id, slot, event.room)
            for event, (period, slot) in zip(placed, places, strict=True)
        ),
    )
    for _, message in oversize(programme):
        raise refusal(message, schedule.file)
    _warn_of_oddities(schedule, programme, {event.id: event for event in events})
    return Reading(programme, schedule.warnings.listed(), everything_in(programme))


class _Busy:
    """A set of time spans that can count how many of them overlap another span."""

    def __init__(self, spans: Iterable[p.Span]) -> None:
        held = list(spans)
        self._starts, self._ends = sorted(span.start for span in held), sorted(span.end for span in held)

    def during(self, span: p.Span) -> int:
        return bisect_left(self._starts, span.end) - bisect_right(self._ends, span.start)


def _rooms(schedule: Schedule, placed: list[Event]) -> tuple[p.Room, ...]:
    used = dict.fromkeys(event.room for event in placed)
    schedule.warn_of_all([name for name in schedule.rooms if name and name not in used], "Left out as empty rooms")
    names = dict.fromkeys(name for name in (*schedule.rooms, *used) if name in used)
    return tuple(p.Room(name, capacity=schedule.rooms.get(name)) for name in names)


def _talk(event: Event, alone: bool) -> p.Talk:
    return p.Talk(
        event.id,
        event.title,
        (event.minutes or 0,),
        kind="talk" if event.kind == "plenary" and not alone else event.kind,
        track=event.track,
        presenters=tuple(speaker.id for speaker in event.speakers),
        abstract=event.abstract,
    )


def _warn_of_oddities(schedule: Schedule, programme: p.Programme, events: dict[str, Event]) -> None:
    held = meetings(programme)
    schedule.warn_of_all([talk.label for talk in programme.talks if not talk.presenters], "Without a speaker")
    schedule.warn_of_all([m.talk.label for m in held if m.room.id == NO_ROOM], f"Put in {quoted(NO_ROOM)}")
    late = [m.talk.label for m in held if m.start.date() > m.period.start.date()]
    schedule.warn_of_all(late, "After midnight, and kept with the day before")
    latest: dict[str, Meeting] = {}
    for meeting in held:
        other = latest.setdefault(meeting.room.id, meeting)
        if other is not meeting and other.overlaps(meeting) and {other.talk.kind, meeting.talk.kind} != {"poster"}:
            where = f"in {meeting.room.label} at {meeting.start:%Y-%m-%d %H:%M}"
            schedule.warn(events[meeting.talk.id], f"overlaps {quoted(other.talk.label)} {where}.")
        if meeting.ends > other.ends:
            latest[meeting.room.id] = meeting
