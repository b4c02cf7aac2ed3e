"""The conflict report, whom to ask, who is in which run, and comparisons."""

from typing import Any

import msgspec
from django.http import Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.results import ResultSerializer, serializer_of
from conference.api.timetables.base import OneTimetableViewSet, TimetableSpot, spot
from conference.domain.timetables.comparisons import Figure, compare
from conference.domain.timetables.queries import fetchable
from conference.domain.timetables.reports import Violations, assessment_of, summary_of
from scheduling.common.timeline import Meeting
from scheduling.timetable.attendance.alternatives import Alternative, Miss, PersonAlternatives, alternatives
from scheduling.timetable.attendance.rosters import Roster, rosters
from scheduling.timetable.evaluation.differences import Difference, Shift
from scheduling.timetable.evaluation.summary import HeatRow, Score, Summary
from scheduling.timetable.rules import HARD_RULES, RULES, Violation


@extend_schema_field(serializer_of(TimetableSpot))
class _SpotField(serializers.Field):
    """A meeting, written as its place and time."""

    def to_representation(self, value: Meeting) -> dict[str, Any]:
        return msgspec.to_builtins(spot(value))


class RuleViolationSerializer(ResultSerializer):
    class Meta:
        dataclass = Violation
        fields = ("message", "amount", "talks", "people", "rooms", "periods")


class RuleScoreSerializer(ResultSerializer):
    worst = serializers.SerializerMethodField()

    class Meta:
        dataclass = Score
        fields = ("rule", "sentence", "weight", "figure", "cost", "count", "worst")
        help_texts = {
            "weight": 'A number, 0 if it is only reported, or "hard".',
            "count": "How many violations it has.",
        }

    @extend_schema_field(RuleViolationSerializer(many=True))
    def get_worst(self, score: Score) -> Any:
        return RuleViolationSerializer(score.worst[:10], many=True).data


class HeatRowSerializer(ResultSerializer):
    class Meta:
        dataclass = HeatRow
        fields = ("talk", "title", "shared", "clashing")
        help_texts = {"shared": "People shared with each row's talk."}


class TimetableReportSerializer(ResultSerializer):
    scores = RuleScoreSerializer(many=True)
    heat_map = HeatRowSerializer(many=True)

    class Meta:
        dataclass = Summary
        fields = (
            "valid",
            "wishes",
            "attended",
            "people",
            "content",
            "placed",
            "unplaced",
            "broken",
            "cost",
            "scores",
            "heat_map",
        )
        help_texts = {
            "attended": "The wishes that can be attended.",
            "people": "Those with a wish.",
            "content": "Those who miss nothing.",
            "unplaced": "Talk, run and part.",
            "broken": "How often hard rules are broken.",
        }


class MissedWishSerializer(ResultSerializer):
    cause = serializers.ChoiceField(["unplaced", "busy", "clash", "full", "unseated"])

    class Meta:
        dataclass = Miss
        fields = ("talk", "cause", "instead")
        help_texts = {"instead": "For a clash, what they attend at that time."}


class AlternativeTalkSerializer(ResultSerializer):
    meetings = serializers.ListField(child=_SpotField())

    class Meta:
        dataclass = Alternative
        fields = ("talk", "run", "meetings", "free_seats")


class AskingSerializer(ResultSerializer):
    misses = MissedWishSerializer(many=True)
    alternatives = AlternativeTalkSerializer(many=True)

    class Meta:
        dataclass = PersonAlternatives
        fields = ("person", "misses", "alternatives", "more")
        help_texts = {"more": "How many further talks fit."}


class RunRosterSerializer(ResultSerializer):
    talk = serializers.CharField(source="talk.id")
    meetings = serializers.ListField(child=_SpotField())

    class Meta:
        dataclass = Roster
        fields = ("talk", "run", "meetings", "seats", "people")


class ComparedFigureSerializer(ResultSerializer):
    class Meta:
        dataclass = Figure
        fields = ("name", "a", "b")


class MovedMeetingSerializer(ResultSerializer):
    talk = serializers.CharField(source="meeting.placement.talk")
    run = serializers.IntegerField(source="meeting.placement.run")
    part = serializers.IntegerField(source="meeting.placement.part")
    before = _SpotField(allow_null=True)
    after = _SpotField(allow_null=True)

    class Meta:
        dataclass = Difference
        fields = ("talk", "run", "part", "kind", "before", "after")


class PersonShiftSerializer(ResultSerializer):
    class Meta:
        dataclass = Shift
        fields = ("person", "gained", "lost", "weight")
        help_texts = {"weight": "The wish weight gained, less that lost."}


class ComparisonSerializer(serializers.Serializer):
    figures = ComparedFigureSerializer(many=True)
    differences = MovedMeetingSerializer(many=True)
    gainers = PersonShiftSerializer(many=True)
    losers = PersonShiftSerializer(many=True)


class ReportViewSet(OneTimetableViewSet):
    """Reports on one timetable."""

    @extend_schema(responses=TimetableReportSerializer)
    @action(detail=True)
    def report(self, request: Request, slug: str, pk: int) -> Response:
        """The conflict report, with each rule's ten worst violations."""
        return Response(TimetableReportSerializer(summary_of(self.timetable)).data)

    @extend_schema(responses=ComparisonSerializer)
    @action(detail=True, url_path="compare/<int:other>")
    def compare(self, request: Request, slug: str, pk: int, other: int) -> Response:
        """What going from this timetable (`a`) to the other (`b`) does."""
        second = get_object_or_404(fetchable(self.conference), pk=other)
        return Response(ComparisonSerializer(compare(self.timetable, second)).data)

    @extend_schema(
        parameters=[OpenApiParameter("rule", str, "path", enum=[*HARD_RULES, *RULES])],
        responses=RuleViolationSerializer(many=True),
    )
    @action(detail=True, url_path="violations/<slug:rule>")
    def violations(self, request: Request, slug: str, pk: int, rule: str) -> Response:
        """All violations of one rule, in force or not, the largest first."""
        if rule not in RULES and rule not in HARD_RULES:
            raise Http404
        return self.paginated(RuleViolationSerializer, Violations(self.timetable, summary_of(self.timetable), rule))

    @extend_schema(responses=AskingSerializer(many=True))
    @action(detail=True)
    def askings(self, request: Request, slug: str, pk: int) -> Response:
        """The people with a wish that is not met, the worst off first, and the talks that fit their timetables."""
        people = self.page_of(list(summary_of(self.timetable).missed))
        rows = alternatives(assessment_of(self.timetable).view, people)
        return self.get_paginated_response(AskingSerializer(rows, many=True).data)

    @extend_schema(responses=RunRosterSerializer(many=True))
    @action(detail=True)
    def runs(self, request: Request, slug: str, pk: int) -> Response:
        """Who is in which run. Empty unless some talk has runs, parts or seats."""
        return self.paginated(RunRosterSerializer, rosters(assessment_of(self.timetable).view))
