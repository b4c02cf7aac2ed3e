"""Gives a conference a timetable with other runs of its workshops, and carries over what names the old runs."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from scheduling.programme import Placement, Programme, Ranking

RunKey = tuple[str, int]


def numbered(programme: Programme, placements: Iterable[Placement], talks: set[str]) -> tuple[Placement, ...]:
    """Return the placements, with the runs of these talks numbered in order of time."""
    runs: dict[str, int] = defaultdict(int)
    ordered = []
    for placement in sorted(placements, key=lambda p: (p.talk, programme.period[p.period].start, p.period, p.slot)):
        runs[placement.talk] += 1
        ordered.append(replace(placement, run=runs[placement.talk]) if placement.talk in talks else placement)
    return tuple(ordered)


def can_plan(programme: Programme) -> set[str]:
    """Return the ids of the workshops whose runs a plan decides. Those with parts or volunteers stay as they are."""
    return {talk.id for talk in programme.talks if talk.kind == "workshop" and talk.parts == 1 and not talk.volunteers}


def with_offer(programme: Programme, timetable: tuple[Placement, ...]) -> Programme:
    """Return the conference with this timetable, and each planned workshop with as many runs as that has.

    A seat or a rank follows its run's time to the run's new number. A seat whose time is no longer offered is dropped.
    A run at a new time gets the best rank that the person gave any run.
    """
    talks = can_plan(programme)
    at = {(p.talk, p.period, p.slot): p.run for p in timetable if p.talk in talks}
    new_number = {(p.talk, p.run): at.get((p.talk, p.period, p.slot)) for p in programme.timetable if p.talk in talks}
    runs: dict[str, int] = defaultdict(int)
    for (talk, _period, _slot), run in at.items():
        runs[talk] = max(runs[talk], run)
    seats = [seat for seat in programme.seats if seat.talk not in talks]
    seats += [seat._replace(run=run) for seat in programme.seats if (run := new_number.get((seat.talk, seat.run)) or 0)]
    return replace(
        programme,
        talks=tuple(replace(talk, runs=runs[talk.id] or 1) if talk.id in talks else talk for talk in programme.talks),
        timetable=timetable,
        rankings=_carried_ranks(programme.rankings, talks, new_number, runs),
        seats=tuple(seats),
    )


def _carried_ranks(
    rankings: Iterable[Ranking], talks: set[str], new_number: dict[RunKey, int | None], runs: dict[str, int]
) -> tuple[Ranking, ...]:
    """Return the rankings with those of single runs renumbered, and spread to the runs that are new."""
    carried, by_run = [], defaultdict(list)
    for ranking in rankings:
        if ranking.run and ranking.talk in talks:
            by_run[ranking.person, ranking.talk].append(ranking)
        else:
            carried.append(ranking)
    general = {ranking[:2] for ranking in carried}
    old_runs = {(talk, run) for (talk, _), run in new_number.items()}
    for (person, talk), own in by_run.items():
        carried += [each._replace(run=run) for each in own if (run := new_number.get((talk, each.run)) or 0)]
        if (person, talk) not in general:
            best = min(each.rank for each in own)
            fresh = [run for run in range(1, (runs[talk] or 1) + 1) if (talk, run) not in old_runs]
            carried += [Ranking(person, talk, best, run) for run in fresh]
    return tuple(carried)
