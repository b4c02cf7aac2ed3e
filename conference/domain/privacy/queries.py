"""Finds and exports a person's data, wherever a conference keeps it. It works after their row was deleted, too."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import msgspec
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from conference.domain.history.personal_data import held_in_history, people_in_history
from conference.errors import Refused
from conference.logs import without_secrets
from conference.models import Conference, Mail, Participation, TalkSeat, Unsubscription
from conference.storage.programmes import cached_programme, load_programme
from conference.storage.snapshots import unpack_people, unpack_programme, unpack_result
from scheduling.personal import held_in
from scheduling.programme import Programme


@dataclass(frozen=True, slots=True)
class Subject:
    """A data subject: a person as the conference knows or once knew them.

    Someone known only to the outbox has no id.
    """

    id: str
    label: str
    names: frozenset[str]
    """Every name and address that they have had, to be redacted from texts."""
    addresses: frozenset[str]


def find_subject(conference: Conference, who: str) -> Subject:
    """Find a person by id, or else by address, in the conference, its snapshots, its history or its outbox."""
    known = list(cached_programme(conference, wishes=False).people)
    for holders in (conference.version_set, conference.solve_set):
        for snapshot in holders.values_list("snapshot", flat=True).iterator(chunk_size=1):
            known += unpack_people(snapshot)
    known += people_in_history(conference)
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
    """Return all data about the person as JSON values: what is held now, and what snapshots hold where that differs."""
    export: dict[str, Any] = {}
    for place, programme in _copies(conference) if subject.id else ():
        if (data := held_in(programme, subject.id)) and data != export.get("now"):
            export[place] = data
    theirs = Q(person__conference=conference, person__code=subject.id)
    export["runs_in_timetables"] = list(TalkSeat.objects.filter(theirs).values("timetable__name", "talk__code", "run"))
    export["questionnaires"] = list(
        Participation.objects.filter(theirs).values("questionnaire__kind", "invited", "reminded", "answered")
    )
    if stopped := list(Unsubscription.objects.filter(theirs).values_list("address", flat=True)):
        export["unsubscribed"] = stopped
    if subject.id and (earlier := held_in_history(conference, subject.id)):
        export["history"] = earlier
    export["mail"] = [
        {"to": mail.to, "subject": mail.subject, "body": without_secrets(mail.body), "created": mail.created}
        for mail in mail_to(conference, subject)
    ]
    return {"conference": conference.name, "person": subject.id, "held": msgspec.to_builtins(export)}


def _copies(conference: Conference) -> Iterator[tuple[str, Programme]]:
    """Yield the conference as it is now and as each version and solve stored it, each with a label."""
    yield "now", load_programme(conference)
    for version in conference.version_set.iterator(chunk_size=1):
        yield f"version {version.number}", unpack_programme(version.snapshot)
    for solve in conference.solve_set.iterator(chunk_size=1):
        programme = unpack_programme(solve.snapshot)
        if solve.result:
            programme = replace(programme, **{solve.job: getattr(unpack_result(solve.result), solve.job)})
        yield f"solve {solve.number}", programme


def mail_to(conference: Conference, subject: Subject) -> QuerySet[Mail]:
    """Return the conference's mail to this person."""
    theirs = Q(person__code=subject.id)
    for address in subject.addresses:
        theirs |= Q(person=None, to__iexact=address)
    return conference.mail_set.filter(theirs)
