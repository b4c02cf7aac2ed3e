"""The construction of Gibbons and Johnson: between rounds, each column of the table is rotated by its own amount."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np

from scheduling.groups.constructions.table import SPARE, Table, fill, rows_of
from scheduling.groups.problem import Groups, GroupsProblem

_UNEVEN = 1 << 40
"""The cost of a shift that puts two of a category in one row where that can be avoided. It outweighs all else."""
_SAME_LEADER = 1 << 30
"""The cost of a shift that takes a column back to leaders it has had. It outweighs any repeated meetings."""


def shifted_columns(problem: GroupsProblem, people: Sequence[int], category: Mapping[int, str]) -> list[Groups]:
    """Return a rotation by shifting columns.

    The table is filled afresh, row by row, where the number of groups changes or a new day starts.
    """
    periods = problem.programme.period
    blocks = groupby(problem.rounds, lambda r: (r.groups, periods[r.period].start.date() if r.period else None))
    rotation: list[Groups] = []
    for (groups, _), block in blocks:
        table = fill(people, category, groups, by_rows=bool(rotation))
        kinds = np.array([[category.get(member, "") for member in column] for column in table.tolist()])
        history = np.zeros((0, len(table)), int)
        led: list[bool] = []
        for round_ in block:
            led_history = history[np.array(led, bool) & bool(round_.leaders)]
            shifts = _next_shifts(kinds, history, led_history) if led else np.zeros(len(table), int)
            history, led = np.vstack([history, shifts]), [*led, bool(round_.leaders)]
            rotation.append(rows_of(_moved(table, shifts)))
        people = [member for member in table.ravel().tolist() if member != SPARE]
    return rotation


def _moved(table: Table, shifts: np.ndarray) -> Table:
    return np.array([np.roll(column, -shift) for column, shift in zip(table, shifts, strict=True)])


def _next_shifts(kinds: np.ndarray, history: np.ndarray, led_history: np.ndarray) -> np.ndarray:
    """Choose the next round's shift of each column greedily, so that columns line up as before as rarely as possible.

    `kinds` is the category of each cell. `history` has a row of shifts for each earlier round, and `led_history` has
    those rows that would repeat a leader. All shifts are counted from the table as it was filled.
    """
    columns, rows = kinds.shape
    shifts, placed = np.zeros(columns, int), dict[str, np.ndarray]()
    for column in range(columns):
        aligned = (shifts[:column] + history[:, [column]] - history[:, :column]) % rows
        cost = np.bincount(aligned.ravel(), minlength=rows)
        cost[led_history[:, column]] += _SAME_LEADER
        pieces = {kind: kinds[column] == kind for kind in set(kinds[column].tolist()) - {""}}
        for kind in pieces.keys() & placed.keys():
            if not pieces[kind].all():
                cost += _UNEVEN * np.correlate(np.tile(pieces[kind], 2)[:-1].astype(int), placed[kind])
        shifts[column] = cost.argmin()
        for kind, cells in pieces.items():
            if not cells.all():
                placed[kind] = placed.get(kind, 0) + np.roll(cells, -shifts[column]).astype(int)
    return shifts
