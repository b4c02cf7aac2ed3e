"""Answering without email: people's short codes, entering one, and answers typed in from paper."""

from dataclasses import dataclass
from typing import Annotated

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.questionnaires.registration import Registered
from conference.api.results import respond, serializer_of
from conference.api.viewsets import ConferenceViewSet, OpenViewSet
from conference.domain.groups.queries import Directory
from conference.domain.questionnaires.codes import Card, cards_for, code_holder
from conference.domain.questionnaires.links import personal_link, personal_token
from conference.domain.questionnaires.paper import type_in
from conference.domain.questionnaires.queries import audience
from conference.models import Role


class TypedAnswerSerializer(serializers.Serializer):
    person = serializers.CharField(help_text="An id, a unique name or an address.")
    choices = serializers.ListField(
        child=serializers.CharField(),
        max_length=1000,
        help_text="The best first. Each is a number on the paper form, or else an id, a title or the start of one.",
    )


@dataclass
class TypedAnswerSaved:
    person: str
    talks: Annotated[list[str], "The ids of the talks that the choices named."]


class PaperViewSet(ConferenceViewSet):
    """One questionnaire's cards and paper answers. Not for viewers."""

    read_role = Role.EDITOR

    @extend_schema(responses=serializer_of(Card)(many=True))
    @action(detail=False)
    def cards(self, request: Request, slug: str, kind: str) -> Response:
        """The short code and link of everyone whom the questionnaire asks, by class and name."""
        people = audience(get_object_or_404(self.conference.questionnaire_set, kind=kind))
        return self.paginated(serializer_of(Card), cards_for(self.conference, people))

    @extend_schema(request=TypedAnswerSerializer, responses=serializer_of(TypedAnswerSaved))
    @action(detail=False, methods=["post"])
    def answers(self, request: Request, slug: str, kind: str) -> Response:
        """Replaces one person's wishes or rankings on their behalf, also after the deadline."""
        questionnaire = get_object_or_404(self.conference.questionnaire_set, kind=kind)
        body = validated_body(TypedAnswerSerializer, request)
        person = Directory(self.conference).get(body["person"])
        return respond(TypedAnswerSaved(person.code, [t.code for t in type_in(questionnaire, person, body["choices"])]))


class ShortCodeSerializer(serializers.Serializer):
    code = serializers.CharField(max_length=40)


class CodeViewSet(OpenViewSet):
    """Reaching one's own page with a short code."""

    @extend_schema(request=ShortCodeSerializer, responses=serializer_of(Registered))
    @action(detail=False, methods=["post"])
    def code(self, request: Request) -> Response:
        """Gives the personal link that the code stands for. Too many wrong codes from one network get 429."""
        person = code_holder(validated_body(ShortCodeSerializer, request)["code"], self.network)
        return respond(Registered(personal_token(person), personal_link(person)))
