"""The Celery tasks, which `conference.domain.queue.enqueue` sends by name."""

from celery.worker import state

from conference.celery import app
from conference.domain.mail.delivery import deliver
from conference.domain.meaning.stored import update_meaning
from conference.domain.solves.attempts import run_attempt
from conference.domain.timetables.reports import prepare_summary
from conference.domain.uploads.work import work_on
from conference.queues import Task


def _shutting_down() -> bool:
    """Return whether the worker has been told to stop.

    Celery stores the exit code in `should_stop`, and it may be 0.
    """
    return state.should_stop is not None


@app.task(name=Task.SOLVE.value)
def solve(attempt: int) -> None:
    """Run one attempt at a solve, then prepare the summary of the timetable that it made."""
    run_attempt(attempt, interrupted=_shutting_down)
    if not _shutting_down():
        prepare_summary(attempt)


@app.task(name=Task.EMBED.value)
def embed(conference: int) -> None:
    """Embed a conference's talks. If the message is lost, the next solve does it."""
    update_meaning(conference, interrupted=_shutting_down)


@app.task(name=Task.UPLOAD.value)
def upload(pk: int) -> None:
    """Preview or import one upload."""
    work_on(pk)


@app.task(name=Task.SEND_MAIL.value)
def send_mail() -> None:
    """Send a batch of the mail that is due."""
    deliver()
