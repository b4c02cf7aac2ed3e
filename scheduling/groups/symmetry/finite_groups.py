"""Small finite groups, as in algebra. They are called symmetries here, since "group" means people at a table."""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import combinations_with_replacement
from math import gcd
from typing import NamedTuple

import numpy as np

from scheduling.groups.finite_fields import fields

Subgroup = frozenset[int]
"""The elements of a subgroup."""


class Affine(NamedTuple):
    """The group of the maps x → ax + b on a ring, where b is any element and a is any power of `unit`."""

    size: int
    """The number of elements of the ring."""
    is_field: bool
    """Whether the ring is the Galois field of that size, and not the integers modulo it."""
    unit: int

    @property
    def is_cyclic(self) -> bool:
        """Whether this is the plain cyclic group: the translations of the integers modulo `size`."""
        return not self.is_field and self.unit <= 1


@dataclass(frozen=True, eq=False)
class Symmetry:
    """A finite group, given by its multiplication table."""

    product: np.ndarray
    """The product of each two elements. Element 0 is the identity."""

    @cached_property
    def subgroups(self) -> list[Subgroup]:
        """The whole group and the subgroups that one or two elements generate, smallest first."""
        cyclic = {self._generated([element]): element for element in range(len(self.product))}
        generated = {self._generated(list(pair)) for pair in combinations_with_replacement(cyclic.values(), 2)}
        return sorted(generated | {frozenset(range(len(self.product)))}, key=lambda each: (len(each), sorted(each)))

    def _generated(self, generators: list[int]) -> Subgroup:
        rows, reached = self.product[generators].tolist(), [0]
        seen = {0}
        for element in reached:
            for row in rows:
                if row[element] not in seen:
                    seen.add(row[element])
                    reached.append(row[element])
        return frozenset(seen)


class Cosets(NamedTuple):
    """The left cosets of a subgroup."""

    representatives: np.ndarray
    """One element of each coset."""
    action: np.ndarray
    """By element and coset: the coset that the element maps it to."""


@lru_cache(maxsize=2000)
def cosets(whole: Symmetry, subgroup: Subgroup) -> Cosets:
    """Return the left cosets of the subgroup."""
    representatives, coset = np.unique(whole.product[:, sorted(subgroup)].min(axis=1), return_inverse=True)
    return Cosets(representatives, coset[whole.product[:, representatives]])


@cache
def catalogue(order: int) -> list[tuple[Affine, Affine]]:
    """Return the pairs of affine groups whose direct product has `order` elements.

    Two cyclic groups are paired only if the order of one divides the other's, since any other such pair is a duplicate.
    """
    return [
        (first, second)
        for part in range(1, order + 1)
        if order % part == 0 and part * part <= order
        for first in _affine(part)
        for second in _affine(order // part)
        if not (first.is_cyclic and second.is_cyclic) or order // part % part == 0
    ]


@cache
def _affine(order: int) -> list[Affine]:
    """Return affine groups with `order` elements: the cyclic one, and up to two for each size of ring."""
    groups = [Affine(order, False, 1)]
    for size in (size for size in range(3, order + 1) if order % size == 0):
        turns = order // size
        units = (a for a in range(2, size) if gcd(a, size) == 1)
        if unit := next((a for a in units if len({pow(a, n, size) for n in range(size)}) == turns), None):
            groups.append(Affine(size, False, unit))
        field, *others = fields(size)
        if not others and field.prime < size and (size - 1) % turns == 0:
            groups.append(Affine(size, True, field.powers[(size - 1) // turns % (size - 1)]))
    return groups


@cache
def symmetry(first: Affine, second: Affine) -> Symmetry:
    """Return the direct product of two affine groups."""
    a, b = _table(*first), _table(*second)
    return Symmetry((a[:, None, :, None] * len(b) + b[None, :, None, :]).reshape(len(a) * len(b), -1))


def _table(size: int, is_field: bool, unit: int) -> np.ndarray:
    """Return the multiplication table of an affine group. The map x → unit**n * x + b is element `n * size + b`."""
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
