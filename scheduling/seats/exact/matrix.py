"""An integer programme in which most rows and columns belong to one person."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
SHARED = -1
"""The owner of a row or column that is no one person's."""


@dataclass(frozen=True)
class Matrix:
    """Minimise `cost @ x` for whole `0 <= x <= upper`, with `rows @ x <= rhs`, or equal to it where `equal`."""

    cost: Floats
    upper: Floats
    owner: Ints
    rows: sparse.csc_array
    rhs: Floats
    equal: Mask
    row_owner: Ints

    def price(self, x: Floats) -> float:
        return float(self.cost @ x)

    def allows(self, x: Floats) -> bool:
        excess = self.rows @ x - self.rhs
        return bool((excess < 1e-6).all() and (excess[self.equal] > -1e-6).all())


class Builder:
    def __init__(self) -> None:
        self._columns: list[list[NDArray]] = []
        self._rows: list[list[NDArray]] = []
        self._entries: list[list[NDArray]] = []

    def columns(self, owner: ArrayLike, cost: ArrayLike, upper: ArrayLike = 1) -> Ints:
        return self._extend(self._columns, owner, cost, upper)

    def rows(self, owner: ArrayLike, rhs: ArrayLike, *, equal: bool = False) -> Ints:
        return self._extend(self._rows, owner, rhs, equal)

    def put(self, rows: ArrayLike, columns: ArrayLike, values: ArrayLike = 1) -> None:
        self._extend(self._entries, rows, columns, values)

    @staticmethod
    def _extend(blocks: list[list[NDArray]], *fields: ArrayLike) -> Ints:
        first = sum(len(block[0]) for block in blocks)
        blocks.append(list(np.broadcast_arrays(*map(np.atleast_1d, fields))))
        return np.arange(first, first + len(blocks[-1][0]))

    def build(self) -> Matrix:
        (owner, cost, upper), (row_owner, rhs, equal), (rows, columns, values) = (
            [np.concatenate(field) for field in zip(*blocks, strict=True)]
            for blocks in (self._columns, self._rows, self._entries)
        )
        table = sparse.csc_array((values.astype(float), (rows, columns)), shape=(len(rhs), len(cost)))
        return Matrix(cost.astype(float), upper.astype(float), owner, table, rhs.astype(float), equal, row_owner)
