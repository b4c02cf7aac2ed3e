"""Actions for someone who is not signed in: signing up, and choosing a password by a link."""

from datetime import timedelta

from django.conf import settings
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from conference.domain.accounts.account import hashed
from conference.domain.accounts.links import sign_in_link
from conference.domain.accounts.organisers import ensure_organiser
from conference.domain.accounts.queries import account_address, account_at, needs_address
from conference.domain.mail.outbox import queue_mail
from conference.domain.rate_limits import allow
from conference.errors import Conflict, Invalid, Refused, TooMany
from conference.models import Organiser

_HOUR = timedelta(hours=1)


def open_account(email: str, name: str, password: str) -> Organiser:
    """Create an account with a password, or raise `Invalid` if the address has one."""
    stored = {"email": account_address(email), "name": name, "password": hashed(password)}
    try:
        with transaction.atomic():
            return Organiser.objects.create(**stored)
    except IntegrityError:
        raise Invalid({"email": _("This address has an account. Sign in instead.")}) from None


def sign_up(email: str, name: str, password: str, network: str) -> Organiser:
    """Create an account at once, on a site that cannot send mail and so cannot check the address.

    `network` is the client's IP address, for the rate limit.
    """
    _limit(network)
    return open_account(email, name, password)


def mail_sign_in_link(email: str, network: str, *, signing_up: bool = False) -> None:
    """Mail a link that sets the password of the account at this address, creating the account if `signing_up`.

    The caller sees the same whether or not the address has an account.
    """
    if not settings.HAS_MAIL_SERVER:
        raise Refused(_("This site cannot send mail. Ask whoever runs it for a sign-in link."))
    _limit(network)
    email = account_address(email)
    if may_write_to(email) and (organiser := ensure_organiser(email) if signing_up else account_at(email)):
        body = _(
            "Use this link to choose a password for Slotwise:\n\n%s\n\n"
            "It works once, within three days. If you did not ask for it, ignore it and nothing changes."
        )
        queue_mail(email, _("Choose your Slotwise password"), body % sign_in_link(organiser))


def may_write_to(email: str) -> bool:
    """Count one account message to this address, and return whether it is within the hourly limit.

    The limit exists because anyone can have such messages sent to any address.
    """
    return allow(f"account-mail:{email}", limit=3, per=_HOUR)


def _limit(network: str) -> None:
    if not allow(f"account-request:{network}", limit=20, per=_HOUR):
        raise TooMany(_("There have been too many requests from your network. Try again in an hour."))


def choose_password(organiser: Organiser, password: str, email: str = "") -> None:
    """Set the password for the holder of a sign-in link, which uses the link up.

    Replacing a password revokes the account's tokens. Only an account that `needs_address` takes an `email`.
    """
    if email and not needs_address(organiser):
        raise Invalid({"email": _("This link cannot change the address. Sign in, and change it there.")})
    stored = {"password": hashed(password), "email": account_address(email or organiser.email)}
    try:
        with transaction.atomic():
            if not Organiser.objects.filter(pk=organiser.pk, password=organiser.password).update(**stored):
                raise Conflict(_("This link has just been used."))
            if organiser.has_usable_password():
                organiser.tokens.all().delete()  # Whoever held the account before a reset must lose it.
    except IntegrityError:
        raise Invalid({"email": _("Another account has this address.")}) from None
    organiser.refresh_from_db()
