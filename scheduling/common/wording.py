"""Puts talks, people, times and counts in the organiser's words."""

from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache

from scheduling.common.timeline import Meeting
from scheduling.programme import MeetingKey, Programme


def counted(number: int, noun: str, plural: str = "") -> str:
    """Return a number with its noun, as in `1 talk` or `1,200 talks`."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def duration(minutes: int) -> str:
    """Return a length of time, as in `45 minutes`, `2 hours` or `2 hours 5 minutes`."""
    hours, rest = divmod(minutes, 60)
    return " ".join([counted(hours, "hour")] * bool(hours) + [counted(rest, "minute")] * bool(rest or not hours))


def listed(words: Iterable[str], limit: int = 12, last: str = "and") -> str:
    """Join words as in `A, B and C`, cut short after `limit` items."""
    items = list(words)
    if len(items) > limit:
        items = [*items[: limit - 1], f"{len(items) - limit + 1:,} more"]
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def person_name(programme: Programme, person: str) -> str:
    return programme.person[person].label if person in programme.person else person


def track_name(programme: Programme, track: str) -> str:
    return programme.track[track].label if track in programme.track else track


def talk_name(programme: Programme, talk: str) -> str:
    return f"“{programme.talk[talk].label}”"


def talk_names(programme: Programme, talks: Iterable[str], limit: int = 12) -> str:
    return listed((talk_name(programme, talk) for talk in talks), limit)


def meeting_name(programme: Programme, key: MeetingKey) -> str:
    """Return the talk's title, with its run and part where it has several."""
    talk_id, run, part = key
    talk, which = programme.talk[talk_id], []
    if talk.runs > 1:
        which.append(f"run {run}")
    if talk.parts > 1:
        which.append(f"part {part}")
    return talk_name(programme, talk.id) + (f" ({', '.join(which)})" if which else "")


@lru_cache(maxsize=1024)
def moment(start: datetime) -> str:
    """Return a time as in `Mon 3 May 09:00`."""
    return f"{start:%a} {start.day} {start:%b %H:%M}"


def whereabouts(meeting: Meeting) -> str:
    """Return a meeting's place as in `in Room A on Mon 3 May 09:00`."""
    return f"in {meeting.room.label} on {moment(meeting.start)}"
