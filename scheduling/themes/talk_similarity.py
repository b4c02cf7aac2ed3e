"""How alike each two talks of a conference are, by their words, their meaning and their shared audience.

The similarity is a function of the `Programme` alone, so the site and the worker arrive at the same figures. For that
the talks are taken in the order of their ids, and every sum whose order may vary is of whole numbers.
"""

from collections import deque
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array

from scheduling.common.wishes import WishColumns
from scheduling.programme import Programme, Talk
from scheduling.themes.meaning import unit_vectors, vectors_of
from scheduling.themes.words import word_vectors

Floats = NDArray[np.float32]

_WORDS, _MEANING, _AUDIENCE = 0.3, 0.7, 0.25
"""The weights of the three kinds of likeness, each of which is standardised first."""
_ONE_AUTHOR = 0.5
"""What is added for two talks with an author or a presenter in common."""
_NEIGHBOURS = 24
"""How many of a talk's most similar talks stand for it, when talks are compared by the neighbours that they share."""
_TALKS_TO_A_NEIGHBOUR = 4
"""In a small conference a talk has at most one neighbour for so many talks."""
_ANSWERS_FOR_HALF_WEIGHT = 20
"""With so many people's wishes, shared audience has half of its weight. A few people's tastes are mostly chance."""
_EXACT_LENGTH = 2048
"""Embeddings are rounded at this length, so that their products are whole numbers that 32-bit floats hold exactly."""
_WHOLE_PERSON = 256
"""The weight of a person with one wish. Weights are whole numbers."""
_CACHED = 2


class TalkSimilarity:
    """The similarity of each two talks, in standard deviations above that of two talks taken at random.

    It is 0 for a talk with itself, and for a talk about which nothing is known. Talks that would share a themed session
    are mostly above 2.

    Attributes:
        talks: The ids of all the talks, sorted. The matrix has a row and a column for each.
        position: The row of each talk.
        matrix: The similarities, which are symmetric. It is shared, so do not change it.
        chosen: The wishes that went into it, as a 1 by talk and by person who has any.
    """

    def __init__(self, talks: Sequence[str], matrix: Floats, chosen: csr_array) -> None:
        self.talks, self.matrix, self.chosen = tuple(talks), matrix, chosen

    @cached_property
    def position(self) -> dict[str, int]:
        return {talk: row for row, talk in enumerate(self.talks)}

    def rows(self, talks: Iterable[str]) -> NDArray[np.intp]:
        """Return the rows of the talks with these ids."""
        return np.array([self.position[talk] for talk in talks], np.intp)

    def between(self, first: Iterable[str], second: Iterable[str]) -> Floats:
        """Return the similarities with a row for each talk id in `first` and a column for each in `second`."""
        return self.matrix[np.ix_(self.rows(first), self.rows(second))]

    @cached_property
    def neighbours(self) -> csr_array:
        """For each talk, its nearest talks, each weighted by how far it stands out from the next."""
        return _neighbours(self.matrix)


_recent: deque[tuple[tuple[object, ...], TalkSimilarity]] = deque(maxlen=_CACHED)


def talk_similarity(programme: Programme) -> TalkSimilarity:
    """Return how alike the programme's talks are. It is cached for as long as talks, wishes and embeddings stay."""
    sources = programme.talks, programme.wishes, programme.embeddings
    for known, similarity in tuple(_recent):
        if known == sources:
            return similarity
    talks = sorted(programme.talks, key=lambda talk: talk.id)
    ids, texts = [talk.id for talk in talks], tuple(map(_text_only, talks))
    matrix = _by_text(texts, tuple(vectors_of(programme, talks)))
    chosen = _chosen(WishColumns.of(programme.wishes), ids)
    if chosen.nnz:
        trust = chosen.shape[1] / (chosen.shape[1] + _ANSWERS_FOR_HALF_WEIGHT)
        matrix = _standardised(matrix + np.float32(_AUDIENCE * trust) * _by_audience(chosen))
    similarity = TalkSimilarity(ids, _with_shared_neighbours(matrix), chosen)
    _recent.append((sources, similarity))
    return similarity


def _chosen(wishes: WishColumns, talks: Sequence[str]) -> csr_array:
    """Return a matrix of 1s with a row for each of the talks, and a column for each person who wishes for any."""
    rows = wishes.by_talk.positions(talks)
    people, columns = np.unique(wishes.person[rows >= 0], return_inverse=True)
    return csr_array((np.ones(len(columns), np.int64), (rows[rows >= 0], columns)), shape=(len(talks), len(people)))


def shared_audiences(chosen: csr_array, exponent: float) -> Floats:
    """Return by two talks the people who chose both, each counting as 1 / (their number of choices) ** `exponent`."""
    weights = np.rint(_WHOLE_PERSON / chosen.sum(axis=0) ** exponent).astype(np.int64)
    shared = chosen @ diags_array(np.maximum(weights, 1), dtype=np.int64) @ chosen.T
    return shared.astype(np.float32).toarray() / np.float32(_WHOLE_PERSON)


