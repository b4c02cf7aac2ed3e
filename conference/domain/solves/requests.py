"""Asking for a solve, stopping it and deleting it."""

from datetime import timedelta

from django.conf import settings
from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from conference.domain.queue import Task, enqueue
from conference.domain.rate_limits import allow
from conference.domain.solves.conclusion import conclude
from conference.errors import Refused, TooMany
from conference.models import Attempt, Conference, Solve
from conference.storage.locks import conference_write
from conference.storage.programmes import load_programme
from conference.storage.snapshots import pack
from scheduling.jobs import JOBS
from scheduling.programme import Programme

DEFAULT_SECONDS = 30
MAX_SEED = 2_000_000_000
MAX_SEEDS = 8


def solves_of(conference: Conference) -> QuerySet[Solve]:
    return conference.solve_set.defer("snapshot", "result")


def start_solve(
    conference: Conference,
    job: str,
    *,
    seconds: float | None = None,
    method: str = "",
    mode: str = "full",
    seed: int = 1,
    seeds: int = 1,
    use_all_time: bool = False,
    review: bool = False,
) -> Solve:
    """Queues a solve of the conference as it is now, with `seeds` attempts that any free workers share."""
    seconds = min(DEFAULT_SECONDS, settings.MAX_SOLVE_SECONDS) if seconds is None else seconds
    try:
        method = JOBS[job].check(method, mode)
    except ValueError as error:
        raise Refused(str(error)) from None
    if not 0 < seconds <= settings.MAX_SOLVE_SECONDS:
        raise Refused(_("A solve needs some time, and at most %d seconds.") % settings.MAX_SOLVE_SECONDS)
    with conference_write(conference, inputs=False):
        programme = load_programme(conference)
        if lack := lacking(programme, job, mode):
            raise Refused(lack)
        if conference.solve_set.filter(status__in=Solve.ACTIVE).count() >= settings.MAX_ACTIVE_SOLVES:
            raise TooMany(_("This conference has as many solves under way as it may. Wait for one, or stop it."))
        if not allow(f"solves:{conference.uuid}", limit=settings.MAX_DAILY_SOLVES, per=timedelta(days=1), amount=seeds):
            raise TooMany(_("This conference has used its %d solves for today.") % settings.MAX_DAILY_SOLVES)
        solve = Solve.objects.create(
            conference=conference,
            number=(conference.solve_set.aggregate(last=Max("number"))["last"] or 0) + 1,
            job=job,
            method=method,
            mode=mode,
            seconds=seconds,
            seed=seed,
            use_all_time=use_all_time,
            review=review,
            snapshot=pack(programme),
            input_revision=conference.input_revision,
            base=conference.timetable,
            base_edits=conference.timetable.edits if conference.timetable else 0,
        )
        for offset in range(seeds):
            send(Attempt.objects.create(solve=solve, seed=seed + offset))
    return solve


def lacking(programme: Programme, job: str, mode: str = "full") -> str:
    """What must be put in before this job means anything."""
    if job == "groups":
        return "" if programme.rounds else _("There are no rounds yet. Add them on the Groups page.")
    if job == "seats":
        placed = any(programme.talk[placement.talk].kind == "workshop" for placement in programme.timetable)
        return (
            "" if placed else _("No workshop is in the timetable yet. Seats are given out once workshops have times.")
        )
    for rows, lack in (
        (programme.talks, _("There are no talks yet. Upload them, or add them on the Talks page.")),
        (programme.periods, _("There are no times yet. Lay out the days on the Times page.")),
        (programme.rooms, _("There are no rooms yet. Add them on the Rooms page.")),
        (programme.timetable or mode == "full", _("There is no timetable to start from yet. Solve it in full first.")),
    ):
        if not rows:
            return lack
    return ""


def send(attempt: Attempt) -> None:
    waiting = Solve.objects.filter(pk=attempt.solve_id, status=Solve.Status.QUEUED)
    message = _("The queue cannot be reached. The solve is saved, and starts by itself when the queue is back.")
    enqueue(Task.SOLVE, attempt.pk, if_down=lambda: waiting.update(message=message))


def stop_solve(solve: Solve) -> None:
    """Running attempts end at their next heartbeat, and the best answer so far is kept."""
    with conference_write(solve.conference, inputs=False):
        if Solve.objects.filter(pk=solve.pk, status__in=Solve.ACTIVE).update(stopping=True):
            solve.attempts.filter(state=Attempt.State.QUEUED).update(state=Attempt.State.ENDED)
            conclude(solve.conference, solve.pk)


def delete_solve(solve: Solve) -> None:
    """Its workers stop, and a timetable that it made stays."""
    with conference_write(solve.conference, inputs=False):
        solve.delete()
