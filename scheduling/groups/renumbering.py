"""Chooses which group sits at which table, so that people change tables. No meeting changes."""

from collections import defaultdict
from collections.abc import Callable
from itertools import chain

import numpy as np
from scipy.optimize import linear_sum_assignment

from scheduling.groups.problem import Groups, GroupsProblem, leader_of

_PASSES = 2


def renumbered(
    problem: GroupsProblem, rotation: list[Groups], stopped: Callable[[], bool] = lambda: False
) -> list[Groups]:
    """Return the rotation with each open round's groups permuted among the tables that are alike.

    Each round is an assignment problem, given the others. First as few as possible stay at one table throughout, and
    then as few as possible come back to a table. Once `stopped`, the remaining rounds stay as they are.
    """
    rotation, people = list(rotation), len(problem.members)
    table_of = np.full((len(rotation), people), -1)
    for index, groups in enumerate(rotation):
        _record(table_of[index], groups)
    for index in problem.open * _PASSES if len(rotation) > 1 else ():
        if stopped():
            break
        others = np.delete(table_of, index, axis=0)
        throughout = ((others == others.max(axis=0)) | (others < 0)).all(axis=0)
        other_round, member = np.nonzero((others >= 0) & (others < len(rotation[index])) & (table_of[index] >= 0))
        cost = np.zeros((len(rotation[index]),) * 2, np.int64)
        weight = np.where(throughout[member], others.size, 1)
        np.add.at(cost, (table_of[index, member], others[other_round, member]), weight)
        groups = list(rotation[index])
        for alike in _alike_tables(problem, index):
            for group, table in zip(*linear_sum_assignment(cost[np.ix_(alike, alike)]), strict=True):
                groups[alike[table]] = rotation[index][alike[group]]
        rotation[index] = groups
        _record(table_of[index], groups)
    return rotation


def _record(table_of: np.ndarray, groups: Groups) -> None:
    table_of[list(chain.from_iterable(groups))] = np.repeat(np.arange(len(groups)), list(map(len, groups)))


def _alike_tables(problem: GroupsProblem, index: int) -> list[list[int]]:
    """Return the sets of a round's tables that have no leader and the same limits on size."""
    seating, alike = problem.seating[index], defaultdict(list)
    for table in range(problem.rounds[index].groups):
        if not leader_of(problem.rounds[index], table):
            alike[seating.least[table], seating.most[table], seating.share[table]].append(table)
    return list(alike.values())
