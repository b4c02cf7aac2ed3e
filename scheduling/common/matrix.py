"""An integer programme in matrix form, in which most rows and columns belong to one person.

That block structure is what column generation and the sub-problems of branch and bound exploit.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray
from scipy import sparse

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
SHARED = -1
"""The owner of a row or column that belongs to no one person, such as a seat limit."""
TOLERANCE = 1e-6
"""The rounding error up to which a row counts as satisfied, and a value as an integer."""


@dataclass(frozen=True)
class Matrix:
    """Minimise `cost @ x` for integer `0 <= x <= upper`, subject to `rows @ x <= rhs`, or `== rhs` where `equal`."""

    cost: Floats
    upper: Floats
    owner: Ints
    """For each column, the number of its person, or `SHARED`."""
    rows: sparse.csc_array
    rhs: Floats
    equal: Mask
    row_owner: Ints
    """The same for each row."""
    lazy: Mask
    """The rows that other rows imply for integer solutions. They tighten the relaxation, and join it when violated."""

    def objective(self, x: Floats) -> float:
        # A product of long vectors would wake the threads of BLAS, which is slower.
        return float((self.cost * x).sum())

    def is_feasible(self, x: Floats) -> bool:
        """Return whether `x` satisfies every row. Bounds and integrality are not checked."""
        excess = self.rows @ x - self.rhs
        return bool((excess < TOLERANCE).all() and (excess[self.equal] > -TOLERANCE).all())


class _Blocks:
    """A table that grows by blocks of rows."""

    def __init__(self) -> None:
        self._blocks: list[tuple[NDArray, ...]] = []
        self._length = 0

    def extend(self, *fields: ArrayLike) -> Ints:
        """Add a block, and return the indices of its rows."""
        self._blocks.append(np.broadcast_arrays(*map(np.atleast_1d, fields)))
        first, self._length = self._length, self._length + len(self._blocks[-1][0])
        return np.arange(first, self._length)

    def fields(self, *types: DTypeLike) -> list[NDArray]:
        """Return each field of the whole table, as an array of its type."""
        fields = zip(zip(*self._blocks, strict=True), types, strict=True)
        return [np.concatenate(blocks, dtype=dtype, casting="unsafe") for blocks, dtype in fields]


class Builder:
    """Collects a `Matrix` in blocks. The arguments of each call are broadcast against each other, as in NumPy."""

    def __init__(self) -> None:
        self._columns, self._rows, self._entries = _Blocks(), _Blocks(), _Blocks()

    def columns(self, owner: ArrayLike, cost: ArrayLike, upper: ArrayLike = 1) -> Ints:
        """Add variables, and return their indices."""
        return self._columns.extend(owner, cost, upper)

    def rows(self, owner: ArrayLike, rhs: ArrayLike, *, equal: bool = False, lazy: bool = False) -> Ints:
        """Add constraints, and return their indices."""
        return self._rows.extend(owner, rhs, equal, lazy)

    def put(self, rows: ArrayLike, columns: ArrayLike, values: ArrayLike = 1) -> None:
        """Add coefficients at those rows and columns."""
        self._entries.extend(rows, columns, values)

    def build(self) -> Matrix:
        owner, cost, upper = self._columns.fields(np.int64, float, float)
        row_owner, rhs, equal, lazy = self._rows.fields(np.int64, float, bool, bool)
        rows, columns, values = self._entries.fields(np.int32, np.int32, float)
        table = sparse.csc_array((values, (rows, columns)), shape=(len(rhs), len(cost)))
        return Matrix(cost, upper, owner, table, rhs, equal, row_owner, lazy)
