"""The conference as files, and the addresses of its public feeds."""

from typing import Any

from django.conf import settings
from django.http import Http404, HttpResponse
from django.urls import reverse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import AnyAccept, ConferenceView
from conference.domain.publishing.exports import MEDIA_TYPES, export_file
from conference.domain.publishing.feeds import SCOPES, feed_url, parts
from conference.domain.publishing.published import published

_WHOLE_FEEDS = {"ical": "iCalendar", "xml": "frab XML", "json": "frab JSON"}


class ExportFileSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    media_type = serializers.CharField()
    url = serializers.CharField()


class FeedSerializer(serializers.Serializer[Any]):
    scope = serializers.ChoiceField(["conference", *SCOPES])
    name = serializers.CharField()
    url = serializers.CharField(help_text="Needs no token.")


class ExportsSerializer(serializers.Serializer[Any]):
    files = ExportFileSerializer(many=True, help_text="Of the draft.")
    feeds = FeedSerializer(many=True, help_text="Of the published version; empty until there is one.")


class ExportsView(ConferenceView):
    @extend_schema(operation_id="exports_list", summary="List the files and feeds", responses=ExportsSerializer)
    def get(self, request: Request, slug: str) -> Response:
        files = [
            {"name": name, "media_type": kind, "url": settings.SITE_URL + reverse("api:export", args=[slug, name])}
            for name, kind in MEDIA_TYPES.items()
        ]
        feeds = []
        if public := published(slug):
            feeds = [
                {"scope": "conference", "name": name, "url": feed_url(f, slug)} for f, name in _WHOLE_FEEDS.items()
            ]
            feeds += (
                {"scope": scope, "name": part.name, "url": feed_url(scope, slug, key)}
                for scope, found in parts(public).items()
                for key, part in found.items()
            )
        return Response(ExportsSerializer({"files": files, "feeds": feeds}).data)


class ExportView(ConferenceView):
    content_negotiation_class = AnyAccept

    @extend_schema(
        summary="Download the draft as a file",
        parameters=[OpenApiParameter("name", str, OpenApiParameter.PATH, enum=list(MEDIA_TYPES))],
        responses={
            (200, kind.partition(";")[0]): OpenApiTypes.OBJECT if "json" in kind else OpenApiTypes.BINARY
            for kind in MEDIA_TYPES.values()
        },
    )
    def get(self, request: Request, slug: str, name: str) -> HttpResponse:
        if name not in MEDIA_TYPES:
            raise Http404
        file = export_file(self.conference, name)
        disposition = content_disposition_header(True, file.name)
        return HttpResponse(file.data, file.media_type, headers={"Content-Disposition": disposition})
