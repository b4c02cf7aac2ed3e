"""Build the fields of a `KernelModel` that the delta estimate reads: about what two meetings cost when they overlap.

The delta estimate is a move's approximate change in cost, by which the search rejects most moves without evaluating
them. `kernel/delta_estimate.py` uses these tables, and `KernelModel` describes each. A hop is a person's change of room
within a period.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel, Relation
from scheduling.timetable.model.index import Ints
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.kernel.tables.rows import grouped

_MAX_SOFT_ESTIMATE = ESTIMATE_FORBIDDEN / 4
"""The scale keeps each meeting's soft costs below this, so that they are never mistaken for a violation."""
_FORBIDDEN_SLOT = 8 * ESTIMATE_FORBIDDEN
"""The estimate for a slot that a meeting may not take. It outweighs several violations that going there would end."""
_ROWS_AT_ONCE = 16
"""How many rows of a table are scaled together, so that they stay in the processor's cache."""


def _common_wish_weight(cost_model: CostModel, weights: Ints) -> tuple[Ints, Ints, NDArray[np.float32]]:
    """Return pairs of meetings, as two arrays, and the smaller of the two weights summed over all who wish for both.

    Weights are rounded down to a few levels. Talks with several runs are left out, since people can often choose
    another run, and so are pairs of posters. `weights` has one entry for each wish.

    The smaller of two weights is the sum of the steps between the levels that both reach, so each level takes one
    product of the matrix of talks by people with its transpose.
    """
    talks, people = len(cost_model.index.talk), len(cost_model.index.person)
    shared = sparse.csr_array((talks, talks), dtype=np.float32)
    levels = np.unique(weights)
    levels = levels[np.linspace(0, len(levels) - 1, min(len(levels), PARAMS.wish_weight_levels), dtype=int)]
    for level, step in zip(levels, np.diff(levels, prepend=0), strict=True):
        kept = weights >= level
        ones = np.ones(kept.sum(), np.float32)
        wished = sparse.csr_array((ones, (cost_model.wish_talk[kept], cost_model.wish_person[kept])), (talks, people))
        shared += (wished @ wished.T) * np.float32(step)
    talk = cost_model.index.meeting_talk
    once = np.flatnonzero(np.diff(cost_model.index.first_run)[talk] == 1)
    by_meeting = shared[talk[once]][:, talk[once]].tocoo()
    a, b = once[by_meeting.row], once[by_meeting.col]
    counted = (a != b) & ~(cost_model.is_poster[a] & cost_model.is_poster[b])
    return a[counted], b[counted], by_meeting.data[counted]


