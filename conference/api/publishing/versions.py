"""Publishing, withdrawing and restoring versions, and the notices that tell people what changed."""

from dataclasses import dataclass
from typing import Annotated

from django.db import transaction
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.mail.serializers import NoteSerializer, Queued
from conference.api.results import ResultSerializer, respond, serializer_of
from conference.api.viewsets import ConferenceViewSet
from conference.domain.publishing import notices, versions
from conference.domain.publishing.notice_drafts import Notice, Notices
from conference.domain.publishing.readiness import Caution, Readiness, readiness
from conference.errors import Refused
from conference.models import Version


class VersionSerializer(serializers.ModelSerializer):
    class Meta:
        model = Version
        fields = ("number", "name", "created", "notices", "withdrawn")
        read_only_fields = ("number", "notices", "withdrawn")
        extra_kwargs = {"name": {"required": False, "allow_blank": True}}


class CautionSerializer(ResultSerializer):
    class Meta:
        dataclass = Caution
        fields = ("topic", "details")


class ReadinessSerializer(ResultSerializer):
    warnings = CautionSerializer(many=True, source="cautions")

    class Meta:
        dataclass = Readiness
        fields = ("publishable", "warnings", "changed", "changed_meetings", "changed_seats", "changed_groups")
        help_texts = {
            "changed": "Whether the draft differs from the public version.",
            "changed_seats": "People with other workshop seats.",
            "changed_groups": "People with other groups.",
        }


@dataclass
class Restored:
    left_out: Annotated[int, "Meetings whose talk, room or period has been deleted since."]


@dataclass
class VersionCopy:
    timetable: int


class NoticeSerializer(ResultSerializer):
    person = serializers.CharField(source="person.code")
    email = serializers.CharField(source="person.email")

    class Meta:
        dataclass = Notice
        fields = ("person", "email", "subject", "lines", "left_out")


class SendingSerializer(NoteSerializer):
    leave_out = serializers.ListField(child=serializers.CharField(trim_whitespace=False), default=list, max_length=900)


class VersionViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, ConferenceViewSet):
    """The published versions, which never change. The one with the highest number is public, unless it is withdrawn."""

    queryset = Version.objects.none()
    serializer_class = VersionSerializer
    lookup_field = "number"

    def get_queryset(self) -> QuerySet[Version]:
        return self.conference.version_set.defer("snapshot", "sequences")

    @extend_schema(responses={201: VersionSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Publishes the timetable in use, with the seats and groups."""
        version = versions.publish(self.conference, **validated_body(VersionSerializer, request))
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

    @extend_schema(request=None, responses=serializer_of(Restored))
    @action(detail=True, methods=["post"])
    def restore(self, request: Request, slug: str, number: int) -> Response:
        """Makes its timetable, seats and groups the draft. Publish to make them public again."""
        return respond(Restored(versions.restore(self.get_object())))

    @extend_schema(request=None, responses=serializer_of(VersionCopy))
    @action(detail=True, methods=["post"])
    def timetable(self, request: Request, slug: str, number: int) -> Response:
        """Gives its timetable as one of the conference's, to compare with any other."""
        return respond(VersionCopy(versions.timetable_of(self.get_object()).pk))

    @extend_schema(responses=NoticeSerializer(many=True))
    @action(detail=True, url_path="notices", url_name="notices")
    def review(self, request: Request, slug: str, number: int) -> Response:
        """What each person whom it affects would be told."""
        return self.paginated(NoticeSerializer, Notices(self.get_object()))

    @extend_schema(request=SendingSerializer, responses={202: serializer_of(Queued)})
    @review.mapping.post
    def send(self, request: Request, slug: str, number: int) -> Response:
        """Sends the notices. It works once."""
        version, body = self.get_object(), validated_body(SendingSerializer, request)
        people = {person.code: person for person in self.conference.person_set.filter(code__in=body["leave_out"])}
        if unknown := [code for code in body["leave_out"] if code not in people]:
            raise Refused(f"There is no person “{unknown[0]}”. Nothing was sent.")
        with transaction.atomic():
            for person in people.values():
                notices.leave_out(version, person)
            return respond(Queued(notices.send_notices(version, body["note"])), 202)

    @extend_schema(responses={204: None})
    @review.mapping.delete
    def skip(self, request: Request, slug: str, number: int) -> Response:
        """Tells no one, now or with the next version."""
        notices.skip_notices(self.get_object())
        return Response(status=204)
