"""Looks after rows whose message or worker was lost, and deletes what has expired.

It is a thread and no task, since it must also run while the broker is down.
"""

import logging
import threading
import time
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from django.conf import settings
from django.contrib.sessions.models import Session
from django.db import close_old_connections, transaction
from django.utils import timezone

from conference.celery import EMBEDDED, app
from conference.domain.mail.delivery import sweep_mail
from conference.domain.rate_limits import sweep_allowances
from conference.domain.solves.attempts import end_lost_attempts, sweep_attempts
from conference.domain.uploads.work import requeue_lost_uploads, sweep_uploads
from conference.heartbeat import heartbeat_file

logger = logging.getLogger(__name__)


class _Contact:
    """How long this process has had the database without a break."""

    def __init__(self) -> None:
        self._since = self._last = datetime.min.replace(tzinfo=UTC)

    def is_steady(self) -> bool:
        """Whether a living worker has had the time to be heard. One that cannot reach the database is silent too."""
        with transaction.atomic():  # On SQLite this waits for the write lock, as a heartbeat does.
            Session.objects.exists()
        now = timezone.now()
        if now - self._last > settings.LOST_AFTER / 2:
            self._since = now
        self._last = now
        return now - self._since >= settings.LOST_AFTER


_contact = _Contact()


def start_sweeping(queue: str) -> None:
    threading.Thread(target=_sweep_for_ever, args=[queue], name="sweeper", daemon=True).start()


def _sweep_for_ever(queue: str) -> None:
    while True:
        if sweep():
            with suppress(OSError):  # The health check then fails, and the sweeps go on.
                heartbeat_file(queue).touch()
        time.sleep(settings.LOST_AFTER.total_seconds() / 6)


def sweep() -> bool:
    """Whether every part went well. One that fails holds up no other."""
    well = True
    work = (_sweep_lost_work, sweep_attempts, sweep_mail, sweep_uploads)
    for part in (*work, sweep_allowances, _sweep_sessions, _sweep_embedded_queue):
        try:
            close_old_connections()
            part()
        except Exception as error:
            logger.warning("A sweep failed and will be tried again: %r", error)
            well = False
    return well


def _sweep_lost_work() -> None:
    if _contact.is_steady():
        end_lost_attempts()
        requeue_lost_uploads()


def _sweep_sessions() -> None:
    """Django leaves expired sessions in their table."""
    expired = Session.objects.filter(expire_date__lt=timezone.now())
    if expired.exists():
        expired.delete()


def _sweep_embedded_queue() -> None:
    """Its transport only hides the messages that it has delivered."""
    if EMBEDDED:
        with app.connection_for_write() as connection:
            channel: Any = connection.channel()
            with channel.session as session:
                session.query(channel.message_cls).filter_by(visible=False).delete()
                session.commit()
