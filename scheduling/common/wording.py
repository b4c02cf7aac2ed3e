"""The organiser's words for talks, people, times and counts."""

from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache

from scheduling.common.timeline import Meeting
from scheduling.programme import MeetingKey, Programme


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(words: Iterable[str], limit: int = 12, last: str = "and") -> str:
    """`A, B and C`, cut short after `limit` items."""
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
    """The talk's title, with its run and part where it has several."""
    talk = programme.talk[key[0]]
    which = [f"run {key[1]}"] * (talk.runs > 1) + [f"part {key[2]}"] * (talk.parts > 1)
    return talk_name(programme, talk.id) + (f" ({', '.join(which)})" if which else "")


@lru_cache(maxsize=1024)
def moment(start: datetime) -> str:
    return f"{start:%a} {start.day} {start:%b %H:%M}"


def whereabouts(meeting: Meeting) -> str:
    return f"in {meeting.room.label} on {moment(meeting.start)}"
