"""Spectral clustering of similar items, into groups whose sizes are whole numbers of sessions."""

from math import ceil

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.linalg import eigsh

from scheduling.themes.talk_similarity import Floats

Labels = NDArray[np.intp]

_MOST_SESSIONS = 5
"""Of an average group in a large conference, unless the number of groups is given."""
_SETTLED = 0.6
"""Of a large conference, where assigning all talks at once takes too long."""
_RESOLVED = 400
_BAND = 128
_EXACT_EIGENVECTORS = 1000
"""Beyond so many items they are found by iteration, which may miss one of several topics that stand equally apart."""
_MOST_DIMENSIONS, _TRIES, _DENSE = 100, 8, 400


def group(similarity: Floats, session: int, groups: int | None = None) -> Labels:
    """Return each item's group: find the natural clusters, round their sizes to sessions, and reassign the items.

    `similarity` has no negative value. `session` is the number of items in a session. Unless `groups` is given, the
    number with the best modularity is used.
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
        return _refilled(closeness(similarity, labels), sizes, _SETTLED)
    refills = [labels := _refilled(closeness(similarity, labels), sizes, 0) for _ in range(6)]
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


def _embedded(similarity: Floats, dimensions: int) -> Floats:
    """The leading eigenvectors, in which items are close that have the same neighbours but no word in common."""
    count, degrees = len(similarity), similarity.sum(axis=1)
    dimensions = min(max(dimensions, 3), _MOST_DIMENSIONS, count)
    scale = 1 / np.sqrt(degrees + degrees.mean() + 1e-9)
    scaled = similarity * scale[:, None] * scale
    if count <= _EXACT_EIGENVECTORS:
        values, vectors = np.linalg.eigh(scaled)
    elif degrees.any():
        start = np.linspace(1, 2, count, dtype=np.float32)
        values, vectors = eigsh(csr_array(scaled), dimensions, which="LA", tol=1e-2, v0=start)
    else:
        return np.zeros((count, 1), np.float32)
    points = vectors[:, -dimensions:] * np.maximum(values[-dimensions:], 0)
    return points / np.maximum(np.linalg.norm(points, axis=1, keepdims=True), 1e-9)


def closeness(similarity: Floats, labels: Labels) -> Floats:
    """Return each item's mean similarity to the other members of each group. A label of -1 is no group."""
    inside = (labels[:, None] == np.arange(labels.max() + 1)).astype(np.float32)
    return (csr_array(inside.T) @ similarity).T / np.maximum(inside.sum(axis=0) - inside, 1)


def _modularity(similarity: Floats, labels: Labels) -> float:
    """The share of all similarity that lies within groups, less what chance would put there.

    Chance counts for more among many items, where plain modularity would merge distinct topics.
    """
    degrees = similarity.sum(axis=1)
    total = max(float(degrees.sum()), 1e-9)
    chance = np.square(np.bincount(labels, degrees) / total).sum()
    return float(similarity[labels[:, None] == labels].sum() / total - max(len(labels) / _RESOLVED, 1) * chance)


def _apportioned(sizes: Labels, sessions: int) -> Labels:
    """A session for each group, and each further one for the group with the most items still without a place."""
    shares, given = sizes * sessions / sizes.sum(), np.ones(len(sizes), np.intp)
    for _ in range(sessions - len(sizes)):
        given[np.argmax(shares - given)] += 1
    return given
