"""CP-SAT, for when the search finds no valid rotation: it finds one, or the fewest requirements that rule all out."""

from collections.abc import Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

from ortools.sat.python import cp_model

from scheduling.common.budgets import share
from scheduling.common.cpsat_builder import Builder
from scheduling.common.cpsat_runner import run, value
from scheduling.common.subsets import minimal_subset
from scheduling.common.wording import counted, listed
from scheduling.control import Control
from scheduling.groups.bounds import past_meetings
from scheduling.groups.infeasibility.causes import Cause, allow_meetings, allow_strangers, drop_leaders, drop_pairs
from scheduling.groups.problem import CATEGORY, Groups, GroupsProblem
from scheduling.programme import Pair
from scheduling.result import Reason

_MOST_PAIR_PLACES = 40_000


class _Need(NamedTuple):
    rule: str
    subject: str = ""
    pair: Pair | None = None


class Verdict(NamedTuple):
    rotation: list[Groups] | None = None
    causes: Sequence[Cause] = ()


def decide(problem: GroupsProblem, control: Control) -> Verdict:
    """Neither a rotation nor causes means that nothing was settled."""
    tables, people = sum(problem.rounds[index].groups for index in problem.open), len(problem.members)
    needs = [_Need("category", kind) for name, kind in sorted(problem.kinds) if name == CATEGORY]
    needs += [_Need("leader", leader) for leader in problem.leaders]
    needs += [_Need("pair", pair=pair) for pair in problem.pairs if pair.relation != "known"]
    if tables * comb(people, 2) <= _MOST_PAIR_PLACES:
        needs += [_Need("max_meetings")] * (problem.max_meetings is not None) + [
            _Need("strangers")
        ] * problem.all_must_meet
    causes: list[Cause] = []
    while (rotation := _Model(problem, needs, control).solve()) == []:
        core = minimal_subset(
            needs,
            lambda some: not control.should_stop() and _Model(problem, some, control).solve() == [],
            prefer_last=True,
        )
        causes.append(_cause(problem, core))
        needs = [need for need in needs if need not in core]
    return Verdict(None if causes else rotation, causes)


def _cause(problem: GroupsProblem, core: list[_Need]) -> Cause:
    pairs = [need.pair for need in core if need.pair]
    leaders = [need.subject for need in core if need.rule == "leader"]
    led = [problem.rounds[index].id for index in problem.open if set(problem.rounds[index].leaders) & set(leaders)]
    parts = [f"{problem.name(pair.person)} and {problem.name(pair.other)} stay {pair.relation}" for pair in pairs]
    parts += [f"the category “{need.subject}” is spread evenly" for need in core if need.rule == "category"]
    ladders = drop_pairs(problem, pairs)
    if leaders:
        parts.append(f"no one sits twice with {listed(map(problem.name, leaders), last='or')}")
        ladders.append(drop_leaders(led))
    if _Need("max_meetings") in core:
        parts.append(f"no pair meets more than {counted(problem.max_meetings or 0, 'time')}")
        ladders.append(allow_meetings(problem))
    if _Need("strangers") in core:
        parts.append("everyone meets everyone")
        ladders.append(allow_strangers())
    people = sorted({*leaders, *(person for pair in pairs for person in pair[:2])})
    message = f"With groups of these sizes, it cannot be that {listed(parts)}."
    return Cause(Reason(message, people=tuple(people), rounds=tuple(led)), ladders)


class _Model:
    def __init__(self, problem: GroupsProblem, needs: Sequence[_Need], control: Control) -> None:
        self._problem, self._control, self._builder = problem, control, Builder(control)
        self._model = self._builder.model
        self._sits = {
            (index, problem.members[member]): [
                self._model.new_bool_var("") for _ in range(problem.rounds[index].groups)
            ]
            for index in problem.open
            for member in problem.present[index]
        }
        for groups in self._sits.values():
            self._model.add_exactly_one(groups)
        self._spread(set(range(len(problem.members))))
        for need in needs:
            if need.pair:
                self._relate(need.pair)
            elif need.rule == "category":
                self._spread(problem.kinds[CATEGORY, need.subject])
            elif need.rule == "leader":
                self._once_with(need.subject)
            else:
                self._count_meetings(at_least_once=need.rule == "strangers")

    def _spread(self, members: set[int]) -> None:
        problem = self._problem
        for index in problem.open:
            rows = [
                self._sits[index, problem.members[member]] for member in problem.present[index] if member in members
            ]
            groups = problem.rounds[index].groups
            for column in zip(*rows, strict=True):
                self._model.add_linear_constraint(sum(column), len(rows) // groups, -(-len(rows) // groups))

    def _tables(self, index: int, person: str) -> Sequence[cp_model.IntVar | int]:
        round_ = self._problem.rounds[index]
        if person in round_.leaders[: round_.groups]:
            return [int(group == round_.leaders.index(person)) for group in range(round_.groups)]
        return self._sits.get((index, person), [])

    def _relate(self, pair: Pair) -> None:
        for index in self._problem.open if set(pair[:2]) & self._problem.number.keys() else ():
            for a, b in zip(self._tables(index, pair.person), self._tables(index, pair.other), strict=False):
                self._model.add(a == b if pair.relation == "together" else a + b <= 1)

    def _once_with(self, leader: str) -> None:
        problem = self._problem
        tables = [
            (i, g) for i, r in enumerate(problem.rounds) for g, one in enumerate(r.leaders[: r.groups]) if one == leader
        ]
        had = {member for index, group in tables if problem.finished[index] for member in problem.current[index][group]}
        for member, person in enumerate(problem.members):
            visits = [self._sits[index, person][group] for index, group in tables if (index, person) in self._sits]
            self._model.add(sum(visits) <= int(member not in had))

    def _count_meetings(self, *, at_least_once: bool) -> None:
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
        """A rotation; an empty list if there is none; None if that was not settled."""
        problem, work = self._problem, 2 if self._control.iterations else 30
        found = run(self._builder, share(self._control, 0.5), num_workers=1, max_deterministic_time=work)
        if found.values is None:
            return [] if found.status == "impossible" else None
        rotation: list[Groups] = [[[] for _ in range(round_.groups)] for round_ in problem.rounds]
        for (index, person), groups in self._sits.items():
            rotation[index][[value(found.values, sits) for sits in groups].index(1)].append(problem.number[person])
        return rotation
