"""Counts what a solve would need before anything is built, and refuses a conference that is beyond the limits.

The estimates of memory come from the sizes alone. They are rounded up from the tables that each solver holds at its
peak, and leave out the interpreter and its libraries. What can be done without is not refused but cut down: a solve
gets as many threads as fit, and CP-SAT, which counts its model as it is built, gets the memory that is left.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from scheduling.common.prices import FORBIDDEN
from scheduling.common.wishes import WishColumns
from scheduling.common.wording import counted
from scheduling.control import Control
from scheduling.groups import rules as group_rules
from scheduling.programme import Programme, Weight
from scheduling.timetable.rules import weights
from scheduling.timetable.rules.preferences import rule_of

MAX_RULE_COST = FORBIDDEN // 4
"""The most that one rule of the timetable may cost. The search takes a change of twice this for a broken must."""

MAX_GROUPS_COST = 2**60
"""The most that one rule of the groups may cost, so that their sum fits the search's 64-bit integers."""

_VIOLATIONS_AT_ONCE = 10
"""How often one move of the search is taken to pay one penalty."""
_MEGABYTE = 1_000_000
_BYTES_PER_MEETING_PAIR = 24
_BYTES_PER_LINK = 300
_BYTES_PER_WISHED_PAIR = 40
_BYTES_PER_PLACE = 160
"""For each meeting and slot, each meeting and room, and each slot and room."""
_WORKER_BYTES_PER_PLACE = 16
_WORKER_BYTES_PER_WISH = 50
_BYTES_PER_SLOT_PAIR = 4
_BYTES_PER_PERSON_SLOT = 16
_BYTES_PER_WISH = 400
_BYTES_PER_POSSIBLE_SEAT = 400
_BYTES_PER_WORKING_SEAT = 1200
_MOST_WORKING_SEATS = 300_000
"""HiGHS works on all the possible seats of a small conference, and on about so many of a large one."""
_BYTES_PER_RUN_PAIR = 40
_BYTES_PER_MEMBER_PAIR = 12
_BYTES_PER_GROUP_PLACE = 600
_BYTES_PER_GROUP_PAIR = 24


class BeyondLimits(ValueError):
    """The conference is too large, or its weights are, for a solve to begin. The message names the size."""


class Need(NamedTuple):
    """Some of the memory that a solve needs."""

    bytes: int
    cause: str
    """A sentence that names the size behind it, and says what to look at."""
    per_worker: int = 0
    """The bytes that each thread beyond the first adds."""


def check_limits(programme: Programme, job: str, megabytes: float, mode: str = "full") -> None:
    """Raise `BeyondLimits` if there is a `refusal`."""
    if message := refusal(programme, job, megabytes, mode):
        raise BeyondLimits(message)


def within_limits(programme: Programme, job: str, control: Control, mode: str = "full") -> Control:
    """Return the control with no more workers than its memory holds, and with the megabytes that they leave.

    Raises `BeyondLimits` if there is a `refusal`.
    """
    needs = list(_NEEDS[job](programme, mode))
    if message := _too_large(needs, control.megabytes) or next(_HEAVY_WEIGHTS[job](programme), ""):
        raise BeyondLimits(message)
    workers = control.workers
    while workers > 1 and _megabytes(needs, workers) > control.megabytes:
        workers -= 1
    return replace(control, workers=workers, megabytes=control.megabytes - _megabytes(needs, workers))


def megabytes_needed(programme: Programme, job: str, mode: str = "full", workers: int = 1) -> int:
    """Return the estimate of the memory that a solve needs, apart from CP-SAT."""
    return _megabytes(list(_NEEDS[job](programme, mode)), workers)


def refusal(programme: Programme, job: str, megabytes: float, mode: str = "full") -> str:
    """Return why the job cannot be solved in so much memory, or with these weights, or "" if it can."""
    return size_refusal(programme, job, megabytes, mode) or next(_HEAVY_WEIGHTS[job](programme), "")


