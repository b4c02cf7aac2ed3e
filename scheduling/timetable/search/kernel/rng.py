"""Random numbers that belong to one state, so that a seed gives the same search on any thread."""

import math

import numpy as np

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.state import State

_MULTIPLIER = np.uint64(6364136223846793005)
_INCREMENT = np.uint64(1442695040888963407)
_DISCARDED = np.uint64(33)


@compiled
def below(s: State, limit: int) -> int:
    """From 0 up to, but not including, the limit."""
    s.totals.random = s.totals.random * _MULTIPLIER + _INCREMENT
    return (np.int64(s.totals.random >> _DISCARDED) * limit) >> 31  # type: ignore[return-value]


@compiled
def one_in(s: State, times: int) -> bool:
    return below(s, times) == 0


@compiled
def tolerance(s: State) -> float:
    """How much worse a move may be and still be taken, by Metropolis's rule."""
    return -s.totals.temperature * math.log((below(s, 1 << 30) + 1) / (1 << 30))
