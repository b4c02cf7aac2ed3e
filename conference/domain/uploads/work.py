"""Previews or imports an upload in whichever process claims it, and recovers the uploads of lost workers."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import timedelta
from uuid import uuid4

import msgspec
from django.conf import settings
from django.db import DatabaseError, InterfaceError, OperationalError, connection
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.meaning.stored import request_meaning
from conference.domain.queue import enqueue
from conference.domain.uploads.importing import import_merged
from conference.domain.uploads.previews import Examination, Preview, preview_of, replies_of
from conference.formats.cells.files import File
from conference.formats.problems import Problem
from conference.models import Conference, Participation, Upload, UploadedFile
from conference.queues import Task
from conference.storage.locks import conference_lock
from conference.storage.programmes import load_programme
from scheduling.programme import Programme

logger = logging.getLogger(__name__)

KEPT_FOR = timedelta(hours=24)
"""How long an upload's files, or the warnings of its import, are kept after it was last worked on."""
_RECORD_KEPT_FOR = timedelta(days=30)
_MOST_ATTEMPTS = 3
Status, Stage = Upload.Status, Upload.Stage


def work_on(pk: int) -> None:
    """Claim an upload, and preview or import it.

    It does nothing unless the upload is queued, so a message may arrive any number of times.
    """
    claim = uuid4()
    waiting = Upload.objects.filter(pk=pk, status=Status.QUEUED)
    started = {"stage": Stage.READING, "attempts": F("attempts") + 1, "heartbeat": timezone.now()}
    if not waiting.update(status=Status.RUNNING, claim=claim, **started):
        return
    claimed = Upload.objects.filter(pk=pk, status=Status.RUNNING, claim=claim)
    try:
        with _beating(claimed), suppress(Upload.DoesNotExist, Conference.DoesNotExist):
            _work(claimed)
    except (OperationalError, InterfaceError):
        raise  # The database is away; the sweep will try again.
    except Exception:
        logger.exception("Upload %s failed", pk)
        _fail(claimed, _("That is a fault in Slotwise; the server's log has the details."))


def _work(claimed: QuerySet[Upload]) -> None:
    """Read the upload without the conference's lock, and take the lock only to save.

    If the conference changed meanwhile, the upload is read again under the lock. `claimed` selects the upload only for
    as long as this process has the claim.
    """
    upload = claimed.select_related("conference__timetable").get()
    conference, seen = upload.conference, _state(upload.conference)
    files = [File(name, bytes(data)) for name, data in upload.files.values_list("name", "data")]
    examination = Examination(files, replies_of(upload), load_programme(conference))
    claimed.update(stage=Stage.COMPARING)
    preview, merged = examination.compare(conference)
    if not _may_save(upload, preview, merged):
        return _finish(claimed, preview.status, preview)
    claimed.update(stage=Stage.SAVING)
    with conference_lock(conference):
        conference.refresh_from_db()
        # This also locks the row, so that the sweep cannot give it to another while we save.
        if not claimed.update(heartbeat=timezone.now()):
            return None
        if _state(conference) != seen:
            preview, merged = Examination(files, replies_of(upload), load_programme(conference)).compare(conference)
        if merged and _may_save(upload, preview, merged):
            return _save(claimed, upload, preview, merged)
    return _finish(claimed, preview.status, preview)


def _state(conference: Conference) -> object:
    """Return a value that differs after any change to the conference.

    The revision alone is not enough, since a delegate's wishes renew it only after their commit.
    """
    answered = Participation.objects.filter(questionnaire__conference=conference, answered__isnull=False)
    return conference.revision, set(answered.values_list("pk", "answered"))


def _may_save(upload: Upload, preview: Preview, merged: Programme | None) -> bool:
    return upload.importing and merged is not None and (upload.accepting or preview.status == Status.READY)


def _save(claimed: QuerySet[Upload], upload: Upload, preview: Preview, merged: Programme) -> None:
    conference, before = upload.conference, upload.conference.timetable_id
    import_merged(upload, preview, merged)
    request_meaning(conference, merged)
    added = conference.timetable_id if conference.timetable_id != before else None
    # Of what quotes the file, only the warnings are kept, until the sweep drops them too.
    assumed = (question.warning for question in preview.questions if question.open)
    counts = tuple(replace(change, examples=()) for change in preview.changes)
    record = Preview(warnings=(*preview.warnings, *assumed), changes=counts)
    _finish(claimed, Status.DONE, record, replies=b"{}", timetable=added)
    UploadedFile.objects.filter(upload=upload).delete()


def _finish(rows: QuerySet[Upload], status: str, preview: Preview, **more: object) -> None:
    ended = {"stage": Stage.FINISHED, "heartbeat": timezone.now(), "claim": None, **more}
    rows.update(status=status, preview=msgspec.json.encode(preview), **ended)


def _fail(rows: QuerySet[Upload], cause: str) -> None:
    message = _("The upload could not be finished, and nothing was changed.")
    _finish(rows, Status.FAILED, Preview(problems=(Problem(f"{message} {cause}"),)))


@contextmanager
def _beating(claimed: QuerySet[Upload]) -> Iterator[None]:
    """Keep the upload's heartbeat fresh from a thread while the block runs."""
    done = threading.Event()

    def beat() -> None:
        while not done.wait(settings.LOST_AFTER.total_seconds() / 6):
            with suppress(DatabaseError, InterfaceError):
                claimed.update(heartbeat=timezone.now())
            connection.close()

    thread = threading.Thread(target=beat, name="heartbeat", daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def requeue_lost_uploads() -> None:
    """Queue again the uploads whose worker has fallen silent, or fail those that were tried too often."""
    silent = Upload.objects.filter(status=Status.RUNNING, heartbeat__lt=timezone.now() - settings.LOST_AFTER)
    if silent.exists():
        cause = _("The worker stopped each time it tried; it may be short of memory.")
        _fail(silent.filter(attempts__gte=_MOST_ATTEMPTS), cause)
        silent.update(status=Status.QUEUED, stage=Stage.WAITING, claim=None)


def sweep_uploads() -> None:
    """Delete old uploads and the warnings of imported ones, and send the task again for any that is long queued."""
    now = timezone.now()
    stale = Upload.objects.filter(heartbeat__lt=now - KEPT_FOR).only("pk")
    if stale.exists():
        stale.exclude(status=Status.DONE, heartbeat__gte=now - _RECORD_KEPT_FOR).delete()
        for upload in Upload.objects.filter(status=Status.DONE, importing=True, heartbeat__lt=now - KEPT_FOR):
            counts = msgspec.json.encode(Preview(changes=preview_of(upload).changes))
            Upload.objects.filter(pk=upload.pk).update(preview=counts, importing=False)
    waiting = Upload.objects.filter(status=Status.QUEUED, heartbeat__lt=now - settings.LOST_AFTER / 2)
    for pk in waiting.values_list("pk", flat=True):
        if waiting.filter(pk=pk).update(heartbeat=now):
            enqueue(Task.UPLOAD, pk)
