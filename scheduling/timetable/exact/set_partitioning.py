"""A timetable as a choice among all the sets of talks that could share a slot: a bound, and often a proof.

With few rooms, every such set can be priced, and the linear relaxation is then nearly exact. What else the rules ask is
left out, so the bound always holds, while the timetable that comes with it may not be a valid one.
"""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse

from scheduling.control import Control
from scheduling.timetable.exact import Outcome
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel, Relation
from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.support import TermSupport

_MOST_SETS = 2_000_000
_MOST_WORK = 30_000_000
"""Sets × words of 64 people × levels of wish weight."""
_NEW_SETS = 400
_MOST_CANDIDATES = 20_000
_LONGEST_WAIT = 4.0
"""HiGHS cannot be interrupted, so it never runs for more seconds than this."""
_TOLERANCE = 1e-6
_INFEASIBLE = 2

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
class _Sets:
    members: NDArray[np.int16]
    """By set: its meetings, padded with one past the last."""
    costs: NDArray[np.floating]
    meetings: int

    def matrix(self, chosen: Ints) -> sparse.csr_array:
        rows, columns = self.members[chosen].ravel(), np.repeat(np.arange(len(chosen)), self.members.shape[1])
        return sparse.csr_array((np.ones(len(rows)), (rows, columns)), (self.meetings + 1, len(chosen)))[:-1]


def suits_partition(cost_model: CostModel) -> bool:
    index = cost_model.index
    if not SET_PARTITIONING_TERMS.covers(cost_model):
        return False
    if not 0 < cost_model.missed + len(cost_model.pairs[Relation.OVERLAP].prices) < FORBIDDEN:
        return False
    sets = sum(math.comb(len(index.keys), size) for size in range(1, len(index.room) + 1))
    words = (len(index.person) // 64 + 1) * len(np.unique(cost_model.wish_weight))
    one_tick = ((index.end_tick == index.slot_tick + 1) | ~index.fits).all()
    return bool(one_tick and len(index.room) > 1 and sets <= _MOST_SETS and sets * words <= _MOST_WORK)


def solve_partition(cost_model: CostModel, control: Control, solution: Solution, cost: int) -> Outcome:
    """Given a valid plan and its cost: a bound, with a plan if one seems better."""
    sets, ticks = _all_sets(cost_model), len(cost_model.index.tick_begins)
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
        worth = np.append(relaxed.eqlin.marginals, 0)
        reduced = sets.costs - relaxed.ineqlin.marginals[0] - sum(worth[column] for column in sets.members.T)
        bound = max(bound, relaxed.fun + ticks * min(0, reduced.min()))
        newest = np.argpartition(reduced, min(_NEW_SETS, len(reduced) - 1))[:_NEW_SETS]
        chosen = np.union1d(chosen, newest)
    least = math.ceil(bound - _TOLERANCE * (1 + bound))
    # A set whose reduced cost exceeds the gap is in no better timetable.
    candidates = np.flatnonzero(reduced <= cost - 1 - bound + _TOLERANCE * (1 + cost))
    if least >= cost or len(candidates) > _MOST_CANDIDATES or control.should_stop():
        return Outcome("unknown", bound=least)
    return _close_gap(cost_model, control, sets, candidates, least, cost)


def _close_gap(
    cost_model: CostModel, control: Control, sets: _Sets, candidates: Ints, least: int, cost: int
) -> Outcome:
    index, costs = cost_model.index, sets.costs[candidates]
    limits = optimize.LinearConstraint(np.stack([np.ones(len(costs)), costs]), ub=[len(index.tick_begins), cost - 1])
    stop = {"node_limit": 200} if control.iterations else {"time_limit": min(_LONGEST_WAIT, control.remaining)}
    found = optimize.milp(
        costs,
        integrality=1,
        bounds=optimize.Bounds(0, 1),
        constraints=[optimize.LinearConstraint(sets.matrix(candidates), 1, 1), limits],
        options={"mip_rel_gap": 0, **stop},
    )
    if found.x is None:
        return Outcome("unknown", bound=cost if found.status == _INFEASIBLE else least)
    solution, slots = Solution.empty(cost_model), np.unique(index.slot_tick, return_index=True)[1]
    for slot, members in zip(slots, sets.members[candidates[found.x > 0.5]], strict=False):
        members = members[members < sets.meetings]
        solution.slot[members], solution.room[members] = slot, np.arange(len(members))
    return Outcome("feasible", solution, round(found.fun), round(found.fun) if found.success else least)


def _all_sets(cost_model: CostModel) -> _Sets:
    meetings, rooms = len(cost_model.index.keys), len(cost_model.index.room)
    members = level = np.arange(meetings, dtype=np.int16)[:, None]
    for _ in range(rooms - 1):
        rows, added = np.nonzero(level[:, -1:] < np.arange(meetings))
        level = np.column_stack([level[rows], added.astype(np.int16)])
        members = np.concatenate([np.pad(members, ((0, 0), (0, 1)), constant_values=meetings), level])
    pair, overlaps = np.zeros((meetings + 1, meetings + 1)), cost_model.pairs[Relation.OVERLAP]
    np.add.at(pair, (overlaps.first, overlaps.second), overlaps.prices)
    for given in cost_model.duties.values():
        pair[np.ix_(given, given)] = FORBIDDEN
    pair += pair.T
    costs = float(cost_model.missed) * _missed(cost_model, members)
    for first, second in combinations(members.T, 2):
        costs += pair[first, second]
    return _Sets(members[costs < FORBIDDEN], costs[costs < FORBIDDEN], meetings)


def _missed(cost_model: CostModel, members: NDArray[np.int16]) -> Ints:
    """At each level of weight, the audiences less the size of their union."""
    missed, levels = np.zeros(len(members), np.int64), np.unique(cost_model.wish_weight) if cost_model.missed else ()
    for level, step in zip(levels, np.diff(levels, prepend=0), strict=True):
        keen = cost_model.wish_weight >= level
        wished = np.zeros((len(cost_model.index.keys) + 1, 64 * (len(cost_model.index.person) // 64 + 1)), np.bool_)
        wished[cost_model.wish_talk[keen], cost_model.wish_person[keen]] = True
        missed += step * wished.sum(axis=1)[members].sum(axis=1)
        for word in np.packbits(wished, axis=1).view(np.uint64).T:
            missed -= step * np.bitwise_count(np.bitwise_or.reduce(word[members], axis=1))
    return missed
