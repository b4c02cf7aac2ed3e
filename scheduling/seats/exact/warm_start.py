"""Warm starts for problems with minimum sizes or balance, which the regret heuristic ignores.

Both make branch and bound slow to find any good answer. So what makes them hard is decided first, from a solve without
them: which runs take place, and how large each is. What is left is nearly a flow problem.
"""

from contextlib import suppress
from functools import partial

from scheduling.common.budgets import Abandoned, share
from scheduling.control import Control
from scheduling.seats.allocation import Allocation
from scheduling.seats.exact.model import Model
from scheduling.seats.exact.optimise import optimise
from scheduling.seats.params import TIME_SHARES
from scheduling.seats.problem import Run


def better_start(start: Allocation, greedy: Allocation, control: Control, *, anchor: Allocation | None) -> Allocation:
    """Return a warm start that respects minimums and balance, or `greedy` itself if there is no better one.

    `start` has the fixed seats, and `anchor` is passed to `Model`.
    """
    known = greedy
    with suppress(Abandoned):
        known = _with_minimums(start, known, control, anchor)
        known = _with_balance(start, known, control, anchor)
    return known


def _with_balance(start: Allocation, known: Allocation, control: Control, anchor: Allocation | None) -> Allocation:
    """Solve without balance, and again with each run at the size that it then had. Keep `known` if better."""
    if not any(each.proportional for shares in start.problem.company.shares.values() for each in shares):
        return known
    model = partial(Model, start, anchor=anchor, stopped=control.should_stop)
    loose = optimise(model(sizes={}), known, share(control, TIME_SHARES.sizes)).allocation
    sizes = {run: len(people) for run, people in loose.roster.items()}
    candidate = optimise(model(sizes=sizes), loose, share(control, TIME_SHARES.warm_start)).allocation
    candidate.release_breaches()
    return min(known, candidate, key=lambda allocation: (len(allocation.gaps()), allocation.total_cost()))


def _with_minimums(start: Allocation, greedy: Allocation, control: Control, anchor: Allocation | None) -> Allocation:
    """Solve without the minimums, close the runs that few then chose, and solve again with the others held open."""
    if all(run.minimum <= 1 for run in start.problem.runs):
        return greedy
    brief = share(control, TIME_SHARES.warm_start)
    model = partial(Model, start, anchor=anchor, sizes={}, stopped=control.should_stop)
    candidate = optimise(model(takes_place={}), greedy, brief).allocation
    if candidate.undersized():
        takes_place = _guess_open_runs(candidate)
        candidate = candidate.with_seats((person, run) for person, run in candidate.pairs() if takes_place[run])
        with suppress(Abandoned):
            candidate = optimise(model(takes_place=takes_place), candidate, brief).allocation
        candidate.close_undersized()
    candidate.release_breaches()
    return min(candidate, greedy, key=lambda allocation: len(allocation.gaps()))


def _guess_open_runs(relaxed: Allocation) -> dict[Run, bool]:
    """Decide which runs take place, given an allocation that ignored the minimums.

    Undersized runs are taken emptiest first. One is closed if the others of its sitting have seats for everyone, and
    either it has under half its minimum or the sitting's minimums add up to more people than there are.
    """
    problem, must_open = relaxed.problem, {run for _, run in relaxed.fixed}
    takes_place = {run: run.holds(run.minimum) or run in must_open for run in problem.runs}
    for sitting in problem.sittings:
        people = sum(sitting in problem.due(person) for person in problem.people)
        small = (
            run for run in problem.runs_in(sitting) if len(relaxed.roster[run]) < run.minimum and run not in must_open
        )
        for run in sorted(small, key=lambda run: len(relaxed.roster[run]) / run.minimum):
            others = [other for other in problem.runs_in(sitting) if takes_place[other] and other is not run]
            spare = sum(people if other.limit is None else other.limit for other in others) >= people
            too_many = run.minimum + sum(other.minimum for other in others) > people
            if spare and (too_many or 2 * len(relaxed.roster[run]) < run.minimum):
                takes_place[run] = False
    return takes_place
