"""Hall's condition: a set of claims that together need more than all that any of them can reach."""

from typing import NamedTuple

import numpy as np

from scheduling.timetable.model.index import Flags, Ints


class Shortage(NamedTuple):
    claims: list[int]
    needed: int
    available: int
    reached: Flags
    """By resource."""


def shortages(needs: Ints, reach: Flags, stock: Ints) -> list[Shortage]:
    """`reach` is by claim and resource. Each shortage holds just the claims that could be the ones to go without."""
    stock = np.minimum(stock, needs.sum())
    supply = np.array([stock[row].sum() for row in reach], np.int64)
    order = np.argsort(supply, kind="stable")
    # A claim that reaches enough for itself and for all that reach less is in no shortage.
    short = np.flatnonzero(supply[order] < np.cumsum(needs[order]))
    if not len(short):
        return []
    suspects = np.sort(order[: short[-1] + 1])
    found = []
    for group in _starved(needs[suspects], reach[suspects], stock):
        claims = suspects[group]
        reached = np.logical_or.reduce(reach[claims])
        found.append(Shortage(claims.tolist(), int(needs[claims].sum()), int(stock[reached].sum()), reached))
    return [shortage for shortage in found if shortage.needed > shortage.available]


def _starved(needs: Ints, reach: Flags, stock: Ints) -> list[Ints]:
    """The claims on the source's side of a minimum cut, in groups that share no resource."""
    from scipy.sparse import csgraph, csr_array  # Slow to import, and most conferences never get here.

    columns = np.packbits(reach, axis=0).T
    alike: dict[bytes, int] = {}
    kind = np.array([alike.setdefault(column.tobytes(), len(alike)) for column in columns], np.int64)
    claims, kinds = len(needs), len(alike)
    source, sink = claims + kinds, claims + kinds + 1
    claim, resource = np.nonzero(reach[:, np.unique(kind, return_index=True)[1]])
    tails = np.concatenate([np.full(claims, source), claim, claims + np.arange(kinds)])
    heads = np.concatenate([np.arange(claims), claims + resource, np.full(kinds, sink)])
    widths = np.concatenate([needs, np.full(len(claim), needs.sum() + 1), np.bincount(kind, stock, kinds)])
    widths = np.minimum(widths, needs.sum() + 1).astype(np.int32)
    graph = csr_array((widths, (tails.astype(np.int32), heads.astype(np.int32))), (sink + 1, sink + 1))
    spare = (graph - csgraph.maximum_flow(graph, source, sink).flow) > 0
    starved = np.sort(csgraph.breadth_first_order(spare, source, return_predecessors=False)[1:])
    if not len(starved):
        return []
    count, labels = csgraph.connected_components(graph[starved][:, starved], directed=False)
    return [starved[(labels == label) & (starved < claims)] for label in range(count)]
