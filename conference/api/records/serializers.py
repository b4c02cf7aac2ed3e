"""Serializers for records, generated from the domain's descriptions of their fields."""

from collections.abc import Iterable
from datetime import datetime, time
from typing import Any

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from conference.api.fields import id_field
from conference.domain.records.fields import Field, stored_field
from conference.formats import limits
from scheduling.common.ranks import NEVER_WORD, spelt_rank
from scheduling.programme import HARD, NEVER, Weight

_MOST_ITEMS = 2000


_MEANINGS = {
    "row": "An id.",
    "rows": "Ids.",
    "times": "Periods by id, or days such as `2027-05-03`.",
    "unavailable": "Periods by id, or spans such as `2027-05-03T09:00/2027-05-03T12:00`.",
}


@extend_schema_field({"type": "string", "example": "2027-05-03T09:00:00"})
class LocalMoment(serializers.Field):
    """A date and time without an offset. DRF's own field would put it in the server's zone."""

    parse: Any = datetime.fromisoformat
    default_error_messages = {"invalid": _("Give a local time without an offset, such as 2027-05-03T09:00.")}

    def to_internal_value(self, data: Any) -> Any:
        try:
            moment = self.parse(data)
        except (TypeError, ValueError):
            self.fail("invalid")
        if moment.tzinfo:
            self.fail("invalid")
        return moment.replace(microsecond=0)

    def to_representation(self, value: Any) -> str:
        return value.isoformat()


@extend_schema_field({"type": "string", "example": "09:00:00"})
class LocalClock(LocalMoment):
    """A time of day without an offset."""

    parse = time.fromisoformat
    default_error_messages = {"invalid": _("Give a local time without an offset, such as 09:00.")}


@extend_schema_field(
    {"oneOf": [{"type": "integer", "minimum": 0, "maximum": limits.MAX_INTEGER}, {"type": "string", "enum": [HARD]}]}
)
class WeightField(serializers.Field):
    """A whole number, or "hard" for a hard constraint."""

    def to_internal_value(self, data: Any) -> Weight:
        return (
            HARD
            if data == HARD
            else serializers.IntegerField(min_value=0, max_value=limits.MAX_INTEGER).run_validation(data)
        )

    def to_representation(self, value: Weight) -> Weight:
        return value


@extend_schema_field(
    {"oneOf": [{"type": "integer", "minimum": 1, "maximum": limits.MAX_RANK}, {"type": "string", "enum": [NEVER_WORD]}]}
)
class RankField(serializers.Field):
    """A whole number from `least`, or "never"."""

    least = 1

    def to_internal_value(self, data: Any) -> int:
        if data == NEVER_WORD:
            return NEVER
        return serializers.IntegerField(min_value=self.least, max_value=limits.MAX_RANK).run_validation(data)

    def to_representation(self, value: int) -> int | str:
        return spelt_rank(value)


class _Attributes(serializers.DictField):
    child = serializers.CharField(max_length=limits.MAX_NAME)

    def to_internal_value(self, data: Any) -> dict[str, str]:
        name = serializers.CharField(max_length=limits.MAX_ID)
        return {name.run_validation(key): value for key, value in super().to_internal_value(data).items()}


def record_serializer(name: str, model: Any, described: Iterable[Field], **others: serializers.Field) -> Any:
    """Return a serializer class with the `described` fields of a model, and `others` before them."""
    fields = {field.name: _field(field, stored_field(model, field.name).null) for field in described}
    return type(
        name, (serializers.Serializer,), others | dict(sorted(fields.items(), key=lambda item: item[0] != "id"))
    )


def _field(field: Field, nullable: bool) -> serializers.Field:
    meaning = " ".join(filter(None, [f"{field.label}.", str(field.help), _MEANINGS.get(field.type)]))
    options: dict[str, Any] = {"required": field.required, "help_text": meaning}
    text = {"allow_blank": not field.required, **options}
    match field.type:
        case "text" if field.name in ("id", "subject"):
            return id_field(**text)
        case "text" | "prose" | "zone":
            return serializers.CharField(max_length=64 if field.type == "zone" else field.longest, **text)
        case "email":
            return serializers.EmailField(max_length=field.longest, **text)
        case "number":
            return serializers.IntegerField(min_value=field.least, max_value=field.most, allow_null=nullable, **options)
        case "numbers":
            child = serializers.IntegerField(min_value=field.least, max_value=field.most)
            return serializers.ListField(child=child, max_length=limits.MAX_PARTS, **options)
        case "choice":
            return serializers.ChoiceField(field.target, **options)
        case "row":
            return id_field(allow_null=nullable, **options)
        case "words":
            return serializers.ListField(
                child=serializers.CharField(max_length=limits.MAX_ID), max_length=_MOST_ITEMS, **options
            )
        case "rows" | "times" | "unavailable":
            return serializers.ListField(child=id_field(), max_length=_MOST_ITEMS, **options)
    plain: dict[str, Any] = {
        "flag": serializers.BooleanField,
        "weight": WeightField,
        "importance": WeightField,
        "rank": RankField,
        "attributes": _Attributes,
        "moment": LocalMoment,
        "clock": LocalClock,
    }
    return plain[field.type](**options)
