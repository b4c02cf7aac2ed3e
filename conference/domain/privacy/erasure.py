"""Erases a person's data, wherever a conference keeps it. It works after their row was deleted, too."""

from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.history.personal_data import erase_from_history
from conference.domain.privacy.queries import Subject, mail_to
from conference.domain.publishing.published import forget_derived
from conference.domain.publishing.versions import rewrite_version
from conference.domain.records.deletion import delete_row
from conference.domain.records.kinds import PEOPLE
from conference.models import Attempt, Conference, Edit, Mail, Solve, StoredSummary
from conference.storage.locks import conference_write
from conference.storage.snapshots import pack, unpack_programme, unpack_result
from scheduling.personal import programme_without, redact, result_without
from scheduling.programme import Programme


def erase_subject(conference: Conference, subject: Subject) -> None:
    """Remove the person from the conference's rows, images, mail, history, versions and solves.

    All uploads, edit histories and stored summaries go too, since they may quote the person.
    """
    with conference_write(conference):
        mail_to(conference, subject).delete()
        for mail in conference.mail_set.only("subject", "body").iterator():
            cleaned = {"subject": redact(mail.subject, subject.names), "body": redact(mail.body, subject.names)}
            if cleaned != {"subject": mail.subject, "body": mail.body}:
                Mail.objects.filter(pk=mail.pk).update(**cleaned)
        # These are scratch copies that cannot be searched reliably, and nothing depends on them.
        conference.upload_set.all().delete()
        for model in (Edit, StoredSummary):
            model.objects.filter(timetable__conference=conference).delete()
        if not subject.id:
            return
        conference.image_set.filter(person=subject.id).delete()
        forget_derived(conference)  # A later version quotes earlier ones, for its cancelled talks.
        if person := conference.person_set.filter(code=subject.id).first():
            delete_row(conference, PEOPLE, person)
        erase_from_history(conference, subject.id, lambda text: redact(text, {*subject.names, f"“{subject.id}”"}))
        for version in conference.version_set.iterator(chunk_size=1):
            if subject.id in (programme := unpack_programme(version.snapshot)).person:
                rewrite_version(version, programme_without(programme, subject.id))
        for solve in conference.solve_set.iterator(chunk_size=1):
            if subject.id in (programme := unpack_programme(solve.snapshot)).person:
                _erase_from_solve(solve, programme, subject)


def _erase_from_solve(solve: Solve, programme: Programme, subject: Subject) -> None:
    """Rewrite a solve's snapshot and result without the person, and cancel the solve if it is under way."""
    if solve.active:
        solve.status, solve.finished = Solve.Status.CANCELLED, timezone.now()
        solve.message = _("It was stopped because a person's data was erased. Solve again.")
    solve.snapshot = pack(programme_without(programme, subject.id))
    if solve.result:
        solve.result = pack(result_without(unpack_result(solve.result), subject.id, subject.names))
    solve.save()
    solve.attempts.update(state=Attempt.State.ENDED, best=None)
