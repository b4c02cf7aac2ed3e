"""Adds, changes and deletes rounds of discussion groups."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count, islice
from typing import Any

from django.db.models import Max
from django.utils.translation import gettext as _

from conference import models
from conference.domain.groups.queries import Directory
from conference.domain.history.recording import note, recorded
from conference.errors import Conflict, Refused
from conference.formats.limits import MAX_ID
from conference.formats.values import loose
from conference.models import Conference, Person
from conference.storage.locks import conference_write
from conference.storage.programmes import load_programme
from conference.storage.tables import set_in_order
from scheduling.programme import Round

MAX_ROUNDS = 200


def add_rounds(conference: Conference, wanted: Round, copies: int = 1) -> list[models.Round]:
    """Add `copies` rounds like `wanted` after the existing ones, and return them.

    Several copies get a number after their id. A round without an id is named by its position.
    """
    with conference_write(conference):
        note(conference, _("Added rounds"))
        taken = set(conference.round_set.values_list("code", flat=True))
        if len(taken) + copies > MAX_ROUNDS:
            raise Refused(_("A conference can have up to {most} rounds.").format(most=MAX_ROUNDS))
        numbered = (f"{wanted.id[: MAX_ID - 4]} {n}".strip() for n in count(1 if wanted.id else len(taken) + 1))
        codes = [wanted.id] if wanted.id and copies == 1 else islice((c for c in numbered if c not in taken), copies)
        last = conference.round_set.aggregate(last=Max("position"))["last"] or 0
        rows = []
        for position, code in enumerate(codes, last + 1):
            if code in taken:
                raise Conflict(_("There is a round “{id}” already.").format(id=code))
            rows.append(_write(models.Round(conference=conference, code=code, position=position), wanted))
    return rows


def update_round(row: models.Round, **changes: Any) -> None:
    """Change the given fields of a round.

    Absent people, and those in groups that no longer exist, lose their places.
    """
    with recorded(row.conference, _("Changed the round “%s”") % row.code, about=row), conference_write(row.conference):
        if (stored := row.conference.round_set.filter(pk=row.pk).first()) is None:
            raise Conflict(_("That round has just been deleted."))
        programme = load_programme(row.conference, without=("wishes", "rankings", "seats", "groups"))
        wanted = replace(next(each for each in programme.rounds if each.id == stored.code), **changes)
        if stored.finished and wanted.finished and wanted.groups != stored.groups:
            raise Refused(_("A finished round keeps its groups. Mark it as not finished first."))
        _write(stored, wanted)
        stored.places.filter(group__gt=stored.groups).delete()
        stored.places.filter(person__in=stored.absent.all()).delete()


def finish_round(row: models.Round, *, finished: bool) -> None:
    """Mark a round as finished, which fixes its groups, or as not finished."""
    with conference_write(row.conference):
        _check_finish(row, finished)
        row.conference.round_set.filter(pk=row.pk).update(finished=finished)


def delete_round(row: models.Round) -> None:
    """Delete a round with its groups."""
    with recorded(row.conference, _("Deleted the round “%s”") % row.code, about=row), conference_write(row.conference):
        row.conference.round_set.filter(pk=row.pk).delete()


def set_absence(conference: Conference, name: str, first: str, *, arriving: bool) -> Person:
    """Record that a person arrives for the round `first` or, if not `arriving`, leaves before it. Returns the person.

    Finished rounds are not changed.
    """
    with recorded(conference, _("Changed who is absent from rounds"), answers=False), conference_write(conference):
        person, rounds = Directory(conference).get(name), list(conference.round_set.all())
        if (start := next((n for n, row in enumerate(rounds) if row.code == first), None)) is None:
            raise Refused(_("There is no round “{id}”.").format(id=first))
        for number, row in enumerate(rounds):
            if row.finished:
                continue
            if (number < start) == arriving:
                row.absent.add(person)
                row.places.filter(person=person).delete()
            elif arriving:
                row.absent.remove(person)
        if arriving:
            conference.person_set.filter(pk=person.pk).update(attends=True)
    return person


def _check_finish(row: models.Round, finished: bool) -> None:
    if finished and not (row.pk and row.places.exists()):
        raise Refused(_("Round {id} has no groups yet, so it cannot be finished.").format(id=row.code))


def _write(row: models.Round, wanted: Round) -> models.Round:
    """Check `wanted`, whose people and rooms may be given by name, and store it in the row."""
    conference, directory = row.conference, Directory(row.conference)
    _check_finish(row, wanted.finished and not row.finished)
    for entries, what in ((wanted.leaders, _("leaders")), (wanted.rooms, _("rooms"))):
        if len(entries) > wanted.groups:
            message = _("There are more {what} ({given}) than groups ({groups}).")
            raise Refused(message.format(what=what, given=len(entries), groups=wanted.groups))
    row.period = conference.period_set.filter(code=wanted.period).first()
    if wanted.period and row.period is None:
        raise Refused(_("There is no period “{id}”.").format(id=wanted.period))
    row.groups, row.finished, row.rooms = wanted.groups, wanted.finished, _rooms(conference, wanted.rooms)
    row.most = wanted.most
    row.save()
    set_in_order(row, "leaders", _leaders(conference, directory, wanted.leaders))
    set_in_order(row, "absent", [directory.get(name) for name in wanted.absent])
    return row


def _leaders(conference: Conference, directory: Directory, names: Sequence[str]) -> list[Person]:
    """Return the people with these names. A leader who is not known yet is added, as someone who does not attend."""
    leaders: list[Person] = []
    for name in names:
        if len(name) > MAX_ID:
            raise Refused(_("A leader's name can have up to {most} characters.").format(most=MAX_ID))
        leader = directory.find(name) or Person(conference=conference, code=name, name=name, attends=False)
        if any(other.pk == leader.pk if leader.pk else loose(other.code) == loose(name) for other in leaders):
            raise Refused(_("{name} cannot lead two groups at once.").format(name=leader))
        if not leader.pk:
            leader.save()
        leaders.append(leader)
    return leaders


def _rooms(conference: Conference, names: Sequence[str]) -> list[str]:
    """Return the ids of the rooms with these names or ids."""
    rooms = list(conference.room_set.values_list("code", "name"))
    codes = {loose(name): code for code, name in rooms if name} | {loose(code): code for code, _name in rooms}
    if unknown := [name for name in names if loose(name) not in codes]:
        raise Refused(_("There is no room “{name}”. Add it on the Rooms page first.").format(name=unknown[0]))
    return [codes[loose(name)] for name in names]
