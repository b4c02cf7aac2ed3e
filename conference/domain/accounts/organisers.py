"""Organisers' accounts, sign-in links and API tokens."""

import hashlib
import re
import secrets

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext as _

from conference.errors import Refused
from conference.models import ApiToken, Organiser

FIRST_ORGANISER = "organiser@example.org"
_SIGN_IN_SECRET = re.compile(r"([0-9]{1,18})-([\w-]+)", re.ASCII)


def account_address(email: str) -> str:
    """As accounts store it."""
    email = Organiser.objects.normalize_email(email)
    try:
        return Organiser._meta.get_field("email").clean(email, None)
    except ValidationError:
        raise Refused(_("“%s” is not an email address.") % email) from None


def account_at(email: str) -> Organiser | None:
    return Organiser.objects.filter(email=account_address(email)).first()


def ensure_organiser(email: str) -> Organiser:
    """The account with this address. A new one has no password until its sign-in link is used."""
    return Organiser.objects.get_or_create(email=account_address(email), defaults={"password": make_password(None)})[0]


def sign_in_link(organiser: Organiser) -> str:
    """A link that lets its holder set this account's password and signs them in. It works once, for three days."""
    secret = f"{organiser.pk}-{default_token_generator.make_token(organiser)}"
    return settings.SITE_URL + reverse("set-password", args=[secret])


def sign_in_link_holder(secret: str) -> Organiser | None:
    if not (match := _SIGN_IN_SECRET.fullmatch(secret)):
        return None
    organiser = Organiser.objects.filter(pk=match[1]).first()
    return organiser if default_token_generator.check_token(organiser, match[2]) else None


def issue_token(organiser: Organiser, name: str = "") -> tuple[ApiToken, str]:
    """A new API token and its secret, which is not stored."""
    secret = f"sw_{secrets.token_urlsafe(32)}"
    return ApiToken.objects.create(organiser=organiser, name=name, digest=digest(secret)), secret


def token_holder(secret: str) -> Organiser | None:
    return Organiser.objects.filter(tokens__digest=digest(secret)).first()


def digest(secret: str) -> str:
    """What is stored of a random secret."""
    return hashlib.sha256(secret.encode()).hexdigest()
