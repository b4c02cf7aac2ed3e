"""Lists, adds, changes and deletes the organiser's own constraints."""

from dataclasses import replace
from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference import models
from conference.api.bodies import validated_body
from conference.api.records.serializers import WeightField
from conference.api.results import ResultSerializer
from conference.api.viewsets import ConferenceViewSet
from conference.domain.constraints import rows
from conference.domain.constraints.queries import StatedConstraint, selectable, stated_constraints
from scheduling.programme import Constraint
from scheduling.timetable.constraints.relations import RELATIONS

_TALKS = "Ids and tags; `track=`, `type=`, `kind=` or `presenter=` with a value; or a lone `NAME=*`."
_VALUE = "The relation's minutes, its number of talks, or the ids of its rooms. Null if it takes none."


@extend_schema_field({"oneOf": [{"type": "integer"}, {"type": "array", "items": {"type": "string"}}]})
class ValueField(serializers.Field):
    """A whole number, or a list of ids."""

    def to_internal_value(self, data: Any) -> int | tuple[str, ...]:
        if isinstance(data, list) and all(isinstance(item, str) for item in data):
            return tuple(data)
        if type(data) is not int:
            raise serializers.ValidationError(_("Give a whole number, or a list of ids of rooms."))
        return data

    def to_representation(self, value: int | tuple[str, ...]) -> Any:
        return value


class ConstraintBodySerializer(serializers.Serializer):
    talks = serializers.ListField(child=serializers.CharField(trim_whitespace=False), min_length=1, help_text=_TALKS)
    relation = serializers.ChoiceField(list(RELATIONS))
    value = ValueField(required=False, allow_null=True, help_text=_VALUE)
    weight = WeightField(required=False, help_text="`hard` unless given. Important is 500, nice 50, and 0 is off.")


class ConstraintSerializer(ResultSerializer):
    relation = serializers.ChoiceField(list(RELATIONS))
    value = ValueField(allow_null=True, help_text=_VALUE)
    weight = WeightField()
    level = serializers.ChoiceField(["must", "important", "nice", "off", "custom"])

    class Meta:
        dataclass = StatedConstraint
        fields = ("id", "talks", "relation", "value", "weight", "level", "sentence", "talk_count", "notes")
        help_texts = {"talks": _TALKS, "notes": "Why it, or a part of it, has no effect."}


class ConstraintViewSet(ConferenceViewSet):
    """The organiser's own constraints on the timetable."""

    serializer_class = ConstraintSerializer
    queryset = models.Constraint.objects.none()
    lookup_url_kwarg = "id"

    def list(self, request: Request, slug: str) -> Response:
        """Lists the constraints, each with its sentence."""
        page = stated_constraints(selectable(self.conference), self.page_of(self.conference.constraint_set.all()))
        return self.get_paginated_response(ConstraintSerializer(page, many=True).data)

    @extend_schema(request=ConstraintBodySerializer, responses={201: ConstraintSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Adds a constraint. If the same is there already, that one gets this weight."""
        return self._respond_with(rows.add_constraint(self.conference, Constraint(**self._body(partial=False))), 201)

    def retrieve(self, request: Request, slug: str, id: int) -> Response:
        """One constraint."""
        return self._respond_with(self._row(id))

    @extend_schema(request=ConstraintBodySerializer)
    def partial_update(self, request: Request, slug: str, id: int) -> Response:
        """Changes the fields that are given."""
        changed = replace(rows.value_of(self._row(id)), **self._body(partial=True))
        return self._respond_with(rows.change_constraint(self.conference, id, changed))

    def destroy(self, request: Request, slug: str, id: int) -> Response:
        """Deletes a constraint."""
        rows.delete_constraint(self.conference, self._row(id).pk)
        return Response(status=204)

    def _row(self, id: int) -> models.Constraint:
        return get_object_or_404(self.conference.constraint_set, pk=id)

    def _body(self, *, partial: bool) -> dict[str, Any]:
        """Return the body as fields of a `Constraint`, which has tuples for lists and for no value."""
        body = validated_body(ConstraintBodySerializer, self.request, partial=partial)
        return {name: tuple(given or ()) if given is None or name == "talks" else given for name, given in body.items()}

    def _respond_with(self, row: models.Constraint, status: int = 200) -> Response:
        return Response(ConstraintSerializer(stated_constraints(selectable(self.conference), [row])[0]).data, status)
