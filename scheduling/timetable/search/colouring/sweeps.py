"""The compiled loop of the colouring: a heat-bath (Gibbs) sampler that draws slots for many nodes at once.

Each node takes a slot with a probability proportional to exp(-cost / temperature). By the Gumbel-max trick, that is the
slot with the least cost minus Gumbel noise, which the processor finds for eight nodes in one instruction. A slot may
hold more meetings than it has rooms, at a penalty, so that no move needs a partner to swap with.

`graph.py` explains nodes, blocks and room sets, and `state.py` keys and each array.
"""

import numpy as np

from scheduling.common.compiled import entry_point
from scheduling.timetable.search.colouring.graph import LANES, SLOT_BITS, Graph
from scheduling.timetable.search.colouring.state import KEY_SHIFT, NOISE_BITS, ColouringState

_MOVES_PER_REST = 3
"""Nodes with small audiences move often and matter little, so a block sits out one sweep for so many moves."""
_MAX_KEY = (1 << 31) - 1
_LCG_MULTIPLIER = 6364136223846793005
_LCG_INCREMENT = 1442695040888963407
"""Knuth's 64-bit linear congruential generator, of which only the high bits are used."""


@entry_point
def sweep(graph: Graph, state: ColouringState, steps: int) -> None:
    """Sweep over all blocks, again and again, until so many steps are taken or a colouring costs nothing.

    It stops only between sweeps. Steps are counted by rough weights for each piece of work.
    """
    totals, slot, best_slot, cost, load, penalty, entering, leaving, noise, recent_moves, noise_offset, least_key = (
        state
    )
    pair, within, capacity, nodes = graph.pair, graph.within, graph.capacity, len(graph.pair)
    last_step = totals.steps + steps
    while totals.steps < last_step and totals.best_cost:
        for block, room_set in enumerate(graph.block_room_set):
            totals.steps += 1
            if graph.open_from[block] == graph.open_from[block + 1]:
                continue
            if recent_moves[block] >= _MOVES_PER_REST:
                recent_moves[block] -= _MOVES_PER_REST
                continue
            # 1. Each node of the block draws a slot. The casts keep the lanes narrow, so that the loop vectorises.
            first, size = graph.block_from[block], graph.block_from[block + 1] - graph.block_from[block]
            lanes, current = LANES if 2 * size > LANES else LANES // 2, slot[first:]
            for lane in range(lanes):
                least_key[lane] = _MAX_KEY
            for at in range(graph.open_from[block], graph.open_from[block + 1]):
                there = graph.open_slot[at]
                totals.random = totals.random * np.uint64(_LCG_MULTIPLIER) + np.uint64(_LCG_INCREMENT)
                noise_offset[there] = np.int64(totals.random >> np.uint64(64 - NOISE_BITS))
                costs, draws, there_16 = cost[there, first:], noise[noise_offset[there] :], np.int16(there)
                enter, stay = np.int32(entering[room_set, there] + there), np.int32(leaving[room_set, there] + there)
                for lane in range(lanes):
                    key = np.int32(np.int32(np.int32(costs[lane]) << np.int32(KEY_SHIFT)) - draws[lane])
                    least_key[lane] = min(
                        least_key[lane], np.int32(key + (stay if current[lane] == there_16 else enter))
                    )
            totals.steps += (graph.open_from[block + 1] - graph.open_from[block]) // 6
            # 2. The nodes that drew another slot move there, one by one.
            for lane in range(size):
                here, there = current[lane], least_key[lane] & ((1 << SLOT_BITS) - 1)
                if here == there:
                    continue
                # Earlier moves of the block may have outdated the draw, so it is checked at the current costs.
                change = np.int64(cost[there, first + lane]) - cost[here, first + lane]
                noise_gain = noise[noise_offset[there] + lane] - noise[noise_offset[here] + lane]
                if (change << KEY_SHIFT) + entering[room_set, there] - leaving[room_set, here] > noise_gain:
                    continue
                current[lane] = there
                prices, left, joined = pair[first + lane], cost[here], cost[there]
                for node in range(nodes):
                    left[node] -= prices[node]
                    joined[node] += prices[node]
                # 3. The node counts in its own room set and every wider one. Where one of those fills up or
                # frees a room, entering and leaving change their price for every set within it.
                for wider in range(len(load)):
                    for where, step in ((np.int64(here), -1), (np.int64(there), 1)):
                        if not within[room_set, wider]:
                            break
                        surplus = load[wider, where] - capacity[wider, where]
                        load[wider, where] += step
                        totals.overflow += max(0, surplus + step) - max(0, surplus)
                        entering_change = penalty[wider, where] * (int(surplus + step >= 0) - int(surplus >= 0))
                        leaving_change = penalty[wider, where] * (int(surplus + step > 0) - int(surplus > 0))
                        for narrower in range(len(load) if entering_change or leaving_change else 0):
                            entering[narrower, where] += entering_change * within[narrower, wider]
                            leaving[narrower, where] += leaving_change * within[narrower, wider]
                totals.cost += change
                totals.steps += 1 + nodes // 1000
                recent_moves[block] += 1
                if not totals.overflow and totals.cost < totals.best_cost:
                    totals.best_cost = totals.cost
                    for node in range(nodes):
                        best_slot[node] = slot[node]
