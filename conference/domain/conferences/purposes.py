"""What kind of event a conference is, which decides the pages and steps that it is shown first."""

from typing import NamedTuple

from django.db.models import Exists

from conference.models import Conference

Purpose = Conference.Purpose


class Road(NamedTuple):
    """What a conference is for, and which of the other jobs it has begun."""

    purpose: Purpose
    """The organiser's choice or, for a conference that was never asked, what its data shows."""
    gives_out_seats: bool
    """Having workshops, as most conferences do, is not enough: someone must have asked for rankings or given seats."""
    has_rounds: bool


def road_of(conference: Conference) -> Road:
    """Work out a conference's road. Every page's menu needs it, so it takes one query."""
    tables = (
        conference.talk_set.filter(kind="workshop"),
        conference.talk_set.exclude(kind="workshop"),
        conference.round_set.all(),
        conference.ranking_set.all(),
        conference.seat_set.all(),
        conference.questionnaire_set.filter(kind="rankings"),
    )
    row = Conference.objects.filter(pk=conference.pk).values_list(*map(Exists, tables)).first()
    has_workshops, has_others, has_rounds, *signs_of_seats = row or [False] * len(tables)
    if conference.purpose:
        purpose = Purpose(conference.purpose)
    elif has_others or not (has_workshops or has_rounds):
        purpose = Purpose.TALKS
    else:
        purpose = Purpose.WORKSHOPS if has_workshops else Purpose.TABLES
    return Road(purpose, purpose == Purpose.WORKSHOPS or (has_workshops and any(signs_of_seats)), has_rounds)
