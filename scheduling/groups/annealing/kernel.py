"""The compiled search: simulated annealing on swaps of two people, or of two sets who are kept together."""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from scheduling.common.compile_cache import cached

Int16s = NDArray[np.int16]
Int32s = NDArray[np.int32]
Int64s = NDArray[np.int64]
HARD, SOFT, BEST_HARD, BEST_SOFT, RANDOM = range(5)


class Setup(NamedTuple):
    """A round is a row of cells, `width` for each group; a cell holds a member or -1."""

    groups: Int64s
    width: Int64s
    leader: Int32s
    """By round and group: a column of `State.met`, or -1."""
    hard: Int64s
    soft: Int64s
    """What one more meeting adds, by the value in `State.met`, which tells both a pair's relation and its count."""
    kind: Int32s
    """By member and attribute, the category first: a column of `State.kinds`, or -1."""
    low: Int32s
    high: Int32s
    home: Int32s
    """By round and member: the group that it costs `move` to leave, or -1."""
    block: Int32s
    """By member: the next one in a ring of those kept together."""
    imbalance: int
    move: int


class State(NamedTuple):
    cells: Int32s
    best: Int32s
    met: Int16s
    kinds: Int32s
    size: Int32s
    totals: Int64s


@cached
@njit(nogil=True)
def draw(seed: np.uint64) -> np.uint64:
    seed ^= seed << np.uint64(13)
    seed ^= seed >> np.uint64(7)
    return seed ^ (seed << np.uint64(17))


@cached
@njit(nogil=True)
def below(seed: np.uint64, part: int, limit: int) -> int:
    """A number under `limit`, from one of the three parts of a draw."""
    return int((np.int64(seed) >> 21 * part & 0x1FFFFF) * limit >> 21)


