"""Serializer fields that several features use."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from conference.formats.limits import MAX_ID


@extend_schema_field({"type": "string", "example": "2027-05-03T09:00", "description": "On the conference's clock."})
class ConferenceTimeField(serializers.DateTimeField):
    """A date and time on the conference's own clock, without an offset."""

    def enforce_timezone(self, value: Any) -> Any:
        if value.tzinfo:
            raise serializers.ValidationError("Give the conference's local time, without an offset.")
        return value


def id_field(**options: Any) -> serializers.CharField:
    """Return a field for a record's id. It keeps spaces, with which some uploaded ids end."""
    return serializers.CharField(max_length=MAX_ID, trim_whitespace=False, **options)


def ids_field(**options: Any) -> serializers.ListField:
    """Return a field for a list of ids, which keeps their spaces."""
    return serializers.ListField(child=serializers.CharField(trim_whitespace=False), **options)
