"""Conferences, their settings, and the examples to start from."""

from typing import Any

from django.db.models import F
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from conference.api.access import ConferenceView, caller
from conference.api.bodies import valid
from conference.api.records.serializers import serializer_for
from conference.domain.conferences import lifecycle
from conference.domain.conferences.fields import SETTINGS
from conference.domain.conferences.queries import settings_of
from conference.domain.conferences.settings import save_settings
from conference.examples.catalogue import EXAMPLES
from conference.formats.limits import MAX_NAME
from conference.models import Conference, Role

ConferenceSerializer = serializer_for(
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
    example = serializers.ChoiceField(list(EXAMPLES), required=False)


class ConferenceCopySerializer(_Named):
    first_day = serializers.DateField(required=False, help_text="Every period and break moves with it.")
    keep = serializers.ListField(child=serializers.ChoiceField(["team", "people", "talks"]), required=False)


class ExampleSerializer(serializers.Serializer):
    name = serializers.CharField()
    title = serializers.CharField()
    description = serializers.CharField()


def _described(conference: Conference, role: str) -> Any:
    return ConferenceSerializer(settings_of(conference) | {"slug": conference.slug, "role": role}).data


class Conferences(generics.GenericAPIView):
    serializer_class = ConferenceSerializer

    @extend_schema(
        operation_id="conferences_list",
        parameters=[OpenApiParameter("search", str, description="Part of the name.")],
        responses=ConferenceSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """The conferences whose team you are in."""
        text = request.query_params.get("search", "")[:200]
        mine = Conference.objects.filter(membership_set__organiser=request.user.pk, name__icontains=text)
        page: Any = self.paginate_queryset(mine.annotate(role=F("membership_set__role")))
        return self.get_paginated_response([_described(conference, conference.role) for conference in page])

    @extend_schema(request=NewConferenceSerializer, responses={201: ConferenceSerializer})
    def post(self, request: Request) -> Response:
        """Starts a conference that you own, empty or from an example."""
        conference = lifecycle.start_conference(caller(request), **valid(NewConferenceSerializer, request))
        return Response(_described(conference, Role.OWNER), 201)


class OneConference(ConferenceView):
    serializer_class = ConferenceSerializer

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        self.write_role = Role.OWNER if request.method == "DELETE" else Role.EDITOR
        super().initial(request, *args, **kwargs)

    def get(self, request: Request, slug: str) -> Response:
        """Its settings."""
        return Response(_described(self.conference, self.membership.role))

    def patch(self, request: Request, slug: str) -> Response:
        """Changes the given settings."""
        save_settings(self.conference, valid(ConferenceSerializer, request, partial=True))
        return self.get(request, slug)

    def delete(self, request: Request, slug: str) -> Response:
        """Deletes it with everything in it. For owners."""
        lifecycle.delete_conference(self.conference)
        return Response(status=204)


class Copy(ConferenceView):
    write_role = Role.OWNER

    @extend_schema(request=ConferenceCopySerializer, responses={201: ConferenceSerializer})
    def post(self, request: Request, slug: str) -> Response:
        """Copies its rooms, times, tracks, rounds and rules for next year. For owners."""
        copy = lifecycle.copy_conference(self.conference, caller(request), **valid(ConferenceCopySerializer, request))
        return Response(_described(copy, Role.OWNER), 201)


class Examples(APIView):
    @extend_schema(responses=ExampleSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The examples that a conference can start from."""
        listed = [{"name": name, **example._asdict()} for name, example in EXAMPLES.items()]
        return Response(ExampleSerializer(listed, many=True).data)
