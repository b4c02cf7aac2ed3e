"""Registers people through an open link: by a confirmed address or, as walk-ins, at once.

Only an address's owner learns whether it was registered already.
"""

import secrets
from datetime import timedelta

from django.conf import settings
from django.core import signing
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from conference.domain.mail.outbox import queue_mail
from conference.domain.questionnaires.invitations import send_link
from conference.domain.questionnaires.links import personal_token
from conference.domain.questionnaires.queries import open_to_all, require_open
from conference.domain.rate_limits import allow
from conference.errors import Conflict, Refused, TooMany
from conference.models import Conference, Person, Questionnaire, Role
from conference.storage.locks import conference_write

_SALT = "registration"
_CONFIRM_WITHIN = timedelta(days=3)
_WALK_IN = "guest-"
_HOUR = timedelta(hours=1)
_FOR_AN_ADDRESS = 3
# A whole venue may be behind one network address.
_FROM_A_NETWORK = 5000


def request_registration(questionnaire: Questionnaire, name: str, email: str, network: str) -> None:
    """Mail a link that confirms the address, or their personal link to someone who is known. Nobody is added yet."""
    require_open(questionnaire)
    conference, email = questionnaire.conference, email.strip().lower()
    if not allow(f"register:{conference.uuid}:{email}", limit=_FOR_AN_ADDRESS, per=_HOUR):
        raise TooMany(_("We have just written to this address. Look in its spam folder, or try again in an hour."))
    _count_request(network)
    if known := _known(conference, email):
        if personal_token(known):
            send_link(known)
        return
    token = signing.dumps([str(questionnaire.registration_key), name, email], salt=_SALT, compress=True)
    # The name is left out: anyone can type anything there, to anyone's address.
    context = {"conference": conference, "link": settings.SITE_URL + reverse("confirm-registration", args=[token])}
    subject, body = _("%s: confirm your address") % conference.name, render_to_string("mail/confirm.txt", context)
    queue_mail(email, subject, body, conference=conference, links_role=Role.EDITOR)


def add_walk_in(questionnaire: Questionnaire, name: str, network: str) -> Person:
    """Add someone who gives no address. They are never taken for a known person of that name, whose page is private.

    Wishes need no name, but a seat does.
    """
    conference, name = questionnaire.conference, " ".join(name.split())
    if not questionnaire.walk_in:
        raise Refused(_("This questionnaire needs your email address."))
    require_open(questionnaire)
    if not name and questionnaire.kind == Questionnaire.Kind.RANKINGS:
        raise Refused(_("Give your name, so that your seats can be kept for you."))
    _count_request(network)
    with conference_write(conference):
        name = name or _("Guest %d") % (conference.person_set.filter(code__startswith=_WALK_IN).count() + 1)
        return conference.person_set.create(code=_WALK_IN + secrets.token_hex(6), name=name)


def _count_request(network: str) -> None:
    if not allow(f"register from:{network}", limit=_FROM_A_NETWORK, per=_HOUR):
        raise TooMany(_("Too many people have registered from your network. Please try again in an hour."))


def pending_registration(token: str) -> tuple[Questionnaire, str, str] | None:
    """Return the questionnaire, name and address in a confirmation link, or None if it is no longer valid."""
    try:
        key, name, email = signing.loads(token, salt=_SALT, max_age=_CONFIRM_WITHIN)
    except signing.BadSignature:
        return None
    questionnaire = open_to_all(key)
    return (questionnaire, name, email) if questionnaire else None


def confirm_registration(questionnaire: Questionnaire, name: str, email: str) -> Person:
    """Add the person and mail them their link. Confirming again adds no one, and cannot undo a revocation."""
    require_open(questionnaire)
    conference = questionnaire.conference
    with conference_write(conference):
        person = _known(conference, email)
        if person is None:
            person = conference.person_set.create(code=f"web-{secrets.token_hex(6)}", name=name, email=email)
            conference.mail_set.filter(person=None, to=email).update(person=person)
            send_link(person)
        elif hasattr(person, "link"):
            raise Conflict(_("This address is already confirmed. Use the latest personal link that you were sent."))
    return person


def _known(conference: Conference, email: str) -> Person | None:
    return conference.person_set.select_related("link").filter(email__iexact=email).first()
