"""Changing an account's address.

It takes the password, and then both the account and the link that went to the new address. So a link that reaches a
stranger through a typing mistake gives them nothing.
"""

from datetime import timedelta

from django.conf import settings
from django.core import signing
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from conference.domain.accounts.account import require_password
from conference.domain.accounts.entry import may_write_to
from conference.domain.accounts.organisers import account_address, account_at
from conference.domain.mail.outbox import queue_mail
from conference.errors import Conflict, Invalid, Refused
from conference.models import Organiser

_CONFIRM_WITHIN = timedelta(days=3)


def request_address(organiser: Organiser, email: str, current: str) -> None:
    """Mails the link. Only the address's holder learns whether it has an account already."""
    if not settings.HAS_MAIL_SERVER:
        raise Refused(_("This site cannot send mail. Ask whoever runs it for a link that changes your address."))
    require_password(organiser, current)
    email = account_address(email)
    if email == organiser.email:
        raise Invalid({"email": _("That is your address already.")})
    if not may_write_to(email):
        return
    if account_at(email):
        body = _("Someone asked to move a Slotwise account to this address. It has one already, so nothing changes.")
    else:
        body = _(
            "Use this link to move your Slotwise account to this address:\n\n%s\n\n"
            "It works within three days, while you are signed in. "
            "If you did not ask for it, ignore it and nothing changes."
        ) % address_link(organiser, email)
    queue_mail(email, _("Confirm your address for Slotwise"), body)


def address_link(organiser: Organiser, email: str) -> str:
    secret = signing.dumps(account_address(email), salt=_salt(organiser))
    return settings.SITE_URL + reverse("confirm-email", args=[secret])


def pending_address(organiser: Organiser, secret: str) -> str | None:
    """The new address in a link that is this account's, and still good."""
    try:
        return signing.loads(secret, salt=_salt(organiser), max_age=_CONFIRM_WITHIN)
    except signing.BadSignature:
        return None


def confirm_address(organiser: Organiser, email: str) -> None:
    """Also tells the old address."""
    try:
        with transaction.atomic():
            Organiser.objects.filter(pk=organiser.pk).update(email=email)
            if settings.HAS_MAIL_SERVER:
                body = _("Your Slotwise account has moved to %s. If you did not do that, tell whoever runs %s.")
                queue_mail(organiser.email, _("Your Slotwise address has changed"), body % (email, settings.SITE_URL))
    except IntegrityError:
        raise Conflict(_("Another account has this address.")) from None
    organiser.email = email


def _salt(organiser: Organiser) -> str:
    """A new address or password voids the links made before it."""
    return f"address/{organiser.pk}/{organiser.email}/{organiser.password}"
