"""Builds the kernel's tables for the count limits."""

from typing import Any

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.search.kernel.tables.rows import grouped


def count_limit_tables(cost_model: CostModel) -> dict[str, Any]:
    """Return the fields of `KernelModel` for count limits. Limits with one `windows` object share its rows."""
    index, slots = cost_model.index, cost_model.index.sizes["slot"]
    places_of_a_set = index.sizes["length"] * slots
    first_place: dict[int, int] = {}
    rows, counts, memberships = [], 0, [np.zeros((2, 0), np.int64)]
    for limit in cost_model.count_limits:
        if id(limit.windows) not in first_place:
            first_place[id(limit.windows)] = first = len(first_place) * places_of_a_set
            length, slot, window = np.nonzero(limit.windows)
            memberships.append(np.stack([first + length * slots + slot, window]))
        for meetings, volunteer in ((limit.meetings, -1), (cost_model.offered_meetings(limit), limit.volunteer)):
            for meeting in meetings:
                place = first_place[id(limit.windows)] + index.meeting_length[meeting] * slots
                rows.append((meeting, volunteer, limit.most, limit.price, counts, place))
        counts += limit.windows.shape[-1]
    limit_from, limit_rows = grouped(index.sizes["meeting"], *np.array(rows, np.int64).reshape(-1, 6).T)
    window_from, windows = grouped(len(first_place) * places_of_a_set, *np.concatenate(memberships, axis=1))
    return {
        "limit_from": limit_from,
        "limit": limit_rows,
        "window_from": window_from,
        "window": windows,
        "window_counts": counts,
    }
