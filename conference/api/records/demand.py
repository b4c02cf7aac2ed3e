"""The conflict matrix, and the runs that demand suggests for each talk."""

from dataclasses import dataclass
from typing import Annotated, Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body, validated_query
from conference.api.fields import id_field
from conference.api.records.rows import SEARCH
from conference.api.results import ResultSerializer, serializer_of
from conference.api.viewsets import ConferenceViewSet, download
from conference.domain.records import demand
from conference.domain.records.kinds import TALKS
from conference.domain.records.queries import search
from conference.domain.records.suggestions import accept_runs
from conference.formats.limits import MAX_INTEGER
from conference.models import Talk
from conference.rendering.downloads import csv_attachment
from scheduling.demand.matrix import ConflictMatrix
from scheduling.demand.runs import RunSuggestion


@dataclass
class MatrixRow:
    talk: str
    title: str
    total: Annotated[int, "Everyone who chose it: the diagonal."]
    shared: Annotated[dict[str, int], "By other talk; zeros are left out."]


class TalkPairSerializer(serializers.Serializer):
    talk = id_field()
    other = id_field(required=False, help_text="Without it, everyone who chose the talk.")


class ChooserSerializer(serializers.Serializer):
    id = serializers.CharField(source="code")
    name = serializers.CharField()
    email = serializers.CharField()


class ConflictMatrixViewSet(ConferenceViewSet):
    """How many people chose each pair of talks."""

    @extend_schema(parameters=[SEARCH], responses=serializer_of(MatrixRow)(many=True))
    @action(detail=False, url_path="conflict-matrix")
    def rows(self, request: Request, slug: str) -> Response:
        """For each pair of talks, how many people chose both."""
        matrix, talks = self._matrix()
        page, rows = self.page_of(talks), []
        for talk, counts in zip(page, matrix.block([t.pk for t in page], [t.pk for t in talks]), strict=True):
            shared = {talks[at].code: int(counts[at]) for at in counts.nonzero()[0]}
            total = shared.pop(talk.code, 0)
            # A page has up to a million cells, which a serializer would visit one by one.
            rows.append(vars(MatrixRow(talk.code, talk.title, total, shared)))
        return self.get_paginated_response(rows)

    @extend_schema(
        operation_id="conflict_matrix_file", parameters=[SEARCH], responses={(200, "text/csv"): OpenApiTypes.STR}
    )
    @download(detail=False, url_path="conflict-matrix.csv")
    def file(self, request: Request, slug: str) -> HttpResponse:
        """The whole matrix."""
        return csv_attachment("conflict-matrix.csv", demand.matrix_csv(*self._matrix()))

    @extend_schema(parameters=[TalkPairSerializer], responses=ChooserSerializer(many=True))
    @action(detail=False, url_path="conflict-matrix/people")
    def people(self, request: Request, slug: str) -> Response:
        """The people behind one cell of the matrix."""
        pair = validated_query(TalkPairSerializer, request)
        codes = pair["talk"], pair.get("other", pair["talk"])
        talks = (get_object_or_404(self.conference.talk_set, code=code) for code in codes)
        return self.paginated(ChooserSerializer, demand.chose_both(self.conference, *talks))

    def _matrix(self) -> tuple[ConflictMatrix, list[Talk]]:
        matrix = demand.conflict_matrix(self.conference)
        return matrix, demand.counted_talks(matrix, search(self.conference, TALKS, self.search_text))


class SeatLimitSerializer(serializers.Serializer):
    limit = serializers.IntegerField(
        min_value=1, max_value=MAX_INTEGER, required=False, help_text="For talks without one."
    )


class RunsAcceptanceSerializer(SeatLimitSerializer):
    talks = serializers.ListField(child=id_field())


class RunSuggestionSerializer(ResultSerializer):
    talk = serializers.CharField(source="talk.id")
    limit_from = serializers.ChoiceField(["talk", "given", "room"], source="source")
    runs = serializers.IntegerField(source="talk.runs", help_text="Before any change.")
    suggested = serializers.IntegerField(source="runs")

    class Meta:
        dataclass = RunSuggestion
        fields = ("talk", "demand", "limit", "limit_from", "runs", "suggested")


class RunsAcceptedSerializer(serializers.Serializer):
    changed: Any = RunSuggestionSerializer(many=True)


class SuggestedRunsViewSet(ConferenceViewSet):
    """How often each talk should run."""

    @extend_schema(parameters=[SeatLimitSerializer], responses=RunSuggestionSerializer(many=True))
    def list(self, request: Request, slug: str) -> Response:
        """How many runs each talk needs for its demand and its seat limit."""
        suggestions = demand.suggested_runs(self.conference, **validated_query(SeatLimitSerializer, request))
        return self.paginated(RunSuggestionSerializer, suggestions)

    @extend_schema(request=RunsAcceptanceSerializer, responses={200: RunsAcceptedSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Gives these talks their suggested runs and seat limit."""
        changed = accept_runs(self.conference, **validated_body(RunsAcceptanceSerializer, request))
        return Response(RunsAcceptedSerializer({"changed": changed}).data)
