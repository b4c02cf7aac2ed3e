"""The organiser's actions on an upload: sending it, replying to its preview, and importing or discarding it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePosixPath

import msgspec
from django.core.files.uploadedfile import UploadedFile as Received
from django.db import transaction
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from conference.domain.history.recording import actor
from conference.domain.queue import enqueue
from conference.domain.uploads.previews import Replies, preview_of, replies_of
from conference.domain.uploads.work import work_on
from conference.errors import Conflict, Refused, TooMany
from conference.formats.cells import archives
from conference.formats.cells.files import File
from conference.formats.limits import MAX_FILE_BYTES, MAX_SHEETS, MEGABYTE
from conference.formats.problems import FormatError
from conference.models import Conference, Upload, UploadedFile
from conference.queues import Task

MOST_PENDING = 20
PASTED = "Pasted cells"
# Below both, the work takes about a second and is done in the request.
_SMALL_BYTES = 300_000
_FEW_ANSWERS = 30_000
Status = Upload.Status


def receive(
    conference: Conference,
    received: Sequence[Received],
    text: str = "",
    *,
    importing: bool = False,
    accepting: bool = False,
) -> Upload:
    """Store files and pasted cells as an upload, and start its preview.

    With `importing`, a clean preview is imported at once. With `accepting` too, so is one that has only open questions.
    """
    files = _files(received, text)
    with transaction.atomic():
        if conference.upload_set.exclude(status=Status.DONE).count() >= MOST_PENDING:
            raise TooMany(_("%s uploads are waiting. Import or discard some first.") % MOST_PENDING)
        upload = Upload.objects.create(
            conference=conference,
            organiser_id=actor(),
            name=Truncator(", ".join(file.name for file in files)).chars(100)[:200],
            size=sum(map(_unpacked_size, files)),
            importing=importing,
            accepting=accepting,
        )
        for file in files:
            UploadedFile.objects.create(upload=upload, name=file.name, data=file.data)
    return _start(upload)


def reply(upload: Upload, replies: Replies) -> Upload:
    """Add corrections and answers to the earlier ones, and preview the upload again."""
    preview, earlier = preview_of(upload), replies_of(upload)
    guesses = {guess.file: guess for guess in preview.sheets}
    sheets = dict(earlier.sheets)
    for file, correction in replies.sheets.items():
        if file not in guesses:
            raise Refused(_("This upload has no sheet “%s”.") % file)
        if any(not 0 <= at < len(guesses[file].columns) for at in correction.columns):
            raise Refused(
                _("The columns of “%(file)s” count from 0 to %(last)s.")
                % {"file": file, "last": len(guesses[file].columns) - 1}
            )
        old = sheets.get(file, correction)
        header_row = old.header_row if correction.header_row is None else correction.header_row
        same = correction.holds in ("", guesses[file].holds) and correction.header_row in (
            None,
            guesses[file].header_row,
        )
        columns = {**(old.columns if same else {}), **correction.columns}
        sheets[file] = replace(correction, holds=correction.holds or old.holds, header_row=header_row, columns=columns)
    questions = {question.key: question for question in preview.questions}
    for key, answer in replies.answers.items():
        offered = [option.value for option in questions[key].options] if key in questions else []
        if key not in questions:
            raise Refused(_("This upload has no question “%s”.") % key)
        if offered and answer not in offered:
            raise Refused(
                _("The answer to “%(key)s” is one of: %(options)s.") % {"key": key, "options": ", ".join(offered)}
            )
    stored = msgspec.json.encode(Replies(sheets, {**earlier.answers, **replies.answers}))
    return _again(upload, replies=stored, importing=False)


def apply_upload(upload: Upload, *, accepting: bool = False, answers: Mapping[str, str] | None = None) -> Upload:
    """Import the upload into the conference as it is by then. If that raises a problem or a question, it only previews.

    With `accepting`, open questions take these `answers`, or else the ones that the preview proposed.
    """
    if upload.status == Status.DONE or (upload.is_busy and upload.importing):
        return upload
    preview = preview_of(upload)
    if upload.status == Status.INVALID:
        raise Conflict(_("This upload has problems, so nothing was imported."))
    if upload.status == Status.QUESTIONS and (preview.problems or not accepting):
        raise Conflict(_("Answer this upload's questions first."))
    # Only the proposals that were shown are accepted.
    earlier, proposed = replies_of(upload), {q.key: q.value for q in preview.questions if q.open}
    proposed |= answers or {}
    stored = msgspec.json.encode(replace(earlier, answers={**earlier.answers, **proposed}))
    return _again(upload, replies=stored, importing=True, organiser=actor())


def discard(upload: Upload) -> None:
    """Delete an upload with its files. An import that is under way is not saved."""
    with transaction.atomic():
        pending = Upload.objects.filter(pk=upload.pk).exclude(status=Status.DONE)
        # The UPDATE waits for an import that is being saved, and then sees that it is done.
        if not pending.update(claim=None):
            raise Conflict(_("This upload has been imported already."))
        pending.only("pk").delete()


def _again(upload: Upload, **changes: object) -> Upload:
    """Queue an idle upload again with these changes to its fields, unless someone else has just done so."""
    idle = Upload.objects.filter(pk=upload.pk, heartbeat=upload.heartbeat)
    fresh = {"stage": Upload.Stage.WAITING, "attempts": 0, "accepting": False, "heartbeat": timezone.now(), **changes}
    if upload.status == Status.DONE:
        raise Conflict(_("This upload has been imported already."))
    if upload.is_busy or not idle.update(status=Status.QUEUED, **fresh):
        raise Conflict(_("This upload is being worked on. Wait for that to finish."))
    return _start(upload)


def _start(upload: Upload) -> Upload:
    """Do the upload's work in this request if it is small, or else hand it to a worker. Returns the upload afresh."""
    conference = upload.conference
    if upload.size < _SMALL_BYTES and conference.wish_set.count() + conference.ranking_set.count() < _FEW_ANSWERS:
        work_on(upload.pk)
    else:
        enqueue(Task.UPLOAD, upload.pk)
    return Upload.objects.filter(pk=upload.pk).first() or upload


