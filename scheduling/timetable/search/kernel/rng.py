"""Random numbers from a generator that belongs to one state, so that a seed gives the same search on any thread.

It is a 64-bit linear congruential generator with Knuth's MMIX constants. Only its 31 highest bits are used.
"""

import math

import numpy as np

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.state import State

_MULTIPLIER = np.uint64(6364136223846793005)
_INCREMENT = np.uint64(1442695040888963407)
_USED_BITS = 31
_DISCARDED_BITS = np.uint64(64 - _USED_BITS)
_UNIFORM_STEPS = 1 << 30
"""How finely a uniform number between 0 and 1 is drawn."""


@compiled
def random_below(state: State, limit: int) -> int:
    """Return a random whole number from 0 up to, but not including, the limit."""
    state.totals.random = state.totals.random * _MULTIPLIER + _INCREMENT
    return (np.int64(state.totals.random >> _DISCARDED_BITS) * limit) >> _USED_BITS  # type: ignore[return-value]


@compiled
def one_in(state: State, times: int) -> bool:
    """Return True with a probability of 1 / `times`."""
    return random_below(state, times) == 0


@compiled
def draw_threshold(state: State) -> float:
    """Draw the largest rise in cost that a move may have and still be accepted.

    This is the Metropolis criterion with the random number drawn first, so that evaluation can stop early.
    """
    return -state.totals.temperature * math.log((random_below(state, _UNIFORM_STEPS) + 1) / _UNIFORM_STEPS)
