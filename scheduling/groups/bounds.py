"""Bounds by counting, which no rotation can beat. A rotation whose cost meets the bound is optimal."""

from collections import Counter
from itertools import combinations
from math import comb
from typing import NamedTuple

import numpy as np

from scheduling.groups.check import meeting_counts
from scheduling.groups.problem import GroupsProblem
from scheduling.groups.rules import repeat_cost


class Bounds(NamedTuple):
    """The best that the rounds allow."""

    cost: int
    """A lower bound on the objective."""
    strangers: int
    """A lower bound on the number of pairs that never meet."""
    acquaintances: float
    """An upper bound on the mean number of new acquaintances of a member."""


def pairs_within(people: int, groups: int) -> int:
    """Return the fewest pairs that can share a group, which is how many do when the groups are even."""
    size, larger = divmod(people, groups)
    return larger * comb(size + 1, 2) + (groups - larger) * comb(size, 2)


def shared_pairs(problem: GroupsProblem, first: int, second: int) -> int:
    """Return the fewest pairs that meet in both rounds, by the pigeonhole principle on pairs of groups."""
    one, other = problem.present[first], problem.present[second]
    both = len(one) if one == other else len(set(one).intersection(other))
    both -= problem.seating[first].sitting_out + problem.seating[second].sitting_out
    return pairs_within(max(0, both), problem.rounds[first].groups * problem.rounds[second].groups)


def open_meetings(problem: GroupsProblem) -> tuple[int, int]:
    """Return the fewest and the most meetings in the open rounds, other than those of pairs who are kept together."""
    together, fewest, most = problem.related("together"), 0, 0
    for index in problem.open:
        present, seating = set(problem.present[index]), problem.seating[index]
        companions = sum(set(pair) <= present for pair in together)
        fewest += seating.fewest_pairs() - companions
        most += seating.most_pairs() - (0 if seating.sitting_out else companions)
    return max(0, fewest), max(0, most)


def past_meetings(problem: GroupsProblem) -> np.ndarray:
    """Return how often each two members met in the finished rounds."""
    finished = (groups for groups, done in zip(problem.current, problem.finished, strict=True) if done)
    return meeting_counts(len(problem.members), finished)


def bounds(problem: GroupsProblem) -> Bounds:
    """Return the bounds that come of spreading the meetings still to come as evenly as possible over the pairs.

    They are tightened by the repeats that any two rounds force, as `shared_pairs` counts them.
    """
    people, past = len(problem.members), past_meetings(problem)
    known, together, apart = (problem.related(relation) for relation in ("known", "together", "apart"))
    # Numbers of pairs by their meetings so far: `free` ones can still meet, and `settled` ones are kept apart.
    free = Counter(past[np.triu(past > 0)].tolist() if any(problem.finished) else ())
    free[0] = comb(people, 2) - free.total()
    settled = Counter[int]()
    for pair in known | together | apart:
        free[int(past[pair])] -= 1
        if pair not in together:
            (settled if pair in apart else free)[int(past[pair]) + (pair in known)] += 1
    meetings, most_meetings = open_meetings(problem)
    overlaps = {pair: max(0, shared_pairs(problem, *pair) - len(together)) for pair in combinations(problem.open, 2)}
    not_new = sum(max(overlaps.get((earlier, index), 0) for earlier in problem.open) for index in problem.open)
    strangers = settled[0] + max(0, free[0] - max(0, most_meetings - not_new))
    for times in range(len(problem.rounds) + 1):
        again = min(meetings, free[times])
        free[times], free[times + 1], meetings = free[times] - again, free[times + 1] + again, meetings - again
    repeats = max(sum(repeat_cost(times) * pairs for times, pairs in (free + settled).items()), sum(overlaps.values()))
    new_pairs = comb(people, 2) - strangers - len(known)
    return Bounds(
        problem.strangers * strangers + problem.repeats * repeats, strangers, round(2 * new_pairs / max(1, people), 2)
    )
