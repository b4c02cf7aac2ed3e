"""Sending, previewing, correcting, importing and discarding uploads."""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import StrictJSONParser, validated_body
from conference.api.uploads.serializers import (
    ImportSerializer,
    NewUploadSerializer,
    UploadPreviewSerializer,
    UploadRepliesSerializer,
    UploadSerializer,
)
from conference.api.viewsets import ConferenceViewSet
from conference.domain.uploads import requests
from conference.domain.uploads.previews import Replies
from conference.formats.spreadsheets.interview import Correction
from conference.models import Upload


class UploadViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, ConferenceViewSet):
    """The uploads. One changes nothing until it is applied. Poll it while `status` is `queued` or `running`."""

    queryset = Upload.objects.none()
    serializer_class = UploadPreviewSerializer
    parser_classes = (StrictJSONParser, MultiPartParser)

    def get_queryset(self) -> QuerySet[Upload]:
        uploads = self.conference.upload_set.all()
        return uploads.defer("preview", "replies") if self.action == "list" else uploads

    def get_serializer_class(self) -> type[UploadSerializer]:
        return UploadSerializer if self.action == "list" else UploadPreviewSerializer

    @extend_schema(request=NewUploadSerializer, responses=dict.fromkeys((201, 202), UploadPreviewSerializer))
    def create(self, request: Request, slug: str) -> Response:
        """Sends files or pasted cells. 202 means that a worker will read them."""
        body = validated_body(NewUploadSerializer, request)
        how = {"importing": body["apply"], "accepting": body["accept"]}
        return _respond_with(requests.receive(self.conference, body["file"], body["text"], **how), 201)

    @extend_schema(
        request={"application/json": UploadRepliesSerializer},
        responses=dict.fromkeys((200, 202), UploadPreviewSerializer),
    )
    def partial_update(self, request: Request, slug: str, pk: int) -> Response:
        """Corrects guesses and answers questions, and previews again."""
        upload, body = self.get_object(), validated_body(UploadRepliesSerializer, request)
        sheets = {
            sheet["file"]: Correction(
                sheet.get("holds", ""),
                sheet.get("header_row"),
                {column["position"]: column["role"] for column in sheet.get("columns", ())},
            )
            for sheet in body.get("sheets", ())
        }
        return _respond_with(requests.reply(upload, Replies(sheets, body.get("answers", {}))))

    @extend_schema(request=ImportSerializer, responses=dict.fromkeys((200, 202), UploadPreviewSerializer))
    @action(detail=True, methods=["post"])
    def apply(self, request: Request, slug: str, pk: int) -> Response:
        """Imports it, all or nothing. It has been saved once `status` is `done`."""
        return _respond_with(
            requests.apply_upload(self.get_object(), accepting=validated_body(ImportSerializer, request)["accept"])
        )

    def destroy(self, request: Request, slug: str, pk: int) -> Response:
        """Discards an upload that has not been imported."""
        requests.discard(self.get_object())
        return Response(status=204)


def _respond_with(upload: Upload, status: int = 200) -> Response:
    return Response(UploadPreviewSerializer(upload).data, 202 if upload.is_busy else status)
