"""Attributes that are numbers, such as a skill rating. Each group should then have the average of everyone."""

import math
from collections.abc import Mapping
from itertools import pairwise

STEP = 100_000
"""A rating that is one step above the average. Ratings are whole numbers, so that the search's sums are exact."""
ROUNDING = STEP // 100
"""Added to a sum before it is cut to whole steps, since each rating in it was rounded."""
_MOST_STEPS = 10
"""The range of the values has at most this many steps, so that a fine scale does not ask for totals to the digit."""


def ratings_of(values: Mapping[int, str]) -> dict[int, int]:
    """Return each member's distance from the average, in units of 1/`STEP` steps. Empty unless all values are numbers.

    A step is the smallest difference between two values. Someone without a value counts as average. Two values are
    balanced just as well by spreading each evenly, so they give no ratings.
    """
    try:
        numbers = {member: float(value.replace(",", ".")) for member, value in values.items()}
    except ValueError:
        return {}
    scale = sorted(set(numbers.values()))
    if len(scale) <= 2 or not math.isfinite(sum(map(abs, numbers.values()))):
        return {}
    step = max(min(high - low for low, high in pairwise(scale)), (scale[-1] - scale[0]) / _MOST_STEPS)
    average = sum(numbers.values()) / len(numbers)
    return {member: round((number - average) / step * STEP) for member, number in numbers.items()}


def steps_off(total: int) -> int:
    """Return by how many whole steps a group with this sum of ratings is off the average."""
    return (abs(total) + ROUNDING) // STEP
