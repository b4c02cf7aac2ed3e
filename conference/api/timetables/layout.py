"""A whole timetable with its days, rooms, sessions and tray: all that the editor knows of it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from typing import Annotated
from uuid import UUID

from django.utils.dateformat import format as format_date

from conference.api.timetables.base import TimetableSpot, spot
from conference.domain.timetables.queries import next_step
from conference.domain.timetables.reports import validity_of
from conference.models import Organiser, Timetable
from conference.rendering.grid.board import minute_size
from scheduling.common.floors import Floors
from scheduling.common.sessions import sessions
from scheduling.common.timeline import Meeting
from scheduling.programme import MeetingKey, Period, Programme, Talk

_MAX_MESSAGES = 5
"""How many broken hard rules are named on one meeting."""


@dataclass(slots=True)
class LayoutName:
    id: str
    name: str


@dataclass(slots=True)
class LayoutRoom(LayoutName):
    capacity: int | None
    shares: Annotated[list[str], "The other rooms that it blocks: its parts, and the halls that have any of them."]


@dataclass(slots=True)
class LayoutPeriod:
    id: str
    day: date
    day_name: str
    start: Annotated[str, "Local time, as 2027-05-03T09:00."]
    end: str
    slots: Annotated[list[str], "When each slot starts, as 09:30."]


@dataclass(slots=True)
class LayoutBreak:
    title: str
    start: str
    end: str
    rooms: Annotated[list[str], "The rooms that it closes; empty for all."]


@dataclass(slots=True)
class LayoutStretch:
    period: str
    slots: Annotated[int, "How many it takes, from the first."]


@dataclass(slots=True)
class LayoutMeeting:
    talk: str
    run: int
    part: int
    title: str
    kind: str
    track: str
    presenters: Annotated[list[str], "Their names."]
    volunteers: Annotated[list[LayoutName], "Who could give it."]
    repeated: Annotated[bool, "Whether its talk has several runs or parts."]
    at: Annotated[TimetableSpot | None, "Null while it is in the tray."]
    slots: Annotated[int, "How many it takes where it is."]
    broken: Annotated[list[str], "The hard rules that it breaks, in words."]
    goes_on: Annotated[list[LayoutStretch], "Where it continues after each break that it spans."]


@dataclass(slots=True)
class LayoutSession:
    period: str
    room: str
    name: str
    chairs: list[LayoutName]


@dataclass
class TimetableLayout:
    edits: Annotated[int, "Send it as `seen` with the next edit."]
    revision: UUID
    in_use: bool
    periods: list[LayoutPeriod]
    breaks: list[LayoutBreak]
    rooms: list[LayoutRoom]
    tracks: list[LayoutName]
    meetings: list[LayoutMeeting]
    sessions: list[LayoutSession]
    broken: Annotated[int, "How often hard rules are broken."]
    undo: Annotated[str | None, "Your edit that would be undone next."]
    redo: str | None
    latest: Annotated[str | None, "The last edit and who made it."]
    minute_size: Annotated[float, "The pixels to a minute at which the grid draws these talks."]


def layout_of(timetable: Timetable, organiser: Organiser) -> TimetableLayout:
    """Return all that the editor knows of a timetable. Undo and redo are the organiser's own."""
    conference, assessment = timetable.conference, validity_of(timetable)
    programme, placed, broken = assessment.view.programme, assessment.view.by_key, defaultdict(list)
    for violation in assessment.broken:
        for key in violation.meetings:
            broken[key].append(violation.message)
    undo, redo = (next_step(timetable, organiser, back=back) for back in (True, False))
    latest = timetable.history.filter(number=timetable.edits).select_related("organiser").first()
    return TimetableLayout(
        edits=timetable.edits,
        revision=conference.revision,
        in_use=conference.timetable_id == timetable.pk,
        periods=[_period(period) for period in programme.periods],
        breaks=[
            LayoutBreak(pause.title, f"{pause.start:%Y-%m-%dT%H:%M}", f"{pause.end:%Y-%m-%dT%H:%M}", list(pause.rooms))
            for pause in programme.breaks
        ],
        rooms=_rooms(programme),
        tracks=[LayoutName(name, track.label) for name, track in sorted(programme.track.items())],
        meetings=[
            _meeting(programme, talk, key, placed.get(key), broken.get(key, []))
            for talk in programme.talks
            for key in talk.meetings
        ],
        sessions=[
            LayoutSession(session.period.id, session.room.id, session.name, _named(programme, session.chairs))
            for session in sessions(programme)
        ],
        broken=len(assessment.broken),
        undo=undo.description if undo else None,
        redo=redo.description if redo else None,
        latest=f"{latest.organiser or '?'}: {latest.description}" if latest else None,
        minute_size=minute_size(programme),
    )


def _rooms(programme: Programme) -> list[LayoutRoom]:
    floors = Floors(programme)
    return [
        LayoutRoom(
            r.id, r.label, r.capacity, [other for other in floors.of if other != r.id and floors.shared(r.id, other)]
        )
        for r in programme.rooms
    ]


def _named(programme: Programme, people: tuple[str, ...]) -> list[LayoutName]:
    return [LayoutName(person, programme.person[person].label) for person in people]


def _period(period: Period) -> LayoutPeriod:
    return LayoutPeriod(
        id=period.id,
        day=period.start.date(),
        day_name=format_date(period.start, "D j M"),
        start=period.start.isoformat(timespec="minutes"),
        end=period.end.isoformat(timespec="minutes"),
        slots=[f"{period.slot_start(slot + 1):%H:%M}" for slot in range(period.slot_count)],
    )


def _meeting(
    programme: Programme, talk: Talk, key: MeetingKey, meeting: Meeting | None, broken: list[str]
) -> LayoutMeeting:
    _talk_id, run, part = key
    return LayoutMeeting(
        talk=talk.id,
        run=run,
        part=part,
        title=talk.label,
        kind=talk.kind,
        track=talk.track,
        presenters=[programme.person[person].label for person in (meeting or talk).presenters],
        volunteers=_named(programme, tuple(p for p in talk.volunteers if p not in talk.presenters)),
        repeated=talk.runs * talk.parts > 1,
        at=spot(meeting) if meeting else None,
        slots=len(meeting.slots) if meeting else 0,
        broken=broken[:_MAX_MESSAGES],
        goes_on=[
            LayoutStretch(period.id, -((start - end) // period.slot_length))
            for period, start, end in (meeting.stretches[1:] if meeting else ())
        ],
    )
