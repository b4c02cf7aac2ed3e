"""The compiled search over the base rounds of a pattern, where one meeting stands for a whole orbit of pairs."""

import numpy as np
from numba import njit

from scheduling.common.compile_cache import cached
from scheduling.groups.annealing.kernel import Int64s, below, draw
from scheduling.groups.problem import Groups
from scheduling.groups.symmetry.patterns import Pattern


class OrbitSearch:
    def __init__(self, pattern: Pattern, costs: np.ndarray) -> None:
        """`costs` is that of a pair, by how often it meets."""
        self.pattern, moves = pattern, pattern.moves
        self.order, people = moves.shape
        low, high = np.minimum(moves[:, :, None], moves[:, None, :]), np.maximum(moves[:, :, None], moves[:, None, :])
        names, orbit, sizes = np.unique((low * people + high).min(axis=0), return_inverse=True, return_counts=True)
        self._orbit = orbit.reshape(people, people)
        sizes = np.where(names // people == names % people, 0, sizes // 2)
        # An orbit's entry in `totals` is its pairs' meetings added up, plus where the prices for its size begin.
        lengths, size_number = np.unique(sizes, return_inverse=True)
        prices = [
            n * np.interp(np.arange(n * len(costs) + 1) / max(n, 1), np.arange(len(costs)), costs) for n in lengths
        ]
        self._price = np.concatenate(prices).astype(float)
        self._totals = np.cumsum([0, *map(len, prices)])[size_number]
        width = max(map(len, pattern.rounds[0]))
        self._cells = np.array([[[*g, *[-1] * (width - len(g))] for g in groups] for groups in pattern.rounds])
        self._copies = np.array([self.order // len(keeper) for keeper in pattern.keepers])
        self._images = np.zeros((len(pattern.keepers), max(map(len, pattern.keepers)), people), np.int64)
        self._fixer = np.zeros((len(pattern.keepers), people), np.int64)
        first, second = np.triu_indices(width, 1)
        for base, keeper in enumerate(pattern.keepers):
            images = self._images[base, : len(keeper)] = moves[sorted(keeper)]
            self._fixer[base] = (1 << np.arange(len(keeper))) @ (images == np.arange(people))
            a, b = self._cells[base][:, first], self._cells[base][:, second]
            np.add.at(self._totals, self._orbit[a[b >= 0], b[b >= 0]], self._copies[base])
        self._best = self._cells.copy()
        self.cost = float(self._price[self._totals].sum())

    def run(self, steps: int, temperature: float, target: int, seed: int) -> None:
        """`steps` counts swaps, of which a move takes one for each element that keeps its round."""
        arrays = (
            self._cells,
            self._best,
            self._totals,
            self._orbit,
            self._price,
            self._images,
            self._fixer,
            self._copies,
        )
        self.cost = _anneal(*arrays, self.order, steps, temperature * self.order, self.cost, float(target), seed | 1)

    def rotation(self) -> list[Groups]:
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
    price: np.ndarray,
    images: Int64s,
    fixer: Int64s,
    copies: Int64s,
    order: int,
    steps: int,
    temperature: float,
    least: float,
    target: float,
    start: int,
) -> float:
    bases, groups, width = cells.shape
    people, seed, cost = len(orbit), np.uint64(start), 0.0
    where, swaps = np.zeros((bases, people + 1), np.int64), np.zeros((2, order), np.int64)
    for base in range(bases):
        for cell in range(groups * width):
            where[base, cells[base, cell // width, cell % width]] = cell // width << 16 | cell % width
    for total in totals:
        cost += price[total]
    while steps > 0 and least > target + 0.5:
        seed = draw(seed)
        base, a, b = below(seed, 0, bases), below(seed, 1, people), below(seed, 2, people)
        steps -= 1
        if a == b or fixer[base, a] != fixer[base, b]:
            continue
        weight, change = copies[base], 0.0
        length = order // weight
        if length == 1 and where[base, a] >> 16 == where[base, b] >> 16:
            continue
        steps -= length - 1
        for n in range(length):
            swaps[0, n] = where[base, images[base, n, a]]
        for turn in range(2 * length):
            if turn == length:
                seed = draw(seed)
                if change < 1e-6 or change < -temperature * np.log((below(seed, 0, 1 << 21) + 1) / (1 << 21)):
                    cost += change
                    break
            n = turn if turn < length else 2 * length - 1 - turn
            if turn < length:
                swaps[1, n] = where[base, images[base, n, b]]
            g, i, h, j = swaps[0, n] >> 16, swaps[0, n] & 0xFFFF, swaps[1, n] >> 16, swaps[1, n] & 0xFFFF
            x, y = cells[base, g, i], cells[base, h, j]
            for group, place, leaves, joins in ((g, i, x, y), (h, j, y, x)):
                for cell in range(width if g != h else 0):
                    other = cells[base, group, cell]
                    if other >= 0 and cell != place:
                        lost, won = orbit[leaves, other], orbit[joins, other]
                        change += price[totals[lost] - weight] - price[totals[lost]]
                        totals[lost] -= weight
                        change += price[totals[won] + weight] - price[totals[won]]
                        totals[won] += weight
            cells[base, g, i], cells[base, h, j] = y, x
            where[base, y], where[base, x] = swaps[0, n], swaps[1, n]
        if cost < least - 0.5:
            least = cost
            for base in range(bases):
                for cell in range(groups * width):
                    best[base, cell // width, cell % width] = cells[base, cell // width, cell % width]
    return least
