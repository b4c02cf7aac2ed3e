"""The request bodies and query strings of hand edits."""

from typing import Any

from rest_framework import serializers

from conference.api.fields import id_field, ids_field
from conference.models.base import NAME_LENGTH
from scheduling.programme import MeetingKey


class TimetableKeySerializer(serializers.Serializer):
    talk = id_field()
    run = serializers.IntegerField(default=1, min_value=1, max_value=10**6)
    part = serializers.IntegerField(default=1, min_value=1, max_value=10**6)


def meeting_key(meeting: dict[str, Any]) -> MeetingKey:
    """Return the key that a `TimetableKeySerializer` has read."""
    return meeting["talk"], meeting["run"], meeting["part"]


class SessionPlaceSerializer(serializers.Serializer):
    period = id_field()
    room = id_field()


class SlotPlaceSerializer(SessionPlaceSerializer):
    slot = serializers.IntegerField(min_value=1)


class SeenSerializer(serializers.Serializer):
    seen = serializers.IntegerField(
        min_value=0,
        max_value=2**31 - 1,
        help_text="The timetable's `edits` when you last read it. 409 if the same talks or sessions changed since.",
    )


class _OneOf(serializers.Serializer):
    choices: tuple[str, ...]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if sum(name in attrs for name in self.choices) != 1:
            raise serializers.ValidationError(f"Give exactly one of: {', '.join(self.choices)}.")
        return attrs


class MoveTalkSerializer(SeenSerializer):
    meeting = TimetableKeySerializer()
    to = SlotPlaceSerializer(allow_null=True, help_text="Null for the tray.")
    swap = serializers.BooleanField(default=True, help_text="Whether a talk that starts there takes this one's place.")


class MoveSessionSerializer(SeenSerializer):
    session = SessionPlaceSerializer()
    to = SessionPlaceSerializer()


class PinTalksSerializer(SeenSerializer, _OneOf):
    choices = ("meeting", "session", "day")
    meeting = TimetableKeySerializer(required=False)
    session = SessionPlaceSerializer(required=False)
    day = serializers.DateField(required=False)
    pinned = serializers.BooleanField(default=True)


class LabelSessionSerializer(SeenSerializer):
    session = SessionPlaceSerializer()
    name = serializers.CharField(max_length=NAME_LENGTH, default="", allow_blank=True)
    chairs = ids_field(default=list, max_length=50)


class ChooseVolunteerSerializer(SeenSerializer):
    meeting = TimetableKeySerializer()
    person = id_field()


class OffersQuerySerializer(_OneOf):
    choices = ("talk", "period")
    talk = id_field(required=False)
    run = serializers.IntegerField(default=1)
    part = serializers.IntegerField(default=1)
    period = id_field(required=False, help_text="With `room`, a session in place of a talk.")
    room = id_field(required=False)
    day = serializers.DateField(required=False, help_text="Only places on this day.")
    rooms = ids_field(required=False, help_text="Only places in these rooms.")
    first_slot = serializers.IntegerField(default=1, min_value=1, help_text="For a talk: only this slot and later.")
    last_slot = serializers.IntegerField(required=False, min_value=1, help_text="Only this slot and earlier.")
    brief = serializers.BooleanField(
        default=False, help_text="A place that breaks a hard rule gets one reason and no figures, which is much faster."
    )
