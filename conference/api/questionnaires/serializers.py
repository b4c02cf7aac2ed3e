"""What the organisers' and the delegates' routes share."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from conference.domain.questionnaires.queries import KEEN


@extend_schema_field({"type": "string", "example": "2027-05-03T09:00", "description": "On the conference's clock."})
class ConferenceTimeField(serializers.DateTimeField):
    def enforce_timezone(self, value: Any) -> Any:
        if value.tzinfo:
            raise serializers.ValidationError("Give the conference's local time, without an offset.")
        return value


class NoteSerializer(serializers.Serializer):
    note = serializers.CharField(default="", allow_blank=True, max_length=5000, help_text="Opens each message.")


class QueuedSerializer(serializers.Serializer):
    queued = serializers.IntegerField()


class WishAnswerSerializer(serializers.Serializer):
    talk = serializers.CharField(trim_whitespace=False)
    weight = serializers.IntegerField(min_value=0, help_text=f"1 is interested and {KEEN} keen; 0 takes a wish back.")


class RankAnswerSerializer(serializers.Serializer):
    talk = serializers.CharField(trim_whitespace=False)
    run = serializers.IntegerField(default=0, min_value=0, help_text="As the ballot gives it.")
    rank = serializers.IntegerField(min_value=0, help_text="1 is best; 0 takes a rank back.")


class WishesAnswerSerializer(serializers.Serializer):
    wishes = WishAnswerSerializer(many=True)


class RankingsAnswerSerializer(serializers.Serializer):
    rankings = RankAnswerSerializer(many=True)


class AvailabilityAnswerSerializer(serializers.Serializer):
    unavailable = serializers.ListField(child=serializers.CharField(trim_whitespace=False), help_text="Periods.")
    preferred_days = serializers.ListField(child=serializers.DateField())
