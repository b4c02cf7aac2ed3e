"""The packing problem and one thread's state, as the compiled loop reads them.

An item is a meeting that may move. A bin is an unbroken stretch of free slots in one session, and is most often the
whole session. Two items in one period pay `split`, and get `together` back if they are in the same session.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.index import Ints

Prices = NDArray[np.int32]

MOST_MOVED = 32
"""The most items that leave one bin in one move."""

TOTALS = np.dtype(
    [
        ("random", np.uint64),  # The state of the random number generator.
        ("temperature", np.float64),
        ("change", np.int64),  # The cost, less that at the start.
    ]
)


class Packing(NamedTuple):
    """The packing problem, shared by all threads and never changed. Prices are in units of `unit`."""

    unit: float
    """The cost, in the full model, of a price of 1."""
    meeting: Ints
    """By item: its meeting."""
    length: Ints
    """By item: its length class, as in `Index.meeting_length`."""
    bin_session: Ints
    """By bin: its session, as period × rooms + room."""
    bin_period: Ints
    """By bin: its period."""
    bin_slot: Ints
    """By bin: its first slot."""
    capacity: Ints
    """By bin: the most that the `need` of its items may add up to."""
    need: Ints
    """By bin and length class: the slots from the start of such an item to the earliest start of the next."""
    place: Prices
    """By item and bin: what it costs there by itself, and with the meetings that are no items."""
    split: Prices
    """By two items: the price of their being in one period and different sessions."""
    together: Prices
    """By two items: `split`, plus the price of their being in different sessions at all."""
    partners: Ints
    """By item: some of those with which it gains most from sharing a session. An item may stand several times."""
    first_bin: Ints
    """By item: where it is at the start."""
    bin_from: Ints
    """By period: its first bin. A last entry ends the last period's."""
    overlap: Prices
    """By two meetings: about what their overlapping costs. This is `KernelModel.pair_estimate`, in its units."""
    slot_cost: Ints
    """By item and slot: what it costs there by itself and with the meetings that are no items, in those units."""
    span: Ints
    """By bin and length class: the slots that such an item lasts."""


class PackingState(NamedTuple):
    """Which item is in which bin, the tables that price moves, and scratch space."""

    totals: Any
    """The single numbers, as a record of `TOTALS` that compiled code can write to."""
    bin: Ints
    """By item: its bin."""
    members: Ints
    """By bin: its items, in the first `size` columns. Their order means nothing until `order_bins` has run."""
    size: Ints
    """By bin: the number of its items."""
    load: Ints
    """By bin: the sum of its items' needs."""
    period_cost: Prices
    """By period and item: the sum of `split` with the items in that period."""
    session_gain: Prices
    """By session and item: the sum of `together` with the items in that session."""
    slot: Ints
    """By item: where it begins, once `order_bins` has run."""
    moved: Ints
    """Scratch, by side of a move (0 or 1): the items that leave that side's bin."""


def initial_state(packing: Packing, seed: int) -> PackingState:
    """Return the state in which every item is in its `first_bin`."""
    items, bins = packing.place.shape
    totals = np.zeros(1, TOTALS).view(np.recarray)[0]
    totals.random = np.random.SeedSequence(seed).generate_state(1, np.uint64)[0]
    state = PackingState(
        totals=totals,
        bin=packing.first_bin.copy(),
        members=np.zeros((bins, max(packing.capacity.max(), np.bincount(packing.first_bin).max())), np.int64),
        size=np.zeros(bins, np.int64),
        load=np.zeros(bins, np.int64),
        period_cost=np.zeros((packing.bin_period.max() + 1, items), np.int32),
        session_gain=np.zeros((packing.bin_session.max() + 1, items), np.int32),
        slot=np.zeros(items, np.int64),
        moved=np.zeros((2, MOST_MOVED), np.int64),
    )
    for item, where in enumerate(packing.first_bin.tolist()):
        state.members[where, state.size[where]] = item
        state.size[where] += 1
        state.load[where] += packing.need[where, packing.length[item]]
        state.period_cost[packing.bin_period[where]] += packing.split[item]
        state.session_gain[packing.bin_session[where]] += packing.together[item]
    return state
