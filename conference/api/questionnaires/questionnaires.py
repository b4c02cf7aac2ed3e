"""Questionnaires and personal links, for organisers."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import generics, mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import AnyAccept, ConferenceView
from conference.api.bodies import valid
from conference.api.questionnaires.serializers import ConferenceTimeField, NoteSerializer, QueuedSerializer
from conference.domain.questionnaires import invitations, links, opening, results
from conference.domain.questionnaires.invitations import reissue_link, revoke_link
from conference.domain.questionnaires.links import links_csv
from conference.domain.questionnaires.queries import progress, registration_link
from conference.models import Person, Questionnaire, Role


class TallySerializer(serializers.Serializer):
    people = serializers.IntegerField()
    invited = serializers.IntegerField()
    answered = serializers.IntegerField()
    without_address = serializers.IntegerField()


class QuestionnaireSettingsSerializer(serializers.Serializer):
    deadline = ConferenceTimeField()
    introduction = serializers.CharField(required=False, allow_blank=True, max_length=5000)
    open_registration = serializers.BooleanField(required=False)


class QuestionnaireSerializer(QuestionnaireSettingsSerializer):
    kind = serializers.ChoiceField(Questionnaire.Kind.choices)
    is_open = serializers.BooleanField(read_only=True)
    open_link = serializers.SerializerMethodField(help_text="Empty for viewers, and without open registration.")
    tally = serializers.SerializerMethodField()

    def get_open_link(self, questionnaire: Questionnaire) -> str:
        return registration_link(questionnaire) if self.context["view"].membership.allows(Role.EDITOR) else ""

    @extend_schema_field(TallySerializer)
    def get_tally(self, questionnaire: Questionnaire) -> dict[str, int]:
        return results.tally(questionnaire)._asdict()


class ParticipationSerializer(serializers.Serializer):
    person = serializers.CharField(source="code")
    name = serializers.CharField()
    invited = serializers.DateTimeField(allow_null=True)
    reminded = serializers.DateTimeField(allow_null=True)
    answered = serializers.DateTimeField(allow_null=True)


class TalkDemandSerializer(serializers.Serializer):
    talk = serializers.CharField()
    title = serializers.CharField()
    run = serializers.IntegerField(help_text="0 stands for all runs together.")
    period = serializers.CharField()
    seats = serializers.IntegerField(allow_null=True)
    first = serializers.IntegerField(help_text="First choices, or keen wishes.")
    total = serializers.IntegerField()
    short = serializers.IntegerField(help_text="How many more first choices, or wishes, there are than seats.")


class InvitingSerializer(NoteSerializer):
    reminder = serializers.BooleanField(default=False)


class QuestionnaireViewSet(ConferenceView, mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    """One of each kind at most. The answers are the conference's wishes, rankings, availability and preferences."""

    queryset = Questionnaire.objects.none()
    serializer_class = QuestionnaireSerializer
    lookup_field = "kind"
    lookup_value_converter = "slug"

    def get_queryset(self) -> QuerySet[Questionnaire]:
        return self.conference.questionnaire_set.all()

    @extend_schema(responses={201: QuestionnaireSerializer})
    def create(self, request: Request, slug: str) -> Response:
        opened = opening.open_questionnaire(self.conference, **valid(QuestionnaireSerializer, request))
        return Response(self.get_serializer(opened).data, 201)

    @extend_schema(request=QuestionnaireSettingsSerializer)
    def partial_update(self, request: Request, slug: str, kind: str) -> Response:
        """A deadline in the past closes it."""
        found, fields = self.get_object(), valid(QuestionnaireSettingsSerializer, request, partial=True)
        return Response(self.get_serializer(opening.change_questionnaire(found, **fields)).data)

    def destroy(self, request: Request, slug: str, kind: str) -> Response:
        """The answers stay."""
        opening.delete_questionnaire(self.get_object())
        return Response(status=204)

    @extend_schema(responses=ParticipationSerializer(many=True))
    @action(detail=True)
    def people(self, request: Request, slug: str, kind: str) -> Response:
        """Who is asked, and who has answered."""
        page = self.paginate_queryset(progress(self.get_object()))
        return self.get_paginated_response(ParticipationSerializer(page, many=True).data)

    @extend_schema(responses=TalkDemandSerializer(many=True))
    @action(detail=True)
    def demand(self, request: Request, slug: str, kind: str) -> Response:
        """Demand against seats."""
        rows: Any = results.demand_for(self.get_object())
        return self.get_paginated_response(TalkDemandSerializer(self.paginate_queryset(rows), many=True).data)

    @extend_schema(request=InvitingSerializer, responses={202: QueuedSerializer})
    @action(detail=True, methods=["post"])
    def invite(self, request: Request, slug: str, kind: str) -> Response:
        """Invites those not yet invited, or reminds those who have not answered."""
        return Response({"queued": invitations.invite(self.get_object(), **valid(InvitingSerializer, request))}, 202)


class PersonalLinkSerializer(serializers.Serializer):
    person = serializers.CharField(source="code")
    name = serializers.CharField()
    email = serializers.CharField()
    link = serializers.SerializerMethodField(help_text="Empty while it is revoked.")

    def get_link(self, person: Person) -> str:
        return links.personal_link(person)


_LINK_ACTIONS = {"send": invitations.send_link, "reissue": reissue_link, "revoke": revoke_link}


class LinkActionSerializer(serializers.Serializer):
    person = serializers.CharField(trim_whitespace=False)
    action = serializers.ChoiceField(list(_LINK_ACTIONS))


class PersonalLinks(ConferenceView, generics.ListAPIView):
    """Everyone's personal link. Not for viewers."""

    read_role = Role.EDITOR
    queryset = Person.objects.none()
    serializer_class = PersonalLinkSerializer

    def get_queryset(self) -> QuerySet[Person]:
        return self.conference.person_set.select_related("link")

    @extend_schema(request=LinkActionSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Sends, reissues or revokes one person's link."""
        asked = valid(LinkActionSerializer, request)
        person = get_object_or_404(self.get_queryset(), code=asked["person"])
        _LINK_ACTIONS[asked["action"]](person)
        return Response(PersonalLinkSerializer(person).data)


class MailMerge(ConferenceView):
    read_role = Role.EDITOR
    content_negotiation_class = AnyAccept

    @extend_schema(
        operation_id="links_file",
        parameters=[OpenApiParameter("for", enum=Questionnaire.Kind.values, description="Only those whom it asks.")],
        responses={(200, "text/csv"): OpenApiTypes.STR},
    )
    def get(self, request: Request, slug: str) -> HttpResponse:
        """The links as a file for a mail merge."""
        body = links_csv(self.conference, request.query_params.get("for", ""))
        return HttpResponse(body, content_type="text/csv; charset=utf-8")
