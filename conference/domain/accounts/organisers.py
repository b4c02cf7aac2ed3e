"""Creates accounts and API tokens without the checks that pages apply, as commands need."""

import secrets

from django.contrib.auth.hashers import make_password

from conference.domain.accounts.queries import account_address, digest
from conference.models import ApiToken, Organiser


def ensure_organiser(email: str) -> Organiser:
    """Return the account with this address, creating it if need be.

    A new one has no password until its link is used.
    """
    return Organiser.objects.get_or_create(email=account_address(email), defaults={"password": make_password(None)})[0]


def issue_token(organiser: Organiser, name: str = "") -> tuple[ApiToken, str]:
    """Create an API token and return it with its secret, which is not stored."""
    secret = f"sw_{secrets.token_urlsafe(32)}"
    return ApiToken.objects.create(organiser=organiser, name=name, digest=digest(secret)), secret
