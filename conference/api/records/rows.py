"""A viewset for each kind of record: talks, people, rooms and the rest."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.records.serializers import record_serializer
from conference.api.viewsets import ConferenceViewSet
from conference.domain.records.deletion import delete_row
from conference.domain.records.kinds import Kind
from conference.domain.records.queries import rows_of, search, values_of
from conference.domain.records.rows import default_values, save_row

SEARCH = OpenApiParameter("search", str, description="Words that must all occur, in it or in a name that it points to.")


class _RecordViewSet(ConferenceViewSet):
    """The base of the viewsets that list, add, change and delete one kind of record."""

    kind: Kind
    lookup_url_kwarg = "id"

    def list(self, request: Request, slug: str) -> Response:
        rows = search(self.conference, self.kind, self.search_text, request.query_params)
        page = values_of(self.kind, self.page_of(rows))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    def create(self, request: Request, slug: str) -> Response:
        return self._respond_with(save_row(self.conference, self.kind, self._validated()), 201)

    def retrieve(self, request: Request, slug: str, id: str | int) -> Response:
        return self._respond_with(self._row(id))

    def update(self, request: Request, slug: str, id: str | int) -> Response:
        pk = self._row(id).pk
        return self._respond_with(
            save_row(self.conference, self.kind, default_values(self.kind) | self._validated(), pk)
        )

    def partial_update(self, request: Request, slug: str, id: str | int) -> Response:
        pk = self._row(id).pk
        return self._respond_with(save_row(self.conference, self.kind, self._validated(partial=True), pk))

    def destroy(self, request: Request, slug: str, id: str | int) -> Response:
        delete_row(self.conference, self.kind, self._row(id))
        return Response(status=204)

    def _row(self, id: str | int) -> Any:
        return get_object_or_404(rows_of(self.conference, self.kind), **{"code" if self.kind.coded else "pk": id})

    def _validated(self, *, partial: bool = False) -> dict[str, Any]:
        return validated_body(self.get_serializer_class(), self.request, partial=partial)  # type: ignore[arg-type]

    def _respond_with(self, row: Any, status: int = 200) -> Response:
        return Response(self.get_serializer(values_of(self.kind, [row])[0]).data, status)


def viewset_for(kind: Kind) -> Any:
    """Return the viewset for one kind of record, with its serializer and its descriptions."""
    name, one = f"{kind.model.__name__}Row", kind.singular
    key = {} if kind.coded else {"id": serializers.IntegerField(read_only=True)}
    members = {
        "kind": kind,
        "lookup_value_converter": "path" if kind.coded else "int",
        "serializer_class": record_serializer(name, kind.model, kind.fields, **key),
    }
    filters = [OpenApiParameter(f.name, str, description="Only with this id.") for f in kind.fields if f.type == "row"]
    return extend_schema_view(
        list=extend_schema(description=f"Lists the {kind.name.replace('_', ' ')}.", parameters=[SEARCH, *filters]),
        create=extend_schema(description=f"Adds a {one}."),
        retrieve=extend_schema(description=f"One {one}."),
        update=extend_schema(description=f"Replaces a {one}. Fields that are left out go back to their defaults."),
        partial_update=extend_schema(description=f"Changes the given fields of a {one}."),
        destroy=extend_schema(description=f"Deletes a {one}, and whatever depends on it."),
    )(type(f"{name}ViewSet", (_RecordViewSet,), members))
