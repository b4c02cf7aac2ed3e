"""Hands queued mail to the mail server, with retries, and never twice."""

import smtplib
from contextlib import suppress
from datetime import timedelta
from itertools import islice
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.queue import enqueue
from conference.logs import without_secrets
from conference.models import Mail
from conference.queues import Task

MAX_ATTEMPTS = 10
_BATCH = 100
_KEEP_ACCOUNT_MAIL = timedelta(days=3)


def _due() -> QuerySet[Mail]:
    return Mail.objects.filter(status=Mail.Status.WAITING, due__lte=timezone.now())


def _next() -> Mail | None:
    """Return the next message that is due, urgent ones first.

    It is called before each message, so that an urgent one need not wait for the end of a batch.
    """
    waiting = _due().order_by("due", "pk")
    # With `in`, since SQLite does not look up a bare truth value in the index.
    return waiting.filter(urgent__in=[True]).first() or waiting.filter(urgent__in=[False]).first()


def deliver() -> None:
    """Send a batch of the mail that is due over one connection, and queue another task if more is left."""
    if not settings.HAS_MAIL_SERVER or not _due().exists():
        return
    connection = get_connection()
    try:
        connection.open()
    except OSError as error:
        why = _("The mail server could not be reached: %s") % _reason(error)
        for attempts in set(_due().values_list("attempts", flat=True)):
            _put_off(_due().filter(attempts=attempts), attempts, why)
        return
    try:
        for mail in islice(iter(_next, None), _BATCH):
            claimed = _due().filter(pk=mail.pk).update(status=Mail.Status.SENDING, due=timezone.now())
            if claimed and not _send(mail, connection):
                break
    finally:
        with suppress(OSError):
            connection.close()
    if _due().exists():
        enqueue(Task.SEND_MAIL)


def _send(mail: Mail, connection: BaseEmailBackend) -> bool:
    """Send one message, record how that went, and return whether the connection can be used further."""
    row = Mail.objects.filter(pk=mail.pk)
    headers = {
        "Message-ID": f"<{mail.uuid}@{urlsplit(settings.SITE_URL).hostname}>",
        "Auto-Submitted": "auto-generated",
    }
    try:
        EmailMessage(mail.subject, mail.body, to=[mail.to], headers=headers, connection=connection).send()
    except (smtplib.SMTPResponseException, smtplib.SMTPRecipientsRefused) as error:
        why = _("The mail server refused it: %s") % _reason(error)
        if _reply(error)[0] < 500:
            _put_off(row, mail.attempts, why)
        else:
            _finish(row, Mail.Status.FAILED, why)
    except (ValueError, smtplib.SMTPNotSupportedError) as error:
        _finish(row, Mail.Status.FAILED, _("It cannot be sent as it is: %s") % _reason(error))
    except OSError as error:
        # The server may have taken it before the line went dead, so only a person may decide to send it again.
        _finish(row, Mail.Status.UNCERTAIN, _("The connection broke while it was being sent: %s") % _reason(error))
    else:
        _finish(row, Mail.Status.SENT, "")
        if mail.conference_id is None:
            row.update(body="")
        return True
    return False


def _finish(row: QuerySet[Mail], status: Mail.Status, error: str) -> None:
    row.update(status=status, error=error, attempts=F("attempts") + 1)


def _put_off(rows: QuerySet[Mail], attempts: int, error: str) -> None:
    """Schedule another try, or mark the mail as failed after `MAX_ATTEMPTS`.

    The wait doubles each time: with the default settings it starts at half a minute, and is over four hours in all.
    """
    status = Mail.Status.WAITING if attempts + 1 < MAX_ATTEMPTS else Mail.Status.FAILED
    due = timezone.now() + settings.LOST_AFTER / 2 * 2**attempts
    rows.update(status=status, error=error, attempts=attempts + 1, due=due)


def _reply(error: smtplib.SMTPResponseException | smtplib.SMTPRecipientsRefused) -> tuple[int, bytes | str]:
    """Return the SMTP code and text of a refusal."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return next(iter(error.recipients.values()))
    return error.smtp_code, error.smtp_error


def _reason(error: Exception) -> str:
    """Describe an error in a short text without secret links, for the outbox."""
    text = str(error) or type(error).__name__
    if isinstance(error, smtplib.SMTPResponseException | smtplib.SMTPRecipientsRefused):
        code, words = _reply(error)
        text = f"{code} {words.decode(errors='replace') if isinstance(words, bytes) else words}"
    return without_secrets(text).replace("\0", "")[:300]


def sweep_mail() -> None:
    """Mark what a lost worker was sending as uncertain, delete old account mail, and queue a task for what is due."""
    now, sending = timezone.now(), Mail.objects.filter(status=Mail.Status.SENDING)
    lost = sending.filter(due__lt=now - settings.LOST_AFTER)
    if lost.exists():
        _finish(lost, Mail.Status.UNCERTAIN, _("The worker stopped while it was being sent."))
    old = Mail.objects.filter(conference=None, created__lt=now - _KEEP_ACCOUNT_MAIL)
    if old.exists():
        old.delete()
    if settings.HAS_MAIL_SERVER and _due().exists() and not sending.exists():
        enqueue(Task.SEND_MAIL)