def _files(received: Sequence[Received], text: str) -> list[File]:
    """Check the limits, and return the files and pasted cells under distinct, printable names."""
    if not received and not text.strip():
        raise Refused(_("Choose a file, or paste some cells."))
    if len(received) > MAX_SHEETS:
        raise Refused(_("Send at most %s files at once.") % MAX_SHEETS)
    if len(text) + sum(file.size or 0 for file in received) > MAX_FILE_BYTES:
        raise Refused(_("An upload can be at most %s.") % f"{MAX_FILE_BYTES // MEGABYTE} MB")
    files: dict[str, bytes] = {PASTED: text.encode(errors="replace")} if text.strip() else {}
    for file in received:
        path = PurePosixPath("".join(filter(str.isprintable, file.name or ""))[-200:] or "file")
        names = (f"{path.stem} ({n}){path.suffix}" if n > 1 else path.name for n in range(1, len(files) + 2))
        files[next(name for name in names if name not in files)] = file.read()
    return [File(*pair) for pair in files.items()]


def _unpacked_size(file: File) -> int:
    """Estimate a file's size in bytes once it is unpacked, without unpacking it."""
    if archives.is_archive(file.data):
        with suppress(FormatError), archives.opened(file.data, file.name) as archive:
            members = archive.infolist()
            # A workbook within a ZIP is packed once more.
            packed = sum(
                member.file_size for member in members if member.filename.lower().endswith(("xlsx", "xlsm", "ods"))
            )
            return min(sum(member.file_size for member in members) + 20 * packed, 2**62)
    return len(file.data)
