from django.urls import path

from conference.web.team import members

urlpatterns = [
    path("link/invitation/<secret>/", members.invitation, name="invitation"),
    path("c/<slug:slug>/team/", members.team, name="team"),
    path("c/<slug:slug>/team/<int:pk>/", members.change_member, name="member"),
    path("c/<slug:slug>/team/leave/", members.leave, name="leave"),
    path("c/<slug:slug>/team/invitations/<int:pk>/withdraw/", members.withdraw, name="withdraw-invitation"),
]
