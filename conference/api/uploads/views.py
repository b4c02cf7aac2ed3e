"""Uploads: send, preview, correct, import and discard."""

from dataclasses import asdict
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import ConferenceView
from conference.api.bodies import StrictJSONParser, valid
from conference.domain.uploads import requests
from conference.domain.uploads.previews import Replies, preview_of
from conference.formats.limits import MAX_COLUMNS, MAX_ROWS
from conference.formats.spreadsheets.interview import Correction
from conference.formats.spreadsheets.roles import HOLDS, ROLES
from conference.models import Upload

_ROLES = " ".join(f"For {holds}: `{'`, `'.join(roles)}`." for holds, roles in ROLES.items())


class ImportSerializer(serializers.Serializer):
    accept = serializers.BooleanField(default=False, help_text="Answers each open question with its proposal.")


class NewUploadSerializer(ImportSerializer):
    file = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True), default=list, help_text="Repeat it for several files."
    )
    text = serializers.CharField(default="", allow_blank=True, trim_whitespace=False, help_text="Pasted cells.")
    apply = serializers.BooleanField(
        default=False, help_text="Imports at once, unless there are problems or questions."
    )


class ColumnRoleSerializer(serializers.Serializer):
    position = serializers.IntegerField(min_value=0, max_value=MAX_COLUMNS, help_text="From 0.")
    role = serializers.CharField(allow_blank=True, max_length=40, help_text=f"Empty leaves the column out. {_ROLES}")


class SheetCorrectionSerializer(serializers.Serializer):
    file = serializers.CharField(trim_whitespace=False)
    holds = serializers.ChoiceField(list(HOLDS), required=False)
    header_row = serializers.IntegerField(min_value=0, max_value=MAX_ROWS, required=False, help_text="0 for none.")
    columns = ColumnRoleSerializer(many=True, required=False)


class UploadRepliesSerializer(serializers.Serializer):
    sheets = SheetCorrectionSerializer(many=True, required=False)
    answers = serializers.DictField(
        child=serializers.CharField(max_length=300, trim_whitespace=False),
        required=False,
        help_text="By the question's key.",
    )


class FileProblemSerializer(serializers.Serializer):
    message = serializers.CharField()
    file = serializers.CharField()
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField()
    option = serializers.CharField(help_text="The key of the question that settles it, if any.")


class GuessedColumnSerializer(serializers.Serializer):
    header = serializers.CharField()
    role = serializers.CharField()
    samples = serializers.ListField(child=serializers.CharField())


class GuessedSheetSerializer(serializers.Serializer):
    file = serializers.CharField()
    holds = serializers.CharField()
    table = serializers.CharField(help_text="Where it holds one of the folder's tables.")
    header_row = serializers.IntegerField()
    rows = serializers.IntegerField()
    columns = GuessedColumnSerializer(many=True)


class UploadQuestionSerializer(serializers.Serializer):
    key = serializers.CharField()
    text = serializers.CharField()
    options = serializers.ListField(
        child=serializers.DictField(child=serializers.CharField()),
        help_text="Each a `value` and a `label`; none for free text.",
    )
    value = serializers.CharField(help_text="The answer, or else the proposal on which the preview rests.")
    open = serializers.BooleanField()


class TableChangeSerializer(serializers.Serializer):
    table = serializers.CharField()
    added = serializers.IntegerField()
    changed = serializers.IntegerField()
    removed = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    examples = serializers.ListField(child=serializers.CharField())


class UploadSerializer(serializers.ModelSerializer):
    progress = serializers.IntegerField(source="stage", help_text="Roughly, from 0 to 100.")

    class Meta:
        model = Upload
        fields: tuple[str, ...] = ("id", "name", "status", "progress", "timetable", "created")


class UploadPreviewSerializer(UploadSerializer):
    sheets = GuessedSheetSerializer(many=True, read_only=True)
    questions = UploadQuestionSerializer(many=True, read_only=True)
    problems = FileProblemSerializer(many=True, read_only=True)
    warnings = FileProblemSerializer(many=True, read_only=True)
    changes = TableChangeSerializer(many=True, read_only=True)

    class Meta(UploadSerializer.Meta):
        fields = (*UploadSerializer.Meta.fields, "sheets", "questions", "problems", "warnings", "changes")

    def to_representation(self, upload: Upload) -> dict[str, Any]:
        return dict(UploadSerializer(upload).data) | asdict(preview_of(upload))


class UploadViewSet(ConferenceView, mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    """An upload changes nothing until it is applied. Poll it while `status` is `queued` or `running`."""

    queryset = Upload.objects.none()
    parser_classes = (StrictJSONParser, MultiPartParser)
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Upload]:
        uploads = self.conference.upload_set.all()
        return uploads.defer("preview", "replies") if self.action == "list" else uploads

    def get_serializer_class(self) -> type[UploadSerializer]:
        return UploadSerializer if self.action == "list" else UploadPreviewSerializer

    @extend_schema(request=NewUploadSerializer, responses=dict.fromkeys((201, 202), UploadPreviewSerializer))
    def create(self, request: Request, slug: str) -> Response:
        """Sends files or pasted cells. 202 means that a worker will read them."""
        sent = valid(NewUploadSerializer, request)
        how = {"importing": sent["apply"], "accepting": sent["accept"]}
        return _answer(requests.receive(self.conference, sent["file"], sent["text"], **how), 201)

    @extend_schema(
        request={"application/json": UploadRepliesSerializer},
        responses=dict.fromkeys((200, 202), UploadPreviewSerializer),
    )
    def partial_update(self, request: Request, slug: str, pk: int) -> Response:
        """Corrects guesses and answers questions, and previews again."""
        upload, sent = self.get_object(), valid(UploadRepliesSerializer, request)
        sheets = {
            sheet["file"]: Correction(
                sheet.get("holds", ""),
                sheet.get("header_row"),
                {column["position"]: column["role"] for column in sheet.get("columns", ())},
            )
            for sheet in sent.get("sheets", ())
        }
        return _answer(requests.reply(upload, Replies(sheets, sent.get("answers", {}))))

    @extend_schema(request=ImportSerializer, responses=dict.fromkeys((200, 202), UploadPreviewSerializer))
    @action(detail=True, methods=["post"])
    def apply(self, request: Request, slug: str, pk: int) -> Response:
        """Imports it, all or nothing. It has been saved once `status` is `done`."""
        return _answer(requests.apply_upload(self.get_object(), accepting=valid(ImportSerializer, request)["accept"]))

    def destroy(self, request: Request, slug: str, pk: int) -> Response:
        """Discards an upload that has not been imported."""
        requests.discard(self.get_object())
        return Response(status=204)


def _answer(upload: Upload, status: int = 200) -> Response:
    return Response(UploadPreviewSerializer(upload).data, 202 if upload.is_busy else status)
