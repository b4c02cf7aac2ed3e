"""The answers that a delegate sends to each kind of questionnaire."""

from rest_framework import serializers

from conference.domain.questionnaires.queries import KEEN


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
