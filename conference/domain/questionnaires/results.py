"""Counts a questionnaire's answers, and the demand for each talk."""

from typing import Any, NamedTuple

from django.db.models import Count, Manager, Q, QuerySet

from conference.domain.questionnaires.queries import KEEN, Kind, progress
from conference.models import Conference, Questionnaire
from conference.storage.programmes import cached_programme
from scheduling.demand.audience import demand_by_talk
from scheduling.programme import NEVER
from scheduling.seats.demand import demand
from scheduling.seats.problem import SeatsProblem


class Tally(NamedTuple):
    """The size of a questionnaire's audience, and how many of them were invited, have answered, or have no address."""

    people: int
    invited: int
    answered: int
    without_address: int
    with_answer: int
    """Those who have answered here, and those whose answer was uploaded."""


class Demand(NamedTuple):
    """The demand for one talk, or one run of a workshop, beside its seats."""

    talk: str
    title: str
    run: int
    """The number of the run, or 0 for all runs together."""
    period: str
    seats: int | None
    first: int
    """First choices, or keen wishes."""
    total: int
    """All who ranked it, or wished for it."""
    short: int
    """How many more first choices, or wishes, there are than seats."""
    expected: int | None = None
    """For a talk that was added after some had answered, how many would want it if all had seen it."""


def tally(questionnaire: Questionnaire) -> Tally:
    """Count the questionnaire's audience and answers."""
    counts = (
        Count("pk"),
        Count("invited"),
        Count("answered"),
        Count("pk", filter=Q(email="")),
        Count("pk", filter=Q(has_answer=True)),
    )
    return Tally(*progress(questionnaire).aggregate(**{f"n{i}": count for i, count in enumerate(counts)}).values())


def demand_for(questionnaire: Questionnaire) -> list[Demand]:
    """Return the demand for each talk or run, from all wishes or rankings, whether given online or uploaded."""
    conference = questionnaire.conference
    if questionnaire.kind == Kind.AVAILABILITY:
        return []
    if questionnaire.kind == Kind.RANKINGS and (placed := _by_run(conference)):
        return placed
    answers: Manager[Any] | QuerySet[Any]
    if questionnaire.kind == Kind.RANKINGS:
        talks, answers, top = (
            conference.talk_set.filter(kind="workshop"),
            conference.ranking_set.exclude(rank=NEVER),
            Q(rank=1),
        )
    else:
        talks, answers, top = conference.talk_set.all(), conference.wish_set, Q(weight__gte=KEEN)
    counted = answers.values_list("talk").annotate(first=Count("pk", filter=top), total=Count("person", distinct=True))
    counts = {talk: (first, total) for talk, first, total in counted}
    rows, expected = [], {} if questionnaire.kind == Kind.RANKINGS else _expected_of_late_talks(conference)
    for pk, code, title, runs, seats in talks.values_list("pk", "code", "title", "runs", "seats"):
        first, total = counts.get(pk, (0, 0))
        limit = None if seats is None else seats * runs
        wanting = first if questionnaire.kind == Kind.RANKINGS else expected.get(code, total)
        rows.append(
            Demand(code, title or code, 0, "", limit, first, total, _beyond(wanting, limit), expected.get(code))
        )
    return sorted(rows, key=lambda row: (-row.short, -(row.expected or row.total), -row.first))


def _expected_of_late_talks(conference: Conference) -> dict[str, int]:
    programme = cached_programme(conference, wishes=False)
    if not programme.late_talks:
        return {}
    wanting = demand_by_talk(programme, dict(conference.wish_set.values_list("talk__code").annotate(Count("pk"))))
    return {late.talk: wanting[late.talk] for late in programme.late_talks if late.talk in wanting}


def _by_run(conference: Conference) -> list[Demand]:
    return [
        Demand(
            row.run.talk.id,
            row.run.talk.label,
            row.run.number,
            row.run.periods[0],
            row.run.limit,
            row.first_choices,
            row.ranked,
            _beyond(row.first_choices, row.run.limit),
        )
        for row in demand(SeatsProblem(cached_programme(conference, wishes=False)))
    ]


def _beyond(wanting: int, seats: int | None) -> int:
    return 0 if seats is None else max(0, wanting - seats)
