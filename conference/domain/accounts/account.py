"""What a signed-in organiser changes about their account: name, password and tokens."""

from datetime import timedelta

from django.contrib.auth.hashers import make_password
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from conference.domain.accounts.organisers import issue_token
from conference.domain.rate_limits import allow
from conference.errors import Invalid, TooMany
from conference.models import ApiToken, Organiser

MAX_PASSWORD = 1000
_MOST_TOKENS = 50


def hashed(password: str) -> str:
    """A new password as it is stored, if it is good enough."""
    try:
        validate_password(password)
    except ValidationError as error:
        raise Invalid({"password": " ".join(error.messages)}) from None
    return make_password(password)


def require_password(organiser: Organiser, current: str) -> None:
    """For changes that a stolen session or token must not be enough for."""
    if not allow(f"password:{organiser.pk}", limit=10, per=timedelta(hours=1)):
        raise TooMany(_("There have been too many tries. Try again in an hour."))
    if not organiser.check_password(current):
        raise Invalid({"current": _("That is not your password.")})


def change_password(organiser: Organiser, current: str, password: str) -> None:
    require_password(organiser, current)
    organiser.password = hashed(password)
    organiser.save(update_fields=["password"])


def rename(organiser: Organiser, name: str) -> None:
    organiser.name = name
    organiser.save(update_fields=["name"])


def add_token(organiser: Organiser, name: str) -> tuple[ApiToken, str]:
    if organiser.tokens.count() >= _MOST_TOKENS:
        raise TooMany(_("You have %d tokens. Revoke one first.") % _MOST_TOKENS)
    return issue_token(organiser, name)


def revoke_token(token: ApiToken) -> None:
    token.delete()
