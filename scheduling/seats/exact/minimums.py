"""Minimum group sizes. The relaxation cannot see them, so a good start has to guess which runs take place."""

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.seats.allocation import Allocation
from scheduling.seats.exact.model import Model
from scheduling.seats.exact.optimise import optimise
from scheduling.seats.problem import Run


def better_start(start: Allocation, greedy: Allocation, control: Control, *, stay: Allocation | None) -> Allocation:
    """Solves without the minimums, closes the runs that few then chose, and solves with the others held open."""
    if all(run.minimum <= 1 for run in start.problem.runs):
        return greedy
    brief = share(control, 0.9)
    found = optimise(Model(start, stay=stay, takes_place={}), greedy, brief).allocation
    if found.undersized():
        takes_place = _guess(found)
        found = found.with_seats(seat for seat in found.pairs() if takes_place[seat[1]])
        found = optimise(Model(start, stay=stay, takes_place=takes_place), found, brief).allocation
        found.close_undersized()
    return min(found, greedy, key=lambda allocation: len(allocation.gaps()))


def _guess(free: Allocation) -> dict[Run, bool]:
    problem, held_open = free.problem, {run for _, run in free.fixed}
    takes_place = {run: run.holds(run.minimum) or run in held_open for run in problem.runs}
    for period in problem.periods:
        people = sum(period in problem.due(person) for person in problem.people)
        small = (run for run in problem.runs_in(period) if len(free.roster[run]) < run.minimum and run not in held_open)
        for run in sorted(small, key=lambda run: len(free.roster[run]) / run.minimum):
            others = [other for other in problem.runs_in(period) if takes_place[other] and other is not run]
            spare = sum(people if other.limit is None else other.limit for other in others) >= people
            too_many = run.minimum + sum(other.minimum for other in others) > people
            if spare and (too_many or 2 * len(free.roster[run]) < run.minimum):
                takes_place[run] = False
    return takes_place
