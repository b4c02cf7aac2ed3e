"""An invitation to a team, for the person who got it."""

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from conference.api.access import OpenView, caller
from conference.api.bodies import valid
from conference.api.team.serializers import LinkSerializer, password_field
from conference.domain.accounts.queries import account_at
from conference.domain.team import invitations
from conference.domain.team.queries import invitation_at
from conference.models import Invitation, Role


class JoinedSerializer(serializers.Serializer):
    slug = serializers.CharField(source="conference.slug")
    conference = serializers.CharField(help_text="Its name.")
    email = serializers.CharField()
    role = serializers.ChoiceField(Role.choices)


class ReceivedInvitationSerializer(JoinedSerializer):
    inviter = serializers.CharField()
    expires = serializers.DateTimeField()
    has_account = serializers.SerializerMethodField(help_text="If so, go on to `accept/`, and else to `sign-up/`.")

    def get_has_account(self, invitation: Invitation) -> bool:
        return account_at(invitation.email) is not None


class NewcomerSerializer(LinkSerializer):
    name = serializers.CharField(max_length=200, allow_blank=True, default="")
    password = password_field()


def _invitation(secret: str) -> Invitation:
    if (invitation := invitation_at(secret)) is None:
        raise NotFound(_("This invitation has been used, withdrawn or has expired."))
    return invitation


class Look(OpenView):
    @extend_schema(request=LinkSerializer, responses=ReceivedInvitationSerializer)
    def post(self, request: Request) -> Response:
        """What an invitation offers. It changes nothing, and is a POST so that the link gets into no log."""
        return Response(ReceivedInvitationSerializer(_invitation(valid(LinkSerializer, request)["link"])).data)


class Accept(APIView):
    @extend_schema(request=LinkSerializer, responses=JoinedSerializer)
    def post(self, request: Request) -> Response:
        """Joins the team, with a token of the account that was invited."""
        invitation = _invitation(valid(LinkSerializer, request)["link"])
        invitations.accept(invitation, caller(request))
        return Response(JoinedSerializer(invitation).data)


class AcceptAsNewcomer(OpenView):
    @extend_schema(request=NewcomerSerializer, responses={201: JoinedSerializer})
    def post(self, request: Request) -> Response:
        """Makes an account for the invited address, and joins the team. `sign-in/` then gives a token."""
        given = valid(NewcomerSerializer, request)
        invitation = _invitation(given.pop("link"))
        invitations.accept_as_newcomer(invitation, **given)
        return Response(JoinedSerializer(invitation).data, 201)
