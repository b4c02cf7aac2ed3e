"""Turns causes of infeasibility into reasons, keeping only the fixes with which a feasible rotation was found."""

from collections.abc import Sequence
from dataclasses import replace

from scheduling.control import Control
from scheduling.groups.constructions.starts import constructions
from scheduling.groups.infeasibility.causes import Cause
from scheduling.groups.infeasibility.fix_actions import ACTIONS
from scheduling.groups.infeasibility.precheck import causes
from scheduling.groups.params import FEASIBILITY
from scheduling.groups.problem import GroupsProblem
from scheduling.groups.search import Search
from scheduling.programme import Programme
from scheduling.result import Fix, Reason


def explain(programme: Programme, proven: Sequence[Cause], control: Control) -> list[Reason]:
    """Return a reason for each cause, with the mildest fix of each kind that works.

    A fix is tried together with a drastic fix for each of the other causes, since alone it cannot remove those.
    """
    reasons = []
    for cause in proven:
        other_kinds = (other.alternatives[0] for other in proven if other is not cause and other.alternatives)
        others = [fixes[-1] for fixes in other_kinds if fixes]
        working = (
            next((fix for fix in fixes if _works(programme, [*others, fix], control)), None)
            for fixes in cause.alternatives[: FEASIBILITY.max_fix_kinds]
        )
        reasons.append(replace(cause.reason, fixes=tuple(filter(None, working))))
    return reasons


def _works(programme: Programme, fixes: list[Fix], control: Control) -> bool:
    """Return whether a short search finds a feasible rotation once the fixes are applied."""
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
    search.run(
        replace(control, iterations=min(FEASIBILITY.fix_steps, control.iterations or FEASIBILITY.fix_steps)),
        until_feasible=True,
    )
    return not search.violations
