"""A conference's history with undo, and restoring a deleted conference."""

from dataclasses import dataclass
from typing import Annotated

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.results import respond, serializer_of
from conference.api.viewsets import ApiViewSet, ConferenceViewSet
from conference.domain.conferences.deletion import deleted_conferences, purge_conference, restore_conference
from conference.domain.history.queries import changes_of, details_of
from conference.domain.history.recording import acting
from conference.domain.history.undo import undo
from conference.models import Change, Conference


class HistoryEntrySerializer(serializers.ModelSerializer):
    organiser = serializers.CharField(source="organiser.email", allow_null=True, help_text="Null for a command.")
    details = serializers.SerializerMethodField()
    can_be_undone = serializers.BooleanField()

    class Meta:
        model = Change
        fields = ("id", "created", "organiser", "description", "details", "can_be_undone", "undone")

    def get_details(self, change: Change) -> list[str]:
        return details_of(change)


@dataclass
class Undone:
    leftovers: Annotated[list[str], "A sentence for each kind of thing that had to be left as it is."]


class HistoryViewSet(mixins.ListModelMixin, ConferenceViewSet):
    """Who changed what and when, the newest first."""

    queryset = Change.objects.none()
    serializer_class = HistoryEntrySerializer

    def get_queryset(self) -> QuerySet[Change]:
        return changes_of(self.conference)

    @extend_schema(request=None, responses=serializer_of(Undone))
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, slug: str, pk: int) -> Response:
        """Undoes one change. Delegates' answers and later edits stay."""
        return respond(Undone(undo(self.conference, self.get_object().pk)))


class DeletedConferenceSerializer(serializers.ModelSerializer):
    slug = serializers.CharField(source="former_slug")

    class Meta:
        model = Conference
        fields = ("id", "slug", "name", "deleted")


@dataclass
class ConferenceRestored:
    slug: Annotated[str, "Its short name, which is a new one if another conference has taken the old."]


class DeletedConferenceViewSet(mixins.ListModelMixin, ApiViewSet):
    """The conferences that you own and that were deleted in the last 30 days."""

    queryset = Conference.objects.none()
    serializer_class = DeletedConferenceSerializer

    def get_queryset(self) -> QuerySet[Conference]:
        return deleted_conferences(self.organiser)

    def destroy(self, request: Request, pk: int) -> Response:
        """Removes it for good, now."""
        purge_conference(self.get_object())
        return Response(status=204)

    @extend_schema(request=None, responses=serializer_of(ConferenceRestored))
    @action(detail=True, methods=["post"])
    def restore(self, request: Request, pk: int) -> Response:
        """Brings it back, with its team, links and public pages."""
        conference = self.get_object()
        with acting(self.organiser.pk):
            restore_conference(conference)
        return respond(ConferenceRestored(conference.slug))
