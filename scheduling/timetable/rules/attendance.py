"""The rules for delegates' wishes: what they can attend, and how comfortably."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from scheduling.common.wording import counted, meeting_name, person_name, talk_name, talk_names
from scheduling.demand.audience import Expected, expected_audiences
from scheduling.programme import Programme, Talk, Weight
from scheduling.timetable.attendance.clashes import clashes
from scheduling.timetable.model.cost_model import CostModel, charge, price
from scheduling.timetable.model.index import Ints, ints
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding, Tally
from scheduling.timetable.rules.matrices import above_diagonal, people_by_talks
from scheduling.timetable.rules.rule import Rule, Topic, set_price
from scheduling.timetable.rules.scopes import (
    OneMeeting,
    PricedElsewhere,
)

_NO_MORE = Expected(0, 0)


def _has_wishes(programme: Programme) -> bool:
    return bool(programme.wishes)


def _has_audiences(programme: Programme) -> bool:
    workshops = (talk for talk in programme.talks if talk.kind == "workshop")
    return bool(programme.wishes) or any(programme.rankings or talk.seats for talk in workshops)


def _missed(view: TimetableView) -> Tally:
    def finding(position: int) -> Finding:
        programme, person = view.programme, view.wish_columns.people[position]
        itinerary = view.itinerary(person)
        message = f"{person_name(programme, person)} misses {talk_names(programme, itinerary.missed, 5)}."
        return Finding(message, (), itinerary.missed_weight, [person], itinerary.missed)

    return Tally(view.missed_weights, finding)


def _clashes(view: TimetableView) -> Tally:
    wishes = view.wish_columns
    pairs = clashes(wishes, view.meetings)

    def finding(position: int) -> Finding:
        pair = sorted(
            (view.meetings[pairs.one[position]], view.meetings[pairs.other[position]]), key=lambda m: m.talk.id
        )
        one, other = (meeting.talk.id for meeting in pair)
        people = sorted(wishes.people[person] for person in wishes.audience(one) & wishes.audience(other))
        both = f"{talk_name(view.programme, one)} and {talk_name(view.programme, other)}"
        message = f"{both} overlap, and {counted(len(people), 'person wants', 'people want')} both."
        return Finding(message, pair, int(pairs.amounts[position]), people)

    return Tally(pairs.amounts, finding)


def _hops(view: TimetableView) -> Tally:
    def finding(position: int) -> Finding:
        person = view.wish_columns.people[position]
        itinerary = view.itinerary(person)
        reached = [b for a, b in pairwise(itinerary.meetings) if a.period is b.period and a.room is not b.room]
        times = counted(itinerary.hops, "time")
        message = f"{person_name(view.programme, person)} changes rooms {times} within a period."
        return Finding(message, reached, itinerary.hops, [person])

    return Tally(view.attendance.hops, finding)


def _overflow(view: TimetableView) -> Iterator[Finding]:
    """Count the known audience beyond the room's capacity, and then those who are expected besides."""
    for m in view.meetings:
        if (capacity := m.room.capacity) is None:
            continue
        audience, expected = view.audience[m.run_key], view.expected.get(m.run_key, _NO_MORE)
        besides = max(0, expected.people - max(capacity, expected.wishers))
        if amount := max(0, audience - capacity) + besides:
            name, people = meeting_name(view.programme, m.key), counted(capacity + amount, "person", "people")
            draws = "is expected to draw" if besides else "draws"
            basis = f" {_basis(view.programme, m.talk, expected)}" if besides else ""
            yield Finding(f"{name} {draws} {people}, but {m.room.label} holds {capacity:,}.{basis}", [m], amount)


def _basis(programme: Programme, talk: Talk, expected: Expected) -> str:
    """Return the sentence that says where an expected audience comes from."""
    if talk.kind == "workshop" and (programme.rankings or not expected.wishers):
        return f"That is an estimate from its seats{' and the rankings' if programme.rankings else ''}."
    late = any(each.talk == talk.id for each in programme.late_talks)
    others = "have not answered since it was added" if late else "did not answer"
    wishers = counted(expected.wishers, "person", "people") if expected.wishers else "no one"
    return f"So far {wishers} chose it; the rest is an estimate for those who {others}."


def _poor_periods(view: TimetableView) -> Iterator[Finding]:
    top = max((period.weight for period in view.programme.periods), default=0)
    for m in view.meetings:
        expected = view.expected.get(m.run_key, _NO_MORE)
        audience = view.audience[m.run_key] + expected.people - expected.wishers
        if amount := audience * (top - m.period.weight):
            name, people = meeting_name(view.programme, m.key), counted(audience, "person", "people")
            where = f"in {m.period.id}, of weight {m.period.weight} out of {top}"
            if expected == _NO_MORE:
                yield Finding(f"{name} draws {people} {where}.", [m], amount)
            else:
                basis = _basis(view.programme, m.talk, expected)
                yield Finding(f"{name} is expected to draw {people} {where}. {basis}", [m], amount)


