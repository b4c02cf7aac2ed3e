"""Keeps a schedule's all-day items, such as a help desk or an open workshop, out of the way of its talks."""

from dataclasses import replace
from itertools import count

from conference.formats.limits import MAX_ID
from conference.formats.schedule_import.events import Event
from scheduling.common.grouping import grouped

_ALL_DAY_MINUTES = 6 * 60
_SUFFIX_ROOM = 20


def is_all_day(event: Event) -> bool:
    """Return whether a placed event is given as a whole day, or lasts so long that people drop in and out."""
    return bool(event.start) and (event.whole_day is not None or (event.minutes or 0) >= _ALL_DAY_MINUTES)


def set_apart(events: list[Event]) -> list[Event]:
    """Return the events with each all-day item that shares its room moved to one of its own, such as Hall (all day)."""
    held = grouped((event for event in events if event.start and not is_all_day(event)), lambda event: event.room)
    result = []
    for event in events:
        if is_all_day(event):
            stem = event.room[: MAX_ID - _SUFFIX_ROOM]
            rooms = (f"{stem} (all day{f' {n}' * (n > 1)})" if n else event.room for n in count())
            room = next(room for room in rooms if not any(e.span.overlaps(event.span) for e in held.get(room, ())))
            event = replace(event, room=room)
            held.setdefault(room, []).append(event)
        result.append(event)
    return result


def needed_elsewhere(item: Event, events: list[Event]) -> set[str]:
    """Return the ids of those who speak at other events while an all-day item is on."""
    others = (event for event in events if event is not item and event.start and event.span.overlaps(item.span))
    return {speaker.id for event in others for speaker in event.speakers}
