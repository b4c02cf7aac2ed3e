"""Turns causes into reasons, keeping only the fixes with which a valid rotation was found."""

from collections.abc import Sequence
from dataclasses import replace

from scheduling.control import Control
from scheduling.groups.constructions.starts import constructions
from scheduling.groups.infeasibility.causes import Cause
from scheduling.groups.infeasibility.fix_actions import ACTIONS
from scheduling.groups.infeasibility.precheck import causes
from scheduling.groups.problem import GroupsProblem
from scheduling.groups.search import Search
from scheduling.programme import Programme
from scheduling.result import Fix, Reason

_STEPS = 1_500_000
_LADDERS = 6


def explain(programme: Programme, found: Sequence[Cause], control: Control) -> list[Reason]:
    """A fix is tried together with a fix for each of the other causes, since alone it cannot remove those."""
    reasons = []
    for cause in found:
        others = [other.ladders[0][-1] for other in found if other is not cause and other.ladders and other.ladders[0]]
        working = (
            next((fix for fix in ladder if _works(programme, [*others, fix], control)), None)
            for ladder in cause.ladders[:_LADDERS]
        )
        reasons.append(replace(cause.reason, fixes=tuple(filter(None, working))))
    return reasons


def _works(programme: Programme, fixes: list[Fix], control: Control) -> bool:
    if control.should_stop():
        return False
    for fix in fixes:
        programme = ACTIONS[fix.action](programme, fix)
    problem = GroupsProblem(programme)
    if causes(problem):
        return False
    if not problem.open:
        return True
    search = Search(problem, control.seed, 0)
    for rotation in constructions(problem, control.seed):
        search.consider(rotation)
    search.run(replace(control, iterations=min(_STEPS, control.iterations or _STEPS)), until_valid=True)
    return not search.breaches
