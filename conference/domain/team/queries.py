"""Queries about the invitations to a team."""

from django.db.models import QuerySet
from django.utils import timezone

from conference.domain.accounts.queries import digest
from conference.models import Invitation


def open_invitations() -> QuerySet[Invitation]:
    """Return the invitations, of all conferences, that have not expired."""
    return Invitation.objects.filter(expires__gt=timezone.now())


def invitation_at(secret: str) -> Invitation | None:
    """Return the open invitation whose link has this secret, if any."""
    return open_invitations().select_related("conference", "inviter").filter(digest=digest(secret)).first()
