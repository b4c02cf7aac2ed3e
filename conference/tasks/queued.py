"""The tasks that `actions/queue.py` sends."""

from celery.worker import state

from conference.celery import app
from conference.domain.mail.delivery import deliver
from conference.domain.solves.attempts import run_attempt
from conference.domain.timetables.reports import prepare_summary
from conference.domain.uploads.work import work_on
from conference.queues import Task


def _shutting_down() -> bool:
    """Celery's signal handlers store the exit code here, which may be 0."""
    return state.should_stop is not None


@app.task(name=Task.SOLVE.value)
def solve(attempt: int) -> None:
    run_attempt(attempt, interrupted=_shutting_down)
    if not _shutting_down():
        prepare_summary(attempt)


@app.task(name=Task.UPLOAD.value)
def upload(pk: int) -> None:
    work_on(pk)


@app.task(name=Task.SEND_MAIL.value)
def send_mail() -> None:
    deliver()
