"""Lists the talks, workshops and periods that a questionnaire asks about.

They come from the published version if there is one, so that later edits stay private.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import datetime
from typing import NamedTuple

from django.db import connection

from conference.domain.publishing.published import Published, published
from conference.models import Conference, Person, Placement, Questionnaire, Talk
from scheduling import programme as values
from scheduling.common.timeline import meetings
from scheduling.publication.public import public_name, url_key
from scheduling.seats.attributes import admitted, obliged

_FEW = 50

RunKey = tuple[str, int]
"""A talk and its run, or 0 for every run."""


class Choice(NamedTuple):
    """A talk as a questionnaire shows it. `talk` is its id, and `key` is the form of that used in addresses."""

    talk: str
    key: str
    title: str
    kind: str
    track: str
    presenters: str
    keywords: str
    abstract: str
    spans: bool


class Stretch(NamedTuple):
    """A period as a questionnaire shows it: its id and its times."""

    period: str
    start: datetime
    end: datetime


class Ballot(NamedTuple):
    """A set of workshop runs to rank: those of one period, or all workshops while there is no timetable."""

    when: Stretch | None
    runs: tuple[RunKey, ...]


def talk_keys(conference: Conference, talks: Collection[str]) -> dict[str, int]:
    """Return primary keys by id for those of `talks` that exist. It may return the conference's other talks too."""
    named = list(talks) if len(talks) < _FEW and "\0" not in "".join(talks) else []
    # Written out, since building it with the ORM would take a fifth of the time that saving wishes does.
    among = f" AND code IN ({', '.join(['%s'] * len(named))})" if named else ""
    with connection.cursor() as cursor:
        cursor.execute(
            f"SELECT code, id FROM {Talk._meta.db_table} WHERE conference_id = %s{among}", [conference.pk, *named]
        )
        return dict(cursor.fetchall())


def choices(conference: Conference) -> dict[str, Choice]:
    """Return the public talks by id, in the order of tracks and titles. Times and rooms are never included."""
    version = published(conference.slug)
    if version and version.programme.talks:
        return version.derived(_published_choices)
    names = defaultdict(list)
    links = Talk.presenters.through.objects.filter(talk__conference=conference).order_by("pk")
    for talk, name, code in links.values_list("talk", "person__name", "person__code"):
        names[talk].append(public_name(name, code))
    rows = conference.talk_set.filter(public=True).values_list(
        "pk", "code", "title", "kind", "track__name", "track__code", "keywords", "abstract", "spans"
    )
    return _ordered(
        Choice(
            code,
            url_key(code),
            title or code,
            kind,
            name or track or "",
            ", ".join(names[pk]),
            " ".join(words),
            text,
            spans,
        )
        for pk, code, title, kind, name, track, words, text, spans in rows
    )


def _published_choices(version: Published) -> dict[str, Choice]:
    programme = version.programme
    return _ordered(
        Choice(
            talk.id,
            url_key(talk.id),
            talk.label,
            talk.kind,
            programme.track[talk.track].label if talk.track else "",
            ", ".join(public_name(programme.person[person].name, person) for person in talk.presenters),
            " ".join(talk.keywords),
            talk.abstract,
            talk.spans,
        )
        for talk in programme.talks
        if talk.public
    )


def _ordered(unordered: Iterable[Choice]) -> dict[str, Choice]:
    return {
        c.talk: c
        for c in sorted(unordered, key=lambda c: (not c.track, c.track.casefold(), c.title.casefold(), c.talk))
    }


def wishable(conference: Conference) -> list[Choice]:
    """Return the talks that can be wished for. Workshops are left to the ranking questionnaire, where there is one."""
    ranked = conference.questionnaire_set.filter(kind=Questionnaire.Kind.RANKINGS).exists()
    return [choice for choice in choices(conference).values() if not (ranked and choice.kind == "workshop")]


def ballots(conference: Conference) -> list[Ballot]:
    """Return a ballot for each period in which workshops start, or a single one if no workshop has a time yet."""
    version = published(conference.slug)
    if version and version.programme.talks:
        return version.derived(_published_ballots)
    placed = Placement.objects.filter(
        timetable=conference.timetable_id or 0, talk__kind="workshop", talk__public=True, part=1
    )
    rows = placed.order_by("period__position", "period").values_list(
        "period__code", "period__start", "period__end", "talk__code", "run", "talk__runs"
    )
    dated = _by_period((Stretch(*row[:3]), row[3:5]) for row in rows if row[4] <= row[5])
    return dated or _undated(conference.talk_set.filter(kind="workshop", public=True).values_list("code", flat=True))


def ballots_for(person: Person) -> list[Ballot]:
    """Return the ballots with only the workshops that the person may choose, and without those that leaves empty."""
    attendee = values.Person(person.code, category=person.category, attributes=tuple(person.attributes.items()))
    limits = person.conference.talk_set.filter(kind="workshop").values_list("code", "open_to", "compulsory_for")
    closed = {
        talk
        for talk, open_to, compulsory_for in limits
        if not admitted([attendee], open_to)
        or obliged([attendee], values.Talk(talk, kind="workshop", compulsory_for=compulsory_for))
    }
    own = (
        Ballot(when, tuple(run for run in runs if run[0] not in closed)) for when, runs in ballots(person.conference)
    )
    return [ballot for ballot in own if ballot.runs]


def as_one(separate: Iterable[Ballot]) -> list[Ballot]:
    """Return a single ballot of the workshops on these, in which a rank counts for every run."""
    return _undated({talk for ballot in separate for talk, _run in ballot.runs})


def ranks_whole_workshops(conference: Conference) -> bool:
    """Return whether all who have answered ranked workshops, not single runs. Those who come later then do the same."""
    ranks = conference.ranking_set.exclude(rank=values.NEVER)
    return ranks.exists() and not ranks.exclude(run=0).exists()


def _published_ballots(version: Published) -> list[Ballot]:
    workshops = {talk.id for talk in version.programme.talks if talk.kind == "workshop" and talk.public}
    starts = (m for m in meetings(version.programme) if m.talk.id in workshops and m.placement.part == 1)
    dated = _by_period((Stretch(m.period.id, m.period.start, m.period.end), m.key[:2]) for m in starts)
    return dated or _undated(workshops)


def _by_period(runs: Iterable[tuple[Stretch, RunKey]]) -> list[Ballot]:
    runs_in = defaultdict(list)
    for when, run in runs:
        runs_in[when].append(run)
    return [Ballot(when, tuple(sorted(keys))) for when, keys in runs_in.items()]


def _undated(talks: Iterable[str]) -> list[Ballot]:
    runs = tuple((talk, 0) for talk in sorted(talks))
    return [Ballot(None, runs)] if runs else []


def stretches(conference: Conference) -> list[Stretch]:
    """Return the periods that presenters are asked about."""
    version = published(conference.slug)
    if version and version.programme.periods:
        return [Stretch(period.id, period.start, period.end) for period in version.programme.periods]
    return [Stretch(*row) for row in conference.period_set.values_list("code", "start", "end")]
