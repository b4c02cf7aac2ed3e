"""Exporting and erasing a person's data."""

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.viewsets import ConferenceViewSet
from conference.domain.privacy.erasure import erase_subject
from conference.domain.privacy.queries import Subject, export_subject, find_subject
from conference.models import Role


class SubjectSerializer(serializers.Serializer):
    person = serializers.CharField(max_length=500, trim_whitespace=False, help_text="An id or an email address.")


class PersonalDataViewSet(ConferenceViewSet):
    """The data that a conference holds about one person."""

    @extend_schema(request=SubjectSerializer, responses=OpenApiTypes.OBJECT)
    @action(detail=False, methods=["post"])
    def export(self, request: Request, slug: str) -> Response:
        """All that the conference holds about a person. It is a POST so that no address gets into a log."""
        return Response(export_subject(self.conference, self._subject()))

    @extend_schema(request=SubjectSerializer, responses={204: None})
    @action(detail=False, methods=["post"], write_role=Role.OWNER)
    def erase(self, request: Request, slug: str) -> Response:
        """Removes a person from the conference, its solves, its published versions and its outbox. For owners."""
        erase_subject(self.conference, self._subject())
        return Response(status=204)

    def _subject(self) -> Subject:
        return find_subject(self.conference, validated_body(SubjectSerializer, self.request)["person"])
