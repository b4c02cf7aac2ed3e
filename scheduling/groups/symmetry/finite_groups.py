"""Small finite groups, called symmetries here since "group" means people at a table."""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import combinations_with_replacement
from math import gcd

import numpy as np

from scheduling.groups.finite_fields import fields

Subgroup = frozenset[int]
Affine = tuple[int, bool, int]
"""The maps x → ax + b: the size of the ring, whether it is a field, and the element whose powers a runs through."""


@dataclass(frozen=True, eq=False)
class Symmetry:
    product: np.ndarray
    """Element 0 is the identity."""

    @cached_property
    def subgroups(self) -> list[Subgroup]:
        """The whole, and those that one or two elements generate."""
        cyclic = {self._generated([element]): element for element in range(len(self.product))}
        found = {self._generated(list(pair)) for pair in combinations_with_replacement(cyclic.values(), 2)}
        return sorted(found | {frozenset(range(len(self.product)))}, key=lambda found: (len(found), sorted(found)))

    def _generated(self, generators: list[int]) -> Subgroup:
        rows, found = self.product[generators].tolist(), [0]
        seen = {0}
        for element in found:
            for row in rows:
                if row[element] not in seen:
                    seen.add(row[element])
                    found.append(row[element])
        return frozenset(seen)


@lru_cache(maxsize=2000)
def cosets(whole: Symmetry, subgroup: Subgroup) -> tuple[np.ndarray, np.ndarray]:
    """An element of each coset, and how each element permutes the cosets."""
    leaders, coset = np.unique(whole.product[:, sorted(subgroup)].min(axis=1), return_inverse=True)
    return leaders, coset[whole.product[:, leaders]]


@cache
def catalogue(order: int) -> list[tuple[Affine, Affine]]:
    """Products of two affine groups that have that many elements."""
    return [
        (first, second)
        for part in range(1, order + 1)
        if order % part == 0 and part * part <= order
        for first in _affine(part)
        for second in _affine(order // part)
        if second[1] or second[2] > 1 or first[1] or first[2] > 1 or order // part % part == 0
    ]


@cache
def _affine(order: int) -> list[Affine]:
    found: list[Affine] = [(order, False, 1)]
    for size in (size for size in range(3, order + 1) if order % size == 0):
        turns = order // size
        units = (a for a in range(2, size) if gcd(a, size) == 1)
        if unit := next((a for a in units if len({pow(a, n, size) for n in range(size)}) == turns), None):
            found.append((size, False, unit))
        field, *others = fields(size)
        if not others and field.prime < size and (size - 1) % turns == 0:
            found.append((size, True, field.powers[(size - 1) // turns % (size - 1)]))
    return found


@cache
def symmetry(first: Affine, second: Affine) -> Symmetry:
    a, b = _table(*first), _table(*second)
    return Symmetry((a[:, None, :, None] * len(b) + b[None, :, None, :]).reshape(len(a) * len(b), -1))


def _table(size: int, is_field: bool, unit: int) -> np.ndarray:
    ring = np.arange(size)
    if is_field:
        (field,) = fields(size)
        sums = np.array([field.add(ring, b) for b in range(size)])
        times = np.array([field.multiply(unit, x) for x in range(size)])
    else:
        sums, times = (ring[:, None] + ring) % size, ring * unit % size
    scalings = [ring]
    while (times[scalings[-1]] != ring).any():
        scalings.append(times[scalings[-1]])
    turns = np.arange(len(scalings))
    turn = (turns[:, None] + turns) % len(turns)
    table = turn[:, None, :, None] * size + sums[ring[None, :, None, None], np.array(scalings)[:, None, None, :]]
    return table.reshape(len(turns) * size, -1)
