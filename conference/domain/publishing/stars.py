"""Keeps a delegate's stars in the public schedule as their wishes."""

from collections.abc import Mapping
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.publishing.history import history_of
from conference.domain.publishing.published import published
from conference.domain.questionnaires.queries import questionnaires_for, require_open
from conference.domain.questionnaires.questions import wishable
from conference.errors import Refused
from conference.models import Participation, Person, PersonalLink, Questionnaire, Wish
from conference.storage.locks import shared_conference_write
from scheduling.publication.public import url_key


class Stars(NamedTuple):
    """A person's wishes as the public schedule shows them."""

    name: str
    talks: list[str]
    """The `url_key` of each talk that they wish for."""
    unwishable: list[str]
    """The talks that cannot be wished for, such as cancelled ones, and workshops that are ranked."""
    is_open: bool
    """Whether wishes may still be changed. They may, unless a questionnaire for them has closed."""


def stars_of(person: Person) -> Stars:
    """Return the person's wishes for the talks of the public version."""
    public, wished = _public_talks(person), set(person.wishes.values_list("talk__code", flat=True))
    drafted = set(person.conference.talk_set.values_list("code", flat=True))
    allowed = {choice.key for choice in wishable(person.conference) if choice.talk in drafted}
    version = published(person.conference.slug)
    cancelled = {url_key(gone.meeting.talk.id) for gone in history_of(version).cancelled} if version else set()
    return Stars(
        str(person),
        [key for key, talk in public.items() if talk in wished and key in allowed],
        sorted((public.keys() - allowed) | (cancelled - public.keys())),
        all(asked.is_open for asked in questionnaires_for(person, Questionnaire.Kind.WISHES)),
    )


def save_stars(person: Person, stars: Mapping[str, bool]) -> None:
    """Add or take back the person's wishes for these talks, by `url_key`. A wish that exists keeps its weight.

    Talks that cannot be wished for are skipped, since a phone may send stars that it kept while it was offline.
    """
    conference, now = person.conference, timezone.now()
    questionnaires = questionnaires_for(person, Questionnaire.Kind.WISHES)
    for questionnaire in questionnaires:
        require_open(questionnaire)
    if not (public := _public_talks(person)):
        raise Refused(_("No schedule has been published here."))
    wanted = {c.talk: stars[c.key] for c in wishable(conference) if c.key in stars and c.key in public}
    with shared_conference_write(conference):
        talks = dict(conference.talk_set.filter(code__in=wanted).values_list("pk", "code"))
        person.wishes.filter(talk__in=[pk for pk, code in talks.items() if not wanted[code]]).delete()
        Wish.objects.bulk_create(
            (Wish(conference=conference, person=person, talk_id=pk, online=True) for pk in talks if wanted[talks[pk]]),
            ignore_conflicts=True,
        )
        PersonalLink.objects.update_or_create(person_id=person.pk, defaults={"starred": now})
        for questionnaire in questionnaires:
            Participation.objects.update_or_create(
                questionnaire=questionnaire, person=person, defaults={"answered": now}
            )


def _public_talks(person: Person) -> dict[str, str]:
    version = published(person.conference.slug)
    return {url_key(talk): talk for talk in version.public.talk} if version else {}
