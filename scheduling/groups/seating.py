"""How large each group of a round may be, and how many people must sit the round out."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, comb, floor
from random import Random

import numpy as np

from scheduling.programme import Programme, Round

_COMPANY = 2
"""Where sizes are free, a group still has this many, so that no one sits alone."""


@dataclass(frozen=True)
class Seating:
    """The sizes of a round's groups. Each tuple has an entry for each group."""

    capacity: tuple[int | None, ...]
    """The most members that its room and the round's `most` allow; None for no limit."""
    share: tuple[Fraction, ...]
    """Its size if people could be cut in pieces: all equal, but for the groups that their capacity keeps smaller."""
    least: tuple[int, ...]
    most: tuple[int, ...]
    seated: int
    """How many people the groups hold in all."""
    sitting_out: int
    """How many of those present find no seat."""

    @cached_property
    def is_free(self) -> bool:
        """Whether the search chooses the sizes, and they are not just the shares rounded."""
        return any(most - least > 1 for least, most in zip(self.least, self.most, strict=True))

    @property
    def spreads_categories(self) -> bool:
        """Whether an even spread of categories is a hard constraint. It is soft unless the sizes are fixed for all."""
        return not self.is_free and not self.sitting_out

    def spread(self, people: int) -> tuple[np.ndarray, np.ndarray]:
        """Return, for each group, the fewest and the most that it gets of `people` who are spread evenly."""
        if self.is_free:
            return np.zeros(len(self.most), np.int64), -(-people * np.array(self.most) // self.seated)
        numerators, denominators = self._portions
        return people * numerators // denominators, -(-people * numerators // denominators)

    @cached_property
    def _portions(self) -> np.ndarray:
        """The numerators and the denominators of each group's part of all who are present."""
        present = max(1, self.seated + self.sitting_out)
        return np.array([(share.numerator, share.denominator * present) for share in self.share]).T

    def even_sizes(self) -> list[int]:
        """Return the most even sizes that are allowed, the larger first among equal tables."""
        sizes = [share.numerator // share.denominator for share in self.share]
        rounded_down = [group for group, share in enumerate(self.share) if share.denominator > 1]
        for group in rounded_down[: self.seated - sum(sizes)]:
            sizes[group] += 1
        return sizes

    def random_sizes(self, random: Random) -> list[int]:
        """Return allowed sizes, the largest first. Most groups are full, since more pairs meet that way."""
        sizes = list(self.most)
        while excess := sum(sizes) - self.seated:
            group = random.choice([group for group, size in enumerate(sizes) if size > self.least[group]])
            sizes[group] -= random.randint(1, min(excess, sizes[group] - self.least[group]))
        return sorted(sizes, reverse=True)

    def fewest_pairs(self) -> int:
        """Return the fewest pairs that can share a group."""
        return sum(comb(size, 2) for size in self.even_sizes())

    def most_pairs(self) -> int:
        """Return an upper bound on the pairs that can share a group, by filling the largest tables first."""
        if not self.is_free:
            return self.fewest_pairs()
        pairs, left = 0, self.seated - sum(self.least)
        for most, least in sorted(zip(self.most, self.least, strict=True), reverse=True):
            size = min(most, least + left)
            pairs, left = pairs + comb(size, 2), left - (size - least)
        return pairs


def seating_of(programme: Programme, round_: Round, present: int) -> Seating:
    """Return the seating of a round that `present` members take part in. A leader takes one of a room's seats."""
    capacity = tuple(_capacity(programme, round_, group) for group in range(round_.groups))
    limits = [present if seats is None else min(seats, present) for seats in capacity]
    seated = min(present, sum(limits))
    if len(round_.rooms) == 1 and (hall := programme.room[round_.rooms[0]].capacity) is not None:
        seated = min(seated, max(0, hall - len(round_.leaders[: round_.groups])))
    share = _shares(limits, seated)
    least, most = tuple(map(floor, share)), tuple(map(ceil, share))
    if round_.most is not None and seated < sum(limits):
        least = tuple(min(_COMPANY, size) for size in least)
        spare = seated - sum(least)
        most = tuple(min(limit, own + spare) for limit, own in zip(limits, least, strict=True))
    return Seating(capacity, share, least, most, seated, present - seated)


def room_of(round_: Round, group: int) -> str:
    """Return the id of the room in which the group with that index meets, or "" if it has none."""
    return "".join(round_.rooms if len(round_.rooms) == 1 else round_.rooms[group : group + 1])


def _capacity(programme: Programme, round_: Round, group: int) -> int | None:
    room = programme.room.get(room_of(round_, group))
    if room is None or room.capacity is None:
        return round_.most
    seats = max(0, room.capacity - (group < len(round_.leaders)))
    return seats if round_.most is None else min(seats, round_.most)


def _shares(limits: list[int], people: int) -> tuple[Fraction, ...]:
    """Share people out equally, except that no group gets more than its limit."""
    sharing = len(limits)
    for limit in sorted(limits)[:-1]:
        if limit * sharing >= people:
            break
        people, sharing = people - limit, sharing - 1
    level = Fraction(people, sharing)
    by_limit = {limit: min(Fraction(limit), level) for limit in set(limits)}
    return tuple(by_limit[limit] for limit in limits)
