"""The answers that a delegate sends to each kind of questionnaire."""

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from conference.api.records.serializers import RankField
from conference.domain.questionnaires.queries import KEEN
from scheduling.common.ranks import NEVER_WORD


class WishAnswerSerializer(serializers.Serializer):
    talk = serializers.CharField(trim_whitespace=False)
    weight = serializers.IntegerField(min_value=0, help_text=f"1 is interested and {KEEN} keen; 0 takes a wish back.")


@extend_schema_field({"oneOf": [{"type": "integer", "minimum": 0}, {"type": "string", "enum": [NEVER_WORD]}]})
class RankAnswerField(RankField):
    least = 0


class RankAnswerSerializer(serializers.Serializer):
    talk = serializers.CharField(trim_whitespace=False)
    run = serializers.IntegerField(
        default=0, min_value=0, help_text="As the ballot gives it, or 0 throughout to rank whole workshops."
    )
    rank = RankAnswerField(help_text="1 is best; 0 takes a rank back; `never` refuses the workshop.")


class WishesAnswerSerializer(serializers.Serializer):
    wishes = WishAnswerSerializer(many=True)


class RankingsAnswerSerializer(serializers.Serializer):
    rankings = RankAnswerSerializer(many=True)
    friend = serializers.CharField(
        required=False, allow_blank=True, help_text="The name of a friend to be with, where the questionnaire asks."
    )


class AvailabilityAnswerSerializer(serializers.Serializer):
    unavailable = serializers.ListField(child=serializers.CharField(trim_whitespace=False), help_text="Periods.")
    preferred_days = serializers.ListField(child=serializers.DateField())
