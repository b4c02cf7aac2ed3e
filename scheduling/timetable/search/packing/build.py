"""Reduces a timetable to a `Packing`.

Prices of sharing a session or a period are kept exactly. Those of overlapping are taken at the chance that two talks
in parallel sessions do overlap, and a pair that must not overlap is kept out of parallel sessions altogether. Every
other term is left to the full model, which is annealed afterwards and alone decides whether the answer is better.
"""

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel, Pairs
from scheduling.timetable.model.index import Flags, Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.support import TermSupport
from scheduling.timetable.model.terms import Level
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.packing.arrays import Packing, Prices
from scheduling.timetable.search.packing.bins import (
    Bin,
    allowed_starts,
    free_bins,
    held_slots,
    movable_meetings,
    place_costs,
    usable_sessions,
)
from scheduling.timetable.search.packing.params import PACKING

PACKING_TERMS = TermSupport(
    "Packing sessions",
    """
    slot_cost room_cost room_open is_plenary open_in_plenary turnover
    overlap_pairs split_period_pairs other_session_pairs duties most_runs gaps missed hops
    """,
)
"""The terms that the packing holds, exactly or nearly. With any other, some threads search the full model instead."""

_Costs = NDArray[np.float32]


def suits_packing(cost_model: CostModel) -> bool:
    """Return whether it matters which talks share a session."""
    return cost_model.uses("other_session_pairs")


def has_track_costs(cost_model: CostModel) -> bool:
    """Return whether the sessions of tracks have prices. The packing then keeps talks in their own track's."""
    return bool((cost_model.index.meeting_track >= 0).any() and cost_model.terms_in_use(Level.TRACK))


