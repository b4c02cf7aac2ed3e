"""Compressed sparse rows: a table whose rows belong to numbered items, stored in one array with each item's start."""

import numpy as np

from scheduling.timetable.model.index import Ints


def grouped(items: int, keys: Ints, *columns: Ints) -> tuple[Ints, Ints]:
    """Sort rows by their keys, and return where each of the items' rows begin, and the rows.

    Item n has `rows[starts[n] : starts[n + 1]]`, in their given order. A single column stays one-dimensional.
    """
    order = np.argsort(keys, kind="stable")
    rows = np.stack([column[order] for column in columns], axis=1).astype(np.int64)
    return np.searchsorted(keys[order], np.arange(items + 1)), rows[:, 0] if len(columns) == 1 else rows
