"""CP-SAT for when the search finds no feasible rotation: it finds one, or unsatisfiable cores that rule all out.

A core is a minimal set of hard constraints that cannot hold together. The sizes of groups are always assumed.
The model seats everyone, so it is not for rounds in which some sit out.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

from scheduling.common.budgets import share
from scheduling.common.cpsat_builder import Builder
from scheduling.common.cpsat_import import cp_model
from scheduling.common.cpsat_runner import run, value
from scheduling.common.subsets import minimal_subset
from scheduling.common.wording import counted, listed
from scheduling.control import Control
from scheduling.groups.bounds import past_meetings
from scheduling.groups.infeasibility.causes import Cause, allow_meetings, allow_strangers, drop_leaders, drop_pairs
from scheduling.groups.problem import CATEGORY, Groups, GroupsProblem
from scheduling.programme import Pair
from scheduling.result import Reason

_MAX_MEETING_TERMS = 40_000
"""Constraints on meetings are left out of the model if the pairs times the groups of all rounds exceed this."""


class _Constraint(NamedTuple):
    """A hard constraint that can be part of a core.

    `rule` is "category" or "leader", with that as its `subject`; "pair", with its `pair`; "max_meetings"; or
    "strangers".
    """

    rule: str
    subject: str = ""
    pair: Pair | None = None


class Verdict(NamedTuple):
    """What CP-SAT found: a rotation, or causes of infeasibility. With neither, it ran out of time."""

    rotation: list[Groups] | None = None
    causes: Sequence[Cause] = ()


def decide(problem: GroupsProblem, control: Control) -> Verdict:
    """Find a rotation, or else disjoint cores until the remaining constraints are no longer proven infeasible.

    In a large problem the rotation may violate the constraints on meetings, so it is only a start for the search.
    """
    tables, people = sum(problem.rounds[index].groups for index in problem.open), len(problem.members)
    constraints = [_Constraint("category", kind) for name, kind in sorted(problem.kinds) if name == CATEGORY]
    constraints += [_Constraint("leader", leader) for leader in problem.leaders]
    constraints += [_Constraint("pair", pair=pair) for pair in problem.pairs if pair.relation != "known"]
    if tables * comb(people, 2) <= _MAX_MEETING_TERMS:
        constraints += [_Constraint("max_meetings")] * (problem.max_meetings is not None) + [
            _Constraint("strangers")
        ] * problem.all_must_meet
    causes: list[Cause] = []
    while (rotation := _Model(problem, constraints, control).solve()) == []:
        core = minimal_subset(
            constraints,
            lambda some: not control.should_stop() and _Model(problem, some, control).solve() == [],
            prefer_last=True,
        )
        causes.append(_cause(problem, core))
        constraints = [constraint for constraint in constraints if constraint not in core]
    return Verdict(None if causes else rotation, causes)


def _cause(problem: GroupsProblem, core: list[_Constraint]) -> Cause:
    """Return a core as a sentence, with candidate fixes for its constraints."""
    pairs = [constraint.pair for constraint in core if constraint.pair]
    leaders = [constraint.subject for constraint in core if constraint.rule == "leader"]
    led = [problem.rounds[index].id for index in problem.open if set(problem.rounds[index].leaders) & set(leaders)]
    parts = [f"{problem.name(pair.person)} and {problem.name(pair.other)} stay {pair.relation}" for pair in pairs]
    parts += [
        f"the category “{constraint.subject}” is spread evenly" for constraint in core if constraint.rule == "category"
    ]
    alternatives = drop_pairs(problem, pairs)
    if leaders:
        parts.append(f"no one sits twice with {listed(map(problem.name, leaders), last='or')}")
        alternatives.append(drop_leaders(led))
    if _Constraint("max_meetings") in core:
        parts.append(f"no pair meets more than {counted(problem.max_meetings or 0, 'time')}")
        alternatives.append(allow_meetings(problem))
    if _Constraint("strangers") in core:
        parts.append("everyone meets everyone")
        alternatives.append(allow_strangers())
    people = sorted({*leaders, *(person for pair in pairs for person in (pair.person, pair.other))})
    message = f"With groups of these sizes, it cannot be that {listed(parts)}."
    return Cause(Reason(message, people=tuple(people), rounds=tuple(led)), alternatives)


class _Model:
    """A CP-SAT model of the groups under some of the hard constraints, with no objective."""

    def __init__(self, problem: GroupsProblem, constraints: Sequence[_Constraint], control: Control) -> None:
        self._problem, self._control, self._builder = problem, control, Builder(control)
        self._model = self._builder.model
        self._sits = {
            (index, problem.members[member]): [
                self._model.new_bool_var("") for _ in range(problem.rounds[index].groups)
            ]
            for index in problem.open
            for member in problem.present[index]
        }
        """By round and member's id: a Boolean variable for each group."""
        for groups in self._sits.values():
            self._model.add_exactly_one(groups)
        for index in problem.open:
            self._limit(index, problem.present[index], problem.seating[index].least, problem.seating[index].most)
        for constraint in constraints:
            if constraint.pair:
                self._relate(constraint.pair)
            elif constraint.rule == "category":
                self._spread(problem.kinds[CATEGORY, constraint.subject])
            elif constraint.rule == "leader":
                self._once_with(constraint.subject)
            else:
                self._count_meetings(at_least_once=constraint.rule == "strangers")

    def _spread(self, members: set[int]) -> None:
        """Require these members to be spread evenly over the groups of each round."""
        for index in self._problem.open:
            if (seating := self._problem.seating[index]).spreads_categories:
                here = [member for member in self._problem.present[index] if member in members]
                self._limit(index, here, *seating.spread(len(here)))

    def _limit(self, index: int, members: list[int], least: Iterable[int], most: Iterable[int]) -> None:
        """Require each group of a round to have from `least` to `most` of these members."""
        rows = [self._sits[index, self._problem.members[member]] for member in members]
        for column, low, high in zip(zip(*rows, strict=True), least, most, strict=False):
            self._model.add_linear_constraint(sum(column), int(low), int(high))

    def _tables(self, index: int, person: str) -> Sequence[cp_model.IntVar | int]:
        """Return whether the person is in each group: variables, constants for a leader, or none if absent."""
        round_ = self._problem.rounds[index]
        if person in round_.leaders[: round_.groups]:
            return [int(group == round_.leaders.index(person)) for group in range(round_.groups)]
        return self._sits.get((index, person), [])

    def _relate(self, pair: Pair) -> None:
        """Require the pair to be together, or apart, in each round that both take part in."""
        for index in self._problem.open if {pair.person, pair.other} & self._problem.number.keys() else ():
            for a, b in zip(self._tables(index, pair.person), self._tables(index, pair.other), strict=False):
                self._model.add(a == b if pair.relation == "together" else a + b <= 1)

    def _once_with(self, leader: str) -> None:
        """Require that no member sits with this leader twice, counting the finished rounds."""
        problem = self._problem
        tables = [
            (i, g) for i, r in enumerate(problem.rounds) for g, one in enumerate(r.leaders[: r.groups]) if one == leader
        ]
        had = {member for index, group in tables if problem.finished[index] for member in problem.current[index][group]}
        for member, person in enumerate(problem.members):
            visits = [self._sits[index, person][group] for index, group in tables if (index, person) in self._sits]
            self._model.add(sum(visits) <= int(member not in had))

    def _count_meetings(self, *, at_least_once: bool) -> None:
        """Require each pair to meet at least once, or else no more often than the limit."""
        problem, model, past = self._problem, self._model, past_meetings(self._problem)
        exempt = problem.related("together") | (problem.related("known") if at_least_once else set())
        for pair in (pair for pair in combinations(range(len(problem.members)), 2) if pair not in exempt):
            meetings = []
            for index in problem.open:
                first, second = (self._tables(index, problem.members[member]) for member in pair)
                if first and second:
                    meetings.append(model.new_bool_var(""))
                    for a, b in zip(first, second, strict=True):
                        model.add(a + meetings[-1] - b <= 1 if at_least_once else a + b - meetings[-1] <= 1)
            if at_least_once:
                model.add(sum(meetings) >= int(not past[pair]))
            else:
                model.add(sum(meetings) <= max(0, (problem.max_meetings or 0) - int(past[pair])))

    def solve(self) -> list[Groups] | None:
        """Return a rotation, an empty list if there is provably none, or None if that was not decided."""
        problem, work = self._problem, 2 if self._control.iterations else 30
        outcome = run(self._builder, share(self._control, 0.5), num_workers=1, max_deterministic_time=work)
        if outcome.values is None:
            return [] if outcome.status == "impossible" else None
        rotation: list[Groups] = [[[] for _ in range(round_.groups)] for round_ in problem.rounds]
        for (index, person), groups in self._sits.items():
            rotation[index][[value(outcome.values, sits) for sits in groups].index(1)].append(problem.number[person])
        return rotation
