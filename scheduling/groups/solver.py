"""Works out who sits with whom, round by round."""

from dataclasses import replace
from functools import partial

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.groups.bounds import bounds
from scheduling.groups.check import Score
from scheduling.groups.constructions.starts import constructions, settle
from scheduling.groups.infeasibility.explain import explain
from scheduling.groups.infeasibility.precheck import causes, warnings
from scheduling.groups.problem import Groups, GroupsProblem
from scheduling.groups.search import Search
from scheduling.programme import Person, Programme, Round
from scheduling.result import Result

_BEFORE_PROOF = 3_000_000
_PROVABLE_PLACES = 30_000


def solve(programme: Programme, control: Control, *, method: str = "auto", mode: str = "full") -> Result:
    problem = GroupsProblem(programme)
    bound, found = bounds(problem).cost, list(causes(problem))
    result = _checked(problem, problem.current, bound) if not problem.open or not problem.members else None
    if result is None:
        keep = mode == "repair" and any(any(problem.current[index]) for index in problem.open)
        search = Search(problem, control.seed, bound, keep=keep)
        for rotation in [settle(problem, problem.current)] if keep else constructions(problem, control.seed):
            search.consider(rotation)
        brief = replace(share(control, 0.3), iterations=min(_BEFORE_PROOF, control.iterations or _BEFORE_PROOF))
        if search.breaches:
            search.run(brief, until_valid=True)
        if search.breaches and not found and _small(problem):
            # Imported on use: few solves need OR-Tools, which is slow to load.
            from scheduling.groups.infeasibility.cores import decide

            verdict = decide(problem, share(control, 0.4))
            found += verdict.causes
            if verdict.rotation:
                search.consider(settle(problem, verdict.rotation))
        if not found:
            _improve(search, problem, bound, control, polish=method == "auto" or keep)
        result = _checked(problem, search.rotation, bound)
    reasons = (*explain(programme, found, control), *warnings(problem))
    return replace(result, status="impossible" if found else result.status, reasons=reasons)


def _small(problem: GroupsProblem) -> bool:
    return len(problem.members) * sum(problem.rounds[index].groups for index in problem.open) <= _PROVABLE_PLACES


def _improve(search: Search, problem: GroupsProblem, bound: int, control: Control, *, polish: bool) -> None:
    def report(cost: int, rotation: list[Groups]) -> None:
        control.report(cost - search.cost_of_moves(rotation), bound, partial(_checked, problem, rotation, bound))

    search.on_better = report
    if not search.breaches:
        report(search.cost, search.rotation)
    search.run(control, until_valid=not polish)


def _checked(problem: GroupsProblem, rotation: list[Groups], bound: int) -> Result:
    """Whoever would break a rule is left out of that round, so that even a partial answer passes the check."""
    places = problem.places(rotation)
    while broken := (score := Score(problem, places)).broken:
        out = {
            (problem.rounds[index].id, problem.members[member]) for breach in broken for index, member in breach.places
        }
        if not out:
            raise RuntimeError(f"The solver's groups break a rule: {broken[0].message}")
        places = tuple(place for place in places if (place.round, place.person) not in out)
    result = Result("unknown", groups=places, figures=score.figures, cost=score.cost)
    if score.unseated or score.must_meet:
        return result
    return replace(result, status="optimal" if score.cost <= bound else "feasible", bound=bound)


def warm_up() -> None:
    people = tuple(Person(str(number)) for number in range(12))
    solve(Programme(people=people, rounds=tuple(Round(str(n), 4) for n in range(5))), Control(iterations=30_000))
