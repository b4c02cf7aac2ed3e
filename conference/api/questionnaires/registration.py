"""Registering through a questionnaire's open link."""

from dataclasses import dataclass
from typing import Annotated
from uuid import UUID

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.results import respond, serializer_of
from conference.api.viewsets import OpenViewSet
from conference.domain.questionnaires import registration
from conference.domain.questionnaires.links import personal_link, personal_token
from conference.domain.questionnaires.queries import open_to_all


class RegistrationSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=200)
    email = serializers.EmailField(max_length=254)


class WalkInSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=200, default="", allow_blank=True, help_text="Needed for rankings.")


@dataclass
class Registered:
    token: Annotated[str, "For the routes under `me/`."]
    link: Annotated[str, "The person's own page."]


class RegistrationViewSet(OpenViewSet):
    """Joining a conference through a questionnaire's open link."""

    @extend_schema(request=RegistrationSerializer, responses={202: None})
    @action(detail=False, methods=["post"], url_path="register/<uuid:key>")
    def register(self, request: Request, key: UUID) -> Response:
        """Mails a link to the address. The answer is the same whether or not it is registered."""
        if not (questionnaire := open_to_all(key)):
            raise Http404
        body = validated_body(RegistrationSerializer, request)
        registration.request_registration(questionnaire, network=self.network, **body)
        return Response(status=202)

    @extend_schema(request=WalkInSerializer, responses=serializer_of(Registered))
    @action(detail=False, methods=["post"], url_path="walk-in/<uuid:key>", url_name="walk-in")
    def walk_in(self, request: Request, key: UUID) -> Response:
        """Adds a person at once, where the questionnaire has `walk_in`. 409 after the deadline."""
        if not (questionnaire := open_to_all(key)):
            raise Http404
        name = validated_body(WalkInSerializer, request)["name"]
        person = registration.add_walk_in(questionnaire, name, self.network)
        return respond(Registered(personal_token(person), personal_link(person)))

    @extend_schema(request=None, responses=serializer_of(Registered))
    @action(detail=False, methods=["post"], url_path="confirm/<str:token>")
    def confirm(self, request: Request, token: str) -> Response:
        """Adds the person, with the last part of the link that was mailed to them. 409 after the deadline."""
        if not (pending := registration.pending_registration(token)):
            raise Http404
        person = registration.confirm_registration(*pending)
        return respond(Registered(personal_token(person), personal_link(person)))
