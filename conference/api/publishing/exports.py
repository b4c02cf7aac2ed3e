"""The conference as files, and the addresses of its public feeds."""

from dataclasses import dataclass, field
from typing import Annotated

from django.conf import settings
from django.http import Http404, HttpResponse
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.results import respond, serializer_of
from conference.api.viewsets import ConferenceViewSet, download
from conference.domain.publishing.exports import MEDIA_TYPES, export_file, unprintable
from conference.domain.publishing.feeds import SCOPES, feed_url, parts
from conference.domain.publishing.published import published
from conference.rendering.downloads import attachment
from conference.rendering.public.website import website

_WHOLE_FEEDS = {"ical": "iCalendar", "xml": "frab XML", "json": "frab JSON"}


@dataclass
class ExportFile:
    name: str
    media_type: str
    url: str


@dataclass
class Feed:
    scope: str = field(metadata={"serializer_field": serializers.ChoiceField(["conference", *SCOPES])})
    name: str
    url: Annotated[str, "Needs no token."]


@dataclass
class Exports:
    files: Annotated[list[ExportFile], "Of the draft."]
    feeds: Annotated[list[Feed], "Of the published version; empty until there is one."]
    unprintable: Annotated[str, "The characters that `booklet.pdf` shows as boxes, for want of a font on the server."]


class ExportViewSet(ConferenceViewSet):
    """The draft as files, and the addresses of the public feeds."""

    singleton = True

    @extend_schema(operation_id="exports_list", summary="List the files and feeds", responses=serializer_of(Exports))
    def retrieve(self, request: Request, slug: str) -> Response:
        files = [
            ExportFile(name, media_type, settings.SITE_URL + reverse("api:export-file", args=[slug, name]))
            for name, media_type in MEDIA_TYPES.items()
        ]
        feeds = []
        if public := published(slug):
            feeds = [Feed("conference", name, feed_url(kind, slug)) for kind, name in _WHOLE_FEEDS.items()]
            feeds += (
                Feed(scope, part.name, feed_url(scope, slug, key))
                for scope, parts_by_key in parts(public).items()
                for key, part in parts_by_key.items()
            )
        return respond(Exports(files, feeds, unprintable(self.conference)))

    @extend_schema(
        summary="Download the draft as a file",
        parameters=[OpenApiParameter("name", str, OpenApiParameter.PATH, enum=list(MEDIA_TYPES))],
        responses={
            (200, kind.partition(";")[0]): OpenApiTypes.OBJECT if "json" in kind else OpenApiTypes.BINARY
            for kind in MEDIA_TYPES.values()
        },
    )
    @download(detail=False, url_path="<name>")
    def file(self, request: Request, slug: str, name: str) -> HttpResponse:
        if name not in MEDIA_TYPES:
            raise Http404
        return attachment(*export_file(self.conference, name))


class WebsiteViewSet(ConferenceViewSet):
    """The published schedule as static pages."""

    singleton = True

    @extend_schema(summary="Download the static copy", responses={(200, "application/zip"): OpenApiTypes.BINARY})
    @download(detail=False, url_path="website.zip")
    def file(self, request: Request, slug: str) -> HttpResponse:
        return attachment(*website(self.conference))
