"""How alike each two talks of a conference are."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from scheduling.programme import Programme
from scheduling.themes.similarity import Floats
from scheduling.themes.terms import Terms


class TalkSimilarity:
    """The similarity of each two talks, in standard deviations above that of two talks taken at random.

    It is 0 for a talk with itself, and for a talk about which nothing is known. Talks that would share a themed session
    are mostly above 2.

    Attributes:
        talks: The ids of all the talks, sorted. The matrix has a row and a column for each.
        position: The row of each talk.
        matrix: The similarities, which are symmetric. It is shared, so do not change it.
    """

    def __init__(self, talks: Sequence[str], matrix: Floats) -> None:
        self.talks, self.matrix = tuple(talks), matrix

    @cached_property
    def position(self) -> dict[str, int]:
        return {talk: row for row, talk in enumerate(self.talks)}

    def between(self, first: Iterable[str], second: Iterable[str]) -> Floats:
        """Return the similarities with a row for each talk id in `first` and a column for each in `second`."""
        rows, columns = (np.array([self.position[talk] for talk in talks], np.intp) for talks in (first, second))
        return self.matrix[np.ix_(rows, columns)]


def talk_similarity(programme: Programme) -> TalkSimilarity:
    """Return how alike the programme's talks are."""
    talks = sorted(programme.talks, key=lambda talk: talk.id)
    weights = Terms(talks).weights()
    lengths = np.sqrt(weights.power(2).sum(axis=1))
    cosines = (weights @ weights.T).toarray() / np.maximum(np.outer(lengths, lengths), 1e-9)
    known = np.outer(lengths > 0, lengths > 0) & ~np.eye(len(talks), dtype=bool)
    matrix = np.zeros(cosines.shape, np.float32)
    if known.any() and (spread := cosines[known].std()):
        matrix[known] = (cosines[known] - cosines[known].mean()) / spread
    return TalkSimilarity([talk.id for talk in talks], matrix)
