"""Tripathy's quick test of whether every wish can be met.

It takes the slots that all talks need, subtracts what talks without a conflict save by meeting side by side, and
compares the rest with the slots there are.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import Literal, NamedTuple

import numpy as np

from scheduling.common.wishes import WishColumns
from scheduling.common.wording import counted, talk_names
from scheduling.programme import Period, Programme, Talk


class Combination(NamedTuple):
    """Runs that can meet side by side, one of each of these talks."""

    talks: tuple[str, ...]
    saving: int
    """The slots that this saves over holding them one after another."""


@dataclass(frozen=True, slots=True)
class QuickTest:
    """The test's figures, in slots, and its verdict.

    A pass promises nothing, and only `impossible` proves that not every wish can be met.
    """

    meetings: int
    """What all talks take, one after another."""
    combinations: tuple[Combination, ...]
    available: int
    verdict: Literal["passes", "warning", "impossible"]
    message: str

    @property
    def saved(self) -> int:
        return sum(combination.saving for combination in self.combinations)

    @property
    def needed(self) -> int:
        return self.meetings - self.saved


def quick_test(programme: Programme) -> QuickTest:
    """Run the test.

    Each run is one of Tripathy's subjects, as many combine as there are rooms, and posters are ignored.
    """
    talks = [talk for talk in programme.talks if talk.kind != "poster"]
    periods = {period.slot_length: period for period in programme.periods}.values()
    lengths = {talk.id: _slots(periods, talk) for talk in talks}
    # Sets of runs are bits, and the highest bit is the quickest to find. So the run to try first comes last.
    runs = sorted((talk.id for talk in talks for _ in range(talk.runs)), key=lambda t: (-lengths[t], t), reverse=True)
    sizes = [lengths[talk] for talk in runs]
    conflicts = _conflicts(programme, runs)
    combinations = tuple(
        Combination(tuple(runs[run] for run in group), saving)
        for group, saving in _combine(sizes, conflicts, len(programme.rooms))
    )
    meetings, available = sum(sizes), sum(period.slot_count for period in programme.periods)
    saved = sum(combination.saving for combination in combinations)
    figures = (
        f"The talks take {counted(meetings, 'slot')}. Running those without a conflict side by side saves {saved:,}, "
        f"which leaves {meetings - saved:,}, and there {'is' if available == 1 else 'are'} {available:,}."
    )
    if meetings - saved <= available:
        return QuickTest(meetings, combinations, available, "passes", f"{figures} The test is passed.")
    if meetings > available * len(programme.rooms):
        proof = f"Even with every room in use there are only {available * len(programme.rooms):,}, so it is impossible."
        return QuickTest(meetings, combinations, available, "impossible", f"{figures} {proof}")
    clique = _heaviest_clique(sizes, conflicts)
    if (apart := sum(sizes[run] for run in clique)) > available:
        names = talk_names(programme, dict.fromkeys(runs[run] for run in clique))
        proof = f"No two of {names} can meet at once, and they take {apart:,}, so not every wish can be met."
        return QuickTest(meetings, combinations, available, "impossible", f"{figures} {proof}")
    doubt = "This is a warning, not a proof: talks can be combined in other ways, so a solve may still meet every wish."
    return QuickTest(meetings, combinations, available, "warning", f"{figures} {doubt}")


def _slots(periods: Iterable[Period], talk: Talk) -> int:
    """Return the slots that one run takes, with each part in the period where it takes the fewest."""
    parts = range(1, talk.parts + 1)
    return sum(min((-(-talk.length(part, p) // p.slot_length) for p in periods), default=1) for part in parts)


def _conflicts(programme: Programme, runs: list[str]) -> list[int]:
    """Return for each run, as a bit set, the runs that it cannot meet beside without a broken rule or a missed wish."""
    bits = defaultdict[str, int](int)
    for run, name in enumerate(runs):
        bits[name] |= 1 << run
    against = defaultdict(int, bits)
    presented = defaultdict(list)
    for talk in programme.talks:
        for person in talk.presenters:
            presented[person].append(talk.id)
    for group in presented.values():
        together = reduce(or_, (bits[name] for name in group))
        for name in group:
            against[name] |= together
    # Whoever wishes for a talk with several runs can be sent to another run.
    single = {talk.id: bits[talk.id] for talk in programme.talks if talk.runs == 1}
    for name, together in zip(single, _wished_together(WishColumns.of(programme.wishes), single), strict=True):
        against[name] |= together
    all_close = not any(room.during_plenaries for room in programme.rooms)
    for talk in programme.talks:
        for other in programme.talk if talk.kind == "plenary" and all_close else (*talk.not_with, *talk.after):
            against[talk.id] |= bits[other]
            against[other] |= bits[talk.id]
    return [against[talk] for talk in runs]


def _wished_together(wishes: WishColumns, bits: dict[str, int]) -> list[int]:
    """Return for each talk in `bits` the union of the bit sets of all that its audience wishes for."""
    talks = wishes.by_talk.positions(bits)
    kept = (talks >= 0) & (wishes.weight > 0)
    people, talks = wishes.person[kept], talks[kept]
    by_person, by_talk = np.zeros(len(wishes.people), object), np.zeros(len(bits), object)
    np.bitwise_or.at(by_person, people, np.array(list(bits.values()), object)[talks])
    np.bitwise_or.at(by_talk, talks, by_person[people])
    return by_talk.tolist()


def _greedy_clique(seed: int, candidates: int, partners: list[int], most: int) -> list[int]:
    """Return a clique of at most `most` runs, grown greedily from `seed`. `candidates` and `partners` are bit sets."""
    group = [seed]
    candidates &= partners[seed]
    for _ in range(most - 1):
        if not candidates:
            break
        group.append(run := candidates.bit_length() - 1)
        candidates &= partners[run]
    return group


def _combine(sizes: list[int], conflicts: list[int], rooms: int) -> list[tuple[list[int], int]]:
    """Return disjoint groups of runs without a conflict, each with its saving, chosen greedily.

    Runs must be in order of rising size. The queue is lazy: a seed's saving is worked out again when its turn comes.
    """
    uncombined, groups = (1 << len(sizes)) - 1, []
    partners = [uncombined & ~bits for bits in conflicts]

    def around(seed: int) -> tuple[list[int], int]:
        group = _greedy_clique(seed, uncombined, partners, rooms)
        return group, sum(map(sizes.__getitem__, group)) - sizes[max(group[:2])]

    queue = sorted((-around(seed)[1], -seed) for seed in range(len(sizes)))
    while queue:
        promised, seed = map(abs, heapq.heappop(queue))
        if not uncombined >> seed & 1:
            continue
        group, saving = around(seed)
        if saving < promised:
            heapq.heappush(queue, (-saving, -seed))
        elif saving:
            groups.append((sorted(group, reverse=True), saving))
            uncombined &= ~sum(1 << run for run in group)
    return groups


def _heaviest_clique(sizes: list[int], conflicts: list[int]) -> list[int]:
    """Return the runs in mutual conflict that take the most slots, of those that a greedy search finds."""
    rivals = [bits & ~(1 << run) for run, bits in enumerate(conflicts)]
    cliques = (_greedy_clique(seed, -1, rivals, len(sizes)) for seed in reversed(range(len(sizes))))
    return max(cliques, key=lambda clique: sum(map(sizes.__getitem__, clique)))
