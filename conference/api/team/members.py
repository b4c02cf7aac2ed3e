"""A conference's team and its open invitations."""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.viewsets import ConferenceViewSet
from conference.domain.team import invitations
from conference.domain.team.members import remove_member, set_role
from conference.domain.team.queries import open_invitations
from conference.models import Invitation, Membership, Role


class TeamMemberSerializer(serializers.Serializer):
    id = serializers.IntegerField(read_only=True)
    email = serializers.CharField(source="organiser.email", read_only=True)
    name = serializers.CharField(source="organiser.name", read_only=True)
    role = serializers.ChoiceField(Role.choices)


class MemberViewSet(mixins.ListModelMixin, ConferenceViewSet):
    """The team. It always keeps an owner."""

    queryset = Membership.objects.none()
    serializer_class = TeamMemberSerializer
    write_role = Role.OWNER
    delete_role = Role.VIEWER

    def get_queryset(self) -> QuerySet[Membership]:
        return self.conference.membership_set.select_related("organiser").order_by("pk")

    def partial_update(self, request: Request, slug: str, pk: int) -> Response:
        """Changes a role. For owners."""
        member = self.get_object()
        set_role(self.conference, member, validated_body(TeamMemberSerializer, request)["role"])
        return Response(TeamMemberSerializer(member).data)

    def destroy(self, request: Request, slug: str, pk: int) -> Response:
        """Removes yourself or, if you are an owner, anyone."""
        member = self.get_object()
        if member != self.membership and not self.membership.allows(Role.OWNER):
            raise PermissionDenied
        remove_member(self.conference, member)
        return Response(status=204)


class TeamInvitationSerializer(serializers.Serializer):
    id = serializers.IntegerField(read_only=True)
    email = serializers.EmailField(max_length=254)
    role = serializers.ChoiceField(Role.choices)
    expires = serializers.DateTimeField(read_only=True)


class SentInvitationSerializer(TeamInvitationSerializer):
    link = serializers.CharField(help_text="Shown only now. It is also mailed, if the site can send mail.")


class InvitationViewSet(mixins.ListModelMixin, ConferenceViewSet):
    """Open invitations to the team. For owners."""

    read_role = write_role = Role.OWNER
    queryset = Invitation.objects.none()
    serializer_class = TeamInvitationSerializer

    def get_queryset(self) -> QuerySet[Invitation]:
        return open_invitations().filter(conference=self.conference)

    @extend_schema(responses={201: SentInvitationSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Invites someone to the team. For owners."""
        sent, link = invitations.invite(
            self.conference, self.organiser, **validated_body(TeamInvitationSerializer, request)
        )
        return Response({**TeamInvitationSerializer(sent).data, "link": link}, 201)

    def destroy(self, request: Request, slug: str, pk: int) -> Response:
        """Withdraws an invitation. For owners."""
        invitations.withdraw(self.get_object())
        return Response(status=204)
