"""Sinclair and Esterhuysen's heuristic: always serve the person with the most to lose."""

import math
from collections import defaultdict
from functools import partial
from random import Random

from scheduling.seats.allocation import Allocation
from scheduling.seats.problem import Run


class _Queue:
    """People by urgency. Among the most urgent, each is as likely as any other to come out."""

    def __init__(self, random: Random) -> None:
        self._random = random
        self._buckets: dict[tuple[float, int], list[tuple[str, int]]] = defaultdict(list)
        self._version: dict[str, int] = defaultdict(int)

    def put(self, person: str, urgency: tuple[float, int] | None) -> None:
        self._version[person] += 1
        if urgency:
            self._buckets[urgency].append((person, self._version[person]))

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


def allocate(start: Allocation, *, worst_second: bool = False) -> Allocation:
    """The paper's steps, dead ends and all. `worst_second` is the tie-break that its authors propose."""
    allocation, problem, random = start.with_seats(()), start.problem, Random(start.seed)
    queue, people = _Queue(random), start.drawn()
    options: dict[str, list[Run]] = {}

    def requeue(person: str, struck: frozenset[Run]) -> None:
        options[person] = left = [run for run in options[person] if run not in struck and run not in full]
        ranks = [problem.rank(person, run) for run in left[:2]]
        if len(ranks) == 2:
            queue.put(person, (ranks[1] - ranks[0], ranks[1] if worst_second else 0))
        else:
            queue.put(person, (math.inf, 0) if ranks else None)

    full = {run for run in problem.runs if not allocation.has_room(run) or not run.holds(run.minimum)}
    for person in filter(problem.answered, people):
        free = problem.free(person)
        options[person] = sorted(random.sample(free, len(free)), key=partial(problem.rank, person))
        requeue(person, frozenset().union(*(problem.conflicts[run] for run in allocation.runs_of[person])))
    while (served := queue.pop()) is not None:
        run = next(run for run in options[served] if run not in full)
        allocation.give(served, run)
        requeue(served, problem.conflicts[run])
        if not allocation.has_room(run):
            full.add(run)
            for person, left in options.items():
                if run in left[:2]:
                    requeue(person, frozenset())
    for person in people:
        if not problem.answered(person):
            while runs := [
                run
                for run in problem.runs
                if run not in full and allocation.has_room(run) and allocation.fits(person, run)
            ]:
                allocation.give(person, min(runs, key=allocation.fullness))
    allocation.close_undersized()
    return allocation


def spread_indifferent(allocation: Allocation) -> None:
    """Moves those who never answered to the emptiest runs, which costs nothing."""
    problem = allocation.problem
    for person in allocation.drawn():
        for own in [] if problem.answered(person) else list(allocation.runs_of[person]):
            if (person, own) in allocation.fixed or not allocation.can_spare_one(own):
                continue
            allocation.take(person, own)
            others = [
                run
                for run in problem.runs
                if run.periods == own.periods
                and allocation.has_room(run)
                and allocation.takes_place_with_one_more(run)
                and allocation.fits(person, run)
            ]
            allocation.give(person, min([own, *others], key=allocation.fullness))
