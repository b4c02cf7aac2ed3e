"""Suggesting tracks, and accepting the suggestions."""

from dataclasses import dataclass
from typing import Annotated

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body, validated_query
from conference.api.fields import id_field
from conference.api.results import respond, serializer_of
from conference.api.viewsets import ConferenceViewSet
from conference.domain.records.suggestions import accept_tracks
from conference.domain.records.tracks import suggested_tracks
from conference.formats.limits import MAX_NAME


class TrackSizesSerializer(serializers.Serializer):
    session = serializers.IntegerField(min_value=1, max_value=100, required=False, help_text="Talks in a session.")
    tracks = serializers.IntegerField(min_value=1, max_value=500, required=False, help_text="New tracks to make.")


class TrackSuggestionSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=MAX_NAME)
    talks = serializers.ListField(child=id_field(), min_length=1, max_length=10_000)
    terms = serializers.ListField(child=serializers.CharField(), read_only=True)
    track = serializers.CharField(read_only=True, help_text="Set when the talks would join a track that exists.")


class TrackSuggestionsSerializer(serializers.Serializer):
    suggestions = TrackSuggestionSerializer(many=True)


@dataclass
class AcceptedTracks:
    tracks: Annotated[list[str], "The id of each suggestion's track."]


class TrackSuggestionsViewSet(ConferenceViewSet):
    """Tracks suggested for the talks that have none."""

    singleton = True

    @extend_schema(parameters=[TrackSizesSerializer], responses=TrackSuggestionsSerializer)
    def retrieve(self, request: Request, slug: str) -> Response:
        """Groups the talks without a track by their words and audiences. Changes nothing."""
        suggestions = suggested_tracks(self.conference, **validated_query(TrackSizesSerializer, request))
        return Response(TrackSuggestionsSerializer({"suggestions": suggestions}).data)

    @extend_schema(request=TrackSuggestionsSerializer, responses={200: serializer_of(AcceptedTracks)})
    def create(self, request: Request, slug: str) -> Response:
        """Accepts suggestions, changed as you like. A name that a track already has adds to that track."""
        accepted = validated_body(TrackSuggestionsSerializer, request)["suggestions"]
        tracks = accept_tracks(self.conference, [(suggestion["name"], suggestion["talks"]) for suggestion in accepted])
        return respond(AcceptedTracks([track.code for track in tracks]))