def _translate_clashes(cost_model: CostModel, weight: Weight) -> None:
    """Charge each pair of talks, for each person who wishes for both, the smaller of the two weights.

    The smaller of two weights is the sum of the steps up to it, and each step is one product of matrices.
    """
    shared, below = None, 0
    for level in np.unique(cost_model.wish_weight):
        at_least = cost_model.wish_weight >= level
        wishes = people_by_talks(cost_model, cost_model.wish_person[at_least], cost_model.wish_talk[at_least])
        step = (wishes.T @ wishes) * (level - below)
        shared, below = step if shared is None else shared + step, level
    if shared is not None:
        first, second, amount = above_diagonal(shared)
        cost_model.add_clashes(first, second, weight, amount)


def _audiences(cost_model: CostModel) -> Ints:
    """Return the number of people who wish for each meeting, as a column."""
    return np.bincount(cost_model.wish_talk, minlength=len(cost_model.index.talk))[cost_model.index.meeting_talk, None]


def _expected(cost_model: CostModel) -> tuple[Ints, Ints]:
    """Return the two fields of `Expected` for each meeting, as columns."""
    index = cost_model.index
    wishers = np.bincount(cost_model.wish_talk, minlength=len(index.talk)).tolist()
    expected = expected_audiences(index.programme, dict(zip(index.talk, wishers, strict=True)))
    table = np.array([expected.get(key[:2], _NO_MORE) for key in index.keys], np.int64).reshape(-1, 2)
    return table[:, :1], table[:, 1:]


def _translate_overflow(cost_model: CostModel, weight: Weight) -> None:
    people, wishers = _expected(cost_model)
    charge(cost_model.room_cost, ..., weight, np.maximum(0, people - np.maximum(cost_model.room_capacity, wishers)))
    if cost_model.sectioned:
        cost_model.overflow = int(price(weight))
    else:
        charge(cost_model.room_cost, ..., weight, np.maximum(0, _audiences(cost_model) - cost_model.room_capacity))


def _translate_poor_periods(cost_model: CostModel, weight: Weight) -> None:
    quality = ints(period.weight for period in cost_model.index.programme.periods)
    shortfall = max(quality, default=0) - quality[cost_model.index.slot_period]
    people, wishers = _expected(cost_model)
    charge(cost_model.slot_cost, ..., weight, (people - wishers) * shortfall)
    if cost_model.sectioned:
        charge(cost_model.head_cost, ..., weight, shortfall)
    else:
        charge(cost_model.slot_cost, ..., weight, _audiences(cost_model) * shortfall)


RULES = (
    Rule(
        name="missed",
        sentence="People can attend the talks that they wish for.",
        topic=Topic.WISHES,
        unit=("missed wish", "missed wishes"),
        important=100,
        nice=10,
        default="important",
        applies=_has_wishes,
        check=_missed,
        translate=set_price("missed"),
        scope=PricedElsewhere,
    ),
    Rule(
        name="clashes",
        sentence="Two talks that one person wishes for do not overlap.",
        topic=Topic.WISHES,
        unit=("clash", "clashes"),
        important=100,
        nice=10,
        applies=_has_wishes,
        check=_clashes,
        translate=_translate_clashes,
        scope=PricedElsewhere,
    ),
    Rule(
        name="hops",
        sentence="People need not change rooms within a period.",
        topic=Topic.WISHES,
        unit=("room change", "room changes"),
        important=50,
        nice=10,
        default="nice",
        applies=lambda programme: _has_wishes(programme) and any(p.slot_count > 1 for p in programme.periods),
        check=_hops,
        translate=set_price("hops"),
        scope=PricedElsewhere,
    ),
    Rule(
        name="overflow",
        sentence="Each audience fits its room.",
        topic=Topic.WISHES,
        unit=("person over capacity", "people over capacity"),
        important=100,
        nice=20,
        default="nice",
        applies=lambda programme: _has_audiences(programme) and any(r.capacity is not None for r in programme.rooms),
        check=_overflow,
        translate=_translate_overflow,
        scope=OneMeeting,
    ),
    Rule(
        name="poor_periods",
        sentence="The largest audiences get the best times of day.",
        topic=Topic.WISHES,
        unit=("point for a poor time", "points for poor times"),
        concern="large audiences' times",
        important=10,
        nice=1,
        default="nice",
        applies=lambda programme: _has_audiences(programme) and len({p.weight for p in programme.periods}) > 1,
        check=_poor_periods,
        translate=_translate_poor_periods,
        scope=OneMeeting,
    ),
)
