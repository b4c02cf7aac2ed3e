"""The bodies of the routes about uploads."""

from dataclasses import asdict
from typing import Any

from rest_framework import serializers

from conference.api.results import ResultSerializer
from conference.domain.uploads.previews import preview_of
from conference.domain.uploads.samples import Sample
from conference.formats.differences import Difference
from conference.formats.limits import MAX_COLUMNS, MAX_ROWS
from conference.formats.spreadsheets.interview import Guess, Question
from conference.formats.spreadsheets.roles import HOLDS, ROLES
from conference.models import Upload
from scheduling.reading import Problem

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


class FileProblemSerializer(ResultSerializer):
    class Meta:
        dataclass = Problem
        fields = ("message", "file", "row", "column", "option")
        help_texts = {"option": "The key of the question that settles it, if any, or `columns` if their roles may."}


class GuessedSheetSerializer(ResultSerializer):
    class Meta:
        dataclass = Guess
        fields = ("file", "holds", "table", "header_row", "rows", "columns")
        help_texts = {"table": "Where it holds one of the folder's tables."}


class UploadQuestionSerializer(ResultSerializer):
    options = serializers.ListField(
        child=serializers.DictField(child=serializers.CharField()),
        help_text="Each a `value` and a `label`; none for free text.",
    )

    class Meta:
        dataclass = Question
        fields = ("key", "text", "options", "value", "open")
        help_texts = {"value": "The answer, or else the proposal on which the preview rests."}


class TableChangeSerializer(ResultSerializer):
    class Meta:
        dataclass = Difference
        fields = ("table", "added", "changed", "removed", "unchanged", "examples")


class UploadSampleSerializer(ResultSerializer):
    class Meta:
        dataclass = Sample
        fields = ("table", "columns", "rows")
        help_texts = {"rows": "The first few, as they will be saved, with a text for each of the columns."}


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
    samples = UploadSampleSerializer(many=True, read_only=True)

    class Meta(UploadSerializer.Meta):
        fields = (*UploadSerializer.Meta.fields, "sheets", "questions", "problems", "warnings", "changes", "samples")

    def to_representation(self, upload: Upload) -> dict[str, Any]:
        return dict(UploadSerializer(upload).data) | asdict(preview_of(upload))
