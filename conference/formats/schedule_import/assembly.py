"""Turning an imported `Schedule` into a `Programme`. Its oddities become warnings."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from conference.formats.folder.checks import oversize
from conference.formats.folder.presence import everything_in
from conference.formats.limits import MAX_NAME
from conference.formats.problems import quoted, refusal
from conference.formats.reading import Reading
from conference.formats.schedule_import.all_day import is_all_day, needed_elsewhere, set_apart
from conference.formats.schedule_import.clocks import choose_zone
from conference.formats.schedule_import.events import Event, Schedule, Speaker
from conference.formats.schedule_import.periods import lay_periods
from conference.formats.schedule_import.rooms import closed_times, day_spans, turnover_minutes
from conference.formats.schedule_import.tidying import NO_ROOM, tidied
from scheduling import programme as p
from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting, meetings
from scheduling.common.zones import zone


def assemble(schedule: Schedule, time_zone: str = "") -> Reading:
    """Build the conference and its timetable from a schedule. `time_zone` is used where the schedule names none."""
    if not schedule.events:
        raise refusal("This schedule holds no talks.", schedule.file)
    settings = p.Settings(schedule.name[:MAX_NAME], choose_zone(schedule, time_zone))
    events = tidied(schedule, zone(settings.time_zone))
    breaks = _breaks(events)
    schedule.warn_of_all([pause.title for pause in breaks.values()], "Read as breaks, not talks")
    events = set_apart([event for event in events if event.id not in breaks])
    placed = sorted((event for event in events if event.start), key=lambda event: event.span)
    schedule.warn_of_all([e.title for e in placed if is_all_day(e)], "Read as all-day items, which are pinned")
    places = lay_periods([event.span for event in placed])
    periods, busy = tuple(dict.fromkeys(period for period, _ in places)), _Busy(event.span for event in placed)
    pauses = _with_rooms(breaks.values(), placed)
    programme = p.Programme(
        settings,
        periods=periods,
        breaks=pauses,
        rooms=tuple(_rooms(schedule, placed, periods, pauses)),
        tracks=tuple(map(p.Track, dict.fromkeys(event.track for event in events if event.track))),
        people=tuple({speaker.id: _person(speaker) for event in events for speaker in event.speakers}.values()),
        talks=tuple(_talk(event, events, alone=not event.start or busy.during(event.span) == 1) for event in events),
        timetable=tuple(
            p.Placement(event.id, period.id, slot, event.room, pinned=event.is_break or is_all_day(event))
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


def _by_room(placed: Iterable[Event]) -> dict[str, list[p.Span]]:
    return {room: [event.span for event in held] for room, held in grouped(placed, lambda event: event.room).items()}


def _breaks(events: list[Event]) -> dict[str, p.Break]:
    """Return the breaks by the ids of their events. One during which every room is in use stays a talk."""
    rooms = [_Busy(spans) for spans in _by_room(e for e in events if e.start and not e.is_break).values()]
    return {
        event.id: p.Break(event.title or event.id, event.span.start, event.span.end)
        for event in events
        if event.start and event.is_break and not is_all_day(event)
        if not rooms or not all(room.during(event.span) for room in rooms)
    }


def _with_rooms(breaks: Iterable[p.Break], placed: list[Event]) -> tuple[p.Break, ...]:
    """Return each break once. If talks go on during it, it closes only the other rooms."""
    rooms, closing = {room: _Busy(spans) for room, spans in _by_room(placed).items()}, []
    for pause in dict.fromkeys(breaks):
        free = tuple(room for room, busy in rooms.items() if not busy.during(p.Span(pause.start, pause.end)))
        closing.append(pause if len(free) == len(rooms) else replace(pause, rooms=free))
    return tuple(closing)


def _rooms(
    schedule: Schedule, placed: list[Event], periods: Sequence[p.Period], breaks: Sequence[p.Break]
) -> Iterator[p.Room]:
    """Yield the rooms that are in use, with the opening hours and the time between talks that the schedule shows."""
    used, days = _by_room(placed), day_spans(periods)
    schedule.warn_of_all([name for name in schedule.rooms if name and name not in used], "Left out as empty rooms")
    for name in dict.fromkeys(name for name in (*schedule.rooms, *used) if name in used):
        pauses = [p.Span(pause.start, pause.end) for pause in breaks if not pause.rooms or name in pause.rooms]
        yield p.Room(
            name,
            capacity=schedule.rooms.get(name),
            unavailable=closed_times(used[name], days, pauses),
            turnover_minutes=turnover_minutes(used[name]),
        )


def _person(speaker: Speaker) -> p.Person:
    profile: dict[str, Any] = speaker._asdict() | {"name": "" if speaker.name == speaker.id else speaker.name}
    return p.Person(**profile, attends=False)


def _talk(event: Event, events: list[Event], alone: bool) -> p.Talk:
    """Return an event as a talk. Those who leave an all-day item to speak elsewhere are only its authors."""
    speakers = tuple(speaker.id for speaker in event.speakers)
    leaving = needed_elsewhere(event, events).intersection(speakers) if is_all_day(event) else set()
    return p.Talk(
        event.id,
        event.title,
        (event.minutes or 0,),
        kind="talk" if event.kind == "plenary" and not alone else event.kind,
        track=event.track,
        presenters=tuple(speaker for speaker in speakers if speaker not in leaving),
        authors=speakers if leaving else (),
        abstract=event.abstract,
        type=event.type,
        tags=event.tags,
        slides=event.slides,
        video=event.video,
        links=event.links,
    )


def _warn_of_oddities(schedule: Schedule, programme: p.Programme, events: dict[str, Event]) -> None:
    held = meetings(programme)
    schedule.warn_of_all(
        [talk.label for talk in programme.talks if not (talk.presenters or talk.authors)], "Without a speaker"
    )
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
