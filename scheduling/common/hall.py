"""Finds violations of Hall's condition: sets of claims that together need more than all they can reach.

A claim needs some units, which it may take from any of the resources that it reaches. A talk, for example, needs slots
and reaches those in which its presenter is free. All claims can be met exactly when no set of them is short.
"""

from collections.abc import Hashable, Iterable, Mapping
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")
_Ints = NDArray[np.int64]
_Flags = NDArray[np.bool_]


class Shortage(NamedTuple):
    """A set of claims that need more units than the resources within their reach can supply."""

    claims: list[int]
    """Their positions in `needs`."""
    needed: int
    available: int
    reached: _Flags
    """For each resource, whether one of the claims reaches it."""


def shortages(needs: _Ints, reach: _Flags, stock: _Ints) -> list[Shortage]:
    """Return the shortages, which share no resource. Each holds just the claims that could be the ones to go without.

    `needs` has the units of each claim and `stock` those of each resource. `reach` has a row for each claim and a
    column for each resource.
    """
    stock = np.minimum(stock, needs.sum())
    supply = np.array([stock[row].sum() for row in reach], np.int64)
    order = np.argsort(supply, kind="stable")
    # A claim that reaches enough for itself and for all that reach less is in no shortage.
    short = np.flatnonzero(supply[order] < np.cumsum(needs[order]))
    if not len(short):
        return []
    suspects = np.sort(order[: short[-1] + 1])
    candidates = []
    for group in _source_side(needs[suspects], reach[suspects], stock):
        claims = suspects[group]
        reached = np.logical_or.reduce(reach[claims])
        candidates.append(Shortage(claims.tolist(), int(needs[claims].sum()), int(stock[reached].sum()), reached))
    return [shortage for shortage in candidates if shortage.needed > shortage.available]


def hall_violator(options: Mapping[T, Iterable[Hashable]]) -> list[T]:
    """Return a minimal set of keys with fewer options between them than their own number, the earliest there is.

    It is empty if each key can have an option to itself. This is `shortages` where every need and stock is 1.
    """
    keys, column = list(options), dict[Hashable, int]()
    rows = [[column.setdefault(option, len(column)) for option in options[key]] for key in keys]
    reach = np.zeros((len(keys), len(column)), np.bool_)
    for row, columns in enumerate(rows):
        reach[row, columns] = True

    def among_first(count: int) -> list[Shortage]:
        return shortages(np.ones(count, np.int64), reach[:count], np.ones(len(column), np.int64))

    if not among_first(len(keys)):
        return []
    # The shortest prefix with a shortage lacks just one option, so its shortage has no key to spare.
    earliest = next(shortage for count in range(1, len(keys) + 1) for shortage in among_first(count))
    return [keys[claim] for claim in earliest.claims]


def _source_side(needs: _Ints, reach: _Flags, stock: _Ints) -> list[_Ints]:
    """Return the claims on the source's side of a minimum cut, in groups that share no resource.

    The flow runs from a source through the claims and the resources to a sink. Resources that the same claims reach
    are merged into one node, called a kind.
    """
    from scipy.sparse import csgraph, csr_array  # Slow to import, and most conferences never get here.

    columns = np.packbits(reach, axis=0).T
    alike: dict[bytes, int] = {}
    kind = np.array([alike.setdefault(column.tobytes(), len(alike)) for column in columns], np.int64)
    claims, kinds = len(needs), len(alike)
    source, sink = claims + kinds, claims + kinds + 1
    claim, resource = np.nonzero(reach[:, np.unique(kind, return_index=True)[1]])
    tails = np.concatenate([np.full(claims, source), claim, claims + np.arange(kinds)])
    heads = np.concatenate([np.arange(claims), claims + resource, np.full(kinds, sink)])
    unlimited = needs.sum() + 1
    capacities = np.concatenate([needs, np.full(len(claim), unlimited), np.bincount(kind, stock, kinds)])
    capacities = np.minimum(capacities, unlimited).astype(np.int32)
    graph = csr_array((capacities, (tails.astype(np.int32), heads.astype(np.int32))), (sink + 1, sink + 1))
    residual = (graph - csgraph.maximum_flow(graph, source, sink).flow) > 0
    side = np.sort(csgraph.breadth_first_order(residual, source, return_predecessors=False)[1:])
    if not len(side):
        return []
    count, labels = csgraph.connected_components(graph[side][:, side], directed=False)
    return [side[(labels == label) & (side < claims)] for label in range(count)]
