"""The compiled kernel of simulated annealing for groups.

A move swaps two members between groups of one round, moves one to an empty cell of another group, or swaps two sets
of companions, who are members that must sit together. Group sizes so stay within their limits. All other hard
constraints may be violated at a penalty. Those who sit a round out are one more group, the bench, where no one meets.
`arrays.py` builds the input.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from scheduling.common.compile_cache import cached
from scheduling.groups.ratings import ROUNDING, STEP
from scheduling.groups.rng import PART_RANGE, below, draw

Int16s = NDArray[np.int16]
Int32s = NDArray[np.int32]
Int64s = NDArray[np.int64]
HARD, SOFT, BEST_HARD, BEST_SOFT, RANDOM = range(5)
"""Indices of `State.totals`: the current violations and cost, those of the best rotation, and the random state."""

_HOPELESS = 15
"""A move that worsens the objective by more than this many temperatures is rejected without the logarithm."""
_LEAVE_COMPANIONS = 0b00011
"""Where these random bits are all 0, one time in four, a member is swapped without their companions."""
_TRY_VIOLATING = 0b11100
"""Only where these random bits are all 0, one time in eight, is a swap that adds several violations evaluated."""


class Setup(NamedTuple):
    """The arrays that do not change during a search. Rounds are the open ones only."""

    groups: Int64s
    """By round: the number of groups, the bench included."""
    bench: Int64s
    """By round: the group that is the bench, or -1."""
    smallest: Int32s
    """By round and group: its least size."""
    largest: Int32s
    """By round and group: its greatest size."""
    width: Int64s
    """By round: the number of cells for each group, which is the size of the largest."""
    leader: Int32s
    """By round and group: the leader's column in `State.met`, or -1."""
    hard: Int64s
    """By a pair's value in `State.met`: the violations that one more meeting adds. It may be negative."""
    soft: Int64s
    """By a pair's value in `State.met`: the cost that one more meeting adds. It may be negative."""
    kind: Int32s
    """By member and attribute: the member's kind, as an index into `State.kinds`, or -1. Attribute 0 is the category.
    """
    low: Int32s
    """By round, group and kind: the fewest of that kind, when it is spread evenly."""
    high: Int32s
    """By round, group and kind: the most."""
    hard_category: NDArray[np.bool_]
    """By round: whether an uneven spread of the category is a violation, and not a cost."""
    rating: Int64s
    """By member and attribute that is a number: their distance from its average. A spare last row, for -1, is 0."""
    home: Int32s
    """By round and member: their stored group in a repair, or -1."""
    next_companion: Int32s
    """By member: the next in a ring of their companions. Someone without any points to themselves."""
    imbalance_cost: int
    """The cost of one member outside `low` to `high`."""
    step_cost: int
    """The cost of each step by which a group's sum of ratings is off 0."""
    sit_out_cost: int
    """A member's n-th time on the bench costs n - 1 times this."""
    companions_from: int
    """The first value in `State.met` of a pair of companions. They alone also count as meeting on the bench."""
    companions_to: int
    """The first value above those."""
    move_cost: int
    """The cost of a member who is not in their `home` group. It is 0 unless this is a repair."""


class State(NamedTuple):
    """The arrays that annealing changes. Each thread has its own."""

    cells: Int32s
    """By round and cell: a member, or -1. Group g has the `width` cells from `g * width` on."""
    best: Int32s
    """The `cells` of the best rotation so far."""
    met: Int16s
    """By member, and then by member or leader: the pair's relation times a stride, plus its number of meetings.

    So one look-up in `Setup.hard` or `Setup.soft` evaluates a meeting, whatever the relation.
    """
    kinds: Int32s
    """By round, group and kind: the number of members. A spare last kind takes the writes to index -1."""
    size: Int32s
    """By round and group: the number of members."""
    rating_sums: Int64s
    """By round, group and attribute that is a number: the sum of the members' ratings."""
    sit_outs: Int32s
    """By member: their times on the bench, finished rounds included."""
    totals: Int64s
    """The running totals, indexed by `HARD`, `SOFT`, `BEST_HARD`, `BEST_SOFT` and `RANDOM`."""


