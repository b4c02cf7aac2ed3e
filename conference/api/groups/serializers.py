"""The bodies of the routes about discussion groups. A request may name a person by id, unique name or address."""

from dataclasses import dataclass
from typing import Any

from rest_framework import serializers

from conference.api.results import ResultSerializer
from conference.api.solves.reasons import ReasonSerializer
from conference.domain.groups.members import MAX_PASTED
from conference.domain.groups.queries import GroupsSummary
from conference.domain.groups.rounds import MAX_ROUNDS
from conference.formats.limits import MAX_GROUPS, MAX_ID
from conference.models import Pair
from scheduling.groups.bounds import Bounds
from scheduling.groups.routes import Table


def _ids(help_text: str, **options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), max_length=MAX_PASTED, help_text=help_text, **options)


class RoundSerializer(serializers.Serializer):
    id = serializers.CharField(max_length=MAX_ID, required=False, help_text="A number, unless given. It never changes.")
    groups = serializers.IntegerField(min_value=1, max_value=MAX_GROUPS)
    most = serializers.IntegerField(
        min_value=1,
        max_value=MAX_PASTED,
        required=False,
        allow_null=True,
        help_text="The largest group; sizes are then free.",
    )
    leaders = _ids("The n-th leads the n-th group.", required=False)
    period = serializers.CharField(required=False, allow_blank=True)
    rooms = _ids("One for each group, or one for all.", required=False)
    absent = _ids("Members who miss the round.", required=False)
    finished = serializers.BooleanField(required=False, help_text="A finished round keeps its groups.")


class PairSerializer(serializers.Serializer):
    id = serializers.IntegerField(read_only=True)
    person = serializers.CharField(source="person.code")
    other = serializers.CharField(source="other.code")
    relation = serializers.ChoiceField(Pair.Relation.choices)


class MemberNamesSerializer(serializers.Serializer):
    names = _ids("Each a name, and after a comma or tab a category.")


@dataclass
class MembersAdded:
    new: int
    known: int


class MeetingLimitSerializer(serializers.Serializer):
    max_meetings = serializers.IntegerField(min_value=1, max_value=MAX_ROUNDS, allow_null=True)


class AbsenceSerializer(serializers.Serializer):
    person = serializers.CharField()
    round = serializers.CharField(help_text="The first that they attend, or the first that they miss.")
    change = serializers.ChoiceField(["arrives", "leaves"])


class GroupSwapSerializer(serializers.Serializer):
    round = serializers.CharField()
    person = serializers.CharField()
    other = serializers.CharField()


class GroupTableSerializer(serializers.Serializer):
    round = serializers.CharField(source="round.id")
    group = serializers.IntegerField()
    leader = serializers.CharField(source="leader.id", allow_null=True)
    period = serializers.CharField(source="period.id", allow_null=True)
    room = serializers.CharField(source="room.id", allow_null=True)
    members = serializers.SerializerMethodField()

    def get_members(self, table: Table) -> list[str]:
        return [person.id for person in table.members]


class GroupBoundsSerializer(ResultSerializer):
    class Meta:
        dataclass = Bounds
        fields = ("cost", "strangers", "acquaintances")


class GroupSummarySerializer(ResultSerializer):
    bounds = GroupBoundsSerializer(help_text="The least cost and strangers, and the most acquaintances, possible.")
    reasons = ReasonSerializer(many=True)

    class Meta:
        dataclass = GroupsSummary
        fields = ("max_meetings", "figures", "cost", "bounds", "broken", "reasons")


class RouteSerializer(serializers.Serializer):
    route = GroupTableSerializer(many=True)
    acquaintances = serializers.IntegerField(help_text="Those they meet and did not know.")
    meetings = serializers.DictField(child=serializers.IntegerField(), help_text="How often they meet each person.")
