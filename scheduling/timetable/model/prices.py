"""Prices, and the values in which a cost model holds them.

A price is a whole number of at least 0: the penalty for one violation of a soft constraint. A price of `FORBIDDEN` or
more makes the constraint hard.
"""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Final

import numpy as np
from numpy.typing import ArrayLike

from scheduling.common.prices import FORBIDDEN as FORBIDDEN
from scheduling.programme import HARD, Weight
from scheduling.timetable.model.index import Flags, Ints, ints

UNLIMITED: Final = 1 << 30
"""A capacity or a limit that is never reached."""


def price(weight: Weight, amount: ArrayLike = 1) -> Ints:
    """Return weight × amount, for a number or an array. Under a hard weight, any amount above 0 is `FORBIDDEN`."""
    amounts = np.asarray(amount, np.int64)
    return np.where(amounts > 0, FORBIDDEN, 0) if weight == HARD else amounts * weight


def charge(table: Ints, where: object, weight: Weight, amount: ArrayLike = 1) -> None:
    """Add weight × amount to `table[where]`, up to `FORBIDDEN`. `where` is a NumPy index that names no cell twice."""
    table[where] = np.minimum(table[where] + price(weight, amount), FORBIDDEN)  # type: ignore[call-overload]


class Relation(IntEnum):
    """A way in which two meetings, a and b, can lie to each other and pay a price for it."""

    OVERLAP = 0
    """They overlap."""
    SPLIT_PERIOD = 1
    """They are in one period and different rooms."""
    SPLIT_SLOTS = 2
    """They are in one period and different rooms. It is paid for each slot that both take."""
    NOT_BEFORE = 3
    """b begins before a has ended."""
    SPLIT_OVERLAP = 4
    """They overlap in different rooms, which is the same as `OVERLAP` unless both are posters."""
    OTHER_SESSION = 5
    """They differ in period or in room."""


@dataclass(frozen=True, slots=True)
class Pairs:
    """A list of priced pairs, as three arrays of one length.

    A pair may stand several times, either way round, and each row is paid.
    """

    first: Ints = field(default_factory=lambda: ints(()))
    second: Ints = field(default_factory=lambda: ints(()))
    prices: Ints = field(default_factory=lambda: ints(()))

    def plus(self, first: ArrayLike, second: ArrayLike, prices: ArrayLike) -> "Pairs":
        """Return a copy with more rows. Those that cost nothing, or pair an item with itself, are dropped."""
        rows = np.array(np.broadcast_arrays(first, second, prices), np.int64).reshape(3, -1)
        rows = rows[:, (rows[2] > 0) & (rows[0] != rows[1])]
        return Pairs(*map(np.concatenate, zip((self.first, self.second, self.prices), rows, strict=True)))

    def merged(self) -> "Pairs":
        """Return a copy in which each pair stands once, at the sum of its prices. The pairs must have no direction."""
        size = int(max(self.first.max(initial=0), self.second.max(initial=0))) + 1
        keys = np.minimum(self.first, self.second) * size + np.maximum(self.first, self.second)
        keys, rows = np.unique(keys, return_inverse=True)
        prices = np.zeros(len(keys), np.int64)
        np.add.at(prices, rows, self.prices)
        return Pairs(keys // size, keys % size, np.minimum(prices, FORBIDDEN))


@dataclass(frozen=True, slots=True)
class Offer:
    """A volunteer's offer to give a run. A run that has offers takes exactly one, and pays its prices for each part."""

    run: int
    person: int
    slot_cost: Ints
    """By part and slot."""
    room_cost: Ints
    """By room."""


@dataclass(frozen=True, slots=True)
class CountLimit:
    """A cardinality constraint: at most `most` of some meetings in each of some windows of time."""

    meetings: Ints
    """The meetings that count, each once."""
    windows: Flags
    """By `meeting_length`, slot and window: whether a meeting that begins there is in the window. Windows may overlap.
    See `Index.day_windows` and `Index.tick_windows`."""
    most: int
    price: int
    """Paid in each window for each meeting beyond `most`."""
    volunteer: int = -1
    """A person whose meetings count too when they give them through an `Offer`, or -1."""
