"""Hands queued mail to the mail server, with retries, and never twice."""

import smtplib
import time
from contextlib import suppress
from datetime import timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.configuration.addresses import ascii_domain
from conference.domain.mail import gate
from conference.domain.mail.refusals import Refusal, classify, describe
from conference.domain.mail.unsubscribing import is_unsubscribed, unsubscribe_link
from conference.domain.queue import enqueue
from conference.models import Mail
from conference.queues import Task

MAX_ATTEMPTS = 10
_BATCH, _BATCH_SECONDS = 100, 45
"""One connection ends after so many messages or so long, since servers limit both and a worker must be able to stop."""
_OK = 250
_KEEP_ACCOUNT_MAIL = timedelta(days=3)


def _due() -> QuerySet[Mail]:
    return Mail.objects.filter(status=Mail.Status.WAITING, due__lte=timezone.now())


def _next() -> Mail | None:
    """Return the next message that is due, urgent ones first.

    It is called before each message, so that an urgent one need not wait for the end of a batch.
    """
    waiting = _due().select_related("conference").order_by("due", "pk")
    # With `in`, since SQLite does not look up a bare truth value in the index.
    return waiting.filter(urgent__in=[True]).first() or waiting.filter(urgent__in=[False]).first()


def deliver() -> None:
    """Send a batch of the mail that is due over one connection, and queue another task if more is left."""
    if not settings.HAS_MAIL_SERVER or not _due().exists() or not gate.acquire():
        return
    try:
        _send_batch()
    finally:
        gate.release()
    if _due().exists() and gate.is_open():
        enqueue(Task.SEND_MAIL)


def _send_batch() -> None:
    connection, end = get_connection(), time.monotonic() + _BATCH_SECONDS
    try:
        if not _connect(connection):
            return
        for _sent in range(_BATCH):
            if time.monotonic() > end or not (mail := _next()):
                return
            if mail.is_mailing and is_unsubscribed(mail):
                _due().filter(pk=mail.pk).update(status=Mail.Status.DECLINED, error="")
                continue
            if not gate.wait_for_turn():
                return
            claimed = _due().filter(pk=mail.pk).update(status=Mail.Status.SENDING, due=timezone.now())
            if claimed and not _send(mail, connection):
                return
    finally:
        with suppress(OSError):
            connection.close()


def _connect(connection: BaseEmailBackend) -> bool:
    """Connect and log in, and return whether that succeeded. If not, the outbox says why."""
    try:
        connection.open()
    except smtplib.SMTPResponseException as error:
        # Providers lock an account that goes on logging in after a refusal.
        why = _("The mail server refused the connection or the login: %s") % describe(error)
        gate.pause(why, quota=classify(error) is Refusal.QUOTA)
    except (OSError, ValueError) as error:
        why = _("The mail server could not be reached: %s") % describe(error)
        for attempts in set(_due().values_list("attempts", flat=True)):
            _put_off(_due().filter(attempts=attempts), attempts, why)
    else:
        return True
    return False


def _send(mail: Mail, connection: BaseEmailBackend) -> bool:
    """Send one message, record how that went, and return whether the connection can be used further."""
    row = Mail.objects.filter(pk=mail.pk)
    try:
        connection.send_messages([_message(mail)])
    except (smtplib.SMTPResponseException, smtplib.SMTPRecipientsRefused) as error:
        refusal, why = classify(error), _("The mail server refused it: %s") % describe(error)
        if refusal in (Refusal.QUOTA, Refusal.SENDER):
            # No fault of the message, so no attempt is counted. Its claim has moved it to the back of the queue.
            row.update(status=Mail.Status.WAITING)
            why = _("The mail server takes no more mail for now: %s") % describe(error)
            gate.pause(why, quota=refusal is Refusal.QUOTA)
            return False
        if refusal is Refusal.TEMPORARY:
            _put_off(row, mail.attempts, why)
        else:
            _finish(row, Mail.Status.FAILED, why)
        return _is_alive(connection)
    except (ValueError, smtplib.SMTPNotSupportedError) as error:
        _finish(row, Mail.Status.FAILED, _("It cannot be sent as it is: %s") % describe(error))
        return _is_alive(connection)
    except OSError as error:
        # The server may have taken it before the line went dead, so only a person may decide to send it again.
        _finish(row, Mail.Status.UNCERTAIN, _("The connection broke while it was being sent: %s") % describe(error))
        return False
    _finish(row, Mail.Status.SENT, "")
    gate.note_success()
    if mail.conference_id is None:
        row.update(body="")
    return True


def _is_alive(connection: BaseEmailBackend) -> bool:
    """Return whether the server still listens after a refusal. If not, the next message must not start."""
    client = getattr(connection, "connection", None)
    try:
        return client is None or client.rset()[0] == _OK
    except OSError:
        return False


def _message(mail: Mail) -> EmailMessage:
    """Build the message with its headers. Raises ValueError for an address whose domain cannot be encoded."""
    headers = {
        "Message-ID": f"<{mail.uuid}@{urlsplit(settings.SITE_URL).hostname}>",
        "Auto-Submitted": "auto-generated",
    }
    if mail.is_mailing:
        headers["List-Unsubscribe"] = f"<{unsubscribe_link(mail)}>"
        if settings.SITE_URL.startswith("https://"):  # RFC 8058 allows the single click over HTTPS only.
            headers["List-Unsubscribe-Post"] = "List-Unsubscribe=One-Click"
    reply_to = [_in_ascii(mail.conference.reply_to)] if mail.conference and mail.conference.reply_to else []
    return EmailMessage(mail.subject, mail.body, to=[_in_ascii(mail.to)], reply_to=reply_to, headers=headers)


def _in_ascii(address: str) -> str:
    local, _at, domain = address.rpartition("@")
    return f"{local}@{ascii_domain(domain)}"


def _finish(row: QuerySet[Mail], status: Mail.Status, error: str) -> None:
    row.update(status=status, error=error, attempts=F("attempts") + 1)


def _put_off(rows: QuerySet[Mail], attempts: int, error: str) -> None:
    """Schedule another try, or mark the mail as failed after `MAX_ATTEMPTS`.

    The wait doubles each time: with the default settings it starts at half a minute, and is over four hours in all.
    """
    status = Mail.Status.WAITING if attempts + 1 < MAX_ATTEMPTS else Mail.Status.FAILED
    due = timezone.now() + settings.LOST_AFTER / 2 * 2**attempts
    rows.update(status=status, error=error, attempts=attempts + 1, due=due)


def sweep_mail() -> None:
    """Mark what a lost worker was sending as uncertain, delete old account mail, and queue a task for what is due."""
    now, sending = timezone.now(), Mail.objects.filter(status=Mail.Status.SENDING)
    lost = sending.filter(due__lt=now - settings.LOST_AFTER)
    if lost.exists():
        _finish(lost, Mail.Status.UNCERTAIN, _("The worker stopped while it was being sent."))
    old = Mail.objects.filter(conference=None, created__lt=now - _KEEP_ACCOUNT_MAIL)
    if old.exists():
        old.delete()
    if settings.HAS_MAIL_SERVER and _due().exists() and not sending.exists() and gate.is_open():
        enqueue(Task.SEND_MAIL)
