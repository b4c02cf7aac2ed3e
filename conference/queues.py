"""The names of the queues and tasks. This module imports nothing of Celery, so the site can use it freely."""

from enum import StrEnum

SOLVES, CHORES = "solves", "chores"
"""The two queues. Each has workers of its own, so that mail and imports never wait behind a solve."""


class Task(StrEnum):
    """The names under which tasks are sent and registered.

    Messages that an earlier release queued carry these names, so a name and its arguments must never change.
    """

    SOLVE = "solve"
    EMBED = "embed"
    UPLOAD = "upload"
    SEND_MAIL = "send_mail"
