"""A whole timetable with its days, rooms, sessions and tray: all that the editor draws."""

from collections import defaultdict
from typing import Any

from django.utils.dateformat import format as format_date
from rest_framework import serializers

from conference.api.timetables.base import TimetableKeySerializer, TimetableSpotSerializer, ids_field, spot
from conference.domain.timetables.queries import next_step
from conference.domain.timetables.reports import validity_of
from conference.models import Organiser, Timetable
from scheduling.common.sessions import sessions
from scheduling.common.timeline import Meeting
from scheduling.programme import MeetingKey, Period, Programme, Talk


class LayoutNameSerializer(serializers.Serializer):
    id = serializers.CharField()
    name = serializers.CharField()


class LayoutRoomSerializer(LayoutNameSerializer):
    capacity = serializers.IntegerField(allow_null=True)


class LayoutPeriodSerializer(serializers.Serializer):
    id = serializers.CharField()
    day = serializers.DateField()
    day_name = serializers.CharField()
    start = serializers.CharField(help_text="Local time, as 2027-05-03T09:00.")
    end = serializers.CharField()
    slots = ids_field(help_text="When each slot starts, as 09:30.")


class LayoutBreakSerializer(serializers.Serializer):
    title = serializers.CharField(allow_blank=True)
    start = serializers.CharField()
    end = serializers.CharField()


class LayoutMeetingSerializer(TimetableKeySerializer):
    title = serializers.CharField()
    kind = serializers.CharField()
    track = serializers.CharField(allow_blank=True)
    presenters = ids_field(help_text="Their names.")
    volunteers = LayoutNameSerializer(many=True, help_text="Who could give it.")
    repeated = serializers.BooleanField(help_text="Whether its talk has several runs or parts.")
    at = TimetableSpotSerializer(allow_null=True, help_text="Null while it is in the tray.")
    slots = serializers.IntegerField(help_text="How many it takes where it is.")
    broken = ids_field(help_text="The hard rules that it breaks, in words.")


class LayoutSessionSerializer(serializers.Serializer):
    period = serializers.CharField()
    room = serializers.CharField()
    name = serializers.CharField(allow_blank=True)
    chairs = LayoutNameSerializer(many=True)


class TimetableLayoutSerializer(serializers.Serializer):
    edits = serializers.IntegerField(help_text="Send it as `seen` with the next edit.")
    revision = serializers.UUIDField()
    in_use = serializers.BooleanField()
    periods = LayoutPeriodSerializer(many=True)
    breaks = LayoutBreakSerializer(many=True)
    rooms = LayoutRoomSerializer(many=True)
    tracks = LayoutNameSerializer(many=True)
    meetings = LayoutMeetingSerializer(many=True)
    sessions = LayoutSessionSerializer(many=True)
    broken = serializers.IntegerField(help_text="How often hard rules are broken.")
    undo = serializers.CharField(allow_null=True, help_text="Your edit that would be undone next.")
    redo = serializers.CharField(allow_null=True)
    latest = serializers.CharField(allow_null=True, help_text="The last edit and who made it.")


def layout(timetable: Timetable, organiser: Organiser) -> dict[str, Any]:
    """As `TimetableLayoutSerializer` describes, but built directly: a serializer takes a second for a congress."""
    conference, assessment = timetable.conference, validity_of(timetable)
    programme, placed, broken = assessment.view.programme, assessment.view.by_key, defaultdict(list)
    for violation in assessment.broken:
        for key in violation.meetings:
            broken[key].append(violation.message)
    undo, redo = (next_step(timetable, organiser, back=back) for back in (True, False))
    latest = timetable.history.filter(number=timetable.edits).select_related("organiser").first()
    return {
        "edits": timetable.edits,
        "revision": conference.revision,
        "in_use": conference.timetable_id == timetable.pk,
        "periods": [_period(period) for period in programme.periods],
        "breaks": [
            {"title": pause.title, "start": f"{pause.start:%Y-%m-%dT%H:%M}", "end": f"{pause.end:%Y-%m-%dT%H:%M}"}
            for pause in programme.breaks
        ],
        "rooms": [{"id": room.id, "name": room.label, "capacity": room.capacity} for room in programme.rooms],
        "tracks": [{"id": name, "name": track.label} for name, track in sorted(programme.track.items())],
        "meetings": [
            _meeting(programme, talk, key, placed.get(key)) | {"broken": broken.get(key, [])[:5]}
            for talk in programme.talks
            for key in talk.meetings
        ],
        "sessions": [
            {"period": s.period.id, "room": s.room.id, "name": s.name, "chairs": _named(programme, s.chairs)}
            for s in sessions(programme)
        ],
        "broken": len(assessment.broken),
        "undo": undo and undo.description,
        "redo": redo and redo.description,
        "latest": latest and f"{latest.organiser or '?'}: {latest.description}",
    }


def _named(programme: Programme, people: tuple[str, ...]) -> list[dict[str, str]]:
    return [{"id": person, "name": programme.person[person].label} for person in people]


def _period(period: Period) -> dict[str, Any]:
    return {
        "id": period.id,
        "day": period.start.date(),
        "day_name": format_date(period.start, "D j M"),
        "start": period.start.isoformat(timespec="minutes"),
        "end": period.end.isoformat(timespec="minutes"),
        "slots": [f"{period.slot_start(slot + 1):%H:%M}" for slot in range(period.slot_count)],
    }


def _meeting(programme: Programme, talk: Talk, key: MeetingKey, meeting: Meeting | None) -> dict[str, Any]:
    return {
        "talk": talk.id,
        "run": key[1],
        "part": key[2],
        "title": talk.label,
        "kind": talk.kind,
        "track": talk.track,
        "presenters": [programme.person[person].label for person in (meeting or talk).presenters],
        "volunteers": _named(programme, tuple(p for p in talk.volunteers if p not in talk.presenters)),
        "repeated": talk.runs * talk.parts > 1,
        "at": meeting and spot(meeting),
        "slots": len(meeting.slots) if meeting else 0,
    }
