"""Talks that must not meet at once, or must follow one another."""

from collections.abc import Iterable, Iterator
from itertools import chain, combinations, product

import numpy as np

from scheduling.common.wording import listed, meeting_name, moment
from scheduling.programme import Programme, Weight
from scheduling.timetable.model.cost_model import CostModel, Relation, charge
from scheduling.timetable.model.view import TimetableView, overlapping
from scheduling.timetable.rules.rule import Finding, HardRule


def _talk_overlap(view: TimetableView) -> Iterator[Finding]:
    for held in view.by_talk.values():
        for a, b in overlapping(held):
            both = listed(meeting_name(view.programme, m.key) for m in (a, b))
            yield Finding(f"{both} meet at once on {moment(b.start)}.", [a, b])


def _kept_apart(programme: Programme) -> list[tuple[str, str]]:
    return sorted({(min(t.id, o), max(t.id, o)) for t in programme.talks for o in t.not_with if o != t.id})


def _not_with(view: TimetableView) -> Iterator[Finding]:
    for one, other in _kept_apart(view.programme):
        for a, b in product(view.by_talk.get(one, ()), view.by_talk.get(other, ())):
            if a.overlaps(b):
                first, second = (meeting_name(view.programme, m.key) for m in (a, b))
                yield Finding(f"{first} must not be at the same time as {second}.", [a, b])


def _after(view: TimetableView) -> Iterator[Finding]:
    for later in view.meetings:
        for earlier in (m for talk in later.talk.after for m in view.by_talk.get(talk, ())):
            if later.begins < earlier.ends:
                first, second = (meeting_name(view.programme, m.key) for m in (later, earlier))
                yield Finding(f"{first} must start after {second} has ended.", [later, earlier])


def _add(cost_model: CostModel, relation: Relation, weight: Weight, pairs: Iterable[tuple[int, int]]) -> None:
    first, second = np.array(list(pairs), np.int64).reshape(-1, 2).T
    cost_model.add_pairs(relation, first, second, weight)


def _shape_talk_overlap(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    _add(
        cost_model, Relation.OVERLAP, weight, (p for talk in index.talk for p in combinations(index.meetings(talk), 2))
    )


def _shape_not_with(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    pairs = (product(index.meetings(one), index.meetings(other)) for one, other in _kept_apart(index.programme))
    _add(cost_model, Relation.OVERLAP, weight, chain(*pairs))


def _shape_after(cost_model: CostModel, weight: Weight) -> None:
    index, talks = cost_model.index, cost_model.index.programme.talks
    pairs = (product(index.meetings(earlier), index.meetings(talk.id)) for talk in talks for earlier in talk.after)
    _add(cost_model, Relation.NOT_BEFORE, weight, chain(*pairs))
    charge(
        cost_model.slot_cost, [m for talk in talks if talk.id in talk.after for m in index.meetings(talk.id)], weight
    )


RULES = (
    HardRule(
        name="talk_overlap",
        sentence="The runs and parts of a talk do not overlap.",
        check=_talk_overlap,
        translate=_shape_talk_overlap,
    ),
    HardRule(
        name="not_with", sentence="Talks marked “not with” do not overlap.", check=_not_with, translate=_shape_not_with
    ),
    HardRule(
        name="after",
        sentence="A talk starts after those that it follows have ended.",
        check=_after,
        translate=_shape_after,
    ),
)
