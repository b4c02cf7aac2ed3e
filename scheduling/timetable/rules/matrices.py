"""Who is tied to which talk, as sparse matrices, whose products give the pairs of talks that share a person."""

from typing import Any

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Ints

Matrix = Any
"""A SciPy sparse array."""


def ones(rows: Ints, columns: Ints, shape: tuple[int, int]) -> Matrix:
    """Return a sparse matrix with a 1 at each row and column given. Repeated cells add up."""
    from scipy.sparse import csr_array  # Slow to import, and no page needs it.

    return csr_array((np.ones(len(rows), np.int64), (rows, columns)), shape)


def people_by_talks(cost_model: CostModel, people: Ints, talks: Ints) -> Matrix:
    """Return a matrix of people by talks, with a 1 for each pair given."""
    return ones(people, talks, (len(cost_model.index.person), len(cost_model.index.talk)))


def above_diagonal(matrix: Matrix) -> tuple[Ints, Ints, Ints]:
    """Return the rows, columns and values of the positive cells above the diagonal."""
    cells = matrix.tocoo()
    kept = (cells.row < cells.col) & (cells.data > 0)
    return cells.row[kept].astype(np.int64), cells.col[kept].astype(np.int64), cells.data[kept]