@cached
@njit(nogil=True)
def anneal(setup: Setup, state: State, steps: int, temperature: float, penalty: float, target: int) -> None:
    """Propose `steps` moves at one temperature, accept them by the Metropolis rule, and update `state` in place.

    The objective is the cost plus `penalty` for each violation. It stops early once the best rotation is feasible and
    costs `target` or less. A single swap is evaluated before it is made. A swap of companions, or with the bench, is
    made first, and undone if it is rejected.

    In the body, `r` is the round and `k` its width. Member `a` in cell `i` of group `g` is swapped with member `b`, or
    -1 for no one, in cell `j` of group `h`.
    """
    groups, bench, smallest, largest, width, leader, hard, soft, kind, low, high = setup[:11]
    hard_category, rating, home, next_companion = setup.hard_category, setup.rating, setup.home, setup.next_companion
    imbalance_cost, step_cost, move_cost = setup.imbalance_cost, setup.step_cost, setup.move_cost
    sit_out_cost, companions_from, companions_to = setup.sit_out_cost, setup.companions_from, setup.companions_to
    cells, best, met, count, size, rating_sums, sit_outs, totals = state
    one_more = soft + penalty * hard
    rounds, attributes = len(groups), kind.shape[1]

    def member_delta(r: int, a: int, b: int, source: int, goal: int) -> tuple[int, int]:
        """Return the change in violations and cost from kinds, leaders and home groups if `a` moves in place of `b`."""
        violations = cost = 0
        for attribute in range(attributes):
            value = kind[a, attribute]
            if value >= 0 and (b < 0 or kind[b, attribute] != value):
                left, joined = count[r, source, value], count[r, goal, value]
                change = (left <= low[r, source, value]) - (left > high[r, source, value])
                change += (joined >= high[r, goal, value]) - (joined < low[r, goal, value])
                is_hard = attribute == 0 and hard_category[r]
                violations += change * is_hard
                cost += change * (not is_hard) * imbalance_cost
        if leader[r, source] != leader[r, goal]:
            violations -= hard[met[a, leader[r, source]] - 1] if leader[r, source] >= 0 else 0
            violations += hard[met[a, leader[r, goal]]] if leader[r, goal] >= 0 else 0
        return violations, cost + move_cost * ((home[r, a] == source) - (home[r, a] == goal))

    def ratings_delta(r: int, a: int, b: int, g: int, h: int) -> int:
        """Return the change in cost from the sums of ratings, if `a` in group `g` and `b` in group `h` swap."""
        steps = 0
        for attribute in range(rating.shape[1]):
            shift = rating[a, attribute] - rating[b, attribute]
            for group, change in ((g, -shift), (h, shift)):
                if group != bench[r]:
                    total = rating_sums[r, group, attribute]
                    steps += (abs(total + change) + ROUNDING) // STEP - (abs(total) + ROUNDING) // STEP
        return steps * step_cost

    def meets(r: int, group: int, pair: int) -> bool:
        """Return whether a pair with this value in `met` counts as meeting in this group."""
        return group != bench[r] or companions_from <= pair < companions_to

    def meetings_delta(r: int, k: int, a: int, b: int, source: int, goal: int) -> float:
        """Return the change in the objective from whom `a` meets, if they move in place of `b`.

        This is the hot loop. Unsigned indices spare the test for negative ones, and products spare the branches.
        """
        change, row, person = 0.0, np.uint64(r), np.uint64(a)
        for cell in range(k):
            old, new = cells[row, np.uint64(source * k + cell)], cells[row, np.uint64(goal * k + cell)]
            lost = one_more[np.uint64(max(0, met[person, np.uint64(max(0, old))] - 1))]
            won = one_more[np.uint64(met[person, np.uint64(max(0, new))])]
            change += won * ((new >= 0) & (new != b)) - lost * ((old >= 0) & (old != a))
        return change

    seed = np.uint64(totals[RANDOM])
    swaps = np.empty((2, cells.shape[1]), np.int64)
    for _ in range(steps):
        if totals[BEST_HARD] == 0 and totals[BEST_SOFT] <= target:
            break
        # Propose a move. Half the time, a member who is apart from a companion heads for that group.
        seed = draw(seed)
        r = below(seed, 0, rounds)
        k = width[r]
        g, h = below(seed, 1, groups[r]), below(seed, 2, groups[r] - 1)
        h += h >= g
        seed = draw(seed)
        i = g * k + below(seed, 0, k)
        if cells[r, i] >= 0 and next_companion[cells[r, i]] != cells[r, i] and seed & np.uint64(1):
            h = _companions_group(cells[r], next_companion[cells[r, i]], k, g, h)
        j = h * k + below(seed, 1, k)
        if h >= groups[r] or cells[r, i] < 0:
            continue
        if cells[r, j] < 0 and (size[r, g] <= smallest[r, g] or size[r, h] >= largest[r, h]):
            continue
        a, b, uniform = cells[r, i], cells[r, j], below(seed, 2, PART_RANGE)
        swaps[0, 0], swaps[1, 0], length = i, j, 1
        single_swap = b < 0 or (next_companion[a] == a and next_companion[b] == b) or uniform & _LEAVE_COMPANIONS == 0
        evaluated = single_swap and g != bench[r] and h != bench[r]
        if not single_swap:
            length = _with_companions(cells[r], next_companion, k, swaps)
        elif evaluated:
            violations, cost = member_delta(r, a, b, g, h)
            if b >= 0:
                more_violations, more_cost = member_delta(r, b, a, h, g)
                violations, cost = violations + more_violations, cost + more_cost
            if violations > 1 and uniform & _TRY_VIOLATING:
                continue  # Such a swap is seldom taken, so it is seldom evaluated.
            change = cost + ratings_delta(r, a, b, g, h) + penalty * violations + meetings_delta(r, k, a, b, g, h)
            if b >= 0:
                change += meetings_delta(r, k, b, a, h, g)
            if change > _HOPELESS * temperature or (
                change > 0 and change > -temperature * np.log((uniform + 1) / PART_RANGE)
            ):
                continue
        before_hard, before_soft = totals[HARD], totals[SOFT]
        # The first `length` turns make the swaps. If the move is then rejected, the same swaps again undo it.
        for turn in range(2 * length):
            if turn == length:
                change = totals[SOFT] - before_soft + penalty * (totals[HARD] - before_hard)
                if evaluated or change <= -temperature * np.log((uniform + 1) / PART_RANGE):
                    break
            i, j = swaps[0, turn % length], swaps[1, turn % length]
            a, b = cells[r, i], cells[r, j]
            totals[SOFT] += ratings_delta(r, a, b, g, h)
            for attribute in range(rating.shape[1]):
                rating_sums[r, g, attribute] += rating[b, attribute] - rating[a, attribute]
                rating_sums[r, h, attribute] += rating[a, attribute] - rating[b, attribute]
            for person, other, source, goal in ((a, b, g, h), (b, a, h, g)):
                if person < 0:
                    continue
                violations, cost = member_delta(r, person, other, source, goal)
                for cell in range(k):
                    old, new = cells[r, source * k + cell], cells[r, goal * k + cell]
                    if old >= 0 and old != person and meets(r, source, met[person, old]):
                        met[person, old] = met[old, person] = now = met[person, old] - 1
                        violations, cost = violations - hard[now], cost - soft[now]
                    if new >= 0 and new != other and meets(r, goal, met[person, new]):
                        now = met[person, new]
                        met[person, new] = met[new, person] = now + 1
                        violations, cost = violations + hard[now], cost + soft[now]
                for group, step in ((source, -1), (goal, 1)):
                    size[r, group] += step
                    if group == bench[r]:
                        cost += step * sit_out_cost * min(sit_outs[person], sit_outs[person] + step)
                        sit_outs[person] += step
                    if leader[r, group] >= 0:
                        met[person, leader[r, group]] += step
                    for attribute in range(attributes):
                        value = kind[person, attribute]
                        if value >= 0 and (other < 0 or kind[other, attribute] != value):
                            count[r, group, value] += step
                totals[HARD] += violations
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
    """Return the group in which `companion` sits, or `otherwise` if that is the group `own`.

    Among many groups, a random choice would take too long to reunite companions.
    """
    for step in range(len(cells)):
        cell = (own * width + step) % len(cells)
        if cells[cell] == companion:
            return otherwise if step < width else cell // width
    return otherwise


@cached
@njit(nogil=True)
def _with_companions(cells: Int32s, next_companion: Int32s, width: int, swaps: Int64s) -> int:
    """Extend the swap in `swaps[:, 0]` to the companions of both members, and return the number of swaps.

    `swaps` has a row of cells for each of the two groups. Members without companions fill up the shorter row. If the
    rows cannot be made equally long, the result is 0.
    """
    lengths = np.ones(2, np.int64)
    for singles in (False, True):
        for side in range(2):
            first = swaps[side, 0]
            for offset in range(1, width):
                cell = first - first % width + (first + offset) % width
                person = cells[cell]
                if person < 0:
                    continue
                companion = next_companion[person]
                while companion != person and companion != cells[first]:
                    companion = next_companion[companion]
                if (
                    (next_companion[person] == person and lengths[side] < lengths[1 - side])
                    if singles
                    else companion != person
                ):
                    swaps[side, lengths[side]] = cell
                    lengths[side] += 1
    return lengths[0] if lengths[0] == lengths[1] else 0
