"""The entry point of the groups job: construct a rotation, make it feasible, improve it, and check it."""

from dataclasses import replace
from functools import partial
from itertools import chain

from scheduling.common.budgets import share
from scheduling.common.stages import stage
from scheduling.common.wording import counted
from scheduling.control import Control
from scheduling.groups.bounds import bounds
from scheduling.groups.check import Score
from scheduling.groups.constructions.starts import constructions, fit_to_problem
from scheduling.groups.infeasibility.causes import Cause
from scheduling.groups.infeasibility.explain import explain
from scheduling.groups.infeasibility.precheck import causes, warnings
from scheduling.groups.params import FEASIBILITY
from scheduling.groups.problem import Groups, GroupsProblem
from scheduling.groups.renumbering import renumbered
from scheduling.groups.search import Search
from scheduling.programme import Person, Programme, Round
from scheduling.result import Result


def solve(programme: Programme, control: Control, *, method: str = "auto", mode: str = "full") -> Result:
    """Mix the groups of every round that is not finished.

    `method` "instant" stops at the first feasible rotation, and "auto" goes on to improve it. `mode` "repair" starts
    from the stored groups and moves as few members as possible. If no feasible rotation exists, the result holds a
    partial one and the reasons.
    """
    problem = GroupsProblem(programme)
    with stage("groups", "precheck") as logged:
        bound, proven_causes = bounds(problem).cost, causes(problem)
        logged.result = f"bound {bound}, {counted(len(proven_causes), 'cause')} of infeasibility"
    rotation = problem.current
    if problem.open and problem.members:
        keep = mode == "repair" and any(any(problem.current[index]) for index in problem.open)
        rotation, proven_causes = _search(
            problem, bound, proven_causes, control, keep=keep, polish=method == "auto" or keep
        )
        rotation = rotation if keep else renumbered(problem, rotation, control.overdue)
    result = _checked(problem, rotation, bound)
    if not proven_causes:
        return replace(result, reasons=tuple(warnings(problem)))
    with stage("groups", "explanation") as logged:
        reasons = explain(programme, proven_causes, control)
        logged.result = counted(len(reasons), "cause")
    return replace(result, status="impossible", reasons=(*reasons, *warnings(problem)))


def _search(
    problem: GroupsProblem, bound: int, known_causes: list[Cause], control: Control, *, keep: bool, polish: bool
) -> tuple[list[Groups], list[Cause]]:
    """Return the best rotation found, and the causes of infeasibility: `known_causes`, or any that CP-SAT finds."""
    with stage("groups", "construction") as logged:
        starts = iter([fit_to_problem(problem, problem.current)]) if keep else constructions(problem, control.seed)
        first = next(starts)
        if control.should_stop():  # Nothing could be compared with it, so the search's tables are not needed.
            return first, known_causes
        search = Search(problem, control.seed, bound, keep=keep)
        if control.should_stop():
            return first, known_causes
        for rotation in chain([first], starts):
            search.consider(rotation)
            if search.solved or control.should_stop():
                break
        logged.result = search.summary
    if search.violations:
        with stage("groups", "search for feasibility") as logged:
            steps = min(FEASIBILITY.search_steps, control.iterations or FEASIBILITY.search_steps)
            search.run(replace(share(control, FEASIBILITY.search_share), iterations=steps), until_feasible=True)
            logged.result = search.summary
    if known_causes:
        return search.rotation, known_causes
    if search.violations and _suits_cpsat(problem) and not control.should_stop():
        with stage("groups", "CP-SAT") as logged:
            # Imported on use: few solves need OR-Tools, which is slow to load.
            from scheduling.groups.infeasibility.cores import decide

            verdict = decide(problem, share(control, FEASIBILITY.cpsat_share))
            logged.result = "infeasible" if verdict.causes else "feasible" if verdict.rotation else "undecided"
        if verdict.causes:
            return search.rotation, list(verdict.causes)
        if verdict.rotation:
            search.consider(fit_to_problem(problem, verdict.rotation))
    with stage("groups", "local search") as logged:
        _improve(search, problem, bound, control, polish=polish)
        logged.result = search.summary
    return search.rotation, []


def _suits_cpsat(problem: GroupsProblem) -> bool:
    """Return whether CP-SAT's model, with a variable for each member and group, applies and is worth building."""
    variables = len(problem.members) * sum(problem.rounds[index].groups for index in problem.open)
    return variables <= FEASIBILITY.max_cpsat_variables and not any(
        problem.seating[i].sitting_out for i in problem.open
    )


def _improve(search: Search, problem: GroupsProblem, bound: int, control: Control, *, polish: bool) -> None:
    """Run the search and report each feasible incumbent. Without `polish`, stop at the first."""

    def report(cost: int, rotation: list[Groups]) -> None:
        control.report(cost - search.cost_of_moves(rotation), bound, partial(_checked, problem, rotation, bound))

    search.on_better = report
    if not search.violations:
        report(search.cost, search.rotation)
    search.run(control, until_feasible=not polish)


def _checked(problem: GroupsProblem, rotation: list[Groups], bound: int) -> Result:
    """Evaluate the rotation independently and return it as a result.

    Whoever would violate a hard constraint is left out of that round, so that even a partial answer passes the check.
    """
    places = problem.places(rotation)
    while broken := (score := Score(problem, places)).broken:
        out = {
            (problem.rounds[index].id, problem.members[member])
            for violation in broken
            for index, member in violation.places
        }
        if not out:
            raise RuntimeError(f"The solver's groups break a rule: {broken[0].message}")
        places = tuple(place for place in places if (place.round, place.person) not in out)
    result = Result("unknown", groups=places, figures=score.figures, cost=score.cost)
    if score.unseated or score.must_meet:
        return result
    return replace(result, status="optimal" if score.cost <= bound else "feasible", bound=bound)


def warm_up() -> None:
    """Compile both kernels, or load them from the cache, by solving a small problem."""
    people = tuple(Person(str(number)) for number in range(12))
    solve(Programme(people=people, rounds=tuple(Round(str(n), 4) for n in range(5))), Control(iterations=30_000))
