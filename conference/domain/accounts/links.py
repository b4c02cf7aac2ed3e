"""Makes and checks the signed links of an account: one sets its password, the other confirms a new address."""

import re
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core import signing
from django.urls import reverse

from conference.domain.accounts.queries import account_address
from conference.models import Organiser

_SIGN_IN_SECRET = re.compile(r"([0-9]{1,18})-([\w-]+)", re.ASCII)


_CONFIRM_WITHIN = timedelta(days=3)


def sign_in_link(organiser: Organiser) -> str:
    """Return a link that lets its holder set this account's password and signs them in.

    It works once, for three days.
    """
    secret = f"{organiser.pk}-{default_token_generator.make_token(organiser)}"
    return settings.SITE_URL + reverse("set-password", args=[secret])


def sign_in_link_holder(secret: str) -> Organiser | None:
    """Return the account that a sign-in link's secret is for, or None if it is wrong, used or expired."""
    if not (match := _SIGN_IN_SECRET.fullmatch(secret)):
        return None
    organiser = Organiser.objects.filter(pk=match[1]).first()
    return organiser if default_token_generator.check_token(organiser, match[2]) else None


def address_link(organiser: Organiser, email: str) -> str:
    """Return a link with which this organiser, signed in, moves their account to `email`."""
    secret = signing.dumps(account_address(email), salt=_salt(organiser))
    return settings.SITE_URL + reverse("confirm-email", args=[secret])


def pending_address(organiser: Organiser, secret: str) -> str | None:
    """Return the new address in a confirmation link, or None if the link is another account's or has expired."""
    try:
        return signing.loads(secret, salt=_salt(organiser), max_age=_CONFIRM_WITHIN)
    except signing.BadSignature:
        return None


def _salt(organiser: Organiser) -> str:
    """Return the salt of an account's address links.

    A new address or password changes it, which voids earlier links.
    """
    return f"address/{organiser.pk}/{organiser.email}/{organiser.password}"
