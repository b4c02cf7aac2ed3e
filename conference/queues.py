"""The names of the queues and tasks. This module imports nothing of Celery, so the site can use it freely."""

from enum import StrEnum

SOLVES, CHORES = "solves", "chores"
"""The queues, each with workers of its own."""


class Task(StrEnum):
    SOLVE = "solve"
    UPLOAD = "upload"
    SEND_MAIL = "send_mail"
