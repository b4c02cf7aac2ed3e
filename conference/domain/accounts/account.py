"""Changes the name, password and API tokens of a signed-in organiser."""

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
    """Return the hash to store for a new password, or raise `Invalid` if the password is too weak."""
    try:
        validate_password(password)
    except ValidationError as error:
        raise Invalid({"password": " ".join(error.messages)}) from None
    return make_password(password)


def require_password(organiser: Organiser, current: str) -> None:
    """Check the organiser's current password, before a change that a stolen session or token must not be enough for."""
    if not allow(f"password:{organiser.pk}", limit=10, per=timedelta(hours=1)):
        raise TooMany(_("There have been too many tries. Try again in an hour."))
    if not organiser.check_password(current):
        raise Invalid({"current": _("That is not your password.")})


def change_password(organiser: Organiser, current: str, password: str) -> None:
    """Replace the organiser's password, if `current` is right."""
    require_password(organiser, current)
    organiser.password = hashed(password)
    organiser.save(update_fields=["password"])


def rename(organiser: Organiser, name: str) -> None:
    """Set the organiser's name."""
    organiser.name = name
    organiser.save(update_fields=["name"])


def add_token(organiser: Organiser, name: str) -> tuple[ApiToken, str]:
    """Issue an API token within the limit for one account, and return it with its secret."""
    if organiser.tokens.count() >= _MOST_TOKENS:
        raise TooMany(_("You have %d tokens. Revoke one first.") % _MOST_TOKENS)
    return issue_token(organiser, name)


def revoke_token(token: ApiToken) -> None:
    """Delete an API token, which stops working at once."""
    token.delete()
