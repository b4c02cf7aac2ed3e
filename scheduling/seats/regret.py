"""The regret heuristic of Sinclair and Esterhuysen: always serve the person who has the most to lose.

A person's regret is the gap in rank between their best and their second-best remaining run. The heuristic is a method
of its own, and the warm start of the exact one.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from random import Random

from scheduling.seats.allocation import Allocation
from scheduling.seats.problem import Run

_STEPS_BETWEEN_CHECKS = 1000
"""How many people or seats are dealt with between looks at the clock. A small conference is thus always finished."""


class _RegretQueue:
    """A priority queue of people, highest regret first, that breaks ties uniformly at random.

    Putting a person in again makes their earlier entries stale, and `pop` skips those.
    """

    def __init__(self, random: Random) -> None:
        self._random = random
        self._buckets: dict[tuple[float, int], list[tuple[str, int]]] = defaultdict(list)
        self._version: dict[str, int] = defaultdict(int)

    def put(self, person: str, priority: tuple[float, int] | None) -> None:
        """Set the person's priority, which is their regret and a tie-break. None takes them out of the queue."""
        self._version[person] += 1
        if priority:
            self._buckets[priority].append((person, self._version[person]))

    def pop(self) -> str | None:
        while self._buckets:
            top = max(self._buckets)
            bucket = self._buckets[top]
            while bucket:
                index = self._random.randrange(len(bucket))
                bucket[index], bucket[-1] = bucket[-1], bucket[index]
                person, version = bucket.pop()
                if version == self._version[person]:
                    return person
            del self._buckets[top]
        return None


def allocate(
    start: Allocation, *, worst_second: bool = False, stopped: Callable[[], bool] = lambda: False
) -> Allocation:
    """Return the fixed seats of `start`, with the rest given out greedily by regret.

    As in the paper there is no backtracking, so some periods may stay empty, and company plays no part except that
    seats which break a hard constraint are taken back. Those who never answered are seated last, in the emptiest runs.
    `worst_second` is the tie-break that the authors propose: of two with the same regret, the one with
    the worse second choice goes first. Once `stopped`, it gives no further seats.
    """
    allocation, problem, random = start.with_seats(()), start.problem, Random(start.seed)
    steps, halted = 0, False

    def must_stop() -> bool:
        nonlocal steps, halted
        steps += 1
        halted = halted or (steps % _STEPS_BETWEEN_CHECKS == 0 and stopped())
        return halted

    queue, people = _RegretQueue(random), start.drawn()
    options: dict[str, list[Run]] = {}

    def requeue(person: str, struck: frozenset[Run]) -> None:
        """Strike runs from the person's options and update their regret, which is infinite with one option left."""
        wanting = options[person] if len(allocation.runs_of[person]) < problem.most(person) else []
        options[person] = left = [run for run in wanting if run not in struck and run not in full]
        ranks = [problem.rank(person, run) for run in left[:2]]
        if len(ranks) == 2:
            queue.put(person, (ranks[1] - ranks[0], ranks[1] if worst_second else 0))
        else:
            queue.put(person, (math.inf, 0) if ranks else None)

    full = {run for run in problem.runs if not allocation.has_room(run) or not run.holds(run.minimum)}
    for person in filter(problem.answered, people):
        if must_stop():
            break
        free = problem.free(person)
        options[person] = sorted(random.sample(free, len(free)), key=partial(problem.rank, person))
        requeue(person, frozenset().union(*(problem.conflicts[run] for run in allocation.runs_of[person])))
    while (served := queue.pop()) is not None and not must_stop():
        run = next(run for run in options[served] if run not in full)
        allocation.give(served, run)
        requeue(served, problem.conflicts[run])
        if not allocation.has_room(run):
            full.add(run)
            for person, left in options.items():
                if run in left[:2]:
                    requeue(person, frozenset())
    for person in people:
        if not problem.answered(person) and not must_stop():
            while runs := [
                run
                for run in problem.runs
                if run not in full and allocation.has_room(run) and allocation.fits(person, run)
            ]:
                allocation.give(person, min(runs, key=allocation.fullness))
    allocation.close_undersized()
    allocation.release_breaches()
    return allocation


def spread_indifferent(allocation: Allocation, stopped: Callable[[], bool] = lambda: False) -> None:
    """Move those who never answered to the emptiest runs. They rank all runs alike, so the objective is unchanged.

    Whoever has a bond or a compulsory workshop, or counts towards a quota, stays. So does everyone once `stopped`.
    """
    problem = allocation.problem
    for person in allocation.drawn():
        for own in [] if problem.answered(person) or stopped() else list(allocation.runs_of[person]):
            if problem.company.binds(person) or own in problem.company.shares:
                continue
            if (person, own) in allocation.fixed or not allocation.can_spare_one(own):
                continue
            allocation.take(person, own)
            others = [
                run
                for run in problem.runs
                if (run.sittings, run.weight) == (own.sittings, own.weight)
                and run not in problem.company.shares
                and allocation.has_room(run)
                and allocation.takes_place_with_one_more(run)
                and allocation.fits(person, run)
            ]
            allocation.give(person, min([own, *others], key=allocation.fullness))
