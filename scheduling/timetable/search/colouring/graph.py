"""A timetable seen as a graph colouring: meetings take slots, and rooms are only counted."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.index import Flags, Ints, ints
from scheduling.timetable.model.support import TermSupport
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.kernel.tables.rows import grouped

LANES = 64
"""The most meetings in a block."""
SLOT_BITS = 9
_HARD_PAIR = 255
_HARD_SLOT = 8000
_MOST_KINDS = 64
_SMALL_PRICE = 4
"""Hops can wait until the times are chosen if they are so many times cheaper than a clash."""
_LEVELS = 32
"""The units in a usual pair's price, where prices have no larger common divisor."""

COLOURING_TERMS = TermSupport(
    "Graph colouring",
    """
    slot_cost room_cost room_open is_plenary
    overlap_pairs split_period_pairs split_slots_pairs not_before_pairs split_overlap_pairs inseparable same_day
    duties most_runs volunteer_load changeover
    session_cost uneven_periods gaps track_period_cost track_room_cost track_pair_cost
    mixed parallel track_rooms scattered uneven_sessions misplaced
    missed hops head_cost overflow
    """,
)
"""The terms that the graph holds or may leave to the full search. `is_whole` must know of each that it leaves."""


class Graph(NamedTuple):
    """Nodes are the meetings, ordered so that those of one block need the same rooms and have similar audiences."""

    meeting: Ints
    unit: float
    """What 1 in the next two tables costs."""
    pair: NDArray[np.uint8]
    base: NDArray[np.int16]
    """By slot and node."""
    block_from: Ints
    block_kind: Ints
    """A kind is a set of rooms that some meetings may take."""
    open_from: Ints
    open_slot: Ints
    """By block: the slots that any of its meetings may take; none if they are pinned."""
    within: Flags
    """By two kinds: whether the first's rooms are all among the second's."""
    capacity: Ints
    """By kind and slot: its rooms that are open and hold no pinned meeting."""


def suits_colouring(cost_model: CostModel, m: KernelModel) -> bool:
    """Every meeting fills one slot, and what costs most is which of them share it."""
    if not m.uses_estimates or not COLOURING_TERMS.covers(cost_model):
        return False
    if _SMALL_PRICE * m.hops > max(m.missed, m.overlap_unit):
        return False
    if (m.by_session and len(m.member)) or not (len(m.overlap) or m.by_itinerary) or len(m.movable) < m.meetings:
        return False
    one_slot = len(m.near) == m.slots and (m.end_tick_at == m.slot_tick[:, None] + 1)[m.slot_cost.T < FORBIDDEN].all()
    plenaries_stay = (np.diff(m.choice_from)[m.plenaries] == 1).all()
    return bool(one_slot and plenaries_stay and 1 < m.slots <= 1 << SLOT_BITS and len(_kinds(m)[0]) <= _MOST_KINDS)


def is_whole(m: KernelModel, graph: Graph) -> bool:
    """Whether the graph holds every price, so that its best colouring is the best timetable."""
    rooms_cost = ((m.room_cost > 0) & (m.room_cost < FORBIDDEN)).any()
    units = m.slot_cost[m.slot_cost < FORBIDDEN] / graph.unit
    rounded = graph.unit > m.overlap_unit or (units != np.minimum(units.round(), _HARD_SLOT)).any()
    return not (m.by_itinerary or m.by_session or len(m.link) or m.changeover or rooms_cost or rounded)


def _kinds(m: KernelModel) -> tuple[Flags, Ints]:
    """Pinned meetings are one kind that needs no room, since theirs are not counted."""
    return np.unique((m.room_cost < FORBIDDEN) & ~_pinned(m)[:, None], axis=0, return_inverse=True)


def _pinned(m: KernelModel) -> Flags:
    return (np.diff(m.choice_from) == 1) & ((m.room_cost < FORBIDDEN).sum(axis=1) == 1)


def _capacity(m: KernelModel, rooms: Flags) -> Ints:
    vacant, pinned = np.logical_or.reduce(m.room_open), np.flatnonzero(_pinned(m))
    vacant[m.choice[m.choice_from[pinned]], m.room_cost[pinned].argmin(axis=1)] = False
    return rooms.astype(np.int64) @ vacant.T


def graph_of(m: KernelModel) -> Graph:
    hard = m.pair_estimate >= ESTIMATE_FORBIDDEN
    prices = np.where(hard, 0, m.pair_estimate)
    sample = prices[:: 1 + m.meetings // 200]
    least, usual = np.percentile(sample[sample > 0] / m.estimate_scale, (0, 50)) if sample.any() else (1, 1)
    unit = float(max(m.overlap_unit if len(m.overlap) else least, usual / _LEVELS))
    rooms, kind = _kinds(m)
    allowed = m.slot_cost < FORBIDDEN
    _, pattern, sizes = np.unique(allowed, axis=0, return_inverse=True, return_counts=True)
    pattern = np.where(sizes[pattern] >= LANES // 2, pattern, -1)
    meeting = np.lexsort((-prices.sum(axis=1), pattern, kind))
    edges = [0, *(1 + np.flatnonzero(np.diff(kind[meeting]) | np.diff(pattern[meeting]))), m.meetings]
    starts = ints(start for first, last in pairwise(edges) for start in range(first, last, LANES))
    pair = np.minimum(np.rint(prices * np.float32(1 / (unit * m.estimate_scale))), _HARD_PAIR).astype(np.uint8)
    pair[hard] = _HARD_PAIR
    base = np.where(allowed.T, np.minimum(np.rint(m.slot_estimate / (unit * m.estimate_scale)), _HARD_SLOT), _HARD_SLOT)
    open_slots = np.logical_or.reduceat((allowed & ~_pinned(m)[:, None])[meeting], starts)
    open_from, open_slot = grouped(len(starts), *np.nonzero(open_slots))
    return Graph(
        meeting=meeting,
        unit=unit,
        pair=np.ascontiguousarray(pair[meeting][:, meeting]),
        base=np.ascontiguousarray(base[:, meeting], np.int16),
        block_from=np.append(starts, m.meetings),
        block_kind=kind[meeting[starts]],
        open_from=open_from,
        open_slot=np.ascontiguousarray(open_slot),
        within=np.logical_and.reduce(rooms[:, None] <= rooms, axis=2) & rooms.any(axis=1, keepdims=True),
        capacity=_capacity(m, rooms),
    )
