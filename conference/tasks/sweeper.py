"""The sweeper recovers work whose message or worker was lost, and deletes what has expired.

It is a thread in every worker rather than a Celery task, because it must also run while the broker is down.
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
from conference.domain.conferences.deletion import sweep_deleted_conferences
from conference.domain.history.recording import sweep_history
from conference.domain.mail.delivery import sweep_mail
from conference.domain.rate_limits import sweep_allowances
from conference.domain.solves.attempts import end_lost_attempts, sweep_attempts
from conference.domain.uploads.work import requeue_lost_uploads, sweep_uploads
from conference.heartbeat import heartbeat_file

logger = logging.getLogger(__name__)


class _Contact:
    """Tracks how long this process has been able to reach the database without a break."""

    def __init__(self) -> None:
        self._since = self._last = datetime.min.replace(tzinfo=UTC)

    def is_steady(self) -> bool:
        """Return whether the database has been reachable for `LOST_AFTER`. Raises if it cannot be reached now.

        A living worker sends no heartbeat during an outage either, so silence only counts after that long.
        """
        with transaction.atomic():  # On SQLite this waits for the write lock, as a heartbeat does.
            Session.objects.exists()
        now = timezone.now()
        if now - self._last > settings.LOST_AFTER / 2:
            self._since = now
        self._last = now
        return now - self._since >= settings.LOST_AFTER


_contact = _Contact()


def start_sweeping(queue: str) -> None:
    """Start the sweeper thread of a worker on this queue."""
    threading.Thread(target=_sweep_for_ever, args=[queue], name="sweeper", daemon=True).start()


def _sweep_for_ever(queue: str) -> None:
    while True:
        if sweep():
            with suppress(OSError):  # The health check then fails, and the sweeps go on.
                heartbeat_file(queue).touch()
        time.sleep(settings.LOST_AFTER.total_seconds() / 6)


def sweep() -> bool:
    """Run every part of the sweep once, and return whether all succeeded. A part that fails holds up no other."""
    succeeded = True
    work = (_sweep_lost_work, sweep_attempts, sweep_mail, sweep_uploads)
    for part in (
        *work,
        sweep_history,
        sweep_deleted_conferences,
        sweep_allowances,
        _sweep_sessions,
        _sweep_embedded_queue,
    ):
        try:
            close_old_connections()
            part()
        except Exception as error:
            logger.warning("A sweep failed and will be tried again: %r", error)
            succeeded = False
    return succeeded


def _sweep_lost_work() -> None:
    """End the attempts and requeue the uploads whose workers have fallen silent."""
    if _contact.is_steady():
        end_lost_attempts()
        requeue_lost_uploads()


def _sweep_sessions() -> None:
    """Delete expired sign-in sessions, which Django leaves in their table."""
    expired = Session.objects.filter(expire_date__lt=timezone.now())
    if expired.exists():
        expired.delete()


def _sweep_embedded_queue() -> None:
    """Delete the embedded queue's delivered messages, which its transport only hides."""
    if EMBEDDED:
        with app.connection_for_write() as connection:
            channel: Any = connection.channel()
            with channel.session as session:
                session.query(channel.message_cls).filter_by(visible=False).delete()
                session.commit()
