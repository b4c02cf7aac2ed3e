"""The part of a `KernelModel` that the guide is made from: what each two meetings cost when they overlap, roughly."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel, Relation
from scheduling.timetable.model.index import Ints
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN
from scheduling.timetable.search.kernel.tables.rows import grouped

_WEIGHT_LEVELS = 4
_HOPPING = 0.6
"""About how often two wishes in one period follow one another."""
_FINEST = 64.0
"""Guide units for one unit of cost, where costs are small enough to allow it."""


def _shared_audience(cost_model: CostModel, weights: Ints) -> tuple[Ints, Ints, NDArray[np.float32]]:
    """Pairs of meetings, and the smaller weight, rounded down to one of a few levels, summed over all who wish both.

    Talks with several runs are left out, since people can often choose another, and so are pairs of posters.
    """
    size = len(cost_model.index.talk), len(cost_model.index.person)
    shared = sparse.csr_array((size[0], size[0]), dtype=np.float32)
    levels = np.unique(weights)
    levels = levels[np.linspace(0, len(levels) - 1, min(len(levels), _WEIGHT_LEVELS), dtype=int)]
    for level, step in zip(levels, np.diff(levels, prepend=0), strict=True):
        kept = weights >= level
        ones = np.ones(kept.sum(), np.float32)
        wished = sparse.csr_array((ones, (cost_model.wish_talk[kept], cost_model.wish_person[kept])), size)
        shared += (wished @ wished.T) * np.float32(step)
    talk = cost_model.index.meeting_talk
    once = np.diff(cost_model.index.first_run)[talk] == 1
    found = shared[talk][:, talk].tocoo()
    a, b = found.row, found.col
    counted = (a != b) & once[a] & once[b] & ~(cost_model.is_poster[a] & cost_model.is_poster[b])
    return a[counted], b[counted], found.data[counted]


def guide_tables(cost_model: CostModel) -> dict[str, Any]:
    index, meetings = cost_model.index, len(cost_model.is_poster)
    pair = np.zeros((meetings, meetings), np.float32)
    for relation in (Relation.OVERLAP, Relation.SPLIT_SLOTS):
        found = cost_model.pairs[relation]
        for cells in ((found.first, found.second), (found.second, found.first)):
            np.add.at(pair, cells, found.prices.astype(np.float32))
    slot = cost_model.slot_cost + cost_model.move_cost[:, None] * (index.slot_tick != cost_model.home_tick[:, None])
    slot = slot.astype(np.float32)
    hop = np.zeros((meetings, meetings) if 0 < cost_model.hops < FORBIDDEN else (0, 0), np.int16)
    hop_price = _HOPPING * cost_model.hops if len(hop) else 0.0
    if len(hop):
        rows, columns, heads = _shared_audience(cost_model, np.minimum(cost_model.wish_weight, 1))
        hop[rows, columns] = np.minimum(heads, np.iinfo(np.int16).max)
    if cost_model.missed and len(cost_model.wish_talk):
        _add_missed(cost_model, pair, slot)
    if len(hop):
        np.maximum(0, pair - np.float32(hop_price) * hop, out=pair)  # No one hops between two talks that overlap.
    uses_estimates = not len(index.track) or bool(
        cost_model.missed or cost_model.hops or len(cost_model.pairs[Relation.OVERLAP].prices) > meetings
    )
    for given in cost_model.duties.values():
        if len(given) > 1:
            apart = [meeting for meeting in given if not cost_model.is_poster[meeting]]
            pair[np.ix_(apart, apart)] = FORBIDDEN
    pair[cost_model.is_plenary] = pair[:, cost_model.is_plenary] = FORBIDDEN
    np.fill_diagonal(pair, 0)
    soft = pair.sum(axis=1, where=pair < FORBIDDEN) + slot.max(axis=1, where=slot < FORBIDDEN, initial=0)
    scale = min(_FINEST, ESTIMATE_FORBIDDEN / 4 / max(1.0, float(soft.max(initial=0))))
    ends = np.where(index.fits, index.end_tick, index.slot_tick + 1)
    reaches = ends.max(axis=0, initial=0)[:, None] > index.slot_tick
    near_from, near = grouped(len(index.slot_tick), *np.nonzero(reaches & reaches.T))
    return {
        "uses_estimates": uses_estimates,
        "estimate_scale": scale,
        "pair_estimate": _scaled(pair, scale, ESTIMATE_FORBIDDEN),
        "common_audience": hop,
        "hop_price": hop_price,
        "slot_estimate": _scaled(slot, scale, 8 * ESTIMATE_FORBIDDEN).T,
        "end_tick_at": ends.T.astype(np.int32),
        "shortest_end": ends.min(axis=0, initial=len(index.tick_begins)),
        "near_from": near_from,
        "near": near,
    }


def _scaled(costs: NDArray[np.float32], scale: float, forbidden: int) -> NDArray[np.int32]:
    costs *= scale
    return np.rint(np.minimum(costs, forbidden, out=costs), out=costs).astype(np.int32)


def _add_missed(cost_model: CostModel, pair: NDArray[np.float32], slot: NDArray[np.float32]) -> None:
    """Two wishes at once lose the lighter; a wish is lost during one's own talk or absence."""
    index = cost_model.index
    once = np.diff(index.first_run)[index.meeting_talk] == 1
    rows, columns, lost = _shared_audience(cost_model, cost_model.wish_weight)
    pair[rows, columns] += lost * np.float32(cost_model.missed)
    hindered = np.isin(cost_model.wish_person, [*cost_model.duties, *cost_model.away])
    absent = {person: index.touches(index.length_ends, away) for person, away in cost_model.away.items()}
    wishes = (
        column[hindered].tolist() for column in (cost_model.wish_person, cost_model.wish_talk, cost_model.wish_weight)
    )
    for person, talk, weight in zip(*wishes, strict=True):
        meeting = index.first_meeting[index.first_run[talk]]
        if once[meeting]:
            for own in cost_model.duties.get(person, ()):
                pair[meeting, own] += float(weight * cost_model.missed)
                pair[own, meeting] = pair[meeting, own]
            if person in absent:
                slot[meeting] += absent[person][index.meeting_length[meeting]] * float(weight * cost_model.missed)
