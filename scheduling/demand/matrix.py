"""Tripathy's conflict matrix: for each pair of talks, how many people chose both."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from scheduling.common.wishes import WishColumns


class ConflictMatrix:
    """The number of people who chose each pair of talks.

    It keeps the choices and works out any block of counts on request, since 2,500 talks make six million cells.
    """

    def __init__(self, talks: Mapping[Any, str], wishes: WishColumns) -> None:
        """`talks` maps the keys by which callers will ask to the talks' ids. Wishes for other talks are ignored."""
        self._index = {talk: row for row, talk in enumerate(talks)}
        rows = wishes.by_talk.positions(talks.values())
        cells = rows[rows >= 0], wishes.person[rows >= 0]
        self.chosen = csr_array((np.ones(len(cells[0]), np.int32), cells), shape=(len(talks), len(wishes.people)))
        """The choices, with a row for each talk and a column for each person."""
        self.totals: dict[Any, int] = dict(zip(talks, np.diff(self.chosen.indptr).tolist(), strict=True))
        """The number of people who chose each talk."""

    def block(self, rows: Sequence[Hashable], columns: Sequence[Hashable]) -> NDArray[np.int32]:
        """Return the counts for these talks. Where a row and a column are one talk, that is all who chose it."""
        first, second = (self.chosen[np.array([self._index[t] for t in talks], int)] for talks in (rows, columns))
        return (first @ second.T).toarray()
