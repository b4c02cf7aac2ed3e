"""Exporting and erasing a person's data."""

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import ConferenceView
from conference.api.bodies import valid
from conference.domain.privacy.erasure import erase_subject
from conference.domain.privacy.queries import Subject, export_subject, find_subject
from conference.models import Role


class SubjectSerializer(serializers.Serializer):
    person = serializers.CharField(max_length=500, trim_whitespace=False, help_text="An id or an email address.")


class _SubjectView(ConferenceView):
    def subject(self) -> Subject:
        return find_subject(self.conference, valid(SubjectSerializer, self.request)["person"])


class Export(_SubjectView):
    @extend_schema(request=SubjectSerializer, responses=OpenApiTypes.OBJECT)
    def post(self, request: Request, slug: str) -> Response:
        """All that the conference holds about a person. It is a POST so that no address gets into a log."""
        return Response(export_subject(self.conference, self.subject()))


class Erase(_SubjectView):
    write_role = Role.OWNER

    @extend_schema(request=SubjectSerializer, responses={204: None})
    def post(self, request: Request, slug: str) -> Response:
        """Removes a person from the conference, its solves, its published versions and its outbox. For owners."""
        erase_subject(self.conference, self.subject())
        return Response(status=204)