@cached
@njit(nogil=True)
def anneal(setup: Setup, state: State, steps: int, temperature: float, penalty: float, target: int) -> None:
    """Stops early on a valid answer that costs `target` or less. `penalty` is the price of a breach on the way."""
    groups, width, leader, hard, soft, kind, low, high, home, block, imbalance, move = setup
    cells, best, met, count, size, totals = state
    price = soft + penalty * hard
    rounds, attributes = len(groups), kind.shape[1]

    def own_change(r: int, a: int, b: int, source: int, goal: int) -> tuple[int, int]:
        """What moving `a` in exchange for `b` changes, other than who meets whom."""
        breaches = cost = 0
        for attribute in range(attributes):
            value = kind[a, attribute]
            if value >= 0 and (b < 0 or kind[b, attribute] != value):
                left, joined, least, most = (
                    count[r, source, value],
                    count[r, goal, value],
                    low[r, value],
                    high[r, value],
                )
                change = (left <= least) - (left > most) + (joined >= most) - (joined < least)
                breaches += change * (attribute == 0)
                cost += change * (attribute > 0) * imbalance
        if leader[r, source] != leader[r, goal]:
            breaches -= hard[met[a, leader[r, source]] - 1] if leader[r, source] >= 0 else 0
            breaches += hard[met[a, leader[r, goal]]] if leader[r, goal] >= 0 else 0
        return breaches, cost + move * ((home[r, a] == source) - (home[r, a] == goal))

    def pair_change(r: int, k: int, a: int, b: int, source: int, goal: int) -> float:
        """For who meets `a`. Unsigned indices spare the test for negative ones, and products spare the branches."""
        change, row, person = 0.0, np.uint64(r), np.uint64(a)
        for cell in range(k):
            old, new = cells[row, np.uint64(source * k + cell)], cells[row, np.uint64(goal * k + cell)]
            lost = price[np.uint64(max(0, met[person, np.uint64(max(0, old))] - 1))]
            won = price[np.uint64(met[person, np.uint64(max(0, new))])]
            change += won * ((new >= 0) & (new != b)) - lost * ((old >= 0) & (old != a))
        return change

    seed = np.uint64(totals[RANDOM])
    swaps = np.empty((2, cells.shape[1]), np.int64)
    for _ in range(steps):
        if totals[BEST_HARD] == 0 and totals[BEST_SOFT] <= target:
            break
        seed = draw(seed)
        r = below(seed, 0, rounds)
        k = width[r]
        g, h = below(seed, 1, groups[r]), below(seed, 2, groups[r] - 1)
        h += h >= g
        seed = draw(seed)
        i = g * k + below(seed, 0, k)
        if cells[r, i] >= 0 and block[cells[r, i]] != cells[r, i] and seed & np.uint64(1):
            h = _companions_group(cells[r], block[cells[r, i]], k, g, h)
        j = h * k + below(seed, 1, k)
        if h >= groups[r] or cells[r, i] < 0 or (cells[r, j] < 0 and size[r, g] <= size[r, h]):
            continue
        a, b, luck = cells[r, i], cells[r, j], below(seed, 2, 1 << 21)
        swaps[0, 0], swaps[1, 0], length = i, j, 1
        priced = b < 0 or (block[a] == a and block[b] == b) or luck & 3 == 0
        if not priced:
            length = _with_companions(cells[r], block, k, swaps)
        else:
            breaches, cost = own_change(r, a, b, g, h)
            if b >= 0:
                more_breaches, more_cost = own_change(r, b, a, h, g)
                breaches, cost = breaches + more_breaches, cost + more_cost
            if breaches > 1 and luck & 28:
                continue  # Such a swap is seldom taken, so it is seldom priced.
            change = cost + penalty * breaches + pair_change(r, k, a, b, g, h)
            if b >= 0:
                change += pair_change(r, k, b, a, h, g)
            if change > 15 * temperature or (change > 0 and change > -temperature * np.log((luck + 1) / (1 << 21))):
                continue
        before_hard, before_soft = totals[HARD], totals[SOFT]
        for turn in range(2 * length):
            if turn == length:
                change = totals[SOFT] - before_soft + penalty * (totals[HARD] - before_hard)
                if priced or change <= -temperature * np.log((luck + 1) / (1 << 21)):
                    break
            i, j = swaps[0, turn % length], swaps[1, turn % length]
            a, b = cells[r, i], cells[r, j]
            for person, other, source, goal in ((a, b, g, h), (b, a, h, g)):
                if person < 0:
                    continue
                breaches, cost = own_change(r, person, other, source, goal)
                for cell in range(k):
                    old, new = cells[r, source * k + cell], cells[r, goal * k + cell]
                    if old >= 0 and old != person:
                        met[person, old] = met[old, person] = now = met[person, old] - 1
                        breaches, cost = breaches - hard[now], cost - soft[now]
                    if new >= 0 and new != other:
                        now = met[person, new]
                        met[person, new] = met[new, person] = now + 1
                        breaches, cost = breaches + hard[now], cost + soft[now]
                for group, step in ((source, -1), (goal, 1)):
                    size[r, group] += step
                    if leader[r, group] >= 0:
                        met[person, leader[r, group]] += step
                    for attribute in range(attributes):
                        value = kind[person, attribute]
                        if value >= 0 and (other < 0 or kind[other, attribute] != value):
                            count[r, group, value] += step
                totals[HARD] += breaches
                totals[SOFT] += cost
            cells[r, i], cells[r, j] = b, a
        if (totals[HARD], totals[SOFT]) < (totals[BEST_HARD], totals[BEST_SOFT]):
            totals[BEST_HARD], totals[BEST_SOFT] = totals[HARD], totals[SOFT]
            for row in range(rounds):
                for cell in range(cells.shape[1]):
                    best[row, cell] = cells[row, cell]
    totals[RANDOM] = np.int64(seed)


@cached
@njit(nogil=True)
def _companions_group(cells: Int32s, companion: int, width: int, own: int, otherwise: int) -> int:
    """Where a companion who has strayed sits. Among many groups, chance alone would take too long to find it."""
    for step in range(len(cells)):
        cell = (own * width + step) % len(cells)
        if cells[cell] == companion:
            return otherwise if step < width else cell // width
    return otherwise


@cached
@njit(nogil=True)
def _with_companions(cells: Int32s, block: Int32s, width: int, swaps: Int64s) -> int:
    """Extends the first swap to the companions of both people, with single people making up the numbers."""
    lengths = np.ones(2, np.int64)
    for singles in (False, True):
        for side in range(2):
            first = swaps[side, 0]
            for offset in range(1, width):
                cell = first - first % width + (first + offset) % width
                person = cells[cell]
                if person < 0:
                    continue
                companion = block[person]
                while companion != person and companion != cells[first]:
                    companion = block[companion]
                if (block[person] == person and lengths[side] < lengths[1 - side]) if singles else companion != person:
                    swaps[side, lengths[side]] = cell
                    lengths[side] += 1
    return lengths[0] if lengths[0] == lengths[1] else 0
