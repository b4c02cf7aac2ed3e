"""Questionnaires, for organisers: opening them, inviting people and following the answers."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.fields import ConferenceTimeField
from conference.api.mail.serializers import NoteSerializer, Queued
from conference.api.results import ResultSerializer, respond, serializer_of
from conference.api.viewsets import ConferenceViewSet
from conference.domain.questionnaires import invitations, opening, results
from conference.domain.questionnaires.queries import progress, registration_link
from conference.models import Questionnaire, Role


class TallySerializer(ResultSerializer):
    class Meta:
        dataclass = results.Tally
        fields = ("people", "invited", "answered", "without_address", "with_answer")


class QuestionnaireSettingsSerializer(serializers.Serializer):
    deadline = ConferenceTimeField()
    introduction = serializers.CharField(required=False, allow_blank=True, max_length=5000)
    open_registration = serializers.BooleanField(required=False)
    walk_in = serializers.BooleanField(required=False, help_text="The open link lets people answer with no address.")
    asks_friend = serializers.BooleanField(required=False, help_text="For rankings: people may name a friend.")


class QuestionnaireSerializer(QuestionnaireSettingsSerializer):
    kind = serializers.ChoiceField(Questionnaire.Kind.choices)
    is_open = serializers.BooleanField(read_only=True)
    open_link = serializers.SerializerMethodField(
        help_text="Empty for viewers, and without `open_registration` or `walk_in`."
    )
    tally = serializers.SerializerMethodField()

    def get_open_link(self, questionnaire: Questionnaire) -> str:
        return registration_link(questionnaire) if self.context["view"].membership.allows(Role.EDITOR) else ""

    @extend_schema_field(TallySerializer)
    def get_tally(self, questionnaire: Questionnaire) -> Any:
        return TallySerializer(results.tally(questionnaire)).data


class ParticipationSerializer(serializers.Serializer):
    person = serializers.CharField(source="code")
    name = serializers.CharField()
    invited = serializers.DateTimeField(allow_null=True)
    reminded = serializers.DateTimeField(allow_null=True)
    answered = serializers.DateTimeField(allow_null=True)
    has_answer = serializers.BooleanField(help_text="Whether they answered here, or their answer was uploaded.")


class TalkDemandSerializer(ResultSerializer):
    class Meta:
        dataclass = results.Demand
        fields = ("talk", "title", "run", "period", "seats", "first", "total", "short", "expected")
        help_texts = {
            "run": "0 stands for all runs together.",
            "first": "First choices, or keen wishes.",
            "short": "How many more first choices, or wishes, there are than seats.",
        }


class InvitingSerializer(NoteSerializer):
    reminder = serializers.BooleanField(default=False)


class QuestionnaireViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, ConferenceViewSet):
    """The questionnaires, at most one of each kind. Answers become wishes, rankings, availability and preferences."""

    queryset = Questionnaire.objects.none()
    serializer_class = QuestionnaireSerializer
    lookup_field = "kind"
    lookup_value_converter = "slug"

    def get_queryset(self) -> QuerySet[Questionnaire]:
        return self.conference.questionnaire_set.all()

    @extend_schema(responses={201: QuestionnaireSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Opens a questionnaire."""
        opened = opening.open_questionnaire(self.conference, **validated_body(QuestionnaireSerializer, request))
        return Response(self.get_serializer(opened).data, 201)

    @extend_schema(request=QuestionnaireSettingsSerializer)
    def partial_update(self, request: Request, slug: str, kind: str) -> Response:
        """Changes a questionnaire. A deadline in the past closes it."""
        questionnaire, fields = (
            self.get_object(),
            validated_body(QuestionnaireSettingsSerializer, request, partial=True),
        )
        return Response(self.get_serializer(opening.change_questionnaire(questionnaire, **fields)).data)

    def destroy(self, request: Request, slug: str, kind: str) -> Response:
        """Deletes a questionnaire. The answers stay."""
        opening.delete_questionnaire(self.get_object())
        return Response(status=204)

    @extend_schema(responses=ParticipationSerializer(many=True))
    @action(detail=True)
    def people(self, request: Request, slug: str, kind: str) -> Response:
        """Who is asked, and who has answered."""
        return self.paginated(ParticipationSerializer, progress(self.get_object()))

    @extend_schema(responses=TalkDemandSerializer(many=True))
    @action(detail=True)
    def demand(self, request: Request, slug: str, kind: str) -> Response:
        """Demand against seats."""
        return self.paginated(TalkDemandSerializer, results.demand_for(self.get_object()))

    @extend_schema(request=InvitingSerializer, responses={202: serializer_of(Queued)})
    @action(detail=True, methods=["post"])
    def invite(self, request: Request, slug: str, kind: str) -> Response:
        """Invites those not yet invited, or reminds those who have not answered."""
        return respond(
            Queued(invitations.invite(self.get_object(), **validated_body(InvitingSerializer, request))), 202
        )
