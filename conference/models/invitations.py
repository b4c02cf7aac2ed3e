"""Invitations to join a conference's team."""

from django.db import models

from conference.models.accounts import Organiser
from conference.models.base import ConferenceRow
from conference.models.conferences import Role


class Invitation(ConferenceRow):
    """An unused invitation to join a team. Only the digest of its link's secret is stored."""

    email = models.EmailField()
    role = models.CharField(max_length=10, choices=Role)
    inviter = models.ForeignKey(Organiser, models.CASCADE, related_name="+")
    digest = models.CharField(max_length=64, unique=True)
    expires = models.DateTimeField()

    class Meta:
        ordering = ["email"]
        constraints = [models.UniqueConstraint(fields=["conference", "email"], name="one_invitation")]
