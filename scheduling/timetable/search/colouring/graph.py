"""The reduction of a timetable to weighted graph colouring, for conferences in which every meeting fills one slot.

Meetings are nodes, slots are colours, and an edge has the price of its two meetings' sharing a slot. Rooms are not
assigned but counted. A room set is a set of rooms that is suitable for some meeting, and in each slot the meetings that
are confined to a set should not outnumber its open rooms. That is necessary for a matching of rooms, but not always
sufficient.

A block is a run of nodes with the same room set, whose moves are drawn together in vector instructions.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.index import Flags, Ints, ints
from scheduling.timetable.model.support import TermSupport
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.kernel.tables.rows import grouped
from scheduling.timetable.search.params import COLOURING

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
"""The terms that the graph holds or may leave to the full search. `covers_objective` must know of each one left."""

LANES = 64
"""The most nodes in a block. Each takes one lane of the vectorised loop."""
SLOT_BITS = 9
"""The bits that hold a slot's number, which limits the slots to 512."""
_HARD_PAIR = 255
"""The price of two meetings that must not share a slot: the most that `Graph.pair` can hold."""
_HARD_SLOT = 8000
"""The price of a slot that a meeting may not take. It leaves room in 16 bits for the pairs that are added to it."""
_SAMPLE_ROWS = 200
"""About how many meetings' prices are read to choose the unit."""


class Graph(NamedTuple):
    """The colouring problem as arrays, shared by all threads and never changed.

    Nodes are ordered so that those of one block have the same room set and similar total prices.
    """

    meeting: Ints
    """By node: its meeting."""
    unit: float
    """The cost, in the full model, of 1 in `pair` and `base`."""
    pair: NDArray[np.uint8]
    """By two nodes: the price of their sharing a slot."""
    base: NDArray[np.int16]
    """By slot and node: the price of the node's being there, whatever else is."""
    block_from: Ints
    """By block: its first node. A last entry ends the last block."""
    block_room_set: Ints
    """By block: the room set of its nodes."""
    open_from: Ints
    """By block: where its slots start in `open_slot`. A last entry ends the last block's."""
    open_slot: Ints
    """The slots that any node of a block may take; none for a block of pinned meetings."""
    within: Flags
    """By two room sets: whether the first's rooms are all among the second's. The empty set is within none."""
    capacity: Ints
    """By room set and slot: its rooms that are open and hold no pinned meeting."""


def suits_colouring(cost_model: CostModel, model: KernelModel) -> bool:
    """Return whether the reduction applies: every meeting fills one slot, and most of the cost is in which share one.

    Seats, posters, volunteers, prices on tracks or on moving a meeting, and plenaries that can move all rule it out.
    """
    if not model.uses_estimates or not COLOURING_TERMS.covers(cost_model):
        return False
    if COLOURING.min_clash_to_hop_ratio * model.hops > max(model.missed, model.overlap_unit):
        return False
    if (
        (model.by_session and len(model.member))
        or not (len(model.overlap) or model.by_itinerary)
        or len(model.movable) < model.meetings
    ):
        return False
    one_slot = (
        np.diff(model.near_from).max(initial=0) <= 1
        and len(np.unique(model.slot_tick)) == model.slots
        and (model.end_tick_at == model.slot_tick[:, None] + 1)[model.slot_cost.T < FORBIDDEN].all()
    )
    plenaries_stay = (np.diff(model.choice_from)[model.plenaries] == 1).all()
    room_sets, _ = _room_sets(model)
    small_enough = 1 < model.slots <= 1 << SLOT_BITS and len(room_sets) <= COLOURING.max_room_sets
    return bool(one_slot and plenaries_stay and small_enough)


