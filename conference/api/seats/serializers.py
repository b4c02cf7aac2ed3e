"""The bodies of the routes about workshop seats."""

from dataclasses import dataclass
from typing import Annotated

from rest_framework import serializers

from conference.api.results import ResultSerializer
from conference.api.solves.reasons import ReasonSerializer
from conference.domain.seats.queries import ExtraSeat, RankCount, RunDemand, SeatsSummary
from conference.formats.limits import MAX_RUNS

_FAIRNESS = "0 is the lowest total rank, 100 the best for the worst-off person."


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


@dataclass
class Seat:
    person: str
    talk: str
    run: int
    pinned: Annotated[bool, "Solves and promotions leave a pinned seat alone."]
    rank: Annotated[int | None, "Null for a workshop that the person did not rank."]


@dataclass
class WorkshopRun:
    talk: str
    run: int


class FairnessSerializer(serializers.Serializer):
    fairness = serializers.IntegerField(min_value=0, max_value=100, help_text=_FAIRNESS)


class RankCountSerializer(ResultSerializer):
    class Meta:
        dataclass = RankCount
        fields = ("rank", "seats")
        help_texts = {"rank": "Null for a workshop that the person did not rank."}


class RunDemandSerializer(ResultSerializer):
    class Meta:
        dataclass = RunDemand
        fields = ("talk", "run", "periods", "seats", "given", "first_choices", "ranked")


class ExtraSeatSerializer(ResultSerializer):
    class Meta:
        dataclass = ExtraSeat
        fields = ("talk", "run", "filled", "ranks")
        help_texts = {
            "filled": "1 if someone without a seat would get one.",
            "ranks": "How much the ranks of those who move would improve in total.",
        }


class SeatSummarySerializer(ResultSerializer):
    histogram = RankCountSerializer(many=True)
    reasons = ReasonSerializer(many=True)
    runs = RunDemandSerializer(many=True)
    extra_seats = ExtraSeatSerializer(many=True)

    class Meta:
        dataclass = SeatsSummary
        fields = ("fairness", "seed", "figures", "histogram", "broken", "reasons", "runs", "extra_seats")
        help_texts = {"fairness": _FAIRNESS}


@dataclass
class Move(WorkshopRun):
    person: str
    instead: Annotated[WorkshopRun | None, "The seat that they give up."]
    leaves: Annotated[list[WorkshopRun], "Every seat that they give up. A long workshop can take the place of two."]


@dataclass
class Roster:
    seats: list[Seat]
    waiting: list[Move]


@dataclass
class MissedChoice(WorkshopRun):
    period: str
    message: str


@dataclass
class WaitingPlace(WorkshopRun):
    position: int


@dataclass
class PersonSeats:
    seats: list[Seat]
    missed: list[MissedChoice]
    waiting: list[WaitingPlace]
