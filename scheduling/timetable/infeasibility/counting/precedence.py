"""Finds causes in how talks relate to one another: cycles and chains of `after`, pins, and `not_with`."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from scheduling.common.wording import talk_name, talk_names
from scheduling.programme import Programme
from scheduling.result import Reason
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.infeasibility.counting.claims import Claims
from scheduling.timetable.model.cost_model import FORBIDDEN

_BETWEEN_TALKS = (
    "room_overlap",
    "divided_halls",
    "turnover",
    "part_order",
    "plenary",
    "presenter_overlap",
    "changeover",
    "talk_overlap",
    "not_with",
    "after",
    "hard_constraints",
)
"""The hard constraints that take two meetings to break."""


def cycles(programme: Programme) -> Iterator[Reason]:
    """Yield disjoint cycles of talks in which each must come after the next."""
    follows = {talk.id: [other for other in talk.after if other != talk.id] for talk in programme.talks if talk.after}
    while True:
        try:
            TopologicalSorter(follows).prepare()
        except CycleError as error:
            cycle = error.args[1][::-1]
        else:
            return
        first, *others = (talk_name(programme, talk) for talk in cycle)
        yield Reason(f"{first} must come after {', which must come after '.join(others)}.", tuple(cycle[1:]))
        for talk in cycle[1:]:
            del follows[talk]


def late_chains(claims: Claims) -> Iterator[Reason]:
    """Yield the chains of `after` that run out of time.

    Each talk is put as early as its predecessors allow, until one has no start left.
    """
    programme, index = claims.programme, claims.cost_model.index
    follows = {talk.id: talk.after for talk in programme.talks if talk.after}
    try:
        order = list(TopologicalSorter(follows).static_order())
    except CycleError:
        return
    earliest: dict[str, tuple[int, list[str]]] = {}
    for talk in (talk for talk in order if talk in claims.ticks):
        ready, chain = max((earliest[other] for other in follows.get(talk, ()) if other in earliest), default=(0, []))
        ends, alone = [], []
        for meeting in index.meetings(talk):
            starts = claims.cost_model.places(meeting).any(axis=1)
            alone.append(index.ends[meeting, starts].min())
            ends.append(index.ends[meeting, starts & (index.slot_begins >= ready)].min(initial=FORBIDDEN))
        if max(ends) < FORBIDDEN:
            earliest[talk] = int(max(ends)), [*chain, talk] if max(ends) > max(alone) else [talk]
        else:
            names = talk_names(programme, [*chain, talk])
            yield Reason(
                f"{names} must follow one another in this order, which leaves no time for the last.", (*chain, talk)
            )


def clashing_pins(programme: Programme) -> Iterator[Reason]:
    """Yield the hard constraints that pinned meetings break among themselves.

    A pin fixes a time and a room but not a volunteer, so volunteers are left out. So is `least_at_once`, which talks
    without a pin may yet satisfy.
    """
    talks = programme.talk
    pins = (p for p in programme.timetable if p.pinned and p.key in talks[p.talk].meetings)
    pinned = tuple(replace(p, volunteer="") for p in pins)
    constraints = tuple(row for row in programme.constraints if row.relation != "least_at_once")
    assessment = assess(replace(programme, timetable=pinned, wishes=(), constraints=constraints))
    for rule in _BETWEEN_TALKS:
        for violation in assessment.violations(rule):
            yield Reason(
                f"These pins cannot all stay: {violation.message}",
                violation.talks,
                violation.people,
                violation.rooms,
                violation.periods,
            )


def not_with_cliques(programme: Programme) -> list[list[str]]:
    """Return greedily grown sets of talks in which every two are `not_with` each other, the largest first."""
    apart: dict[str, set[str]] = defaultdict(set)
    for talk in programme.talks:
        for other in set(talk.not_with) - {talk.id}:
            apart[talk.id].add(other)
            apart[other].add(talk.id)
    cliques: dict[frozenset[str], None] = {}
    for seed in sorted(apart):
        clique, candidates = {seed}, set(apart[seed])
        for other in sorted(candidates, key=lambda talk: (-len(apart[talk]), talk)):
            if other in candidates:
                clique.add(other)
                candidates &= apart[other]
        cliques[frozenset(clique)] = None
    return sorted(map(sorted, cliques), key=len, reverse=True)
