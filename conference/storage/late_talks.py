"""Finds the talks that were added after some people had answered the questionnaire about wishes."""

from bisect import bisect_left

from django.db.models import Subquery

from conference.models import Conference, Participation, Questionnaire
from scheduling.programme import LateTalk


def read_late_talks(conference: Conference) -> tuple[LateTalk, ...]:
    """Return each talk that is newer than someone's last answer, with how many answered before and after it came."""
    answers = Participation.objects.filter(
        questionnaire__conference=conference, questionnaire__kind=Questionnaire.Kind.WISHES, answered__isnull=False
    ).order_by("answered")
    late = conference.talk_set.filter(added__gt=Subquery(answers.values("answered")[:1])).values_list("code", "added")
    if not late:
        return ()
    times = [time for time in answers.values_list("answered", flat=True) if time]
    before = {talk: bisect_left(times, added) for talk, added in late if added}
    return tuple(LateTalk(talk, len(times) - unseen, unseen) for talk, unseen in before.items())
