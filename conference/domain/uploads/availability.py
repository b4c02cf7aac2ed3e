"""Protects the availability that presenters gave online from an upload, such as a workbook exported before."""

from dataclasses import replace

from django.utils.translation import gettext as _

from conference.domain.uploads.matching import Ask
from conference.models import Conference, Participation, Questionnaire
from scheduling.programme import HARD, Preference, Programme


def keep_availability(conference: Conference, base: Programme, merged: Programme, ask: Ask) -> Programme:
    """Return `merged` with those presenters' absences and preferred days as in `base`, unless the organiser objects."""
    answers = Participation.objects.filter(
        questionnaire__conference=conference, questionnaire__kind=Questionnaire.Kind.AVAILABILITY
    )
    answered = set(answers.exclude(answered=None).values_list("person__code", flat=True)) & base.person.keys()

    def is_preferred_day(row: Preference) -> bool:
        is_day = bool(row.times) and not base.period.keys() & set(row.times)
        return row.about == "person" and row.subject in answered and row.wanted and row.penalty != HARD and is_day

    added = {row for row in merged.preferences if is_preferred_day(row)}.difference(base.preferences)
    differing = {who for who in answered if set(merged.person[who].unavailable) != set(base.person[who].unavailable)}
    if not (people := differing | {row.subject for row in added}):
        return merged
    text = _("%s of these people gave their availability online, and the upload says otherwise.") % len(people)
    options = [("keep", _("Keep what they gave online")), ("replace", _("Take the upload's"))]
    if ask("online:availability", text, "keep", options, needed=False) == "replace":
        return merged
    return replace(
        merged,
        people=tuple(
            replace(p, unavailable=base.person[p.id].unavailable) if p.id in differing else p for p in merged.people
        ),
        preferences=tuple(row for row in merged.preferences if row not in added),
    )
