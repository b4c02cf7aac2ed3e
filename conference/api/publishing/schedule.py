"""The published schedule. It is served as bytes built once for each version; the serializers only describe them."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.response import HttpResponseBase
from django.utils.cache import get_conditional_response
from drf_spectacular.utils import extend_schema
from rest_framework import serializers

from conference.api.viewsets import ApiViewSet
from conference.domain.publishing.published import CORS, published
from conference.domain.publishing.schedule import schedule_json


def _ids() -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField())


class PublicNameSerializer(serializers.Serializer):
    id = serializers.CharField()
    name = serializers.CharField()


class PublicPersonSerializer(PublicNameSerializer):
    affiliation = serializers.CharField()
    bio = serializers.CharField(help_text="Markdown.")
    photo = serializers.CharField()
    links = _ids()


class PublicLinkSerializer(serializers.Serializer):
    label = serializers.CharField()  # type: ignore[assignment]
    url = serializers.CharField()


class PublicAppearanceSerializer(serializers.Serializer):
    colour = serializers.CharField()
    logo = serializers.CharField()
    introduction = serializers.CharField(help_text="Markdown.")
    links = PublicLinkSerializer(many=True)


class PublicVersionSerializer(serializers.Serializer):
    number = serializers.IntegerField()
    name = serializers.CharField()
    published = serializers.DateTimeField()


class PublicPlaceSerializer(serializers.Serializer):
    run = serializers.IntegerField()
    part = serializers.IntegerField()
    room = serializers.CharField()
    start = serializers.DateTimeField()
    end = serializers.DateTimeField()


class PublicMeetingSerializer(PublicPlaceSerializer):
    presenters = _ids()
    session = serializers.CharField()
    chairs = _ids()
    sequence = serializers.IntegerField(help_text="Rises when the time or room changes, and never falls.")


class PublicTalkSerializer(serializers.Serializer):
    id = serializers.CharField()
    title = serializers.CharField()
    kind = serializers.CharField()
    track = serializers.CharField(allow_null=True)
    abstract = serializers.CharField()
    keywords = _ids()
    type = serializers.CharField()
    tags = _ids()
    authors = _ids()
    slides = serializers.CharField()
    video = serializers.CharField()
    links = _ids()
    url = serializers.CharField()
    meetings = PublicMeetingSerializer(many=True)


class PublicBreakSerializer(serializers.Serializer):
    title = serializers.CharField()
    rooms = serializers.ListField(child=serializers.CharField(), help_text="The rooms that it closes; empty for all.")
    start = serializers.DateTimeField()
    end = serializers.DateTimeField()


class PublicRoundSerializer(serializers.Serializer):
    id = serializers.CharField()
    groups = serializers.IntegerField()
    rooms = _ids()
    start = serializers.DateTimeField(allow_null=True)
    end = serializers.DateTimeField(allow_null=True)


class PublicChangeSerializer(serializers.Serializer):
    kind = serializers.ChoiceField(["added", "removed", "time", "room", "presenters"])
    talk = serializers.CharField()
    title = serializers.CharField()
    before = PublicPlaceSerializer(allow_null=True)
    after = PublicPlaceSerializer(allow_null=True)


class PublicScheduleSerializer(serializers.Serializer):
    name = serializers.CharField()
    time_zone = serializers.CharField()
    url = serializers.CharField()
    version = PublicVersionSerializer()
    rooms = PublicNameSerializer(many=True)
    tracks = PublicNameSerializer(many=True)
    people = PublicPersonSerializer(
        many=True, help_text="Presenters, authors and chairs, under ids made for the public."
    )
    talks = PublicTalkSerializer(many=True)
    breaks = PublicBreakSerializer(many=True)
    appearance = PublicAppearanceSerializer()
    rounds = PublicRoundSerializer(many=True)
    changes = PublicChangeSerializer(many=True, help_text="Since the version before.")


class PublicScheduleViewSet(ApiViewSet):
    """The published schedule, for anyone."""

    singleton = True
    authentication_classes = ()
    permission_classes = ()

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        """Answer reads directly, without DRF's negotiation and request wrapping, which only cost time here."""
        if request.method in ("GET", "HEAD"):
            response: HttpResponseBase = self.retrieve(request, **kwargs)
        elif request.method == "OPTIONS":
            response = HttpResponse(status=204, headers={"Allow": "GET, HEAD, OPTIONS"})
        else:
            response = super().dispatch(request, *args, **kwargs)
        for name, value in CORS.items():
            response[name] = value
        return response

    @extend_schema(responses={200: PublicScheduleSerializer, 304: None})
    def retrieve(self, request: HttpRequest, slug: str) -> HttpResponse:
        """The published schedule. It needs no token, and is 404 while no version is public."""
        if not (version := published(slug)):
            return JsonResponse({"detail": "No schedule has been published here."}, status=404)
        served, zipped = schedule_json(version), "gzip" in request.META.get("HTTP_ACCEPT_ENCODING", "")
        body, etag = served.zipped if zipped else served.plain
        headers = {"ETag": etag, "Cache-Control": "public, no-cache", "Vary": "Accept-Encoding"}
        response = HttpResponse(
            body, "application/json", headers=headers | ({"Content-Encoding": "gzip"} if zipped else {})
        )
        return get_conditional_response(request, etag, response=response) or response
