"""The fairness stage, which gives up some total rank to improve the lot of the worst-off person.

Two things are capped, one after the other: the worst rank of any seat, and the worst loss of any person, which is the
sum over their seats of the ranks below first place.
"""

import numpy as np

from scheduling.common.budgets import Abandoned, share
from scheduling.common.matrix import Ints, Mask
from scheduling.control import Control
from scheduling.seats.allocation import Allocation
from scheduling.seats.exact.model import Caps, Model, judged_seats
from scheduling.seats.exact.optimise import Outcome, optimise
from scheduling.seats.params import TIME_SHARES


def even_out(lowest: Outcome, fairness: int, control: Control) -> Outcome:
    """Return the best allocation under caps that lie `fairness` percent of the way to the tightest feasible ones.

    `lowest` has the lowest total rank, and gives the loosest caps. The tightest are found by bisection. A cap is
    feasible if it leaves the penalty for empty periods no higher.
    """
    best, caps, proven = lowest, Caps(), lowest.optimal
    judged = judged_seats(lowest.allocation.problem)
    for field, floor in (("rank", 1), ("loss", 0)):
        loosest = getattr(_worst(best.allocation, judged), field)
        outcome_at, low, high = {loosest: best}, floor, loosest
        while low < high:
            middle = (low + high) // 2
            if not (probe := _solve_within(best, caps._replace(**{field: middle}), judged, control, probing=True)):
                break
            if probe.penalty <= lowest.penalty:
                high = getattr(_worst(probe.allocation, judged), field)
                outcome_at[high] = probe
            else:
                low = middle + 1
                proven &= probe.optimal or probe.bound > _ceiling(best)
        cap = loosest - ((loosest - high) * fairness + 50) // 100
        caps, proven = caps._replace(**{field: cap}), proven and low >= high
        if cap < loosest:
            known = outcome_at[max(value for value in outcome_at if value <= cap)]
            best = _solve_within(known, caps, judged, control, probing=False) or known._replace(bound=0, optimal=False)
    return best._replace(optimal=proven and best.optimal, impossible=lowest.impossible)


def _solve_within(known: Outcome, caps: Caps, judged: Mask, control: Control, *, probing: bool) -> Outcome | None:
    """Solve under the caps, starting from `known` less the seats of those who exceed them. None is out of time.

    With `probing`, stop as soon as it is clear whether the caps are feasible.
    """
    start = known.allocation
    try:
        model = Model(start, caps, stopped=control.should_stop)
    except Abandoned:
        return None
    limits = [np.inf if cap is None else cap for cap in caps]
    over_cap = {start.problem.people[row] for row in np.nonzero(_burdens(start, judged) > limits)[0]}
    start = start.with_seats((person, run) for person, run in start.pairs() if person not in over_cap)
    start.close_undersized()
    ceiling = _ceiling(known)
    return optimise(
        model,
        start,
        share(control, TIME_SHARES.fairness_probe if probing else TIME_SHARES.fairness_final),
        stop_when=lambda penalty, bound: probing and (penalty <= known.penalty or bound > ceiling),
    )


def _ceiling(known: Outcome) -> int:
    """Return the highest objective that an allocation with the penalty of `known` can have."""
    problem = known.allocation.problem
    seats = sum(len(problem.due(person)) for person in problem.people)
    return known.penalty + problem.unranked * seats + problem.company.most_cost


def _burdens(allocation: Allocation, judged: Mask) -> Ints:
    """Return a row for each person with the fields of `Caps`, over those of their `judged` seats that are not fixed."""
    problem, seated = allocation.problem, np.zeros_like(judged)
    for row, person in zip(seated, problem.people, strict=True):
        row[[problem.column[run] for run in allocation.runs_of[person] if (person, run) not in allocation.fixed]] = True
    losses = (problem.rank_table - 1) * (seated & judged)
    return np.column_stack([losses.max(axis=1) + 1, losses.sum(axis=1)])


def _worst(allocation: Allocation, judged: Mask) -> Caps:
    """Return the tightest caps that the allocation meets."""
    return Caps(*_burdens(allocation, judged).max(axis=0).tolist())
