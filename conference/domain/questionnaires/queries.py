"""Queries about questionnaires: whom each is for, who has answered, and what one person has said."""

from collections.abc import Collection
from datetime import date, timedelta
from typing import Any, NamedTuple
from uuid import UUID

from django.conf import settings
from django.db.models import BooleanField, Exists, ExpressionWrapper, F, FilteredRelation, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.questionnaires.questions import RunKey, stretches
from conference.errors import Conflict
from conference.models import Person, Preference, Questionnaire, Ranking, Talk, Wish
from scheduling.programme import HARD

Kind = Questionnaire.Kind
# Written out, since every save needs it.
_OF_CONFERENCE = f"SELECT * FROM {Questionnaire._meta.db_table} WHERE conference_id = %s ORDER BY id"


_BETWEEN_REMINDERS = timedelta(hours=1)


INTERESTED, KEEN = 1, 2
"""The two weights that a delegate can give a wish."""


def audience(questionnaire: Questionnaire) -> QuerySet[Person]:
    """Return the people whom the questionnaire asks: presenters and volunteers, those who attend, or everyone."""
    people = questionnaire.conference.person_set.all()
    if questionnaire.kind == Kind.AVAILABILITY:
        links = (Talk.presenters.through.objects, Talk.volunteers.through.objects)
        presenting, offering = (
            link.filter(talk__conference=questionnaire.conference).values("person") for link in links
        )
        return people.filter(Q(pk__in=presenting) | Q(pk__in=offering))
    return people.filter(attends=True) if questionnaire.kind == Kind.RANKINGS else people


def progress(questionnaire: Questionnaire) -> QuerySet[Any]:
    """Return the audience, each annotated with when they were `invited` and `reminded`, and last `answered` here.

    `has_answer` is also true of those whose wishes or rankings were uploaded.
    """
    has_answer = Q(own__answered__isnull=False)
    if questionnaire.kind != Kind.AVAILABILITY:
        answers = Ranking.objects if questionnaire.kind == Kind.RANKINGS else Wish.objects
        has_answer |= Q(Exists(answers.filter(person=OuterRef("pk"))))
    own = FilteredRelation("participations", condition=Q(participations__questionnaire=questionnaire))
    people = audience(questionnaire).select_related("link").annotate(own=own)
    moments = {name: F(f"own__{name}") for name in ("invited", "reminded", "answered")}
    return people.annotate(**moments, has_answer=ExpressionWrapper(has_answer, BooleanField()))


def is_for(questionnaire: Questionnaire, person: Person) -> bool:
    """Return whether the person is in the questionnaire's audience."""
    if questionnaire.kind == Kind.AVAILABILITY:
        return person.talks.exists() or person.offered_talks.exists()
    return person.attends or questionnaire.kind == Kind.WISHES


def questionnaires_for(person: Person, kind: str = "") -> list[Questionnaire]:
    """Return the questionnaires, open or closed, that ask this person. `kind` narrows them to one kind."""
    rows = [row for row in Questionnaire.objects.raw(_OF_CONFERENCE, [person.conference_id]) if kind in ("", row.kind)]
    for questionnaire in rows:
        questionnaire.conference = person.conference
    return [questionnaire for questionnaire in rows if is_for(questionnaire, person)]


def require_open(questionnaire: Questionnaire) -> None:
    """Raise `Conflict` if the questionnaire's deadline has passed."""
    if not questionnaire.is_open:
        deadline = questionnaire.deadline
        when = f"{deadline.day} {deadline:%B %Y, %H:%M} ({questionnaire.conference.time_zone})"
        raise Conflict(_("The deadline passed on %s, so this was not saved. Please contact the organisers.") % when)


def recipients(questionnaire: Questionnaire, *, reminder: bool) -> QuerySet[Any]:
    """Return the people whom an invitation, or a reminder, would be mailed to now.

    Neither goes to those who have answered, here or in an uploaded file. An invitation goes to each person once, and a
    reminder to the invited, at most once an hour.
    """
    people = progress(questionnaire).exclude(email="").exclude(link__revoked=True).filter(has_answer=False)
    if not reminder:
        return people.filter(invited=None)
    rested = Q(reminded=None) | Q(reminded__lt=timezone.now() - _BETWEEN_REMINDERS)
    return people.filter(rested, invited__isnull=False)


def registration_link(questionnaire: Questionnaire) -> str:
    """Return the link by which anyone may register, or "" if registration is off."""
    path = reverse("register", args=[questionnaire.registration_key])
    return settings.SITE_URL + path if questionnaire.has_open_link else ""


def open_to_all(key: UUID | str) -> Questionnaire | None:
    """Return the questionnaire that has this registration key, if its registration is on."""
    questionnaires = Questionnaire.objects.filter(conference__deleted=None).select_related("conference")
    return questionnaires.filter(Q(open_registration=True) | Q(walk_in=True), registration_key=key).first()


class Availability(NamedTuple):
    """A presenter's answer about when they can present."""

    unavailable: list[str]
    """The ids of the periods that they cannot make."""
    preferred_days: list[date]


def wishes_of(person: Person) -> dict[str, int]:
    """Return the weights of the person's wishes, by talk."""
    return dict(person.wishes.order_by("talk").values_list("talk__code", "weight"))


def ranks_of(person: Person, runs: Collection[RunKey]) -> dict[RunKey, int]:
    """Return the person's rank for each of `runs` that they have ranked.

    A rank for a whole talk counts for each run.
    """
    stored = {(talk, run): rank for talk, run, rank in person.rankings.values_list("talk__code", "run", "rank")}
    return {run: rank for run in runs if (rank := stored.get(run) or stored.get((run[0], 0)))}


def availability_of(person: Person) -> Availability:
    """Return the person's stored availability, for the periods that the questionnaire asks about."""
    periods = stretches(person.conference)
    named = {time for preference in day_preferences(person) for time in preference.times}
    days = sorted({period.start.date() for period in periods if period.start.date().isoformat() in named})
    return Availability([period.period for period in periods if period.period in person.unavailable], days)


def day_preferences(person: Person) -> list[Preference]:
    """Return the person's soft preferences for whole days, which are the ones that the questionnaire edits."""
    wanted = person.conference.preference_set.filter(about="person", subject=person.code, wanted=True)
    periods = set(person.conference.period_set.values_list("code", flat=True))
    return [p for p in wanted if p.times and p.penalty != HARD and periods.isdisjoint(p.times)]
