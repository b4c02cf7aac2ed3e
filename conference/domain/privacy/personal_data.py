"""Exporting and erasing a person's data, wherever a conference keeps it. It works after they were deleted, too."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import msgspec
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.publishing.versions import rewrite_version
from conference.domain.records.deletion import delete_row
from conference.domain.records.kinds import PEOPLE
from conference.errors import Refused
from conference.logs import without_secrets
from conference.models import Attempt, Conference, Edit, Mail, Participation, Solve, StoredSummary, TalkSeat
from conference.storage.locks import conference_write
from conference.storage.programmes import cached_programme, load_programme
from conference.storage.snapshots import pack, unpack_people, unpack_programme, unpack_result
from scheduling.personal import held_in, programme_without, redact, result_without
from scheduling.programme import Programme


@dataclass(frozen=True, slots=True)
class Subject:
    """A person as the conference knows or once knew them. Someone known only to the outbox has no id."""

    id: str
    label: str
    names: frozenset[str]
    addresses: frozenset[str]


def find_subject(conference: Conference, who: str) -> Subject:
    """By id, or else by address."""
    known = list(cached_programme(conference, wishes=False).people)
    for holders in (conference.version_set, conference.solve_set):
        for snapshot in holders.values_list("snapshot", flat=True).iterator(chunk_size=1):
            known += unpack_people(snapshot)
    address = who.strip().lower()
    ids = {p.id for p in known if p.id == who} or {p.id for p in known if address and p.email.lower() == address}
    if len(ids) > 1:
        raise Refused(_("Several people have this address. Give one of their ids: %s.") % ", ".join(sorted(ids)))
    if not ids:
        if not conference.mail_set.filter(to__iexact=address).exists():
            raise Refused(_("This conference holds nothing under that id or address."))
        return Subject("", address, frozenset([address]), frozenset([address]))
    them = [person for person in known if person.id in ids]
    addresses = frozenset(person.email.lower() for person in them if person.email)
    return Subject(them[0].id, them[0].label, addresses | {person.label for person in them}, addresses)


def export_subject(conference: Conference, subject: Subject) -> dict[str, Any]:
    """What is held now, and what solves and versions hold where that differs."""
    found: dict[str, Any] = {}
    for place, programme in _copies(conference) if subject.id else ():
        if (held := held_in(programme, subject.id)) and held != found.get("now"):
            found[place] = held
    theirs = Q(person__conference=conference, person__code=subject.id)
    found["runs_in_timetables"] = list(TalkSeat.objects.filter(theirs).values("timetable__name", "talk__code", "run"))
    found["questionnaires"] = list(
        Participation.objects.filter(theirs).values("questionnaire__kind", "invited", "reminded", "answered")
    )
    found["mail"] = [
        {"to": mail.to, "subject": mail.subject, "body": without_secrets(mail.body), "created": mail.created}
        for mail in _mail_to(conference, subject)
    ]
    return {"conference": conference.name, "person": subject.id, "held": msgspec.to_builtins(found)}


def erase_subject(conference: Conference, subject: Subject) -> None:
    with conference_write(conference):
        _mail_to(conference, subject).delete()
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
        if person := conference.person_set.filter(code=subject.id).first():
            delete_row(conference, PEOPLE, person)
        for version in conference.version_set.iterator(chunk_size=1):
            if subject.id in (programme := unpack_programme(version.snapshot)).person:
                rewrite_version(version, programme_without(programme, subject.id))
        for solve in conference.solve_set.iterator(chunk_size=1):
            if subject.id in (programme := unpack_programme(solve.snapshot)).person:
                _erase_from_solve(solve, programme, subject)


def _erase_from_solve(solve: Solve, programme: Programme, subject: Subject) -> None:
    if solve.active:
        solve.status, solve.finished = Solve.Status.CANCELLED, timezone.now()
        solve.message = _("It was stopped because a person's data was erased. Solve again.")
    solve.snapshot = pack(programme_without(programme, subject.id))
    if solve.result:
        solve.result = pack(result_without(unpack_result(solve.result), subject.id, subject.names))
    solve.save()
    solve.attempts.update(state=Attempt.State.ENDED, best=None)


def _copies(conference: Conference) -> Iterator[tuple[str, Programme]]:
    yield "now", load_programme(conference)
    for version in conference.version_set.iterator(chunk_size=1):
        yield f"version {version.number}", unpack_programme(version.snapshot)
    for solve in conference.solve_set.iterator(chunk_size=1):
        programme = unpack_programme(solve.snapshot)
        if solve.result:
            programme = replace(programme, **{solve.job: getattr(unpack_result(solve.result), solve.job)})
        yield f"solve {solve.number}", programme


def _mail_to(conference: Conference, subject: Subject) -> QuerySet[Mail]:
    theirs = Q(person__code=subject.id)
    for address in subject.addresses:
        theirs |= Q(person=None, to__iexact=address)
    return conference.mail_set.filter(theirs)
