"""Puts mail in the outbox, from which `delivery` sends it."""

import re
from collections.abc import Iterable
from datetime import timedelta

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.mail import gate
from conference.domain.queue import enqueue
from conference.domain.rate_limits import allow
from conference.errors import Invalid, TooMany
from conference.formats.limits import MAX_EMAIL
from conference.models import Conference, Mail, Organiser, Person, Role
from conference.queues import Task
from conference.storage.columns import batches

_DAILY, _DAILY_FOR_EACH_PERSON = 10_000, 10
_TESTS_AN_HOUR = 10
_BREAKS = re.compile(r"[\s\x00-\x1f\x7f]+")


def queue_mail(
    to: str, subject: str, body: str, *, conference: Conference | None = None, links_role: Role = Role.OWNER
) -> Mail:
    """Queue one message, to be sent after the commit and ahead of any bulk mailing.

    Without a conference it appears in no outbox. `links_role` is the role needed to see its secret links there.
    """
    return _queue(conference, [Mail(to=to, subject=subject, body=body, links_role=links_role, urgent=True)])[0]


def mail_people(
    conference: Conference, letters: Iterable[tuple[Person, str, str]], *, urgent: bool = False
) -> list[Mail]:
    """Queue a message for each (person, subject, body) in `letters`."""
    mails = [
        Mail(person=person, to=person.email, subject=subject, body=body, links_role=Role.EDITOR, urgent=urgent)
        for person, subject, body in letters
    ]
    return _queue(conference, mails) if mails else []


@transaction.atomic
def _queue(conference: Conference | None, mails: list[Mail]) -> list[Mail]:
    """Store the messages within the conference's daily limit, and queue the task that sends them."""
    if conference:
        limit = _DAILY + _DAILY_FOR_EACH_PERSON * conference.person_set.count()
        if not allow(f"mail:{conference.uuid}", limit=limit, per=timedelta(days=1), amount=len(mails)):
            raise TooMany(_("This conference has sent as much mail as it may in a day. Nothing more was sent."))
    for mail in mails:
        mail.conference, mail.to = conference, mail.to.strip()
        mail.subject = _BREAKS.sub(" ", str(mail.subject)).strip()[:200]
        mail.status = Mail.Status.WAITING if settings.HAS_MAIL_SERVER else Mail.Status.KEPT
        if not _is_address(mail.to):
            mail.status, mail.error = Mail.Status.FAILED, _("This is not an email address.")
    Mail.objects.bulk_create(mails, batch_size=500)
    if settings.HAS_MAIL_SERVER:
        enqueue(Task.SEND_MAIL)
    return mails


def _is_address(text: str) -> bool:
    try:
        validate_email(text)
    except ValidationError:
        return False
    return not _BREAKS.search(text)


def send_again(conference: Conference, *, only: int | None = None) -> int:
    """Retry now the mail that has failed or is waiting, and return how many messages that is.

    `only` is the primary key of a single message to retry. One that may have arrived, or that was kept for lack of a
    mail server, is sent only when it is named like that.
    """
    if not settings.HAS_MAIL_SERVER:
        return 0
    mails = conference.mail_set.filter(status__in=[Mail.Status.FAILED, Mail.Status.WAITING])
    if only is not None:
        mails = conference.mail_set.filter(pk=only).exclude(status__in=[Mail.Status.SENT, Mail.Status.SENDING])
    ready = [pk for pk, to in mails.values_list("pk", "to") if _is_address(to)]
    count = sum(
        mails.filter(pk__in=batch).update(status=Mail.Status.WAITING, attempts=0, due=timezone.now())
        for batch in batches(ready)
    )
    gate.resume()
    enqueue(Task.SEND_MAIL)
    return count


def send_test(conference: Conference, organiser: Organiser) -> Mail:
    """Queue a test message to the organiser's own address, with the sender and `Reply-To` of the conference's mail."""
    if not allow(f"test mail:{organiser.pk}", limit=_TESTS_AN_HOUR, per=timedelta(hours=1)):
        raise TooMany(_("That is enough test messages for an hour."))
    subject = _("A test from “%s”") % conference.name
    body = _("If you can read this, your delegates can get mail too. Reply to see where their replies will go.")
    return queue_mail(organiser.email, subject, body, conference=conference)


def set_reply_to(conference: Conference, address: str) -> None:
    """Set where replies to the conference's mail go. With an empty address they go to the site's sender."""
    address = address.strip()
    if address and (len(address) > MAX_EMAIL or not _is_address(address)):
        raise Invalid({"reply_to": _("This is not an email address.")})
    conference.reply_to = address
    conference.save(update_fields=["reply_to"])
