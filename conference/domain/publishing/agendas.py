"""Works out each person's own schedule in a published version."""

from conference import models
from conference.domain.publishing.published import Published
from conference.models import Person, PersonalLink, Questionnaire
from scheduling.programme import Seat
from scheduling.publication.agenda import Agenda, Agendas


def agendas(version: Published) -> Agendas:
    """Return the index of everyone's agenda in this version."""
    return version.derived(_agendas)


def _agendas(version: Published) -> Agendas:
    return Agendas(version.programme)


def agenda_of(version: Published, person: Person) -> Agenda:
    """Return one person's agenda. It follows their wishes and seats as published, unless they changed them since."""
    index = agendas(version)
    if PersonalLink.objects.filter(person=person, booked__gt=version.version.created).exists():
        seats = models.Seat.objects.filter(person=person).values_list("talk__code", "run")
        index = index.with_workshops(person.code, (Seat(person.code, *seat) for seat in seats))
    since = person.participations.filter(
        questionnaire__kind=Questionnaire.Kind.WISHES, answered__gt=version.version.created
    )
    starred = PersonalLink.objects.filter(person=person, starred__gt=version.version.created)
    if not since.exists() and not starred.exists():
        return index.agenda(person.code)
    wishes = dict(person.wishes.order_by("talk").values_list("talk__code", "weight"))
    # A talk that the draft has deleted is still public, and so is still wished for.
    before = index.view.wish_columns.of_person(person.code)
    kept = set(person.conference.talk_set.filter(code__in=before).values_list("code", flat=True))
    return index.agenda(person.code, {talk: weight for talk, weight in before.items() if talk not in kept} | wishes)
