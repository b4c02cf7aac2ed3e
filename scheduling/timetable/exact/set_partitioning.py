"""Models a timetable as set partitioning, which gives a lower bound and often a proof of optimality.

A column is a set of meetings that could share a slot, and each meeting must be in exactly one chosen column. With few
rooms all columns can be listed, and the linear relaxation is nearly exact. Only overlaps and missed wishes are priced,
so the bound always holds, while the timetable that comes with it may be infeasible.
"""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse

from scheduling.control import Control
from scheduling.timetable.exact.outcome import Outcome
from scheduling.timetable.exact.params import SET_PARTITIONING
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel, Relation
from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.support import TermSupport

_TOLERANCE = 1e-6
"""The allowance for rounding errors in the linear programme."""
_INFEASIBLE = 2
"""The status with which SciPy's `milp` reports an infeasible problem."""

SET_PARTITIONING_TERMS = TermSupport(
    "Set partitioning",
    """
    slot_cost room_cost room_open is_plenary
    overlap_pairs split_period_pairs split_slots_pairs not_before_pairs split_overlap_pairs inseparable same_day
    duties offers most_runs volunteer_load changeover
    session_cost uneven_periods gaps track_period_cost track_room_cost track_pair_cost
    parallel track_rooms scattered uneven_sessions misplaced
    missed head_cost overflow
    """,
)
"""The terms that the model either prices (`overlap_pairs`, `duties`, `missed`), or can drop and still give a bound."""


@dataclass(frozen=True, slots=True)
class _Columns:
    """The columns with their costs, over `meetings` meetings."""

    members: NDArray[np.int16]
    """By column, its meetings, padded with the number one past the last."""
    costs: NDArray[np.floating]
    meetings: int

    def matrix(self, chosen: Ints) -> sparse.csr_array:
        """Return the incidence matrix of the chosen columns, with a row for each meeting."""
        rows, columns = self.members[chosen].ravel(), np.repeat(np.arange(len(chosen)), self.members.shape[1])
        return sparse.csr_array((np.ones(len(rows)), (rows, columns)), (self.meetings + 1, len(chosen)))[:-1]


