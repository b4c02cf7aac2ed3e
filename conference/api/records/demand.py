"""The conflict matrix, and suggested runs."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import AnyAccept, ConferenceView
from conference.api.bodies import valid, valid_query
from conference.api.records.rows import SEARCH
from conference.api.records.serializers import id_field
from conference.domain.records import demand
from conference.domain.records.kinds import TALKS
from conference.domain.records.queries import search
from conference.domain.records.suggestions import accept_runs
from conference.formats.limits import MAX_INTEGER
from conference.models import Talk
from scheduling.demand.matrix import ConflictMatrix


class MatrixRowSerializer(serializers.Serializer):
    talk = serializers.CharField()
    title = serializers.CharField()
    total = serializers.IntegerField(help_text="Everyone who chose it: the diagonal.")
    shared = serializers.DictField(child=serializers.IntegerField(), help_text="By other talk; zeros are left out.")


class _MatrixView(ConferenceView):
    def matrix(self) -> tuple[ConflictMatrix, list[Talk]]:
        matrix, text = demand.conflict_matrix(self.conference), self.request.query_params.get("search", "")[:200]
        return matrix, demand.counted_talks(matrix, search(self.conference, TALKS, text))


class Matrix(_MatrixView, generics.GenericAPIView):
    @extend_schema(parameters=[SEARCH], responses=MatrixRowSerializer(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """For each pair of talks, how many people chose both."""
        matrix, talks = self.matrix()
        page, rows = self.paginate_queryset(talks) or [], []
        for talk, counts in zip(page, matrix.block([t.pk for t in page], [t.pk for t in talks]), strict=True):
            shared = {talks[at].code: int(counts[at]) for at in counts.nonzero()[0]}
            rows.append({"talk": talk.code, "title": talk.title, "total": shared.pop(talk.code, 0), "shared": shared})
        return self.get_paginated_response(rows)


class MatrixFile(_MatrixView):
    content_negotiation_class = AnyAccept

    @extend_schema(
        operation_id="conflict_matrix_file", parameters=[SEARCH], responses={(200, "text/csv"): OpenApiTypes.STR}
    )
    def get(self, request: Request, slug: str) -> HttpResponse:
        """The whole matrix."""
        return HttpResponse(demand.matrix_csv(*self.matrix()), content_type="text/csv; charset=utf-8")


class TalkPairSerializer(serializers.Serializer):
    talk = id_field()
    other = id_field(required=False, help_text="Without it, everyone who chose the talk.")


class ChooserSerializer(serializers.Serializer):
    id = serializers.CharField(source="code")
    name = serializers.CharField()
    email = serializers.CharField()


class Choosers(ConferenceView, generics.GenericAPIView):
    @extend_schema(parameters=[TalkPairSerializer], responses=ChooserSerializer(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """The people behind one cell of the matrix."""
        pair = valid_query(TalkPairSerializer, request)
        ids = pair["talk"], pair.get("other", pair["talk"])
        people = demand.chose_both(self.conference, *(get_object_or_404(self.conference.talk_set, code=c) for c in ids))
        return self.get_paginated_response(ChooserSerializer(self.paginate_queryset(people), many=True).data)


class SeatLimitSerializer(serializers.Serializer):
    limit = serializers.IntegerField(
        min_value=1, max_value=MAX_INTEGER, required=False, help_text="For talks without one."
    )


class RunsAcceptanceSerializer(SeatLimitSerializer):
    talks = serializers.ListField(child=id_field())


class RunSuggestionSerializer(serializers.Serializer):
    talk = serializers.CharField(source="talk.id")
    demand = serializers.IntegerField()
    limit = serializers.IntegerField()
    limit_from = serializers.ChoiceField(["talk", "given", "room"], source="source")
    runs = serializers.IntegerField(source="talk.runs", help_text="Before any change.")
    suggested = serializers.IntegerField(source="runs")


class RunsAcceptedSerializer(serializers.Serializer):
    changed: Any = RunSuggestionSerializer(many=True)


class SuggestedRuns(ConferenceView, generics.GenericAPIView):
    @extend_schema(parameters=[SeatLimitSerializer], responses=RunSuggestionSerializer(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """How many runs each talk needs for its demand and its seat limit."""
        found = demand.suggested_runs(self.conference, **valid_query(SeatLimitSerializer, request))
        return self.get_paginated_response(RunSuggestionSerializer(self.paginate_queryset(found), many=True).data)

    @extend_schema(request=RunsAcceptanceSerializer, responses=RunsAcceptedSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Gives these talks their suggested runs and seat limit."""
        changed = accept_runs(self.conference, **valid(RunsAcceptanceSerializer, request))
        return Response(RunsAcceptedSerializer({"changed": changed}).data)
