"""Starts, stops and deletes solves."""

from datetime import timedelta

from django.conf import settings
from django.db.models import Max
from django.utils.translation import gettext as _

from conference.domain.queue import enqueue
from conference.domain.rate_limits import allow
from conference.domain.solves.conclusion import conclude
from conference.domain.solves.queries import DEFAULT_OPTIONS, SolveOptions, checked_options, lacking
from conference.errors import Refused, TooMany
from conference.models import Attempt, Conference, Solve
from conference.queues import Task
from conference.storage.locks import conference_write
from conference.storage.programmes import load_programme
from conference.storage.snapshots import pack
from scheduling.limits import refusal


def start_solve(conference: Conference, job: str, options: SolveOptions = DEFAULT_OPTIONS) -> Solve:
    """Queue a solve of a snapshot of the conference as it is now, with one attempt for each seed."""
    options = checked_options(job, options)
    with conference_write(conference, inputs=False):
        programme = load_programme(conference)
        if lack := lacking(programme, job, options.mode):
            raise Refused(lack)
        if too_large := refusal(programme, job, settings.MAX_SOLVE_MEGABYTES, options.mode):
            raise Refused(too_large)
        if conference.solve_set.filter(status__in=Solve.ACTIVE).count() >= settings.MAX_ACTIVE_SOLVES:
            raise TooMany(_("This conference has as many solves under way as it may. Wait for one, or stop it."))
        if not allow(
            f"solves:{conference.uuid}", limit=settings.MAX_DAILY_SOLVES, per=timedelta(days=1), amount=options.seeds
        ):
            raise TooMany(_("This conference has used its %d solves for today.") % settings.MAX_DAILY_SOLVES)
        solve = Solve.objects.create(
            conference=conference,
            number=(conference.solve_set.aggregate(last=Max("number"))["last"] or 0) + 1,
            job=job,
            method=options.method,
            mode=options.mode,
            seconds=options.time_limit(programme, job),
            usual_length=options.seconds is None,
            seed=options.seed,
            use_all_time=options.use_all_time,
            review=options.review,
            snapshot=pack(programme),
            input_revision=conference.input_revision,
            base=conference.timetable,
            base_edits=conference.timetable.edits if conference.timetable else 0,
        )
        for offset in range(options.seeds):
            send(Attempt.objects.create(solve=solve, seed=options.seed + offset))
    return solve


def send(attempt: Attempt) -> None:
    """Queue the task of an attempt. If the broker is down, the solve gets a message that says so."""
    waiting = Solve.objects.filter(pk=attempt.solve_id, status=Solve.Status.QUEUED)
    message = _("The queue cannot be reached. The solve is saved, and starts by itself when the queue is back.")
    enqueue(Task.SOLVE, attempt.pk, if_down=lambda: waiting.update(message=message))


def stop_solve(solve: Solve) -> None:
    """Stop a solve. Running attempts see that at once, and the best incumbent is kept."""
    with conference_write(solve.conference, inputs=False):
        if Solve.objects.filter(pk=solve.pk, status__in=Solve.ACTIVE).update(stopping=True):
            solve.attempts.filter(state=Attempt.State.QUEUED).update(state=Attempt.State.ENDED)
            conclude(solve.conference, solve.pk)


def delete_solve(solve: Solve) -> None:
    """Delete a solve. Its workers stop, and a timetable that it made stays."""
    with conference_write(solve.conference, inputs=False):
        solve.delete()