def covers_objective(model: KernelModel, graph: Graph) -> bool:
    """Return whether the graph holds every cost exactly, so that its best colouring is the best timetable."""
    rooms_cost = ((model.room_cost > 0) & (model.room_cost < FORBIDDEN)).any()
    units = model.slot_cost[model.slot_cost < FORBIDDEN] / graph.unit
    rounded = graph.unit > model.overlap_unit or (units != np.minimum(units.round(), _HARD_SLOT)).any()
    return not (model.by_itinerary or model.by_session or len(model.link) or model.changeover or rooms_cost or rounded)


def _room_sets(model: KernelModel) -> tuple[Flags, Ints]:
    """Return the distinct room sets, as flags by set and room, and each meeting's set.

    Pinned meetings have the empty set, since their rooms are taken out of the capacity instead.
    """
    return np.unique((model.room_cost < FORBIDDEN) & ~_pinned(model)[:, None], axis=0, return_inverse=True)


def _pinned(model: KernelModel) -> Flags:
    """Return, by meeting, whether it has only one slot and one room to choose from."""
    return (np.diff(model.choice_from) == 1) & ((model.room_cost < FORBIDDEN).sum(axis=1) == 1)


def _capacity(model: KernelModel, rooms: Flags) -> Ints:
    """Return `Graph.capacity`, given the room sets as flags by set and room."""
    vacant, pinned = np.logical_or.reduce(model.room_open), np.flatnonzero(_pinned(model))
    vacant[model.choice[model.choice_from[pinned]], model.room_cost[pinned].argmin(axis=1)] = False
    return rooms.astype(np.int64) @ vacant.T


def graph_of(model: KernelModel) -> Graph:
    """Build the graph from the kernel's estimates of pair and slot costs. `suits_colouring` must hold."""
    hard = model.pair_estimate >= ESTIMATE_FORBIDDEN
    prices = np.where(hard, 0, model.pair_estimate)
    # The unit is the least price if the usual one is a small multiple of it. Otherwise prices are rounded.
    sample = prices[:: 1 + model.meetings // _SAMPLE_ROWS]
    least, usual = np.percentile(sample[sample > 0] / model.estimate_scale, (0, 50)) if sample.any() else (1, 1)
    unit = float(max(model.overlap_unit if len(model.overlap) else least, usual / COLOURING.units_per_usual_pair))
    rooms, room_set = _room_sets(model)
    allowed = model.slot_cost < FORBIDDEN
    # Meetings with the same allowed slots get blocks of their own, if there are enough of them to fill half of one.
    _, pattern, sizes = np.unique(allowed, axis=0, return_inverse=True, return_counts=True)
    pattern = np.where(sizes[pattern] >= LANES // 2, pattern, -1)
    meeting = np.lexsort((-prices.sum(axis=1), pattern, room_set))
    edges = [0, *(1 + np.flatnonzero(np.diff(room_set[meeting]) | np.diff(pattern[meeting]))), model.meetings]
    starts = ints(start for first, last in pairwise(edges) for start in range(first, last, LANES))
    pair = np.minimum(np.rint(prices * np.float32(1 / (unit * model.estimate_scale))), _HARD_PAIR).astype(np.uint8)
    pair[hard] = _HARD_PAIR
    base = np.where(
        allowed.T, np.minimum(np.rint(model.slot_estimate / (unit * model.estimate_scale)), _HARD_SLOT), _HARD_SLOT
    )
    open_slots = np.logical_or.reduceat((allowed & ~_pinned(model)[:, None])[meeting], starts)
    open_from, open_slot = grouped(len(starts), *np.nonzero(open_slots))
    return Graph(
        meeting=meeting,
        unit=unit,
        pair=np.ascontiguousarray(pair[meeting][:, meeting]),
        base=np.ascontiguousarray(base[:, meeting], np.int16),
        block_from=np.append(starts, model.meetings),
        block_room_set=room_set[meeting[starts]],
        open_from=open_from,
        open_slot=np.ascontiguousarray(open_slot),
        within=np.logical_and.reduce(rooms[:, None] <= rooms, axis=2) & rooms.any(axis=1, keepdims=True),
        capacity=_capacity(model, rooms),
    )
