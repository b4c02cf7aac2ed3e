"""The Celery application. Rows in the database are the truth; a message only says which row to look at."""

import sqlite3
from functools import partial

from celery import Celery
from django.conf import settings

from conference.queues import CHORES, SOLVES, Task

EMBEDDED = not settings.REDIS_URL
_QUEUE_FILE = "queue.sqlite3"

app = Celery("slotwise")
app.conf.update(
    broker_url=settings.REDIS_URL or f"sqla+sqlite:///{_QUEUE_FILE}",
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    imports=["conference.tasks.queued"],
    task_default_queue=CHORES,
    task_ignore_result=True,
    task_routes={Task.SOLVE.value: {"queue": SOLVES}, Task.EMBED.value: {"queue": SOLVES}},
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    worker_prefetch_multiplier=1,
    # With late acknowledgement a busy worker reserves no second task that an idle one could run. Nothing relies on
    # redelivery: Redis repeats a message only after an hour, even in mid-solve, and the embedded queue never does.
    task_acks_late=True,
    worker_cancel_long_running_tasks_on_connection_loss=False,
)
if EMBEDDED:
    from kombu.transport.sqlalchemy import Transport

    # Not a transport option: this transport hands all of those to SQLAlchemy, which rejects it.
    Transport.polling_interval = 0.2
    # The file is opened by its path. In the URL, a `;`, `?` or `%` in the folder's name would be taken for syntax.
    app.conf.broker_transport_options = {
        "creator": partial(sqlite3.connect, settings.DATA_DIR / _QUEUE_FILE, check_same_thread=False)
    }
else:
    app.conf.broker_transport_options = {"socket_connect_timeout": 2, "socket_timeout": 10}
