"""What the seats API takes and gives."""

from rest_framework import serializers

from conference.api.solves.views import ReasonSerializer
from conference.formats.limits import MAX_RUNS


def _rank() -> serializers.IntegerField:
    return serializers.IntegerField(allow_null=True, help_text="Null for a workshop that the person did not rank.")


class AttendeeSerializer(serializers.Serializer):
    person = serializers.CharField(trim_whitespace=False)


class ReleaseSerializer(AttendeeSerializer):
    talk = serializers.CharField(trim_whitespace=False)


class WorkshopRunSerializer(serializers.Serializer):
    talk = serializers.CharField(trim_whitespace=False)
    run = serializers.IntegerField(default=1, min_value=1, max_value=MAX_RUNS)


class PromotionSerializer(WorkshopRunSerializer):
    talk = serializers.CharField(trim_whitespace=False, required=False)


class NewSeatSerializer(AttendeeSerializer, WorkshopRunSerializer):
    pinned = serializers.BooleanField(default=True, help_text="Solves and promotions leave a pinned seat alone.")


class SeatSerializer(NewSeatSerializer):
    rank = _rank()


class MoveSerializer(AttendeeSerializer, WorkshopRunSerializer):
    instead = WorkshopRunSerializer(allow_null=True, help_text="The seat that they give up.")


class FairnessSerializer(serializers.Serializer):
    fairness = serializers.IntegerField(
        min_value=0, max_value=100, help_text="0 is the lowest total rank, 100 the best for the worst-off person."
    )


class RankCountSerializer(serializers.Serializer):
    rank = _rank()
    seats = serializers.IntegerField()


class RunDemandSerializer(WorkshopRunSerializer):
    periods = serializers.ListField(child=serializers.CharField())
    seats = serializers.IntegerField(allow_null=True)
    given = serializers.IntegerField()
    first_choices = serializers.IntegerField()
    ranked = serializers.IntegerField()


class ExtraSeatSerializer(WorkshopRunSerializer):
    filled = serializers.IntegerField(help_text="1 if someone without a seat would get one.")
    ranks = serializers.IntegerField(help_text="How much the ranks of those who move would improve in total.")


class SeatSummarySerializer(FairnessSerializer):
    seed = serializers.IntegerField()
    figures = serializers.DictField()
    histogram = RankCountSerializer(many=True)
    broken = serializers.ListField(child=serializers.CharField())
    reasons = ReasonSerializer(many=True)
    runs = RunDemandSerializer(many=True)
    extra_seats = ExtraSeatSerializer(many=True)


class RosterSerializer(serializers.Serializer):
    seats = SeatSerializer(many=True)
    waiting = MoveSerializer(many=True)


class MissedChoiceSerializer(WorkshopRunSerializer):
    period = serializers.CharField()
    message = serializers.CharField()


class WaitingPlaceSerializer(WorkshopRunSerializer):
    position = serializers.IntegerField()


class PersonSeatsSerializer(serializers.Serializer):
    seats = SeatSerializer(many=True)
    missed = MissedChoiceSerializer(many=True)
    waiting = WaitingPlaceSerializer(many=True)
