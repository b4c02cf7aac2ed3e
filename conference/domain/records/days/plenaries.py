"""Gives each fixed plenary a period of its own, after which all rooms wait for the minutes between talks.

Its audience needs that time whichever room they go on to. The sessions on either side are then sessions like any
other, which start together and are not drawn towards the plenary to close a gap.
"""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime, timedelta

from scheduling.common.timeline import meetings
from scheduling.programme import Placement, Programme, Room, Span, Talk


def stops_everything(talk: Talk, rooms: Iterable[Room]) -> bool:
    """Return whether the talk is a plenary beside which nothing meets, and which lies within one period."""
    open_rooms = any(room.during_plenaries for room in rooms)
    return talk.kind == "plenary" and bool(talk.minutes) and not talk.spans and not open_rooms


def cuts_around(plenary: Span, turnover_minutes: int, starts: Iterable[datetime] = ()) -> Iterator[Span]:
    """Yield the holes that part a plenary from the rest of its day. The wait ends early if a talk `starts` in it."""
    waited = plenary.end + timedelta(minutes=turnover_minutes)
    yield Span(plenary.start, plenary.start)
    yield Span(plenary.end, min([waited, *(start for start in starts if start >= plenary.end)]))


def pinned_plenaries(programme: Programme, pins: Collection[Placement]) -> dict[Span, bool]:
    """Return the time of each plenary among the pins, with whether the periods are cut around it."""
    result = {}
    for meeting in meetings(programme):
        if meeting.placement in pins and stops_everything(meeting.talk, programme.rooms):
            span = Span(meeting.start, meeting.end)
            _, wait = cuts_around(span, programme.settings.turnover_minutes)
            waits = not any(wait.start <= period.start < wait.end for period in programme.periods)
            result[span] = waits and span == Span(meeting.period.start, meeting.period.end)
    return result
