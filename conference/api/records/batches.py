"""Changing or deleting many talks or people at once."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.fields import id_field
from conference.api.records.serializers import record_serializer
from conference.api.viewsets import ConferenceViewSet
from conference.domain.records.batches import MOST_AT_ONCE, change_rows, delete_rows
from conference.domain.records.kinds import PEOPLE, TALKS, Kind
from conference.domain.records.queries import named_rows
from conference.errors import Invalid


def _batch_serializer(kind: Kind) -> Any:
    """Return the serializer of a list of `ids` with any of the kind's fields, or with `delete`."""
    fields = tuple(field for field in kind.fields if field.name != "id")
    ids = serializers.ListField(child=id_field(), max_length=MOST_AT_ONCE)
    delete = serializers.BooleanField(required=False, help_text="Deletes them, in place of changing them.")
    return record_serializer(f"{kind.model.__name__}Batch", kind.model, fields, ids=ids, delete=delete)


_TalkBatch, _PersonBatch = _batch_serializer(TALKS), _batch_serializer(PEOPLE)


class BatchViewSet(ConferenceViewSet):
    """One change for many rows. It is made whole or not at all, and is one entry in the history."""

    @extend_schema(request=_TalkBatch, responses={204: None})
    @action(detail=False, methods=["patch"])
    def talks(self, request: Request, slug: str) -> Response:
        """Sets the given fields of all these talks, or deletes them."""
        return self._apply(TALKS, validated_body(_TalkBatch, request, partial=True))

    @extend_schema(request=_PersonBatch, responses={204: None})
    @action(detail=False, methods=["patch"])
    def people(self, request: Request, slug: str) -> Response:
        """Sets the given fields of all these people, or deletes them."""
        return self._apply(PEOPLE, validated_body(_PersonBatch, request, partial=True))

    def _apply(self, kind: Kind, values: dict[str, Any]) -> Response:
        if "ids" not in values:  # DRF requires no field of a partial body.
            raise Invalid({"ids": "This field is required."})
        ids, is_deletion = values.pop("ids"), values.pop("delete", False)
        rows = named_rows(self.conference, kind.model, ids)
        if unknown := [code for code in ids if code not in rows]:
            raise Invalid({"ids": f"There is no {kind.singular} “{unknown[0]}”."})
        if is_deletion:
            delete_rows(self.conference, kind, [row.pk for row in rows.values()])
        else:
            change_rows(self.conference, kind, {row.pk: values for row in rows.values()})
        return Response(status=204)
