"""Listing, starting, renaming and deleting timetables, and putting one in use."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.viewsets import ConferenceViewSet
from conference.domain.timetables import library
from conference.domain.timetables.queries import timetables_of
from conference.errors import Refused
from conference.models import Timetable


class TimetableSerializer(serializers.ModelSerializer):
    in_use = serializers.SerializerMethodField()
    placed = serializers.IntegerField(read_only=True)
    revision = serializers.UUIDField(
        source="conference.revision", read_only=True, help_text="New at every change to the conference."
    )

    class Meta:
        model = Timetable
        fields = ("id", "name", "origin", "in_use", "placed", "edits", "revision", "created")
        read_only_fields = ("origin", "edits")

    def get_in_use(self, timetable: Timetable) -> bool:
        return timetable.pk == timetable.conference.timetable_id


class NewTimetableSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=library.NAME_LENGTH, default="", allow_blank=True)
    copy_of = serializers.IntegerField(required=False, help_text="A timetable's id. Without it, the new one is empty.")


class TimetableInUseSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    edits = serializers.IntegerField()


class UseTimetableSerializer(serializers.Serializer):
    replaces = TimetableInUseSerializer(required=False, help_text="The one in use, as you last saw it.")


class TimetableViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, ConferenceViewSet):
    """The timetables. A conference has many, and one in use."""

    queryset = Timetable.objects.none()
    serializer_class = TimetableSerializer

    def get_queryset(self) -> QuerySet[Timetable]:
        return timetables_of(self.conference)

    @extend_schema(request=NewTimetableSerializer, responses={201: TimetableSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Starts an empty timetable, or copies one."""
        body, original = validated_body(NewTimetableSerializer, request), None
        if "copy_of" in body and not (original := self.conference.timetable_set.filter(pk=body["copy_of"]).first()):
            raise Refused(_("There is no timetable %d to copy.") % body["copy_of"])
        return self._respond_with(library.start_timetable(self.conference, body["name"], original), 201)

    def partial_update(self, request: Request, slug: str, pk: int) -> Response:
        """Renames a timetable."""
        serializer = TimetableSerializer(timetable := self.get_object(), request.data, partial=True)
        serializer.is_valid(raise_exception=True)
        if "name" in serializer.validated_data:
            library.rename_timetable(timetable, serializer.validated_data["name"])
        return self._respond_with(timetable)

    def destroy(self, request: Request, slug: str, pk: int) -> Response:
        """Deletes a timetable. The one in use can go only when it is the last."""
        library.delete_timetable(self.get_object())
        return Response(status=204)

    @extend_schema(request=UseTimetableSerializer)
    @action(detail=True, methods=["post"])
    def use(self, request: Request, slug: str, pk: int) -> Response:
        """Puts it in use. 409 if `replaces` is out of date, or is absent and a solve's answer would hide hand edits."""
        timetable, seen = self.get_object(), validated_body(UseTimetableSerializer, request).get("replaces")
        library.put_in_use(timetable, (seen["id"], seen["edits"]) if seen else None)
        return self._respond_with(timetable)

    def _respond_with(self, timetable: Timetable, status: int = 200) -> Response:
        return Response(TimetableSerializer(self.get_queryset().get(pk=timetable.pk)).data, status)
