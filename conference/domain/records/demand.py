"""Queries about demand: the conflict matrix of a conference, and the runs that its demand calls for."""

from codecs import BOM_UTF8
from collections.abc import Sequence
from functools import lru_cache
from uuid import UUID

import numpy as np
from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _

from conference.errors import Refused
from conference.formats.cells.delimited import write_csv
from conference.formats.limits import MAX_RUNS
from conference.models import Conference, Person, Talk
from conference.storage.programmes import load_programme, read_wishes
from conference.storage.tables import Codes
from scheduling.demand.audience import demand_by_talk
from scheduling.demand.matrix import ConflictMatrix
from scheduling.demand.runs import RunSuggestion, suggest_runs

_MOST_EXPORTED, _BAND = 5000, 200


def conflict_matrix(conference: Conference) -> ConflictMatrix:
    """Return how many people wish for each pair of talks, keyed by the talks' primary keys."""
    return _matrix(conference, conference.input_revision)


@lru_cache(maxsize=4)
def _matrix(conference: Conference, revision: UUID) -> ConflictMatrix:
    codes = Codes(conference)
    return ConflictMatrix(codes[Talk], read_wishes(conference, codes))


def counted_talks(matrix: ConflictMatrix, talks: QuerySet[Talk]) -> list[Talk]:
    """Return those of the talks that the matrix covers, leaving out any that were added since it was made."""
    return [talk for talk in talks.select_related(None).only("code", "title", "conference") if talk.pk in matrix.totals]


def chose_both(conference: Conference, talk: Talk, other: Talk) -> QuerySet[Person]:
    """Return the people who wish for both talks, by name."""
    people = conference.person_set.filter(pk__in=talk.wishes.values("person"))
    return people.filter(pk__in=other.wishes.values("person")).order_by("name", "code")


def matrix_csv(matrix: ConflictMatrix, talks: Sequence[Talk]) -> bytes:
    """Return the conflict matrix of these talks as a CSV file."""
    if len(talks) > _MOST_EXPORTED:
        raise Refused(_("That is too wide for a spreadsheet. Narrow it to %d talks or fewer.") % _MOST_EXPORTED)

    keys = [talk.pk for talk in talks]
    # Millions of counts, but few different ones: looking their text up is ten times as quick as the CSV writer.
    spelt = np.array([b",%d" % count for count in range(max(matrix.totals.values(), default=0) + 1)])
    lines = [write_csv([["talk", "title", *(talk.code for talk in talks)]])]
    for start in range(0, len(talks), _BAND):
        for talk, row in zip(talks[start:], spelt[matrix.block(keys[start : start + _BAND], keys)], strict=False):
            label = write_csv([[talk.code, talk.title]]).removeprefix(BOM_UTF8).removesuffix(b"\r\n")
            lines += label, row.tobytes().replace(b"\0", b""), b"\r\n"
    return b"".join(lines)


def suggested_runs(conference: Conference, limit: int | None = None) -> list[RunSuggestion]:
    """Suggest a number of runs for each talk, listing first those that would change.

    A talk's demand is its wishes or, without any, the people who ranked it first.
    """
    programme = load_programme(conference, without=("people", "wishes", "rankings", "timetable", "seats", "groups"))
    firsts = conference.ranking_set.filter(rank=1).values_list("talk__code").annotate(Count("person", distinct=True))
    wished = conference.talk_set.order_by().values_list("code").annotate(n=Count("wishes")).filter(n__gt=0)
    suggestions = suggest_runs(programme, dict(firsts) | demand_by_talk(programme, dict(wished)), limit)
    capped = (suggestion._replace(runs=min(suggestion.runs, MAX_RUNS)) for suggestion in suggestions)
    return sorted(capped, key=lambda s: (s.runs == s.talk.runs, s.runs < s.talk.runs, -s.demand))
