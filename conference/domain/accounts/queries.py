"""Queries about accounts: finding one by address or token, and how the site lets people sign up."""

import hashlib
from dataclasses import dataclass

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from conference.errors import Refused
from conference.models import Organiser

FIRST_ORGANISER = "organiser@example.org"


def account_address(email: str) -> str:
    """Return the address in the form that accounts store, or raise `Refused` if it is not an address."""
    email = Organiser.objects.normalize_email(email)
    try:
        return Organiser._meta.get_field("email").clean(email, None)
    except ValidationError:
        raise Refused(_("“%s” is not an email address.") % email) from None


def account_at(email: str) -> Organiser | None:
    """Return the account with this address, if there is one."""
    return Organiser.objects.filter(email=account_address(email)).first()


def token_holder(secret: str) -> Organiser | None:
    """Return the account that an API token's secret belongs to, if any."""
    return Organiser.objects.filter(tokens__digest=digest(secret)).first()


def digest(secret: str) -> str:
    """Return the hash that is stored in place of a random secret."""
    return hashlib.sha256(secret.encode()).hexdigest()


def needs_address(organiser: Organiser) -> bool:
    """Return whether this is the first account of a new installation, whose address is made up."""
    return organiser.email == FIRST_ORGANISER


@dataclass(frozen=True, slots=True)
class SignUpPolicy:
    """How this site lets someone without an invitation make an account."""

    is_open: bool
    """Whether they may at all."""
    by_mail: bool
    """Whether a mailed link proves their address first. If not, they choose a password at once."""


def sign_up_policy() -> SignUpPolicy:
    """Return the policy that follows from the site's settings."""
    return SignUpPolicy(is_open=settings.OPEN_SIGN_UP, by_mail=settings.HAS_MAIL_SERVER)
