"""Spectral clustering of similar items, into groups whose sizes are whole numbers of sessions."""

from math import ceil

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.optimize import linear_sum_assignment
from scipy.sparse.linalg import LinearOperator, eigsh

from scheduling.themes.similarity import Floats, Labels, Similarity

_MOST_SESSIONS = 5
"""Of an average group in a large conference, unless the number of groups is given."""
_SETTLED = 0.6
"""Of a large conference, where assigning all talks at once takes too long."""
_RESOLVED = 400
_BAND = 128
_MOST_DIMENSIONS, _TRIES, _DENSE = 100, 8, 400


def group(similarity: Similarity, session: int, groups: int | None = None) -> Labels:
    """Return each item's group: find the natural clusters, round their sizes to sessions, and reassign the items.

    `session` is the number of items in a session. Unless `groups` is given, the number with the best modularity is
    used.
    """
    sessions = ceil(len(similarity) / session)
    if sessions < 2 or groups == 1:
        return np.zeros(len(similarity), np.intp)
    fewest = ceil(sessions / _MOST_SESSIONS) if len(similarity) > _DENSE else 2
    counts = [min(groups, sessions)] if groups else np.unique(np.geomspace(fewest, sessions, _TRIES).round()).tolist()
    tree = linkage(_distances(_embedded(similarity, groups or sessions // 2)), "ward")
    cuts = (fcluster(tree, count, "maxclust") - 1 for count in counts)
    labels = max(cuts, key=lambda cut: _modularity(similarity, cut))
    sizes = session * _apportioned(np.bincount(labels), sessions)
    if len(labels) > _DENSE:
        return _refilled(similarity.affinity(labels), sizes, _SETTLED)
    refills = [labels := _refilled(similarity.affinity(labels), sizes, 0) for _ in range(6)]
    return max(refills, key=lambda refill: _modularity(similarity, refill))


def _refilled(affinity: Floats, sizes: Labels, settled: float) -> Labels:
    """The assignment with the most affinity, once a share of each group's places has gone to its surest members."""
    labels, left = affinity.argmax(axis=1), np.ones(len(affinity), np.bool_)
    if settled and len(sizes) > 1:
        second, best = np.partition(affinity, -2, axis=1)[:, -2:].T
        order = np.lexsort((second - best, labels))
        rank = np.arange(len(order)) - np.searchsorted(labels[order], labels[order])
        left[order] = rank >= (settled * np.minimum(sizes, np.bincount(labels, minlength=len(sizes))))[labels[order]]
    places = np.repeat(np.arange(len(sizes)), sizes - np.bincount(labels[~left], minlength=len(sizes)))
    labels[left] = places[linear_sum_assignment(-affinity[left][:, places])[1]]
    return labels


def _distances(points: Floats) -> NDArray[np.float64]:
    """As `pdist` gives them, but by matrix products, which are several times as quick."""
    lengths, rows = np.square(points).sum(axis=1), list[Floats]()
    for start in range(0, len(points), _BAND):
        band = np.s_[start : start + _BAND]
        squares = lengths[band, None] + lengths[start:] - 2 * points[band] @ points[start:].T
        rows += (row[at:] for at, row in enumerate(np.sqrt(np.maximum(squares, 0)), 1))
    return np.concatenate(rows, dtype=np.float64)


def _embedded(similarity: Similarity, dimensions: int) -> Floats:
    """The leading eigenvectors, in which items are close that have the same neighbours but no word in common."""
    count, degrees = len(similarity), similarity.degrees
    dimensions = min(max(dimensions, 3), _MOST_DIMENSIONS, count)
    scale = 1 / np.sqrt(degrees + degrees.mean() + 1e-9)
    if count <= _DENSE:
        values, vectors = np.linalg.eigh(similarity.rows(np.arange(count)) * scale[:, None] * scale)
    elif degrees.any():
        scaled = LinearOperator(
            (count, count), lambda vector: scale * similarity.times(scale * vector), dtype=np.float32
        )
        values, vectors = eigsh(scaled, dimensions, which="LA", tol=1e-2, v0=np.linspace(1, 2, count, dtype=np.float32))
    else:
        return np.zeros((count, 1), np.float32)
    points = vectors[:, -dimensions:] * np.maximum(values[-dimensions:], 0)
    return points / np.maximum(np.linalg.norm(points, axis=1, keepdims=True), 1e-9)


def _modularity(similarity: Similarity, labels: Labels) -> float:
    """The share of all similarity that lies within groups, less what chance would put there.

    Chance counts for more among many items, where plain modularity would merge distinct topics.
    """
    total = max(float(similarity.degrees.sum()), 1e-9)
    chance = np.square(np.bincount(labels, similarity.degrees) / total).sum()
    return float(similarity.within(labels) / total - max(len(labels) / _RESOLVED, 1) * chance)


def _apportioned(sizes: Labels, sessions: int) -> Labels:
    """A session for each group, and each further one for the group with the most items still without a place."""
    shares, given = sizes * sessions / sizes.sum(), np.ones(len(sizes), np.intp)
    for _ in range(sessions - len(sizes)):
        given[np.argmax(shares - given)] += 1
    return given
