"""The random numbers of the compiled kernels. The state is one integer, so each thread has its own."""

import numpy as np
from numba import njit

from scheduling.common.compile_cache import cached

PART_BITS = 21
PART_RANGE = 1 << PART_BITS
"""A state holds three independent parts, each a number below this."""


@cached
@njit(nogil=True)
def draw(seed: np.uint64) -> np.uint64:
    """Return the next state of Marsaglia's xorshift64 generator. The state must not be 0."""
    seed ^= seed << np.uint64(13)
    seed ^= seed >> np.uint64(7)
    return seed ^ (seed << np.uint64(17))


@cached
@njit(nogil=True)
def below(seed: np.uint64, part: int, limit: int) -> int:
    """Return a random integer below `limit`, made from part 0, 1 or 2 of the state."""
    return int((np.int64(seed) >> PART_BITS * part & (PART_RANGE - 1)) * limit >> PART_BITS)
