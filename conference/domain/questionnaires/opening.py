"""Opening and closing questionnaires, and whom each is for."""

from typing import Any
from uuid import uuid4

from django.db.models import F, FilteredRelation, Q, QuerySet
from django.utils.translation import gettext as _

from conference.errors import Conflict, Refused
from conference.models import Conference, Person, Questionnaire, Talk
from conference.storage.locks import conference_write

Kind = Questionnaire.Kind
# Written out, since every save needs it.
_OF_CONFERENCE = f"SELECT * FROM {Questionnaire._meta.db_table} WHERE conference_id = %s ORDER BY id"


def open_questionnaire(conference: Conference, kind: str, **fields: Any) -> Questionnaire:
    with conference_write(conference, inputs=False):
        if conference.questionnaire_set.filter(kind=kind).exists():
            raise Conflict(_("The conference already has a questionnaire of this kind. Change its deadline instead."))
        questionnaire = Questionnaire(conference=conference, kind=kind, **fields)
        if not questionnaire.is_open:
            raise Refused(_("The deadline has already passed in the time zone %s.") % conference.time_zone)
        return _saved(questionnaire)


def change_questionnaire(questionnaire: Questionnaire, **fields: Any) -> Questionnaire:
    """A deadline in the past closes it. Switching registration off retires the open link for good."""
    with conference_write(questionnaire.conference, inputs=False):
        try:
            questionnaire.refresh_from_db()
        except Questionnaire.DoesNotExist:
            raise Conflict(_("That questionnaire has just been deleted.")) from None
        for name, value in fields.items():
            setattr(questionnaire, name, value)
        if not questionnaire.open_registration:
            questionnaire.registration_key = uuid4()
        return _saved(questionnaire)


def _saved(questionnaire: Questionnaire) -> Questionnaire:
    if questionnaire.open_registration and questionnaire.kind == Kind.AVAILABILITY:
        raise Refused(_("Presenters cannot register themselves: they come with their talks."))
    questionnaire.save()
    return questionnaire


def close_questionnaire(questionnaire: Questionnaire) -> None:
    change_questionnaire(questionnaire, deadline=questionnaire.now.replace(second=0, microsecond=0))


def delete_questionnaire(questionnaire: Questionnaire) -> None:
    """The answers stay, as the conference's wishes, rankings or availability."""
    with conference_write(questionnaire.conference, inputs=False):
        questionnaire.delete()


def audience(questionnaire: Questionnaire) -> QuerySet[Person]:
    people = questionnaire.conference.person_set.all()
    if questionnaire.kind == Kind.AVAILABILITY:
        links = (Talk.presenters.through.objects, Talk.volunteers.through.objects)
        presenting, offering = (
            link.filter(talk__conference=questionnaire.conference).values("person") for link in links
        )
        return people.filter(Q(pk__in=presenting) | Q(pk__in=offering))
    return people.filter(attends=True) if questionnaire.kind == Kind.RANKINGS else people


def progress(questionnaire: Questionnaire) -> QuerySet[Any]:
    """The audience, each with when they were `invited` and `reminded`, and last `answered`."""
    own = FilteredRelation("participations", condition=Q(participations__questionnaire=questionnaire))
    people = audience(questionnaire).select_related("link").annotate(own=own)
    return people.annotate(**{name: F(f"own__{name}") for name in ("invited", "reminded", "answered")})


def is_for(questionnaire: Questionnaire, person: Person) -> bool:
    if questionnaire.kind == Kind.AVAILABILITY:
        return person.talks.exists() or person.offered_talks.exists()
    return person.attends or questionnaire.kind == Kind.WISHES


def questionnaires_for(person: Person, kind: str = "") -> list[Questionnaire]:
    found = [row for row in Questionnaire.objects.raw(_OF_CONFERENCE, [person.conference_id]) if kind in ("", row.kind)]
    for questionnaire in found:
        questionnaire.conference = person.conference
    return [questionnaire for questionnaire in found if is_for(questionnaire, person)]


def require_open(questionnaire: Questionnaire) -> None:
    if not questionnaire.is_open:
        deadline = questionnaire.deadline
        when = f"{deadline.day} {deadline:%B %Y, %H:%M} ({questionnaire.conference.time_zone})"
        raise Conflict(_("The deadline passed on %s, so this was not saved. Please contact the organisers.") % when)
