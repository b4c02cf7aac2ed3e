"""Builds the kernel's table of the ties between meetings."""

from typing import Any

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.search.kernel.tables.rows import grouped


def tie_tables(cost_model: CostModel) -> dict[str, Any]:
    """Return the fields of `KernelModel` for ties. Each pair has a row for each of its two meetings."""
    rows = [np.zeros((6, 0), np.int64)]  # The meeting, and then the columns of `KernelModel.tie`.
    for tie in (*cost_model.time_ties, *cost_model.room_ties):
        for own, other, is_first in ((tie.first, tie.second, 1), (tie.second, tie.first, 0)):
            rows.append(np.stack(np.broadcast_arrays(own, other, int(tie.kind), tie.price, is_first, tie.seconds)))
    tie_from, tie_rows = grouped(cost_model.index.sizes["meeting"], *np.concatenate(rows, axis=1))
    return {"tie_from": tie_from, "tie": tie_rows}
