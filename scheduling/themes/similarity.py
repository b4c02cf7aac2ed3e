"""How alike items are, kept as each item's features: the matrix of all pairs would take longest of all to make."""

from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array, hstack, safely_cast_index_arrays

Floats = NDArray[np.float32]
Labels = NDArray[np.intp]

_SAMPLE = 400


class Similarity:
    """The similarity of items: the dot product of their rows of features, and 0 for an item with itself."""

    def __init__(self, features: csr_array) -> None:
        self._rows = features[:, np.bincount(features.indices, minlength=features.shape[1]) > 1]
        self._rows.indices, self._rows.indptr = safely_cast_index_arrays(self._rows)
        self._columns = self._rows.T
        self._own: Floats = self._rows.power(2).sum(axis=1)
        self.related = np.diff(self._rows.indptr) > 0
        """Whether each item is at all like another."""
        self.degrees: Floats = np.maximum(self.times(np.ones(len(self), np.float32)), 0)

    @classmethod
    def of_cosines(cls, *kinds: csr_array) -> Self:
        """Return the sum of the cosine similarities by each kind of feature, scaled so that each has the same say."""
        scaled = []
        for rows in kinds:
            lengths = np.sqrt(rows.power(2).sum(axis=1))
            units = csr_array(diags_array(1 / np.maximum(lengths, 1e-9)) @ rows, dtype=np.float32)
            scaled.append(units * cls(units)._usual_nearest() ** -0.5)
        return cls(hstack(scaled, format="csr"))

    def _usual_nearest(self) -> float:
        related = np.flatnonzero(self.related)
        sample = related[:: len(related) // _SAMPLE + 1]
        return float(self.rows(sample).max(axis=1).mean()) if len(sample) else 1

    def __len__(self) -> int:
        return self._rows.shape[0]

    def among(self, items: Labels) -> Self:
        return self if len(items) == len(self) else type(self)(self._rows[items])

    def rows(self, items: Labels) -> Floats:
        found = (self._rows[items] @ self._columns).toarray()
        found[np.arange(len(items)), items] = 0
        return found

    def times(self, vector: Floats) -> Floats:
        return self._rows @ (self._columns @ vector) - self._own * vector

    def affinity(self, labels: Labels) -> Floats:
        """Each item's mean similarity to the other members of each group. A label of -1 is no group."""
        members = _members(labels)
        inside = members.T.toarray()
        sums = self._rows @ (members @ self._rows).T.toarray("C") - inside * self._own[:, None]
        # Rounding leaves a trace of an item's similarity to itself.
        sums[sums < 1e-5 * inside * self._own[:, None]] = 0
        return sums / np.maximum(inside.sum(axis=0) - inside, 1)

    def within(self, labels: Labels) -> float:
        """The sum over all pairs in one group, both ways round."""
        return float(np.square((_members(labels) @ self._rows).data).sum() - self._own.sum())


def _members(labels: Labels) -> csr_array:
    items = np.flatnonzero(labels >= 0)
    return csr_array((np.ones(len(items), np.float32), (labels[items], items)), shape=(labels.max() + 1, len(labels)))
