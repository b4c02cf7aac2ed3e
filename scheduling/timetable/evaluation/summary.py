"""A timetable's report as plain values, which can be stored for pages that load no wishes."""

from dataclasses import dataclass
from itertools import chain

import numpy as np

from scheduling.programme import HARD, MeetingKey, Weight
from scheduling.themes.unanswered import Turnout, can_estimate, turnout
from scheduling.timetable.attendance.clashes import clashes
from scheduling.timetable.evaluation.assessment import Assessment
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules import HARD_RULES, RULES, Violation, rule_named

_KEPT = 100
"""The most violations that are stored for each rule."""
_ON_THE_MAP = 20
"""The most talks on the heat map."""


@dataclass(frozen=True, slots=True)
class Score:
    """How a timetable does under one rule."""

    rule: str
    weight: Weight
    """0 for a rule that is reported but not in force."""
    figure: int
    count: int
    worst: tuple[Violation, ...]
    """The largest of its `count` violations."""
    arguments: tuple[tuple[str, int], ...] = ()
    """The values of the rule's parameters, by name."""

    @property
    def sentence(self) -> str:
        return rule_named(self.rule).worded(dict(self.arguments))

    @property
    def unit(self) -> str:
        return RULES[self.rule].unit[self.figure != 1] if self.rule in RULES else ""

    @property
    def cost(self) -> int:
        return 0 if self.weight == HARD else self.weight * self.figure


@dataclass(frozen=True, slots=True)
class HeatRow:
    """One talk on the heat map of shared audiences. Its columns are the talks of all rows, in order."""

    talk: str
    title: str
    shared: tuple[int, ...]
    """How many wish for both this and each row's talk."""
    clashing: tuple[bool, ...]


@dataclass(frozen=True, slots=True)
class Summary:
    """All that the report shows of one timetable."""

    cost: int
    placed: int
    unplaced: tuple[MeetingKey, ...]
    scores: tuple[Score, ...]
    """The optional rules that are reported, and the hard ones that are broken."""
    wishes: int
    people: int
    """Those with a wish."""
    missed: dict[str, tuple[int, tuple[str, ...]]]
    """The weight and the talks that each person misses, the worst off first."""
    seated: bool
    heat_map: tuple[HeatRow, ...]
    turnout: Turnout | None = None
    """How many answered and how many did not, where the wishes of the latter are estimated."""

    @property
    def attended(self) -> int:
        """How many wishes are met."""
        return self.wishes - sum(len(talks) for _, talks in self.missed.values())

    @property
    def content(self) -> int:
        """How many people can attend all that they wish for."""
        return self.people - len(self.missed)

    @property
    def broken(self) -> int:
        """How many violations of hard constraints there are."""
        return sum(score.count for score in self.scores if score.weight == HARD)

    @property
    def valid(self) -> bool:
        return not self.broken and not self.unplaced

    @property
    def score(self) -> dict[str, Score]:
        return {score.rule: score for score in self.scores}


def summarise(assessment: Assessment) -> Summary:
    """Run every check that the report needs, and return the outcome as plain values."""
    view = assessment.view
    weights: dict[str, Weight] = {rule: HARD for rule in HARD_RULES if assessment.violations(rule)}
    weights |= {rule: assessment.weights.get(rule, 0) for rule in assessment.figures if rule in RULES}
    return Summary(
        cost=assessment.cost,
        placed=len(view.meetings),
        unplaced=tuple(assessment.unplaced),
        scores=tuple(_score(assessment, rule, weight) for rule, weight in weights.items()),
        wishes=len(view.programme.wishes),
        people=int(np.count_nonzero(view.wish_columns.by_person.counts)),
        missed=_missed(view),
        seated=view.seated,
        turnout=turnout(view.programme) if weights.get("unanswered") and can_estimate(view.programme) else None,
        heat_map=_heat_map(view, assessment.violations("clashes")[: _ON_THE_MAP // 4] if "clashes" in weights else []),
    )


def _score(assessment: Assessment, rule: str, weight: Weight) -> Score:
    violations, arguments = assessment.violations(rule), rule_named(rule).arguments(assessment.view.programme)
    return Score(rule, weight, violations.figure, len(violations), tuple(violations[:_KEPT]), tuple(arguments.items()))


def _missed(view: TimetableView) -> dict[str, tuple[int, tuple[str, ...]]]:
    """Return the weight and the talks that each person misses, the worst off first."""
    wishes, unmet = view.wish_columns, ~view.attendance.met
    talks = tuple(wishes.talks_of(wishes.by_person.order[unmet[wishes.by_person.order]]))
    counts, weights = wishes.by_person.sums(unmet), view.missed_weights.tolist()
    edges = [0, *np.cumsum(counts).tolist()]
    missing = sorted(np.flatnonzero(counts).tolist(), key=wishes.people.__getitem__)
    missing.sort(key=weights.__getitem__, reverse=True)
    return {wishes.people[person]: (weights[person], talks[edges[person] : edges[person + 1]]) for person in missing}


def _heat_map(view: TimetableView, worst: list[Violation]) -> tuple[HeatRow, ...]:
    """Return rows for the talks of the worst clashes and the most wanted ones.

    They are in order of time, which puts clashes near the diagonal.
    """
    wishes = view.wish_columns
    totals = dict(zip(wishes.talks, wishes.by_talk.counts.tolist(), strict=True))
    wanted = sorted(filter(totals.get, view.programme.talk), key=lambda talk: -totals[talk])
    talks = list(dict.fromkeys(chain((talk for clash in worst for talk in clash.talks), wanted)))[:_ON_THE_MAP]
    talks.sort(key=lambda talk: view.by_talk[talk][0].begins if talk in view.by_talk else float("inf"))
    wishers, meetings = (
        {talk: wishes.audience(talk) for talk in talks},
        [m for m in view.meetings if m.talk.id in talks],
    )
    clashing = {
        frozenset((meetings[a].talk.id, meetings[b].talk.id))
        for a, b, _ in zip(*clashes(wishes, meetings), strict=True)
    }
    return tuple(
        HeatRow(
            talk,
            view.programme.talk[talk].label,
            tuple(len(wishers[talk] & wishers[other]) for other in talks),
            tuple(frozenset((talk, other)) in clashing for other in talks),
        )
        for talk in talks
    )
