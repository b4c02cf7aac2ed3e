"""Gibbons and Johnson's table: a row for each group, and each category in as few columns as possible."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from scheduling.groups.problem import Groups

Table = NDArray[np.int64]
"""Members by column and then row."""
SPARE = -1


def fill(people: Sequence[int], category: Mapping[int, str], rows: int, *, by_rows: bool = False) -> Table:
    """The rows make a valid round. Filling `by_rows` puts those who are next to each other in `people` in one group."""
    waiting: dict[str, list[int]] = {}
    for person in reversed(people):
        waiting.setdefault(category.get(person, ""), []).append(person)
    cells = _layout({kind: len(members) for kind, members in sorted(waiting.items())}, rows)
    table = np.full(len(cells), SPARE)
    for cell in sorted(range(len(cells)), key=lambda cell: cell % rows * by_rows):
        if (kind := cells[cell]) is not None:
            table[cell] = waiting[kind].pop()
    return table.reshape(-1, rows)


def _layout(counts: dict[str, int], rows: int) -> list[str | None]:
    """The category of each cell, column by column. The spare cells share one column, so sizes stay within one."""
    cells: list[str | None] = [kind for kind, count in counts.items() for _ in range(count - count % rows)]
    cells += [None] * (-sum(counts.values()) % rows)
    left = {kind: count % rows for kind, count in counts.items() if count % rows}
    while left:
        room = rows - len(cells) % rows
        fitting = [kind for kind in left if kind and left[kind] <= room]
        kind = max(fitting, key=left.__getitem__) if fitting else min(left, key=lambda kind: (kind != "", left[kind]))
        cells += [kind] * left.pop(kind)
    return cells


def rows_of(table: Table) -> Groups:
    return [[member for member in row if member != SPARE] for row in table.T.tolist()]