def _text_only(talk: Talk) -> Talk:
    """Return all that `_by_text` reads of a talk, so that its cache outlasts other changes."""
    people = tuple(sorted({*talk.authors, *talk.presenters}))
    return Talk("", talk.title, abstract=talk.abstract, keywords=talk.keywords, authors=people)


@lru_cache(maxsize=_CACHED)
def _by_text(talks: tuple[Talk, ...], vectors: tuple[bytes, ...]) -> Floats:
    """Return the standardised similarity by words, joined by that of meaning where both talks have an embedding."""
    words = word_vectors(talks)
    cosines = (words @ words.T).toarray()
    cosines = np.sqrt(cosines * np.sqrt(cosines))  # The power 3/4 keeps a few very close pairs from setting the scale.
    matrix = _standardised(cosines)
    embedded = np.flatnonzero([bool(vector) for vector in vectors])
    if len(embedded) > 2:
        both = np.ix_(embedded, embedded)
        meaning = _by_meaning([vectors[row] for row in embedded])
        matrix[both] = _standardised(np.float32(_WORDS) * matrix[both] + np.float32(_MEANING) * meaning)
    known = matrix.any(axis=1)
    number = {person: n for n, person in enumerate(dict.fromkeys(p for talk in talks for p in talk.authors))}
    cells = np.array([(row, number[p]) for row in np.flatnonzero(known) for p in talks[row].authors], np.intp)
    wrote = csr_array((np.ones(len(cells)), tuple(cells.reshape(-1, 2).T)), shape=(len(talks), len(number)))
    matrix[(wrote @ wrote.T).nonzero()] += _ONE_AUTHOR
    np.fill_diagonal(matrix, 0)
    return matrix


def _by_meaning(vectors: Sequence[bytes]) -> Floats:
    """Return the standardised cosines of embeddings, less their mean, which is what all talks of the field share."""
    rounded = np.rint(_EXACT_LENGTH * unit_vectors(vectors, centred=True)).astype(np.float32)
    return _standardised(rounded @ rounded.T)


def _by_audience(chosen: csr_array) -> Floats:
    """Return the standardised cosines of the talks' audiences. Someone who wishes for much says little of each."""
    return _standardised(_cosines(shared_audiences(chosen, exponent=1)))


def _cosines(products: Floats) -> Floats:
    """Turn the dot products of some vectors into their cosines."""
    lengths = np.sqrt(np.maximum(products.diagonal(), np.float32(1e-12)))
    return products / np.outer(lengths, lengths)


def _with_shared_neighbours(matrix: Floats) -> Floats:
    """Add how far two talks have the same nearest talks, which finds topics whose talks are alike only in a chain."""
    if len(matrix) < 2 * _TALKS_TO_A_NEIGHBOUR:
        return matrix
    near = _neighbours(matrix)
    near = csr_array(near + diags_array(near.max(axis=1).toarray()))
    return _standardised(matrix + _standardised(_cosines((near @ near.T).toarray())))


def _neighbours(matrix: Floats) -> csr_array:
    """Return for each talk by how much its nearest talks are more similar than the next, and than chance."""
    count = min(_NEIGHBOURS, len(matrix) // _TALKS_TO_A_NEIGHBOUR + 2)
    return csr_array(np.maximum(matrix - np.maximum(nth_largest(matrix, count), 0)[:, None], 0))


def nth_largest(matrix: Floats, n: int) -> Floats:
    """Return each row's n-th largest value, or its least if it has fewer."""
    if not matrix.size:
        return np.zeros(len(matrix), np.float32)
    column = max(0, matrix.shape[1] - n)
    return np.sort(matrix, axis=1)[:, column].copy()  # `partition` is ten times as slow where most values are equal.


def _standardised(matrix: Floats) -> Floats:
    """Shift and scale a matrix, in place, to a mean of 0 and a standard deviation of 1.

    The diagonal and the talks that are like no other take no part, and become 0.
    """
    np.fill_diagonal(matrix, 0)
    known = np.asarray(matrix.any(axis=1))
    if not (pairs := int(known.sum()) * (int(known.sum()) - 1)):
        return matrix
    mean = matrix.sum(dtype=np.float64) / pairs
    variance = np.square(matrix).sum(dtype=np.float64) / pairs - mean**2
    # Where all that are known are equally alike, they still stand out from those that are not.
    shift, spread = (mean, variance**0.5) if variance > 1e-4 * mean**2 else (0, abs(mean) or 1)
    matrix -= np.float32(shift)
    matrix /= np.float32(spread)
    matrix[~known] = matrix[:, ~known] = 0
    np.fill_diagonal(matrix, 0)
    return matrix
