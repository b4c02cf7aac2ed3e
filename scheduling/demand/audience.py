"""Estimates audiences where counting wishes is not enough: for workshops, late talks and people who did not answer."""

from collections import Counter
from collections.abc import Iterator, Mapping
from math import ceil
from statistics import median
from typing import NamedTuple

from scheduling.programme import HARD, NEVER, Programme, Talk
from scheduling.themes.unanswered import estimate

_RunKey = tuple[str, int]
_AUDIENCE_RULES = "overflow", "poor_periods"


class Expected(NamedTuple):
    """The audience that one run is expected to draw, beside its share of those who wished for the talk."""

    people: int
    wishers: int


def expected_audiences(programme: Programme, wishers: Mapping[str, int]) -> dict[_RunKey, Expected]:
    """Return the runs, by talk and number, that will draw more people than their wishes say.

    `wishers` is the number of people who wish for each talk. Rooms and times of day are chosen for these audiences.
    The estimate depends on no placement, so the solvers can price it before they search.
    """
    demand = demand_by_talk(programme, wishers)
    limits = {(p.talk, p.run): p.seats for p in programme.timetable if p.seats is not None}
    workshops = dict(_workshop_audiences(programme, wishers, limits))
    expected = {}
    for talk in programme.talks:
        asked, wanting = (ceil(counts.get(talk.id, 0) / talk.runs) for counts in (wishers, demand))
        for run in ((talk.id, number + 1) for number in range(talk.runs)):
            people = max(_within(wanting, limits.get(run, talk.seats)), workshops.get(run, 0))
            if people > asked:
                expected[run] = Expected(people, asked)
    return expected


def demand_by_talk(programme: Programme, wishers: Mapping[str, int]) -> dict[str, int]:
    """Return how many people want each talk, counting those who answered before it was added, or not at all.

    The former are taken to want it as often as those who saw it. A talk that no one has seen yet counts as a middling
    one. `scheduling.themes.unanswered` estimates the latter.
    """
    late = {each.talk: each for each in programme.late_talks if each.talk in programme.talk}
    demand = dict(wishers)
    if late:
        middling = round(median([wishers.get(talk.id, 0) for talk in programme.talks if talk.id not in late] or [0]))
        for talk, seen_by, unseen_by in late.values():
            wished = wishers.get(talk, 0)
            demand[talk] = wished + round(min(wished / seen_by, 1) * unseen_by) if seen_by else max(wished, middling)
    if _counts_unanswered(programme) and (expected := estimate(programme)):
        return {talk: demand.get(talk, 0) + more for talk, more in expected.audiences(demand).items()}
    return demand


def _counts_unanswered(programme: Programme) -> bool:
    """Return whether audiences include those who did not answer: while the rule `unanswered` is on, as by default.

    A hard rule is never held against such a guess.
    """
    chosen = dict(programme.rules)
    on = chosen.get("unanswered", chosen.keys().isdisjoint(("missed", "clashes", *_AUDIENCE_RULES)))
    return bool(on) and HARD not in map(chosen.get, _AUDIENCE_RULES)


def _workshop_audiences(
    programme: Programme, wishers: Mapping[str, int], limits: Mapping[_RunKey, int]
) -> Iterator[tuple[_RunKey, int]]:
    """Yield the audience of each run of a workshop that the seats job fills.

    Once seats are given out, it is those who have one. Before that it is estimated from the rankings, and before there
    are any it is the number of seats.
    """
    workshops = [talk for talk in programme.talks if talk.kind == "workshop"]
    if not workshops:
        return
    # The seats of a workshop that people wish for may be given anew with the timetable.
    seated = Counter((seat.talk, seat.run) for seat in programme.seats if not wishers.get(seat.talk))
    given_out = {talk for talk, _ in seated}
    ranked = Counter((row.talk, row.run) for row in programme.rankings if row.rank != NEVER)
    first = Counter((row.talk, row.run) for row in programme.rankings if row.rank == 1)
    for talk in workshops:
        for run in ((talk.id, number + 1) for number in range(talk.runs)):
            seats = limits.get(run, talk.seats)
            if talk.id in given_out:
                yield run, seated[run]
            elif programme.rankings:
                yield run, _from_rankings(_share(first, talk, run), _share(ranked, talk, run), seats)
            elif not wishers.get(talk.id):
                yield run, seats or 0


def _share(counts: Counter[_RunKey], talk: Talk, run: _RunKey) -> int:
    """Return a run's own count, and its part of the count for all runs of the talk."""
    return counts[run] + ceil(counts[talk.id, 0] / talk.runs)


def _from_rankings(first_choices: int, ranked: int, seats: int | None) -> int:
    """Return the first choices that fit, and half of the further seats that those who ranked it lower could take."""
    if seats is None:
        return first_choices
    return ceil((min(first_choices, seats) + min(ranked, seats)) / 2)


def _within(people: int, seats: int | None) -> int:
    return people if seats is None else min(people, seats)
