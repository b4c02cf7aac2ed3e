"""Organisers' accounts, sign-in links and API tokens."""

import secrets

from django.contrib.auth.hashers import make_password

from conference.domain.accounts.queries import account_address, digest
from conference.models import ApiToken, Organiser


def ensure_organiser(email: str) -> Organiser:
    """The account with this address. A new one has no password until its sign-in link is used."""
    return Organiser.objects.get_or_create(email=account_address(email), defaults={"password": make_password(None)})[0]


def issue_token(organiser: Organiser, name: str = "") -> tuple[ApiToken, str]:
    """A new API token and its secret, which is not stored."""
    secret = f"sw_{secrets.token_urlsafe(32)}"
    return ApiToken.objects.create(organiser=organiser, name=name, digest=digest(secret)), secret
