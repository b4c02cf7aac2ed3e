"""Registering through a questionnaire's open link."""

from uuid import UUID

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import OpenView
from conference.api.bodies import valid
from conference.domain.questionnaires import registration
from conference.domain.questionnaires.links import personal_link, personal_token
from conference.domain.questionnaires.queries import open_to_all


class RegistrationSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=200)
    email = serializers.EmailField(max_length=254)


class Register(OpenView):
    @extend_schema(request=RegistrationSerializer, responses={202: None})
    def post(self, request: Request, key: UUID) -> Response:
        """Mails a link to the address. The answer is the same whether or not it is registered."""
        if not (questionnaire := open_to_all(key)):
            raise Http404
        given = valid(RegistrationSerializer, request)
        registration.request_registration(questionnaire, network=self.network, **given)
        return Response(status=202)


class RegisteredSerializer(serializers.Serializer):
    token = serializers.CharField(help_text="For the routes under `me/`.")
    link = serializers.CharField(help_text="The person's own page.")


class Confirm(OpenView):
    @extend_schema(request=None, responses=RegisteredSerializer)
    def post(self, request: Request, token: str) -> Response:
        """Adds the person, with the last part of the link that was mailed to them. 409 after the deadline."""
        if not (pending := registration.pending_registration(token)):
            raise Http404
        person = registration.confirm_registration(*pending)
        return Response({"token": personal_token(person), "link": personal_link(person)})
