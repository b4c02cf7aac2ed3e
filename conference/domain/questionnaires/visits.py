"""Visits on a shared device. A visit's token opens a person's pages as their link does, but only until it ends.

So the addresses that stay in the browser's history are of no use to the next person.
"""

import re
import secrets
from datetime import timedelta

from django.utils import timezone

from conference.models import Person, ShortCode

_TOKEN = re.compile(r"v-[\w-]{32}", re.ASCII)
_IDLE = timedelta(minutes=10)
"""A visit that no one has finished ends so long after its last request."""


def is_visit(token: str) -> bool:
    """Return whether a token has the form of a visit's, ended or not."""
    return bool(_TOKEN.fullmatch(token))


def start_visit(person: Person) -> str:
    """Start a visit of someone who has a short code, ending any earlier one, and return its token."""
    token, now = f"v-{secrets.token_urlsafe(24)}", timezone.now()
    ShortCode.objects.filter(person=person).update(visit=token, visit_until=now + _IDLE)
    return token


def visitor(token: str) -> Person | None:
    """Return the person whose visit this is, with the token as their `visit_token`, and keep the visit going."""
    now = timezone.now()
    code = ShortCode.objects.select_related("person__conference", "person__link").filter(
        visit=token, visit_until__gt=now
    )
    if (row := code.filter(person__conference__deleted=None).first()) is None:
        return None
    link = getattr(row.person, "link", None)
    if link and (link.revoked or link.issue != row.issue):
        return None
    ShortCode.objects.filter(pk=row.pk).update(visit_until=now + _IDLE)
    row.person.visit_token = token
    return row.person


def end_visit(token: str) -> None:
    """End a visit, after which its token opens nothing."""
    ShortCode.objects.filter(visit=token).update(visit=None)
