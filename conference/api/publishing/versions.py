"""Publishing, restoring, and notices."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import ConferenceView
from conference.api.bodies import valid
from conference.api.questionnaires.serializers import NoteSerializer, QueuedSerializer
from conference.domain.publishing import notices, versions
from conference.domain.publishing.notice_drafts import Notices
from conference.domain.publishing.readiness import readiness
from conference.errors import Refused
from conference.models import Version


class VersionSerializer(serializers.ModelSerializer):
    class Meta:
        model = Version
        fields = ("number", "name", "created", "notices", "withdrawn")
        read_only_fields = ("number", "notices", "withdrawn")
        extra_kwargs = {"name": {"required": False, "allow_blank": True}}


class CautionSerializer(serializers.Serializer):
    topic = serializers.CharField()
    details = serializers.ListField(child=serializers.CharField())


class ReadinessSerializer(serializers.Serializer):
    publishable = serializers.BooleanField()
    warnings = CautionSerializer(many=True, source="cautions")
    changed = serializers.BooleanField(help_text="Whether the draft differs from the public version.")
    changed_meetings = serializers.IntegerField()
    changed_seats = serializers.IntegerField(help_text="People with other workshop seats.")
    changed_groups = serializers.IntegerField(help_text="People with other groups.")


class RestoredSerializer(serializers.Serializer):
    left_out = serializers.IntegerField(help_text="Meetings whose talk, room or period has been deleted since.")


class VersionCopySerializer(serializers.Serializer):
    timetable = serializers.IntegerField()


class NoticeSerializer(serializers.Serializer):
    person = serializers.CharField(source="person.code")
    email = serializers.CharField(source="person.email")
    subject = serializers.CharField()
    lines = serializers.ListField(child=serializers.CharField())
    left_out = serializers.BooleanField()


class SendingSerializer(NoteSerializer):
    leave_out = serializers.ListField(child=serializers.CharField(trim_whitespace=False), default=list, max_length=900)


class VersionViewSet(ConferenceView, mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    """Versions never change. The one with the highest number is public, unless it is withdrawn."""

    queryset = Version.objects.none()
    serializer_class = VersionSerializer
    lookup_field = "number"
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Version]:
        return self.conference.version_set.defer("snapshot", "sequences")

    @extend_schema(responses={201: VersionSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Publishes the timetable in use, with the seats and groups."""
        version = versions.publish(self.conference, **valid(VersionSerializer, request))
        return Response(VersionSerializer(version).data, 201)

    @extend_schema(responses=ReadinessSerializer)
    @action(detail=False)
    def draft(self, request: Request, slug: str) -> Response:
        """The remaining warnings, and how the draft differs from what is public."""
        return Response(ReadinessSerializer(readiness(self.conference)).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, slug: str, number: int) -> Response:
        """Takes the schedule, feeds and personal schedules offline until you publish again. 409 unless it is newest."""
        versions.withdraw(version := self.get_object())
        return Response(VersionSerializer(version).data)

    @extend_schema(request=None, responses=RestoredSerializer)
    @action(detail=True, methods=["post"])
    def restore(self, request: Request, slug: str, number: int) -> Response:
        """Makes its timetable, seats and groups the draft. Publish to make them public again."""
        return Response({"left_out": versions.restore(self.get_object())})

    @extend_schema(request=None, responses=VersionCopySerializer)
    @action(detail=True, methods=["post"])
    def timetable(self, request: Request, slug: str, number: int) -> Response:
        """Gives its timetable as one of the conference's, to compare with any other."""
        return Response({"timetable": versions.timetable_of(self.get_object()).pk})

    @extend_schema(responses=NoticeSerializer(many=True))
    @action(detail=True, url_path="notices", url_name="notices")
    def review(self, request: Request, slug: str, number: int) -> Response:
        """What each person whom it affects would be told."""
        found: Any = Notices(self.get_object())
        return self.get_paginated_response(NoticeSerializer(self.paginate_queryset(found), many=True).data)

    @extend_schema(request=SendingSerializer, responses={202: QueuedSerializer})
    @review.mapping.post
    def send(self, request: Request, slug: str, number: int) -> Response:
        """Sends the notices. It works once."""
        version, asked = self.get_object(), valid(SendingSerializer, request)
        people = {person.code: person for person in self.conference.person_set.filter(code__in=asked["leave_out"])}
        if unknown := [code for code in asked["leave_out"] if code not in people]:
            raise Refused(f"There is no person “{unknown[0]}”. Nothing was sent.")
        with transaction.atomic():
            for person in people.values():
                notices.leave_out(version, person)
            return Response({"queued": notices.send_notices(version, asked["note"])}, 202)

    @extend_schema(responses={204: None})
    @review.mapping.delete
    def skip(self, request: Request, slug: str, number: int) -> Response:
        """Tells no one, now or with the next version."""
        notices.skip_notices(self.get_object())
        return Response(status=204)
