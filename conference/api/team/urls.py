"""The routes for a conference's team and the invitations to it."""

from conference.api.routers import CONFERENCE, routes
from conference.api.team import joining, members

urlpatterns = [
    *routes(f"{CONFERENCE}/team", members.MemberViewSet, "member"),
    *routes(f"{CONFERENCE}/invitations", members.InvitationViewSet, "invitation"),
    *routes("invitation", joining.ReceivedInvitationViewSet, "invitation"),
    *routes("invitation", joining.AcceptanceViewSet, "invitation"),
]
