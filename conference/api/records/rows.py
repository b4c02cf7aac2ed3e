"""One set of routes for each kind of row."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import ConferenceView
from conference.api.bodies import valid
from conference.api.records.serializers import serializer_for
from conference.domain.records.deletion import delete_row
from conference.domain.records.kinds import Kind
from conference.domain.records.queries import rows_of, search, values_of
from conference.domain.records.rows import default_values, save_row

SEARCH = OpenApiParameter("search", str, description="Words that must all occur, in it or in a name that it points to.")


class _Rows(ConferenceView, viewsets.GenericViewSet):
    kind: Kind
    lookup_url_kwarg = "id"

    def list(self, request: Request, slug: str) -> Response:
        rows = search(self.conference, self.kind, request.query_params.get("search", "")[:200], request.query_params)
        page = values_of(self.kind, self.paginate_queryset(rows) or [])
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    def create(self, request: Request, slug: str) -> Response:
        return self._answer(save_row(self.conference, self.kind, self._given()), 201)

    def retrieve(self, request: Request, slug: str, id: str | int) -> Response:
        return self._answer(self._row(id))

    def update(self, request: Request, slug: str, id: str | int) -> Response:
        pk = self._row(id).pk
        return self._answer(save_row(self.conference, self.kind, default_values(self.kind) | self._given(), pk))

    def partial_update(self, request: Request, slug: str, id: str | int) -> Response:
        pk = self._row(id).pk
        return self._answer(save_row(self.conference, self.kind, self._given(partial=True), pk))

    def destroy(self, request: Request, slug: str, id: str | int) -> Response:
        delete_row(self.conference, self.kind, self._row(id))
        return Response(status=204)

    def _row(self, id: str | int) -> Any:
        return get_object_or_404(rows_of(self.conference, self.kind), **{"code" if self.kind.coded else "pk": id})

    def _given(self, *, partial: bool = False) -> dict[str, Any]:
        return valid(self.get_serializer_class(), self.request, partial=partial)  # type: ignore[arg-type]

    def _answer(self, row: Any, status: int = 200) -> Response:
        return Response(self.get_serializer(values_of(self.kind, [row])[0]).data, status)


def viewset_for(kind: Kind) -> Any:
    name, one = f"{kind.model.__name__}Row", kind.singular
    key = {} if kind.coded else {"id": serializers.IntegerField(read_only=True)}
    members = {"kind": kind, "serializer_class": serializer_for(name, kind.model, kind.fields, **key)}
    filters = [OpenApiParameter(f.name, str, description="Only with this id.") for f in kind.fields if f.type == "row"]
    return extend_schema_view(
        list=extend_schema(description=f"Lists the {kind.name.replace('_', ' ')}.", parameters=[SEARCH, *filters]),
        create=extend_schema(description=f"Adds a {one}."),
        retrieve=extend_schema(description=f"One {one}."),
        update=extend_schema(description=f"Replaces a {one}. Fields that are left out go back to their defaults."),
        partial_update=extend_schema(description=f"Changes the given fields of a {one}."),
        destroy=extend_schema(description=f"Deletes a {one}, and whatever depends on it."),
    )(type(f"{name}ViewSet", (_Rows,), members))
