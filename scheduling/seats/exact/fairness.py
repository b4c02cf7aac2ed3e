"""The fairness stage, which gives up some total rank to improve the lot of the worst-off person.

Two things are capped, one after the other: the worst rank of any seat, and the worst loss of any person, which is the
sum over their seats of the ranks below first place.
"""

from typing import NamedTuple

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.seats.allocation import Allocation
from scheduling.seats.exact.model import Caps, Model, judged_runs
from scheduling.seats.exact.optimise import Outcome, optimise
from scheduling.seats.params import TIME_SHARES


class _Burden(NamedTuple):
    """How badly a person fares: the rank of their worst seat, and their loss. The fields are those of `Caps`."""

    rank: int
    loss: int


def even_out(lowest: Outcome, fairness: int, control: Control) -> Outcome:
    """Return the best allocation under caps that lie `fairness` percent of the way to the tightest feasible ones.

    `lowest` has the lowest total rank, and gives the loosest caps. The tightest are found by bisection. A cap is
    feasible if it leaves the penalty for empty periods no higher.
    """
    best, caps, proven = lowest, Caps(), lowest.optimal
    for field, floor in (("rank", 1), ("loss", 0)):
        loosest = getattr(_worst(best.allocation), field)
        outcome_at, low, high = {loosest: best}, floor, loosest
        while low < high and not control.should_stop():
            middle = (low + high) // 2
            probe = _solve_within(best, caps._replace(**{field: middle}), control, probing=True)
            if probe.penalty <= lowest.penalty:
                high = getattr(_worst(probe.allocation), field)
                outcome_at[high] = probe
            else:
                low = middle + 1
                proven &= probe.optimal or probe.bound > _ceiling(best)
        cap = loosest - ((loosest - high) * fairness + 50) // 100
        caps, proven = caps._replace(**{field: cap}), proven and low >= high
        if cap < loosest:
            best = _solve_within(
                outcome_at[max(value for value in outcome_at if value <= cap)], caps, control, probing=False
            )
    return best._replace(optimal=proven and best.optimal, impossible=lowest.impossible)


def _solve_within(known: Outcome, caps: Caps, control: Control, *, probing: bool) -> Outcome:
    """Solve under the caps, starting from `known` less the seats of those who exceed them.

    With `probing`, stop as soon as it is clear whether the caps are feasible.
    """
    start = known.allocation
    over_cap = {person for person in start.problem.people if _exceeds(_burden(start, person), caps)}
    start = start.with_seats((person, run) for person, run in start.pairs() if person not in over_cap)
    start.close_undersized()
    ceiling = _ceiling(known)
    return optimise(
        Model(start, caps),
        start,
        share(control, TIME_SHARES.fairness_probe if probing else TIME_SHARES.fairness_final),
        stop_when=lambda penalty, bound: probing and (penalty <= known.penalty or bound > ceiling),
    )


def _ceiling(known: Outcome) -> int:
    """Return the highest objective that an allocation with the penalty of `known` can have."""
    problem = known.allocation.problem
    seats = sum(len(problem.due(person)) for person in problem.people)
    return known.penalty + problem.unranked * seats + problem.company.most_cost


def _burden(allocation: Allocation, person: str) -> _Burden:
    """Return how the person fares, leaving out fixed seats and periods in which they ranked nothing."""
    judged = judged_runs(allocation.problem, person)
    runs = [run for run in allocation.runs_of[person] if run in judged and (person, run) not in allocation.fixed]
    ranks = [allocation.problem.rank(person, run) for run in runs]
    return _Burden(rank=max(ranks, default=1), loss=sum(ranks) - len(ranks))


def _exceeds(burden: _Burden, caps: Caps) -> bool:
    return any(cap is not None and value > cap for value, cap in zip(burden, caps, strict=True))


def _worst(allocation: Allocation) -> Caps:
    """Return the tightest caps that the allocation meets."""
    return Caps(*map(max, zip(*(_burden(allocation, person) for person in allocation.problem.people), strict=True)))
