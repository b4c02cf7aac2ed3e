"""The table of Gibbons and Johnson, from which constructions start.

Each row is a group, and each category fills as few columns as possible. Moving members only within their column then
keeps sizes even, and so the spread of every category that fills whole columns.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from scheduling.groups.problem import Groups

Table = NDArray[np.int64]
"""The members, by column and then row."""
SPARE = -1
"""An empty cell, where the members do not divide evenly into groups."""


def fill(people: Sequence[int], category: Mapping[int, str], rows: int, *, by_rows: bool = False) -> Table:
    """Return a table of `people` whose rows make a round with evenly spread categories.

    It is filled column by column. Filling it `by_rows` instead puts neighbours in `people` into one group.
    """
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
    """Return the category of each cell, column by column, with None for a spare one.

    The spare cells share one column, so that group sizes differ by at most one.
    """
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
    """Return the table's rows as the groups of a round."""
    return [[member for member in row if member != SPARE] for row in table.T.tolist()]
