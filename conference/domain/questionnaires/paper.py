"""Answers given on a paper form, which an organiser types in as one line for each person."""

import re
from collections.abc import Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.questionnaires.queries import Kind, is_for
from conference.errors import Refused
from conference.formats.values import loose
from conference.models import Conference, Participation, Person, Questionnaire, Ranking, Talk, Wish
from conference.storage.locks import conference_write


def numbered_talks(questionnaire: Questionnaire) -> list[Talk]:
    """Return what the paper form lists. They stand in the order of their adding, so a new one changes no number."""
    return _numbered(questionnaire.conference, questionnaire.kind)


def _numbered(conference: Conference, kind: str) -> list[Talk]:
    talks = conference.talk_set.filter(public=True).order_by("pk")
    if kind == Kind.RANKINGS:
        return list(talks.filter(kind=Talk.Kind.WORKSHOP))
    return list(talks.exclude(kind__in=[Talk.Kind.WORKSHOP, Talk.Kind.PLENARY]))


def split_choices(line: str) -> list[str]:
    """Split a typed line at commas and semicolons, or, if it holds only numbers, at anything between them."""
    if not re.search(r"[^\W\d]", line):
        return re.findall(r"\d+", line)
    return [part.strip() for part in re.split(r"[,;]", line) if part.strip()]


def type_in(questionnaire: Questionnaire, person: Person, choices: Sequence[str]) -> list[Talk]:
    """Replace the person's answer with these choices, the best first, and return the talks that they name.

    A choice is a number on the form, a title, or the start of one. The deadline does not bind the organiser.
    """
    conference = questionnaire.conference
    if questionnaire.kind == Kind.AVAILABILITY:
        raise Refused(_("Set a presenter's availability on their own page under People."))
    if not is_for(questionnaire, person):
        raise Refused(_("%s is marked as not attending. Nothing was saved.") % person)
    with conference_write(conference):
        talks = replace_choices(person, questionnaire.kind, choices)
        answered = {"answered": timezone.now()}
        Participation.objects.update_or_create(questionnaire=questionnaire, person=person, defaults=answered)
    return talks


def replace_choices(person: Person, kind: str, choices: Sequence[str]) -> list[Talk]:
    """Make these choices the person's rankings or wishes, and return their talks. Call it inside `conference_write`."""
    listed = _numbered(person.conference, kind)
    talks = [_talk(listed, choice) for choice in choices]
    if twice := next((talk for place, talk in enumerate(talks) if talk in talks[:place]), None):
        raise Refused(_("“%s” is given twice. Nothing was saved.") % (twice.title or twice.code))
    own = {"conference": person.conference, "person": person, "online": True}
    if kind == Kind.RANKINGS:
        person.rankings.all().delete()
        Ranking.objects.bulk_create(Ranking(talk=talk, rank=rank, **own) for rank, talk in enumerate(talks, 1))
    else:
        person.wishes.all().delete()
        Wish.objects.bulk_create(Wish(talk=talk, **own) for talk in talks)
    return talks


def _talk(listed: list[Talk], choice: str) -> Talk:
    if re.fullmatch(r"[0-9]{1,6}", choice):
        if not 1 <= int(choice) <= len(listed):
            raise Refused(_("The form has no number %s. Nothing was saved.") % choice)
        return listed[int(choice) - 1]
    titles = [(loose(talk.title or talk.code), talk) for talk in listed]
    matches = [talk for title, talk in titles if title == loose(choice) or talk.code == choice]
    matches = matches or [talk for title, talk in titles if title.startswith(loose(choice))]
    if len(matches) != 1:
        words = (
            _("“%s” fits several titles. Nothing was saved.")
            if matches
            else _("No title starts with “%s”. Nothing was saved.")
        )
        raise Refused(words % choice)
    return matches[0]