def size_refusal(programme: Programme, job: str, megabytes: float, mode: str = "full") -> str:
    """Return why the job cannot be solved in so much memory, even on one thread, or "" if it can."""
    return _too_large(list(_NEEDS[job](programme, mode)), megabytes)


def _megabytes(needs: list[Need], workers: int) -> int:
    return math.ceil(sum(need.bytes + (workers - 1) * need.per_worker for need in needs) / _MEGABYTE)


def _too_large(needs: list[Need], megabytes: float) -> str:
    if (needed := _megabytes(needs, 1)) <= megabytes:
        return ""
    return (
        f"This is too large to solve: it would need about {needed:,} MB of memory, and the limit is "
        f"{megabytes:,.0f} MB. {max(needs).cause}"
    )


def _timetable_needs(programme: Programme, _mode: str) -> Iterator[Need]:
    if not programme.talks:
        return
    talks, rooms, wishes = len(programme.talks), len(programme.rooms), WishColumns.of(programme.wishes)
    meetings = sum(talk.runs * talk.parts for talk in programme.talks)
    cause = f"There {'is' if talks == 1 else 'are'} {counted(talks, 'talk')} and {counted(rooms, 'room')}."
    if meetings > talks:
        most = max(programme.talks, key=lambda talk: talk.runs * talk.parts)
        cause = (
            f"The talks' runs and parts make {meetings:,} meetings, "
            f"of which “{most.label}” has {most.runs * most.parts:,}."
        )
    tables = meetings * (_BYTES_PER_MEETING_PAIR * meetings + _BYTES_PER_PLACE * rooms)
    yield Need(tables + _BYTES_PER_LINK * _links(programme), cause)
    wished_pairs = min(talks**2, int(np.square(wishes.by_person.counts).sum()))
    yield Need(
        _BYTES_PER_WISH * len(wishes) + _BYTES_PER_WISHED_PAIR * wished_pairs,
        f"There are {counted(len(wishes), 'wish', 'wishes')} for {counted(talks, 'talk')}.",
        _WORKER_BYTES_PER_WISH * len(wishes),
    )
    if programme.periods:
        slots = sum(period.slot_count for period in programme.periods)
        longest = max(programme.periods, key=lambda period: period.slot_count)
        each = _BYTES_PER_PLACE * (meetings + rooms) + _BYTES_PER_PERSON_SLOT * len(wishes.people)
        yield Need(
            slots * (each + _BYTES_PER_SLOT_PAIR * slots),
            f"The periods have {counted(slots, 'slot')} for {counted(meetings, 'meeting')}, and the period "
            f"“{longest.id}” has {longest.slot_count:,} of them. Check its end, or make the slots longer.",
            (slots + len(programme.periods) * rooms) * _WORKER_BYTES_PER_PLACE * meetings
            + slots * _BYTES_PER_PERSON_SLOT * len(wishes.people),
        )


def _links(programme: Programme) -> int:
    """Count the pairs of meetings that are of one talk, or of two that `not_with` or `after` ties together."""
    size = {talk.id: talk.runs * talk.parts for talk in programme.talks}
    tied = (size[t.id] * size.get(other, 0) for t in programme.talks for other in (*t.not_with, *t.after))
    return sum(math.comb(meetings, 2) for meetings in size.values()) + sum(tied)


def _seats_needs(programme: Programme, mode: str) -> Iterator[Need]:
    workshops = {talk.id for talk in programme.talks if talk.kind == "workshop"}
    if mode == "plan":  # Any workshop may be offered in any period.
        runs = len(workshops) * len(programme.periods)
    else:
        runs = len({(placed.talk, placed.run) for placed in programme.timetable if placed.talk in workshops})
    people = sum(person.attends for person in programme.people)
    highs = _BYTES_PER_WORKING_SEAT * min(people * runs, _MOST_WORKING_SEATS)
    yield Need(
        highs + runs * (_BYTES_PER_POSSIBLE_SEAT * people + _BYTES_PER_RUN_PAIR * runs),
        f"{counted(people, 'person', 'people')} can choose among {counted(runs, 'run')} of workshops.",
    )


