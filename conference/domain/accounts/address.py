"""Changes an account's email address.

That takes the password, and then both the account and the link that went to the new address. So a link that reaches a
stranger through a typing mistake gives them nothing.
"""

from django.conf import settings
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from conference.domain.accounts.account import require_password
from conference.domain.accounts.entry import may_write_to
from conference.domain.accounts.links import address_link
from conference.domain.accounts.queries import account_address, account_at
from conference.domain.mail.outbox import queue_mail
from conference.errors import Conflict, Invalid, Refused
from conference.models import Organiser


def request_address(organiser: Organiser, email: str, current: str) -> None:
    """Mail a confirmation link to the new address. Only its holder learns whether it has an account already."""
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


def confirm_address(organiser: Organiser, email: str) -> None:
    """Move the account to a confirmed address, and tell the old address."""
    try:
        with transaction.atomic():
            Organiser.objects.filter(pk=organiser.pk).update(email=email)
            if settings.HAS_MAIL_SERVER:
                body = _("Your Slotwise account has moved to %s. If you did not do that, tell whoever runs %s.")
                queue_mail(organiser.email, _("Your Slotwise address has changed"), body % (email, settings.SITE_URL))
    except IntegrityError:
        raise Conflict(_("Another account has this address.")) from None
    organiser.email = email
