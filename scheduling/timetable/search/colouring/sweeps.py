"""The compiled loop of the colouring: every meeting draws a slot by its Boltzmann weight, many meetings at once.

The draw is the least of cost plus Gumbel noise, which the processor works out for eight meetings in one instruction.
A slot may hold more meetings than it has rooms, at a price, so that no move needs a partner to swap with.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.common.compiled import entry_point
from scheduling.timetable.model.index import Ints
from scheduling.timetable.search.colouring.graph import LANES, SLOT_BITS, Graph

NOISE = 1 << 15
SHIFT = SLOT_BITS + 5
"""A key is a cost, in 32nds of a unit, with the slot in its lowest bits."""
TOTALS = np.dtype([("random", np.uint64), *((name, np.int64) for name in ("cost", "excess", "best", "steps"))])
_MOVES_A_REST = 3
"""Light meetings move often and matter little, so a block sits out one sweep for so many moves."""


class Colours(NamedTuple):
    totals: Any
    """A record of `TOTALS`. `excess` counts meetings without a room, and `best` is the lowest cost without any."""
    slot: NDArray[np.int16]
    best_slot: NDArray[np.int16]
    cost: NDArray[np.int16]
    """By slot and node: what it would pay there. This and `slot` have `LANES` spare columns."""
    load: Ints
    """By kind and slot: the meetings that need its rooms."""
    toll: Ints
    """By kind and slot: the price of each meeting too many, as a key."""
    entering: Ints
    leaving: Ints
    """By kind and slot: the tolls that one more meeting pays, and that one fewer saves."""
    noise: NDArray[np.int32]
    resting: Ints
    offset: Ints
    least: NDArray[np.int32]


@entry_point
def sweep(graph: Graph, colours: Colours, steps: int) -> None:
    """Ends after a whole sweep, or when nothing is left to pay."""
    totals, slot, best_slot, cost, load, toll, entering, leaving, noise, resting, offset, least = colours
    pair, within, capacity, nodes = graph.pair, graph.within, graph.capacity, len(graph.pair)
    steps += totals.steps
    while totals.steps < steps and totals.best:
        for block, kind in enumerate(graph.block_kind):
            totals.steps += 1
            if graph.open_from[block] == graph.open_from[block + 1]:
                continue
            if resting[block] >= _MOVES_A_REST:
                resting[block] -= _MOVES_A_REST
                continue
            first, size = graph.block_from[block], graph.block_from[block + 1] - graph.block_from[block]
            lanes, current = LANES if 2 * size > LANES else LANES // 2, slot[first:]
            for lane in range(lanes):
                least[lane] = (1 << 31) - 1
            for at in range(graph.open_from[block], graph.open_from[block + 1]):
                there = graph.open_slot[at]
                totals.random = totals.random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
                offset[there] = np.int64(totals.random >> np.uint64(49))
                costs, luck, named = cost[there, first:], noise[offset[there] :], np.int16(there)
                enter, stay = np.int32(entering[kind, there] + there), np.int32(leaving[kind, there] + there)
                for lane in range(lanes):
                    key = np.int32(np.int32(np.int32(costs[lane]) << np.int32(SHIFT)) - luck[lane])
                    least[lane] = min(least[lane], np.int32(key + (stay if current[lane] == named else enter)))
            totals.steps += (graph.open_from[block + 1] - graph.open_from[block]) // 6
            for lane in range(size):
                here, there = current[lane], least[lane] & ((1 << SLOT_BITS) - 1)
                if here == there:
                    continue
                # Earlier moves of the block may have outdated the draw.
                change = np.int64(cost[there, first + lane]) - cost[here, first + lane]
                luckier = noise[offset[there] + lane] - noise[offset[here] + lane]
                if (change << SHIFT) + entering[kind, there] - leaving[kind, here] > luckier:
                    continue
                current[lane] = there
                prices, left, joined = pair[first + lane], cost[here], cost[there]
                for node in range(nodes):
                    left[node] -= prices[node]
                    joined[node] += prices[node]
                for wider in range(len(load)):
                    for where, step in ((np.int64(here), -1), (np.int64(there), 1)):
                        if not within[kind, wider]:
                            break
                        before = load[wider, where] - capacity[wider, where]
                        load[wider, where] += step
                        totals.excess += max(0, before + step) - max(0, before)
                        full = toll[wider, where] * (int(before + step >= 0) - int(before >= 0))
                        over = toll[wider, where] * (int(before + step > 0) - int(before > 0))
                        for narrower in range(len(load) if full or over else 0):
                            entering[narrower, where] += full * within[narrower, wider]
                            leaving[narrower, where] += over * within[narrower, wider]
                totals.cost += change
                totals.steps += 1 + nodes // 1000
                resting[block] += 1
                if not totals.excess and totals.cost < totals.best:
                    totals.best = totals.cost
                    for node in range(nodes):
                        best_slot[node] = slot[node]