def packing_of(cost_model: CostModel, model: KernelModel, start: Solution) -> Packing | None:
    """Return the packing around a feasible timetable, or None if it could move fewer than two meetings."""
    index = cost_model.index
    is_item, bins, first_bin = _items_and_bins(cost_model, model, start)
    items, others = np.flatnonzero(is_item), np.flatnonzero(~is_item)
    if len(items) < 2:
        return None
    period, room, first, _ = np.array(bins, np.int64).T.copy()
    session, need = period * len(index.room) + room, held_slots(cost_model, bins)
    capacity, own_costs = _bin_tables(cost_model, model, start, is_item, bins, need)
    split = _split_costs(cost_model, model, items, period)
    apart = _dense(cost_model.other_session_pairs, items, len(is_item))
    unit = _unit(split[:, items], apart[:, items], mates=len(items) // len(bins))
    split_prices = _prices(split, unit, PACKING.hard_pair)
    together = split_prices + _prices(apart, unit, PACKING.hard_pair)
    # The meetings that stay are part of the price of each bin.
    their_period = index.slot_period[start.slot[others]]
    their_session = their_period * len(index.room) + start.room[others]
    place = _prices(own_costs - own_costs.min(axis=1, keepdims=True), unit, PACKING.hard_place)
    place += (split_prices[:, others].astype(float) @ (their_period[:, None] == period)).astype(np.int32)
    place -= (together[:, others].astype(float) @ (their_session[:, None] == session)).astype(np.int32)
    split_prices, together = (np.ascontiguousarray(prices[:, items]) for prices in (split_prices, together))
    liked = together - np.where(split_prices < PACKING.hard_pair, 0, split_prices - PACKING.scale)
    return Packing(
        unit=unit,
        meeting=items,
        length=index.meeting_length[items],
        bin_session=session,
        bin_period=period,
        bin_slot=first,
        capacity=capacity,
        need=need,
        place=place,
        split=split_prices,
        together=together,
        partners=np.argsort(-liked, axis=1, kind="stable")[:, : PACKING.partners].copy(),
        first_bin=first_bin,
        bin_from=np.searchsorted(period, np.arange(len(index.period) + 1)),
        overlap=model.pair_estimate,
        slot_cost=_slot_costs(cost_model, model, start, is_item),
        span=np.ascontiguousarray(index.length_span[:, first].T),
    )


def _items_and_bins(cost_model: CostModel, model: KernelModel, start: Solution) -> tuple[Flags, list[Bin], Ints]:
    """Return which meetings are items, the bins, and each item's bin in `start`. A meeting that is in none stays."""
    usable, is_item = usable_sessions(cost_model, start), movable_meetings(cost_model, model)
    while True:
        bins, bin_at = free_bins(cost_model, start, is_item, usable), cost_model.index.full(-1, "slot", "room")
        for number, each in enumerate(bins):
            bin_at[each.first : each.end, each.room] = number
        where = bin_at[start.slot, start.room]
        if (where[is_item] >= 0).all():
            return is_item, bins, where[is_item]
        is_item = is_item & (where >= 0)


def _bin_tables(
    cost_model: CostModel, model: KernelModel, start: Solution, is_item: Flags, bins: list[Bin], need: Ints
) -> tuple[Ints, _Costs]:
    """Return `Packing.capacity`, and what each item costs in each bin by itself.

    The last item of a bin may need no turnover, so the capacity is the least that any length allows for in that place.
    """
    index, items = cost_model.index, np.flatnonzero(is_item)
    lengths, track = np.unique(index.meeting_length[items]), index.meeting_track[items]
    staying = set(zip(start.slot[~is_item].tolist(), start.room[~is_item].tolist(), strict=True))
    capacity, place = np.zeros(len(bins), np.int64), np.zeros((len(items), len(bins)), np.float32)
    by_track = has_track_costs(cost_model)
    for number, each in enumerate(bins):
        followed = (each.end, each.room) in staying and each.end in index.slots(each.period)
        starts = allowed_starts(cost_model, each, followed, need[number])
        last_starts = ((np.flatnonzero(starts[length]), need[number, length]) for length in lengths)
        capacity[number] = min((slots[-1] + held for slots, held in last_starts if len(slots)), default=0)
        place[:, number] = place_costs(cost_model, model, items, each, starts)
        if by_track:
            here = (index.slot_period[start.slot] == each.period) & (start.room == each.room)
            place[(track >= 0) & ~np.isin(track, index.meeting_track[here]), number] = FORBIDDEN
    return capacity, place


def _dense(pairs: Pairs, items: Ints, meetings: int) -> _Costs:
    """Return the pairs' prices with a row for each item and a column for each meeting."""
    costs = np.zeros((meetings, meetings), np.float32)
    for cells in ((pairs.first, pairs.second), (pairs.second, pairs.first)):
        np.add.at(costs, cells, pairs.prices.astype(np.float32))
    return costs[items]


def _split_costs(cost_model: CostModel, model: KernelModel, items: Ints, periods: Ints) -> _Costs:
    """Return, by item and meeting, what the two are expected to cost if they are in parallel sessions."""
    index = cost_model.index
    shares = index.length_span[:, index.first_slot[periods]] / np.diff(index.first_slot)[periods]
    share = np.minimum(shares.mean(axis=1), 1).astype(np.float32)[index.meeting_length]
    costs = np.maximum(share[items, None], share) * np.float32(PACKING.unavoided_overlap / model.estimate_scale)
    costs *= model.pair_estimate[items]
    if len(model.common_audience):
        costs += np.float32(model.hop_price) * model.common_audience[items]
    # A plenary empties the slots beside it, and so costs nothing more.
    costs[model.pair_estimate[items] >= ESTIMATE_FORBIDDEN] = FORBIDDEN
    costs[:, cost_model.is_plenary] = 0
    return costs + _dense(cost_model.split_period_pairs, items, len(share))


def _unit(split: _Costs, apart: _Costs, mates: int) -> float:
    """Return the cost of one unit of price, from what the items gain by the best few partners that they could have."""
    gains = np.where(split < FORBIDDEN, split, 0) + apart
    best = np.partition(gains, -(count := min(max(mates, 2), len(gains))), axis=1)[:, -count:]
    return float(best[best > 0].mean() if best.any() else 1) / PACKING.scale


def _prices(costs: _Costs, unit: float, most: int) -> Prices:
    return np.rint(np.minimum(costs / np.float32(unit), most)).astype(np.int32)


def _slot_costs(cost_model: CostModel, model: KernelModel, start: Solution, is_item: Flags) -> Ints:
    """Return `Packing.slot_cost`."""
    index = cost_model.index
    costs, lengths = model.slot_estimate.T[is_item].astype(np.int64), index.meeting_length[is_item]
    for other in np.flatnonzero(~is_item):
        slot = start.slot[other]
        near = np.flatnonzero(index.slot_period == index.slot_period[slot])
        ends = index.length_ends[index.meeting_length[other], slot]
        overlaps = (index.slot_begins[near] < ends) & (index.slot_begins[slot] < index.length_ends[:, near])
        costs[:, near] += overlaps[lengths] * model.pair_estimate[other, is_item, None]
    return np.ascontiguousarray(costs)