def estimate_tables(cost_model: CostModel) -> dict[str, Any]:
    """Return the fields of the delta estimate.

    The tables are summed in units of cost and then scaled to 32-bit integers. The search keeps its estimates up to
    date unless there are tracks and few overlaps have a price, where that would cost more than it saves.
    """
    index, meetings = cost_model.index, len(cost_model.is_poster)
    pair = np.zeros((meetings, meetings), np.float32)
    for relation in (Relation.OVERLAP, Relation.SPLIT_SLOTS):
        pairs = cost_model.pairs[relation]
        for cells in ((pairs.first, pairs.second), (pairs.second, pairs.first)):
            np.add.at(pair, cells, pairs.prices.astype(np.float32))
    slot = cost_model.slot_cost + cost_model.move_cost[:, None] * (index.slot_tick != cost_model.home_tick[:, None])
    slot = slot.astype(np.float32)
    hop = np.zeros((meetings, meetings) if 0 < cost_model.hops < FORBIDDEN else (0, 0), np.int16)
    hop_price = PARAMS.hop_probability * cost_model.hops if len(hop) else 0.0
    if len(hop):
        rows, columns, heads = _common_wish_weight(cost_model, np.minimum(cost_model.wish_weight, 1))
        hop[rows, columns] = np.minimum(heads, np.iinfo(np.int16).max)
    if cost_model.missed and len(cost_model.wish_talk):
        add_missed(cost_model, pair, slot)
    if len(hop):
        np.maximum(0, pair - np.float32(hop_price) * hop, out=pair)  # No one hops between two talks that overlap.
    uses_estimates = not len(index.track) or bool(
        cost_model.missed or cost_model.hops or len(cost_model.pairs[Relation.OVERLAP].prices) > meetings
    )
    for duties in cost_model.duties.values():
        if len(duties) > 1:
            apart = [meeting for meeting in duties if not cost_model.is_poster[meeting]]
            pair[np.ix_(apart, apart)] = FORBIDDEN
    closed = ~cost_model.may_meet_in_plenary
    pair[np.ix_(cost_model.is_plenary, closed)] = pair[np.ix_(closed, cost_model.is_plenary)] = FORBIDDEN
    np.fill_diagonal(pair, 0)
    soft = pair.sum(axis=1, where=pair < FORBIDDEN) + slot.max(axis=1, where=slot < FORBIDDEN, initial=0)
    scale = min(PARAMS.max_estimate_scale, _MAX_SOFT_ESTIMATE / max(1.0, float(soft.max(initial=0))))
    allowed = cost_model.slot_cost < FORBIDDEN
    ends = np.where(allowed, index.length_end_tick.astype(np.int32)[index.meeting_length], -1)
    # A slot that no meeting may take is near none, so that the search spends no time on it.
    reaches = ends.max(axis=0, initial=-1)[:, None] > index.slot_tick
    near_from, near = grouped(len(index.slot_tick), *np.nonzero(reaches & reaches.T))
    return {
        "uses_estimates": uses_estimates,
        "estimate_scale": scale,
        "pair_estimate": _scaled(pair, scale, ESTIMATE_FORBIDDEN),
        "common_audience": hop,
        "hop_price": hop_price,
        "slot_estimate": _scaled(slot, scale, _FORBIDDEN_SLOT).T,
        "end_tick_at": np.where(allowed, ends, (index.slot_tick + 1).astype(np.int32)).T,
        "shortest_end": ends.min(axis=0, where=allowed, initial=len(index.tick_begins)).astype(np.int64),
        "near_from": near_from,
        "near": near,
    }


def _scaled(costs: NDArray[np.float32], scale: float, forbidden: int) -> NDArray[np.int32]:
    """Return costs in estimate units, capped at `forbidden`. The argument is overwritten, to save memory."""
    scaled = costs.view(np.int32)
    for first in range(0, len(costs), _ROWS_AT_ONCE):
        rows = slice(first, first + _ROWS_AT_ONCE)
        scaled[rows] = np.rint(np.minimum(costs[rows] * scale, forbidden))
    return scaled


def add_missed(cost_model: CostModel, pair: NDArray[np.float32], slot: NDArray[np.float32]) -> None:
    """Add the cost of missed wishes to the tables by pair and by slot.

    Of two wishes at once the lighter is missed, and so is a wish during the person's own talk or absence.
    """
    index = cost_model.index
    once = np.diff(index.first_run)[index.meeting_talk] == 1
    rows, columns, lost = _common_wish_weight(cost_model, cost_model.wish_weight)
    pair[rows, columns] += lost * np.float32(cost_model.missed)
    hindered = np.isin(cost_model.wish_person, [*cost_model.duties, *cost_model.away])
    absent = {person: index.touches(index.length_ends, away) for person, away in cost_model.away.items()}
    wishes = (
        column[hindered].tolist() for column in (cost_model.wish_person, cost_model.wish_talk, cost_model.wish_weight)
    )
    for person, talk, weight in zip(*wishes, strict=True):
        meeting = index.first_meeting[index.first_run[talk]]
        if once[meeting]:
            for duty in cost_model.duties.get(person, ()):
                pair[meeting, duty] += float(weight * cost_model.missed)
                pair[duty, meeting] = pair[meeting, duty]
            if person in absent:
                slot[meeting] += absent[person][index.meeting_length[meeting]] * float(weight * cost_model.missed)