def suits_partition(cost_model: CostModel) -> bool:
    """Return whether set partitioning applies: overlaps have a cost, meetings take one tick, and columns are few."""
    index = cost_model.index
    if not SET_PARTITIONING_TERMS.covers(cost_model):
        return False
    if not 0 < cost_model.missed + len(cost_model.pairs[Relation.OVERLAP].prices) < FORBIDDEN:
        return False
    columns = sum(math.comb(len(index.keys), size) for size in range(1, len(index.room) + 1))
    words = (len(index.person) // 64 + 1) * len(np.unique(cost_model.wish_weight))
    one_tick = ((index.end_tick == index.slot_tick + 1) | ~index.fits).all()
    return bool(
        one_tick
        and len(index.room) > 1
        and columns <= SET_PARTITIONING.max_columns
        and columns * words <= SET_PARTITIONING.max_pricing_work
    )


def solve_partition(cost_model: CostModel, control: Control, solution: Solution, cost: int) -> Outcome:
    """Return a lower bound, and a solution if one seems better than the incumbent `solution` with its `cost`.

    Column generation solves the linear relaxation, starting from the incumbent's columns. The columns that reduced-cost
    fixing leaves then go to an integer programme. The caller must evaluate any solution returned.
    """
    sets, ticks = _all_columns(cost_model), len(cost_model.index.tick_begins)
    tick = np.append(cost_model.index.slot_tick[solution.slot], -1)[sets.members]
    chosen = np.flatnonzero(((tick == tick[:, :1]) | (tick < 0)).all(axis=1))
    bound, reduced = 0.0, np.array([-math.inf])
    while reduced.min() < -_TOLERANCE:
        if control.should_stop():
            return Outcome("unknown", bound=math.ceil(bound - _TOLERANCE))
        relaxed = optimize.linprog(
            sets.costs[chosen], np.ones((1, len(chosen))), [ticks], sets.matrix(chosen), np.ones(sets.meetings)
        )
        if not relaxed.success:
            return Outcome("unknown", bound=math.ceil(bound - _TOLERANCE))
        duals = np.append(relaxed.eqlin.marginals, 0)
        reduced = sets.costs - relaxed.ineqlin.marginals[0] - sum(duals[column] for column in sets.members.T)
        bound = max(bound, relaxed.fun + ticks * min(0, reduced.min()))
        newest = np.argpartition(reduced, min(SET_PARTITIONING.columns_per_round, len(reduced) - 1))[
            : SET_PARTITIONING.columns_per_round
        ]
        chosen = np.union1d(chosen, newest)
    least = math.ceil(bound - _TOLERANCE * (1 + bound))
    # A set whose reduced cost exceeds the gap is in no better timetable.
    candidates = np.flatnonzero(reduced <= cost - 1 - bound + _TOLERANCE * (1 + cost))
    if least >= cost or len(candidates) > SET_PARTITIONING.max_integer_columns or control.should_stop():
        return Outcome("unknown", bound=least)
    return _close_gap(cost_model, control, sets, candidates, least, cost)


def _close_gap(
    cost_model: CostModel, control: Control, sets: _Columns, candidates: Ints, least: int, cost: int
) -> Outcome:
    """Solve the integer programme over the candidate columns, for a solution cheaper than `cost`.

    `least` is the linear relaxation's bound. If there is no such solution, `cost` itself is the bound.
    """
    index, costs = cost_model.index, sets.costs[candidates]
    limits = optimize.LinearConstraint(np.stack([np.ones(len(costs)), costs]), ub=[len(index.tick_begins), cost - 1])
    stop = (
        {"node_limit": SET_PARTITIONING.max_integer_nodes}
        if control.iterations
        else {"time_limit": min(SET_PARTITIONING.max_integer_seconds, control.remaining)}
    )
    result = optimize.milp(
        costs,
        integrality=1,
        bounds=optimize.Bounds(0, 1),
        constraints=[optimize.LinearConstraint(sets.matrix(candidates), 1, 1), limits],
        options={"mip_rel_gap": 0, **stop},
    )
    if result.x is None:
        return Outcome("unknown", bound=cost if result.status == _INFEASIBLE else least)
    solution, slots = Solution.empty(cost_model), np.unique(index.slot_tick, return_index=True)[1]
    for slot, members in zip(slots, sets.members[candidates[result.x > 0.5]], strict=False):
        members = members[members < sets.meetings]
        solution.slot[members], solution.room[members] = slot, np.arange(len(members))
    return Outcome("feasible", solution, round(result.fun), round(result.fun) if result.success else least)


def _all_columns(cost_model: CostModel) -> _Columns:
    """List and price every set of no more meetings than there are rooms, leaving out the forbidden ones."""
    meetings, rooms = len(cost_model.index.keys), len(cost_model.index.room)
    members = level = np.arange(meetings, dtype=np.int16)[:, None]
    for _ in range(rooms - 1):
        rows, added = np.nonzero(level[:, -1:] < np.arange(meetings))
        level = np.column_stack([level[rows], added.astype(np.int16)])
        members = np.concatenate([np.pad(members, ((0, 0), (0, 1)), constant_values=meetings), level])
    pair, overlaps = np.zeros((meetings + 1, meetings + 1)), cost_model.pairs[Relation.OVERLAP]
    np.add.at(pair, (overlaps.first, overlaps.second), overlaps.prices)
    for duties in cost_model.duties.values():
        pair[np.ix_(duties, duties)] = FORBIDDEN
    pair += pair.T
    costs = float(cost_model.missed) * _missed(cost_model, members)
    for first, second in combinations(members.T, 2):
        costs += pair[first, second]
    return _Columns(members[costs < FORBIDDEN], costs[costs < FORBIDDEN], meetings)


def _missed(cost_model: CostModel, members: NDArray[np.int16]) -> Ints:
    """Return the wish weight that each column misses, since a person attends only one of its meetings.

    At each level of weight, that is the sum of the audiences less the size of their union.
    """
    missed, levels = np.zeros(len(members), np.int64), np.unique(cost_model.wish_weight) if cost_model.missed else ()
    for level, step in zip(levels, np.diff(levels, prepend=0), strict=True):
        keen = cost_model.wish_weight >= level
        wished = np.zeros((len(cost_model.index.keys) + 1, 64 * (len(cost_model.index.person) // 64 + 1)), np.bool_)
        wished[cost_model.wish_talk[keen], cost_model.wish_person[keen]] = True
        missed += step * wished.sum(axis=1)[members].sum(axis=1)
        for word in np.packbits(wished, axis=1).view(np.uint64).T:
            missed -= step * np.bitwise_count(np.bitwise_or.reduce(word[members], axis=1))
    return missed
