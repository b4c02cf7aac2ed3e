"""What one thread changes while it anneals the graph colouring. `graph.py` explains nodes, blocks and room sets.

Costs are in units of `Graph.unit`. A key is a cost in fixed point, shifted left so that a slot's number fits into its
lowest `SLOT_BITS` bits. The least of a node's keys thus gives both the least cost and the slot that has it.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.colouring.graph import LANES, SLOT_BITS, Graph

FRACTION_BITS = 5
"""A key counts 32nds of a unit."""
KEY_SHIFT = SLOT_BITS + FRACTION_BITS
"""The left shift that turns a whole cost into a key."""
NOISE_BITS = 15
NOISE_DRAWS = 1 << NOISE_BITS
"""The number of places at which a block may start to read `ColouringState.noise`."""
NO_BEST = 1 << 62
"""The value of `totals.best_cost` until a colouring without overflow has been seen."""

TOTALS = np.dtype(
    [
        ("random", np.uint64),  # The state of the random number generator.
        ("cost", np.int64),  # The cost of the current colouring, without penalties.
        ("overflow", np.int64),  # The meetings beyond the capacity, summed over room sets and slots.
        ("best_cost", np.int64),  # The lowest cost seen without overflow.
        ("steps", np.int64),  # The work done, in units that take about as long as a step of the full search.
    ]
)


class ColouringState(NamedTuple):
    """A colouring, the tables that price its moves, and scratch space, since compiled code cannot allocate.

    `slot` and `cost` have `LANES` spare columns, so that the loop over a block's lanes may read past the last node.
    """

    totals: Any
    """The single numbers, as a record of `TOTALS` that compiled code can write to."""
    slot: NDArray[np.int16]
    """By node: its current slot, which is its colour."""
    best_slot: NDArray[np.int16]
    """By node: its slot in the colouring that cost `totals.best_cost`."""
    cost: NDArray[np.int16]
    """By slot and node: what the node would cost there, with all others where they are."""
    load: Ints
    """By room set and slot: the meetings there that can use only rooms of that set."""
    penalty: Ints
    """By room set and slot: the penalty for each meeting beyond the capacity, as a key."""
    entering: Ints
    """By room set and slot: the penalties that one more meeting of that set would add, in it and all wider sets."""
    leaving: Ints
    """By room set and slot: the penalties that one meeting fewer would save, likewise."""
    noise: NDArray[np.int32]
    """Gumbel draws times the temperature, as keys. They are drawn once and read from random offsets."""
    recent_moves: Ints
    """By block: its moves for which it has not yet sat out a sweep."""
    noise_offset: Ints
    """Scratch, by slot: where in `noise` the current block's draws for that slot start."""
    least_key: NDArray[np.int32]
    """Scratch, by lane: the least key so far of that node of the current block."""


def as_keys(costs: np.ndarray) -> np.ndarray:
    """Return fractional costs as keys, with zero in the slot's bits."""
    return np.rint(costs * (1 << FRACTION_BITS)).astype(np.int32) << SLOT_BITS


def initial_state(graph: Graph, solution: Solution, seed: int) -> ColouringState:
    """Return the state of a solution that places every meeting. The caller sets the noise and the penalties."""
    slot, (slots, nodes) = solution.slot[graph.meeting], graph.base.shape
    pair_cost = np.stack([graph.pair[slot == there].sum(axis=0, dtype=np.int64) for there in range(slots)])
    meetings_by_set = np.zeros(graph.capacity.shape, np.int64)
    np.add.at(meetings_by_set, (np.repeat(graph.block_room_set, np.diff(graph.block_from)), slot), 1)
    load = graph.within.T @ meetings_by_set
    totals = np.zeros(1, TOTALS).view(np.recarray)[0]
    totals.random = np.random.SeedSequence(seed).generate_state(1, np.uint64)[0]
    totals.cost = pair_cost[slot, range(nodes)].sum() // 2 + graph.base[slot, range(nodes)].sum()
    totals.overflow, totals.best_cost = np.maximum(0, load - graph.capacity).sum(), NO_BEST
    return ColouringState(
        totals=totals,
        slot=np.pad(slot, (0, LANES)).astype(np.int16),
        best_slot=slot.astype(np.int16),
        cost=np.pad(pair_cost + graph.base, ((0, 0), (0, LANES))).astype(np.int16),
        load=load,
        penalty=np.zeros_like(load),
        entering=np.zeros_like(load),
        leaving=np.zeros_like(load),
        noise=np.zeros(NOISE_DRAWS + LANES, np.int32),
        recent_moves=np.zeros(len(graph.block_room_set), np.int64),
        noise_offset=np.zeros(slots, np.int64),
        least_key=np.zeros(LANES, np.int32),
    )
