"""Conferences, their settings, and the examples to start from."""

from dataclasses import dataclass
from typing import Any

from django.db.models import F
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.records.serializers import record_serializer
from conference.api.results import serializer_of
from conference.api.viewsets import ApiViewSet, ConferenceViewSet
from conference.domain.conferences import deletion, lifecycle
from conference.domain.conferences.fields import SETTINGS
from conference.domain.conferences.queries import settings_of
from conference.domain.conferences.settings import save_settings
from conference.examples.catalogue import EXAMPLES
from conference.formats.limits import MAX_NAME
from conference.models import Conference, Role

ConferenceSerializer = record_serializer(
    "Conference",
    Conference,
    SETTINGS,
    slug=serializers.CharField(read_only=True),
    role=serializers.ChoiceField(Role.choices, read_only=True, help_text="Yours."),
)


class _Named(serializers.Serializer):
    name = serializers.CharField(max_length=MAX_NAME)
    slug = serializers.SlugField(max_length=60, required=False, help_text="Made from the name unless given.")


class NewConferenceSerializer(_Named):
    name = serializers.CharField(max_length=MAX_NAME, required=False, help_text="Needed unless it is an example.")
    time_zone = serializers.CharField(max_length=64, required=False)
    purpose = serializers.ChoiceField(Conference.Purpose.choices, required=False)
    example = serializers.ChoiceField(list(EXAMPLES), required=False)


class ConferenceCopySerializer(_Named):
    first_day = serializers.DateField(required=False, help_text="Every period and break moves with it.")
    keep = serializers.ListField(child=serializers.ChoiceField(["team", "people", "talks"]), required=False)


@dataclass
class Example:
    name: str
    title: str
    description: str


def _serialized(conference: Conference, role: str) -> Any:
    return ConferenceSerializer(settings_of(conference) | {"slug": conference.slug, "role": role}).data


class ConferenceListViewSet(ApiViewSet):
    """Your conferences."""

    serializer_class = ConferenceSerializer

    @extend_schema(
        parameters=[OpenApiParameter("search", str, description="Part of the name.")],
        responses=ConferenceSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        """The conferences whose team you are in."""
        mine = Conference.objects.filter(membership_set__organiser=request.user.pk, deleted=None)
        mine = mine.filter(name__icontains=self.search_text)
        page = self.page_of(mine.annotate(role=F("membership_set__role")))
        return self.get_paginated_response([_serialized(conference, conference.role) for conference in page])

    @extend_schema(request=NewConferenceSerializer, responses={201: ConferenceSerializer})
    def create(self, request: Request) -> Response:
        """Starts a conference that you own, empty or from an example."""
        conference = lifecycle.start_conference(self.organiser, **validated_body(NewConferenceSerializer, request))
        return Response(_serialized(conference, Role.OWNER), 201)


class OneConferenceViewSet(ConferenceViewSet):
    """One conference and its settings."""

    singleton = True
    serializer_class = ConferenceSerializer
    delete_role = Role.OWNER

    def retrieve(self, request: Request, slug: str) -> Response:
        """Its settings."""
        return Response(_serialized(self.conference, self.membership.role))

    def partial_update(self, request: Request, slug: str) -> Response:
        """Changes the given settings."""
        save_settings(self.conference, validated_body(ConferenceSerializer, request, partial=True))
        return self.retrieve(request, slug)

    def destroy(self, request: Request, slug: str) -> Response:
        """Deletes it with everything in it. For owners, who can restore it for 30 days."""
        deletion.delete_conference(self.conference)
        return Response(status=204)

    @extend_schema(responses={201: ConferenceSerializer})
    @action(detail=False, methods=["post"], write_role=Role.OWNER, serializer_class=ConferenceCopySerializer)
    def copy(self, request: Request, slug: str) -> Response:
        """Copies its rooms, times, tracks, rounds and rules for next year. For owners."""
        copy = lifecycle.copy_conference(
            self.conference, self.organiser, **validated_body(ConferenceCopySerializer, request)
        )
        return Response(_serialized(copy, Role.OWNER), 201)


class ExampleViewSet(ApiViewSet):
    """The examples that a conference can start from."""

    serializer_class = serializer_of(Example)
    pagination_class = None

    def list(self, request: Request) -> Response:
        examples = [Example(name, example.title, example.description) for name, example in EXAMPLES.items()]
        return Response(self.get_serializer(examples, many=True).data)
