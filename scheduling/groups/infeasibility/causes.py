"""A cause of infeasibility of the groups, and the candidate fixes that go with each kind of constraint."""

from collections.abc import Sequence
from typing import NamedTuple

from scheduling.common.wording import counted, listed
from scheduling.groups.problem import GroupsProblem
from scheduling.groups.rules import weights
from scheduling.programme import HARD, Pair
from scheduling.result import Fix, Reason

FixAlternatives = list[Fix]
"""One kind of fix, from its mildest form to its most drastic. The first that works is offered."""


class Cause(NamedTuple):
    """A proven cause of infeasibility, with candidate fixes that have not been verified yet."""

    reason: Reason
    alternatives: Sequence[FixAlternatives]


def drop_pairs(problem: GroupsProblem, pairs: Sequence[Pair]) -> list[FixAlternatives]:
    """Return a fix for each of the pairs that the organiser stated. Implied pairs cannot be dropped."""
    return [
        [
            Fix(
                f"Stop keeping {problem.name(p.person)} and {problem.name(p.other)} {p.relation}",
                "drop_pair",
                p.relation,
                (p.person, p.other),
            )
        ]
        for p in pairs
        if p in problem.programme.pairs
    ]


def drop_leaders(rounds: Sequence[str]) -> FixAlternatives:
    """Return the fixes that take the leaders off the last of these rounds, the last two, and so on."""
    tails = (tuple(rounds[-n:]) for n in range(1, len(rounds) + 1))
    return [Fix(f"Hold round {listed(tail)} without leaders", "drop_leaders", values=tail) for tail in tails]


def allow_meetings(problem: GroupsProblem) -> FixAlternatives:
    """Return the fixes that raise the limit on a pair's meetings, or make it a soft constraint."""
    if weights(problem.programme).get("repeats") == HARD:
        return [Fix("Make avoiding repeats important rather than a must", "soften_group_rule", "repeats")]
    limits = range((problem.max_meetings or 0) + 1, len(problem.rounds) + 1)
    return [Fix(f"Let a pair meet up to {counted(n, 'time')}", "set_max_meetings", values=(str(n),)) for n in limits]


def allow_strangers() -> FixAlternatives:
    """Return the fix that makes meeting everyone a soft constraint."""
    return [Fix("Make meeting everyone important rather than a must", "soften_group_rule", "strangers")]
