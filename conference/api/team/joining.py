"""Reading and accepting an invitation to a team, for the person who got it."""

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.accounts.serializers import LinkSerializer, password_field
from conference.api.bodies import validated_body
from conference.api.viewsets import ApiViewSet, OpenViewSet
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


class ReceivedInvitationViewSet(OpenViewSet):
    """What the holder of an invitation's link can do without an account."""

    singleton = True

    @extend_schema(request=LinkSerializer, responses={200: ReceivedInvitationSerializer})
    def create(self, request: Request) -> Response:
        """What an invitation offers. It changes nothing, and is a POST so that the link gets into no log."""
        invitation = _invitation(validated_body(LinkSerializer, request)["link"])
        return Response(ReceivedInvitationSerializer(invitation).data)

    @extend_schema(request=NewcomerSerializer, responses={201: JoinedSerializer})
    @action(detail=False, methods=["post"], url_path="sign-up")
    def sign_up(self, request: Request) -> Response:
        """Makes an account for the invited address, and joins the team. `sign-in/` then gives a token."""
        body = validated_body(NewcomerSerializer, request)
        invitation = _invitation(body.pop("link"))
        invitations.accept_as_newcomer(invitation, **body)
        return Response(JoinedSerializer(invitation).data, 201)


class AcceptanceViewSet(ApiViewSet):
    """Accepting an invitation with an account that exists."""

    @extend_schema(request=LinkSerializer, responses=JoinedSerializer)
    @action(detail=False, methods=["post"])
    def accept(self, request: Request) -> Response:
        """Joins the team, with a token of the account that was invited."""
        invitation = _invitation(validated_body(LinkSerializer, request)["link"])
        invitations.accept(invitation, self.organiser)
        return Response(JoinedSerializer(invitation).data)
