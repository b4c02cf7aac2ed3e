"""Tables whose rows belong to numbered items."""

import numpy as np

from scheduling.timetable.model.index import Ints


def grouped(items: int, keys: Ints, *columns: Ints) -> tuple[Ints, Ints]:
    """Where each item's rows begin, and the rows sorted by item. A single column stays one-dimensional."""
    order = np.argsort(keys, kind="stable")
    rows = np.stack([column[order] for column in columns], axis=1).astype(np.int64)
    return np.searchsorted(keys[order], np.arange(items + 1)), rows[:, 0] if len(columns) == 1 else rows
