"""The conflict report, whom to ask, who is in which run, and comparisons."""

from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.timetables.base import TimetableEndpoint, TimetableSpotSerializer, ids_field, spot
from conference.domain.timetables.comparisons import compare
from conference.domain.timetables.queries import fetchable
from conference.domain.timetables.reports import Violations, assessment_of, summary_of
from scheduling.common.timeline import Meeting
from scheduling.timetable.attendance.alternatives import alternatives
from scheduling.timetable.attendance.rosters import rosters
from scheduling.timetable.evaluation.summary import Score
from scheduling.timetable.rules import HARD_RULES, RULES


@extend_schema_field(TimetableSpotSerializer)
class _SpotField(serializers.Field):
    def to_representation(self, value: Meeting) -> dict[str, Any]:
        return spot(value)


class RuleViolationSerializer(serializers.Serializer):
    message = serializers.CharField()
    amount = serializers.IntegerField()
    talks = ids_field()
    people = ids_field()
    rooms = ids_field()
    periods = ids_field()


class RuleScoreSerializer(serializers.Serializer):
    rule = serializers.CharField()
    sentence = serializers.CharField()
    weight = serializers.JSONField(help_text='A number, 0 if it is only reported, or "hard".')
    figure = serializers.IntegerField()
    cost = serializers.IntegerField()
    count = serializers.IntegerField(help_text="How many violations it has.")
    worst = serializers.SerializerMethodField()

    @extend_schema_field(RuleViolationSerializer(many=True))
    def get_worst(self, score: Score) -> Any:
        return RuleViolationSerializer(score.worst[:10], many=True).data


class HeatRowSerializer(serializers.Serializer):
    talk = serializers.CharField()
    title = serializers.CharField()
    shared = serializers.ListField(child=serializers.IntegerField(), help_text="People shared with each row's talk.")
    clashing = serializers.ListField(child=serializers.BooleanField())


class TimetableReportSerializer(serializers.Serializer):
    valid = serializers.BooleanField()
    wishes = serializers.IntegerField()
    attended = serializers.IntegerField(help_text="The wishes that can be attended.")
    people = serializers.IntegerField(help_text="Those with a wish.")
    content = serializers.IntegerField(help_text="Those who miss nothing.")
    placed = serializers.IntegerField()
    unplaced = serializers.ListField(child=serializers.ListField(), help_text="Talk, run and part.")
    broken = serializers.IntegerField(help_text="How often hard rules are broken.")
    cost = serializers.IntegerField()
    scores = RuleScoreSerializer(many=True)
    heat_map = HeatRowSerializer(many=True)


class MissedWishSerializer(serializers.Serializer):
    talk = serializers.CharField()
    cause = serializers.ChoiceField(["unplaced", "busy", "clash", "full", "unseated"])
    instead = ids_field(help_text="For a clash, what they attend at that time.")


class AlternativeTalkSerializer(serializers.Serializer):
    talk = serializers.CharField()
    run = serializers.IntegerField()
    meetings = serializers.ListField(child=_SpotField())
    free_seats = serializers.IntegerField(allow_null=True)


class AskingSerializer(serializers.Serializer):
    person = serializers.CharField()
    misses = MissedWishSerializer(many=True)
    alternatives = AlternativeTalkSerializer(many=True)
    more = serializers.IntegerField(help_text="How many further talks fit.")


class RunRosterSerializer(serializers.Serializer):
    talk = serializers.CharField(source="talk.id")
    run = serializers.IntegerField()
    meetings = serializers.ListField(child=_SpotField())
    seats = serializers.IntegerField(allow_null=True)
    people = ids_field()


class ComparedFigureSerializer(serializers.Serializer):
    name = serializers.CharField()
    a = serializers.IntegerField()
    b = serializers.IntegerField()


class MovedMeetingSerializer(serializers.Serializer):
    talk = serializers.CharField(source="meeting.placement.talk")
    run = serializers.IntegerField(source="meeting.placement.run")
    part = serializers.IntegerField(source="meeting.placement.part")
    kind = serializers.ChoiceField(["added", "removed", "time", "room", "presenters"])
    before = _SpotField(allow_null=True)
    after = _SpotField(allow_null=True)


class PersonShiftSerializer(serializers.Serializer):
    person = serializers.CharField()
    gained = ids_field()
    lost = ids_field()
    weight = serializers.IntegerField(help_text="The wish weight gained, less that lost.")


class ComparisonSerializer(serializers.Serializer):
    figures = ComparedFigureSerializer(many=True)
    differences = MovedMeetingSerializer(many=True)
    gainers = PersonShiftSerializer(many=True)
    losers = PersonShiftSerializer(many=True)


class Report(TimetableEndpoint):
    serializer_class = TimetableReportSerializer

    def get(self, request: Request, slug: str, pk: int) -> Response:
        """The conflict report, with each rule's ten worst violations."""
        return Response(self.get_serializer(summary_of(self.timetable)).data)


class Compare(TimetableEndpoint):
    serializer_class = ComparisonSerializer

    def get(self, request: Request, slug: str, pk: int, other: int) -> Response:
        """What going from this timetable (`a`) to the other (`b`) does."""
        second = get_object_or_404(fetchable(self.conference), pk=other)
        return Response(self.get_serializer(compare(self.timetable, second)).data)


class _ListView(TimetableEndpoint):
    def _page(self, rows: Any) -> Response:
        return self.get_paginated_response(self.get_serializer(rows, many=True).data)


class RuleViolations(_ListView):
    serializer_class = RuleViolationSerializer

    @extend_schema(
        parameters=[OpenApiParameter("rule", str, "path", enum=[*HARD_RULES, *RULES])],
        responses=RuleViolationSerializer(many=True),
    )
    def get(self, request: Request, slug: str, pk: int, rule: str) -> Response:
        """All violations of one rule, in force or not, the largest first."""
        if rule not in RULES and rule not in HARD_RULES:
            raise Http404
        return self._page(self.paginate_queryset(Violations(self.timetable, summary_of(self.timetable), rule)))


class Askings(_ListView):
    serializer_class = AskingSerializer

    @extend_schema(responses=AskingSerializer(many=True))
    def get(self, request: Request, slug: str, pk: int) -> Response:
        """The people with a wish that is not met, the worst off first, and the talks that fit their timetables."""
        people = self.paginate_queryset(list(summary_of(self.timetable).missed))
        return self._page(alternatives(assessment_of(self.timetable).view, people or ()))


class Runs(_ListView):
    serializer_class = RunRosterSerializer

    @extend_schema(responses=RunRosterSerializer(many=True))
    def get(self, request: Request, slug: str, pk: int) -> Response:
        """Who is in which run. Empty unless some talk has runs, parts or seats."""
        return self._page(self.paginate_queryset(rosters(assessment_of(self.timetable).view)))
