"""Suggested tracks."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import ConferenceView
from conference.api.bodies import valid, valid_query
from conference.api.records.serializers import id_field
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


class AcceptedTracksSerializer(serializers.Serializer):
    tracks = serializers.ListField(child=serializers.CharField(), help_text="The id of each suggestion's track.")


class TrackSuggestions(ConferenceView):
    @extend_schema(parameters=[TrackSizesSerializer], responses=TrackSuggestionsSerializer)
    def get(self, request: Request, slug: str) -> Response:
        """Groups the talks without a track by their words and audiences. Changes nothing."""
        found = suggested_tracks(self.conference, **valid_query(TrackSizesSerializer, request))
        return Response(TrackSuggestionsSerializer({"suggestions": found}).data)

    @extend_schema(request=TrackSuggestionsSerializer, responses=AcceptedTracksSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Accepts suggestions, changed as you like. A name that a track already has adds to that track."""
        given = valid(TrackSuggestionsSerializer, request)["suggestions"]
        tracks = accept_tracks(self.conference, [(suggestion["name"], suggestion["talks"]) for suggestion in given])
        return Response({"tracks": [track.code for track in tracks]})
