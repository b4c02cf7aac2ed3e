"""Invites co-organisers, and lets them accept.

The link opens this one conference and never signs anyone in to an existing account, so the inviter may see it. Nothing
is granted until it is used, so making an account under another's address wins no later invitation.
"""

import secrets
from datetime import timedelta

from django.conf import settings
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.accounts.entry import open_account
from conference.domain.accounts.queries import account_address, digest
from conference.domain.mail.outbox import queue_mail
from conference.domain.rate_limits import allow
from conference.domain.team.queries import open_invitations
from conference.errors import Invalid, Refused, TooMany
from conference.models import Conference, Invitation, Organiser, Role
from conference.storage.locks import conference_write

_DAYS, _DAILY = 14, 50


def invite(conference: Conference, inviter: Organiser, email: str, role: str) -> tuple[Invitation, str]:
    """Create and mail an invitation, and return it with its link, which is not stored.

    An earlier invitation to the same address stops working.
    """
    email, secret = account_address(email), secrets.token_urlsafe(24)
    link = settings.SITE_URL + reverse("invitation", args=[secret])
    with conference_write(conference, inputs=False):
        if conference.membership_set.filter(organiser__email=email).exists():
            raise Invalid({"email": _("They are in the team already.")})
        if not allow(f"invite:{inviter.pk}", limit=_DAILY, per=timedelta(days=1)):
            raise TooMany(_("You have sent as many invitations as you may in a day."))
        conference.invitation_set.filter(email=email).delete()
        invitation = conference.invitation_set.create(
            email=email, role=role, inviter=inviter, digest=digest(secret), expires=timezone.now() + timedelta(_DAYS)
        )
        words = {"inviter": inviter, "name": conference.name, "role": Role(role).label, "link": link, "days": _DAYS}
        body = _(
            "%(inviter)s invites you to help organise “%(name)s” in Slotwise. Your role: %(role)s.\n\n%(link)s\n\n"
            "The link works once, within %(days)d days. If you did not expect it, you can ignore it."
        )
        if settings.HAS_MAIL_SERVER:
            # Not in the conference's outbox, where a viewer could find an owner's invitation.
            queue_mail(email, _("Join the team of “%(name)s”") % words, body % words)
    return invitation, link


def withdraw(invitation: Invitation) -> None:
    """Delete an invitation, so that its link stops working."""
    Invitation.objects.filter(pk=invitation.pk).delete()


def accept(invitation: Invitation, organiser: Organiser) -> None:
    """Add the organiser to the team and use up the invitation, which must be for their address."""
    if organiser.email != invitation.email:
        raise Refused(_("This invitation is for %s.") % invitation.email)
    with conference_write(invitation.conference, inputs=False):
        if not open_invitations().filter(pk=invitation.pk).delete()[0]:
            raise Refused(_("This invitation has been used or withdrawn."))
        invitation.conference.membership_set.get_or_create(organiser=organiser, defaults={"role": invitation.role})


def accept_as_newcomer(invitation: Invitation, name: str, password: str) -> Organiser:
    """Create an account for the invited address, add it to the team, and return it."""
    with conference_write(invitation.conference, inputs=False):
        organiser = open_account(invitation.email, name, password)
        accept(invitation, organiser)
    return organiser
