"""Simulated annealing on the base rounds of a symmetric pattern.

The symmetry splits the pairs of people into orbits, and all pairs of one orbit meet equally often. So the search counts
meetings by orbit, and never builds the whole rotation.
"""

import numpy as np
from numba import njit

from scheduling.common.compile_cache import cached
from scheduling.groups.annealing.kernel import Int64s
from scheduling.groups.problem import Groups
from scheduling.groups.rng import PART_RANGE, below, draw
from scheduling.groups.symmetry.patterns import Pattern

_SLOT_BITS = 16
"""A position is a group's index shifted left by this many bits, plus a slot in that group."""
_SLOT_MASK = (1 << _SLOT_BITS) - 1


class OrbitSearch:
    """The state of the search on one pattern. It can be continued by calling `run` again."""

    def __init__(self, pattern: Pattern, costs: np.ndarray) -> None:
        """`costs` is the cost of one pair, by how often it meets."""
        self.pattern, action = pattern, pattern.action
        self.order, people = action.shape
        low, high = (
            np.minimum(action[:, :, None], action[:, None, :]),
            np.maximum(action[:, :, None], action[:, None, :]),
        )
        # An orbit is named by its lowest pair. Those of a person with themselves count as empty.
        names, orbit, sizes = np.unique((low * people + high).min(axis=0), return_inverse=True, return_counts=True)
        self._orbit = orbit.reshape(people, people)
        """By two people: the orbit of that pair."""
        sizes = np.where(names // people == names % people, 0, sizes // 2)
        lengths, size_number = np.unique(sizes, return_inverse=True)
        tables = [
            n * np.interp(np.arange(n * len(costs) + 1) / max(n, 1), np.arange(len(costs)), costs) for n in lengths
        ]
        self._orbit_cost = np.concatenate(tables).astype(float)
        """The cost of an orbit, by its entry in `_totals`. It is one table for each size of orbit, end to end."""
        self._totals = np.cumsum([0, *map(len, tables)])[size_number]
        """By orbit: the meetings of all its pairs, plus the offset of its size's table in `_orbit_cost`."""
        width = max(map(len, pattern.rounds[0]))
        self._cells = np.array([[[*g, *[-1] * (width - len(g))] for g in groups] for groups in pattern.rounds])
        """By base round, group and slot: a person, or -1."""
        self._copies = np.array([self.order // len(stabiliser) for stabiliser in pattern.stabilisers])
        """By base round: the number of rounds that it stands for."""
        self._images = np.zeros((len(pattern.stabilisers), max(map(len, pattern.stabilisers)), people), np.int64)
        """By base round, element of its stabiliser and person: the person that the element maps them to."""
        self._fixed_by = np.zeros((len(pattern.stabilisers), people), np.int64)
        """By base round and person: a bit for each element of the stabiliser that maps them to themselves."""
        first, second = np.triu_indices(width, 1)
        for base, stabiliser in enumerate(pattern.stabilisers):
            images = self._images[base, : len(stabiliser)] = action[sorted(stabiliser)]
            self._fixed_by[base] = (1 << np.arange(len(stabiliser))) @ (images == np.arange(people))
            a, b = self._cells[base][:, first], self._cells[base][:, second]
            np.add.at(self._totals, self._orbit[a[b >= 0], b[b >= 0]], self._copies[base])
        self._best = self._cells.copy()
        """The `_cells` with the lowest cost so far."""
        self.cost = float(self._orbit_cost[self._totals].sum())
        """The cost of the whole rotation that `_best` stands for."""

    def run(self, steps: int, temperature: float, target: int, seed: int) -> None:
        """Anneal at one temperature for `steps` swaps, or until the cost is at most `target`."""
        arrays = (
            self._cells,
            self._best,
            self._totals,
            self._orbit,
            self._orbit_cost,
            self._images,
            self._fixed_by,
            self._copies,
        )
        self.cost = _anneal(*arrays, self.order, steps, temperature * self.order, self.cost, float(target), seed | 1)

    def rotation(self) -> list[Groups]:
        """Return the whole rotation that the best base rounds stand for."""
        return self.pattern.developed(
            [[[p for p in group if p >= 0] for group in groups] for groups in self._best.tolist()]
        )


@cached
@njit(nogil=True)
def _anneal(
    cells: Int64s,
    best: Int64s,
    totals: Int64s,
    orbit: Int64s,
    orbit_cost: np.ndarray,
    images: Int64s,
    fixed_by: Int64s,
    copies: Int64s,
    order: int,
    steps: int,
    temperature: float,
    best_cost: float,
    target: float,
    first_seed: int,
) -> float:
    """Anneal the base rounds in place, and return the lowest cost seen, which was `best_cost` before.

    The arrays are those of `OrbitSearch`. A move swaps two people in a base round, and with them their images under the
    round's stabiliser, so that the round keeps its symmetry. That is possible only for people whom the same elements
    fix. Costs are floats, so comparisons allow for rounding error.
    """
    bases, groups, width = cells.shape
    people, seed, cost = len(orbit), np.uint64(first_seed), 0.0
    position, swaps = np.zeros((bases, people + 1), np.int64), np.zeros((2, order), np.int64)
    for base in range(bases):
        for cell in range(groups * width):
            position[base, cells[base, cell // width, cell % width]] = cell // width << _SLOT_BITS | cell % width
    for total in totals:
        cost += orbit_cost[total]
    while steps > 0 and best_cost > target + 0.5:
        seed = draw(seed)
        base, a, b = below(seed, 0, bases), below(seed, 1, people), below(seed, 2, people)
        steps -= 1
        if a == b or fixed_by[base, a] != fixed_by[base, b]:
            continue
        weight, change = copies[base], 0.0
        length = order // weight
        if length == 1 and position[base, a] >> _SLOT_BITS == position[base, b] >> _SLOT_BITS:
            continue
        steps -= length - 1
        for n in range(length):
            swaps[0, n] = position[base, images[base, n, a]]
        # The first `length` turns make the swaps. If the move is then rejected, the rest undo them in reverse.
        for turn in range(2 * length):
            if turn == length:
                seed = draw(seed)
                if change < 1e-6 or change < -temperature * np.log((below(seed, 0, PART_RANGE) + 1) / PART_RANGE):
                    cost += change
                    break
            n = turn if turn < length else 2 * length - 1 - turn
            if turn < length:
                swaps[1, n] = position[base, images[base, n, b]]
            g, i = swaps[0, n] >> _SLOT_BITS, swaps[0, n] & _SLOT_MASK
            h, j = swaps[1, n] >> _SLOT_BITS, swaps[1, n] & _SLOT_MASK
            x, y = cells[base, g, i], cells[base, h, j]
            for group, place, leaves, joins in ((g, i, x, y), (h, j, y, x)):
                for cell in range(width if g != h else 0):
                    other = cells[base, group, cell]
                    if other >= 0 and cell != place:
                        lost, won = orbit[leaves, other], orbit[joins, other]
                        change += orbit_cost[totals[lost] - weight] - orbit_cost[totals[lost]]
                        totals[lost] -= weight
                        change += orbit_cost[totals[won] + weight] - orbit_cost[totals[won]]
                        totals[won] += weight
            cells[base, g, i], cells[base, h, j] = y, x
            position[base, y], position[base, x] = swaps[0, n], swaps[1, n]
        if cost < best_cost - 0.5:
            best_cost = cost
            for base in range(bases):
                for cell in range(groups * width):
                    best[base, cell // width, cell % width] = cells[base, cell // width, cell % width]
    return best_cost