def _groups_needs(programme: Programme, _mode: str) -> Iterator[Need]:
    if not programme.rounds:
        return
    people, rounds = sum(person.attends for person in programme.people), len(programme.rounds)
    yield Need(
        people * (_BYTES_PER_MEMBER_PAIR * people + _BYTES_PER_GROUP_PLACE * rounds),
        f"There are {counted(people, 'person', 'people')} to mix in {counted(rounds, 'round')}.",
    )
    most = max(programme.rounds, key=lambda round_: round_.groups)
    yield Need(_BYTES_PER_GROUP_PAIR * most.groups**2, f"The round “{most.id}” has {counted(most.groups, 'group')}.")


_NEEDS: dict[str, Callable[[Programme, str], Iterator[Need]]] = {
    "timetable": _timetable_needs,
    "seats": _seats_needs,
    "groups": _groups_needs,
}


def _heavy_timetable_weights(programme: Programme) -> Iterator[str]:
    """Yield a sentence for each rule whose weight, times the weights in the data, could pass `MAX_RULE_COST`."""
    wishes = WishColumns.of(programme.wishes)
    wished, quality = int(wishes.weight.sum()), [period.weight for period in programme.periods] or [0]
    by_wishes = wished, f"the wishes' weights add up to {wished:,}"
    amounts = {
        "missed": by_wishes,
        "clashes": by_wishes,
        "poor_periods": (
            len(wishes) * (max(quality) - min(quality)),
            f"the periods' weights go up to {max(quality):,}",
        ),
    }
    for name, penalty, owner in _penalties(programme):
        source = f"{owner} has the penalty {penalty:,}"
        amounts[name] = max(amounts.get(name, (0, "")), (penalty * _VIOLATIONS_AT_ONCE, source))
    return _too_heavy(amounts, weights(programme), MAX_RULE_COST)


def _penalties(programme: Programme) -> Iterator[tuple[str, int, str]]:
    """Yield each penalty in the data, between the rule whose weight multiplies it and words for whose it is."""
    for preference in programme.preferences:
        if isinstance(preference.penalty, int):
            yield rule_of(preference), preference.penalty, f"a preference of “{preference.subject}”"
    for track, other, penalty in programme.similarities:
        yield "similar_tracks", penalty, f"the similarity of “{track}” and “{other}”"
    yield "time_zones", programme.settings.fair_hours_penalty, "a tolerable hour"
    yield "time_zones", programme.settings.bad_hours_penalty, "a bad hour"


def _heavy_groups_weights(programme: Programme) -> Iterator[str]:
    """Yield a sentence for each rule that could pass `MAX_GROUPS_COST`, as when the same groups meet every round."""
    people, rounds = sum(person.attends for person in programme.people), len(programme.rounds)
    largest = max((min(people, round_.most or -(-people // round_.groups)) for round_ in programme.rounds), default=0)
    source = f"there are {counted(people, 'person', 'people')} in {counted(rounds, 'round')}"
    amounts = {
        "strangers": (math.comb(people, 2), source),
        "repeats": (people * largest // 2 * group_rules.repeat_cost(rounds + 1), source),
    }
    return _too_heavy(amounts, group_rules.weights(programme), MAX_GROUPS_COST)


def _too_heavy(amounts: dict[str, tuple[int, str]], in_force: dict[str, Weight], most: int) -> Iterator[str]:
    """Yield a sentence for each rule whose weight times its amount is above `most`. A clause explains each amount."""
    for name, (amount, source) in amounts.items():
        if isinstance(weight := in_force.get(name), int) and weight * amount > most:
            yield (
                f"The weights are too large to solve with: the rule “{name}” weighs {weight:,}, and {source}. "
                f"Make the one or the other at least {-(-weight * amount // most):,} times smaller."
            )


_HEAVY_WEIGHTS: dict[str, Callable[[Programme], Iterator[str]]] = {
    "timetable": _heavy_timetable_weights,
    "seats": lambda programme: iter(()),  # The seats cap their weights, at `company.MAX_WEIGHT`.
    "groups": _heavy_groups_weights,
}
