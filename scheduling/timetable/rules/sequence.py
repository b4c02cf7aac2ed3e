"""The rules for talks that must not meet at once, or must follow one another."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, combinations, pairwise, product

import numpy as np

from scheduling.common.timeline import Meeting
from scheduling.common.wording import listed, meeting_name, moment
from scheduling.programme import Programme, Weight
from scheduling.timetable.model.cost_model import CostModel, Relation, charge
from scheduling.timetable.model.view import TimetableView, overlapping
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import HardRule
from scheduling.timetable.rules.scopes import (
    PairScope,
)


def _talk_overlap(view: TimetableView) -> Iterator[Finding]:
    for meetings in view.by_talk.values():
        for a, b in overlapping(meetings):
            both = listed(meeting_name(view.programme, m.key) for m in (a, b))
            yield Finding(f"{both} meet at once on {moment(b.start)}.", [a, b])


def _part_order(view: TimetableView) -> Iterator[Finding]:
    """Find the parts that meet before the previous one, or too soon after it to walk there from another site."""
    for later in view.meetings:
        talk, run, part = later.key
        if part > 1 and (earlier := view.by_key.get((talk, run, part - 1))) and not later.overlaps(earlier):
            first, second = (f"{meeting_name(view.programme, m.key)} on {moment(m.start)}" for m in (later, earlier))
            if later.begins < earlier.begins:
                yield Finding(f"{first} comes before {second}.", [later, earlier])
            elif later.begins < earlier.ends + earlier.walk_to(later):
                yield Finding(f"There is no time to walk to {first} from {second}.", [later, earlier])


def _kept_apart(programme: Programme) -> list[tuple[str, str]]:
    """Return each pair of `not_with` talks once, whichever of them names the other."""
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
    first, second = np.fromiter(chain.from_iterable(pairs), np.int64).reshape(-1, 2).T
    cost_model.add_pairs(relation, first, second, weight)


def _translate_talk_overlap(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    _add(
        cost_model, Relation.OVERLAP, weight, (p for talk in index.talk for p in combinations(index.meetings(talk), 2))
    )


def _translate_part_order(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    pairs = [pair for run in range(len(index.run_talk)) for pair in pairwise(index.parts(run))]
    _add(cost_model, Relation.NOT_BEFORE, weight, pairs)


def _translate_not_with(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    pairs = (product(index.meetings(one), index.meetings(other)) for one, other in _kept_apart(index.programme))
    _add(cost_model, Relation.OVERLAP, weight, chain(*pairs))


def _translate_after(cost_model: CostModel, weight: Weight) -> None:
    """Order the meetings of each pair of talks. A talk that must follow itself has no place."""
    index, talks = cost_model.index, cost_model.index.programme.talks
    pairs = (product(index.meetings(earlier), index.meetings(talk.id)) for talk in talks for earlier in talk.after)
    _add(cost_model, Relation.NOT_BEFORE, weight, chain(*pairs))
    charge(
        cost_model.slot_cost, [m for talk in talks if talk.id in talk.after for m in index.meetings(talk.id)], weight
    )


class LinkedTalks(PairScope):
    """The editor scope of a talk's own meetings, and those of the talks tied to it by `not_with` or `after`."""

    @cached_property
    def _linked(self) -> dict[str, set[str]]:
        linked = defaultdict(set)
        for talk in self.view.programme.talks:
            for other in (talk.id, *talk.not_with, *talk.after):
                linked[talk.id].add(other)
                linked[other].add(talk.id)
        return linked

    def applies(self) -> bool:
        return any(talk.not_with or talk.after or talk.runs * talk.parts > 1 for talk in self.view.programme.talks)

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        return [other for talk in self._linked[meeting.talk.id] for other in self.view.by_talk.get(talk, ())]

    def can_conflict(self, a: Meeting, b: Meeting) -> bool:
        return b.talk.id in self._linked[a.talk.id]


RULES = (
    HardRule(
        name="talk_overlap",
        sentence="The runs and parts of a talk do not overlap.",
        check=_talk_overlap,
        translate=_translate_talk_overlap,
        scope=LinkedTalks,
        brief="Overlaps itself",
    ),
    HardRule(
        name="part_order",
        sentence="The parts of a run meet in their order.",
        check=_part_order,
        translate=_translate_part_order,
        scope=LinkedTalks,
        brief="Parts out of order",
    ),
    HardRule(
        name="not_with",
        sentence="Talks marked “not with” do not overlap.",
        check=_not_with,
        translate=_translate_not_with,
        scope=LinkedTalks,
        brief="Overlaps a talk to avoid",
    ),
    HardRule(
        name="after",
        sentence="A talk starts after those that it follows have ended.",
        check=_after,
        translate=_translate_after,
        scope=LinkedTalks,
        brief="In the wrong order",
    ),
)
