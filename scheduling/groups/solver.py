"""Works out who sits with whom, round by round."""

from dataclasses import replace
from functools import partial

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.groups.bounds import bounds
from scheduling.groups.check import Score
from scheduling.groups.infeasibility.explain import explain
from scheduling.groups.infeasibility.precheck import causes, warnings
from scheduling.groups.problem import Groups, GroupsProblem
from scheduling.groups.search import Search
from scheduling.groups.starts import constructions, settle
from scheduling.programme import Person, Programme, Round
from scheduling.result import Result

_BEFORE_PROOF = 3_000_000
_PROVABLE_PLACES = 30_000


def solve(programme: Programme, control: Control, *, method: str = "auto", mode: str = "full") -> Result:
    cast = GroupsProblem(programme)
    bound, found = bounds(cast).cost, list(causes(cast))
    result = _checked(cast, cast.current, bound) if not cast.open or not cast.members else None
    if result is None:
        keep = mode == "repair" and any(any(cast.current[index]) for index in cast.open)
        search = Search(cast, control.seed, bound, keep=keep)
        for rotation in [settle(cast, cast.current)] if keep else constructions(cast, control.seed):
            search.offer(rotation)
        brief = replace(share(control, 0.3), iterations=min(_BEFORE_PROOF, control.iterations or _BEFORE_PROOF))
        if search.breaches:
            search.run(brief, until_valid=True)
        if search.breaches and not found and _small(cast):
            # Imported on use: few solves need OR-Tools, which is slow to load.
            from scheduling.groups.infeasibility.cores import decide

            verdict = decide(cast, share(control, 0.4))
            found += verdict.causes
            if verdict.rotation:
                search.offer(settle(cast, verdict.rotation))
        if not found:
            _improve(search, cast, bound, control, polish=method == "auto" or keep)
        result = _checked(cast, search.rotation, bound)
    reasons = (*explain(programme, found, control), *warnings(cast))
    return replace(result, status="impossible" if found else result.status, reasons=reasons)


def _small(cast: GroupsProblem) -> bool:
    return len(cast.members) * sum(cast.rounds[index].groups for index in cast.open) <= _PROVABLE_PLACES


def _improve(search: Search, cast: GroupsProblem, bound: int, control: Control, *, polish: bool) -> None:
    def report(cost: int, rotation: list[Groups]) -> None:
        control.report(cost - search.cost_of_moves(rotation), bound, partial(_checked, cast, rotation, bound))

    search.on_better = report
    if not search.breaches:
        report(search.cost, search.rotation)
    search.run(control, until_valid=not polish)


def _checked(cast: GroupsProblem, rotation: list[Groups], bound: int) -> Result:
    """Whoever would break a rule is left out of that round, so that even a partial answer passes the check."""
    places = cast.places(rotation)
    while broken := (score := Score(cast, places)).broken:
        out = {(cast.rounds[index].id, cast.members[member]) for breach in broken for index, member in breach.places}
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
