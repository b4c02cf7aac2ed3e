"""Sends tasks to the workers. Celery is imported only when the first task is sent."""

import logging
from collections.abc import Callable

from django.db import transaction

from conference.queues import Task

logger = logging.getLogger(__name__)


def enqueue(task: Task, *arguments: int, if_down: Callable[[], object] = lambda: None) -> None:
    """Send a task once the current transaction commits.

    If the broker is down, `if_down` is called and nothing is raised: the workers' next sweep finds the waiting row and
    sends its task again.
    """
    transaction.on_commit(lambda: _send(task, arguments, if_down))


def _send(task: Task, arguments: tuple[int, ...], if_down: Callable[[], object]) -> None:
    from conference.celery import app  # Most requests never need Celery.

    try:
        with app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            app.send_task(task.value, arguments, connection=connection, retry=False)
    except Exception as error:  # Each transport has errors of its own.
        logger.warning("The queue cannot be reached, so the %s task waits: %s", task, error)
        if_down()
