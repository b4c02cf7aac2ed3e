"""Builds the kernel's tables for the count limits and the coverage, which both count meetings in windows of time."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Flags, Index
from scheduling.timetable.search.kernel.model import COVERS, IS_LIMITED, NEEDS_COVER
from scheduling.timetable.search.kernel.tables.rows import grouped


def count_limit_tables(cost_model: CostModel) -> dict[str, Any]:
    """Return the fields of `KernelModel` for count limits and coverage."""
    rows = _Rows(cost_model.index)
    for limit in cost_model.count_limits:
        for meetings, volunteer in ((limit.meetings, -1), (cost_model.offered_meetings(limit), limit.volunteer)):
            rows.add(meetings, limit.windows, IS_LIMITED, limit.most, limit.price, volunteer)
        rows.counts += limit.windows.shape[-1]
    for coverage in cost_model.coverage:
        sides = (coverage.meetings, coverage.windows, COVERS), (coverage.others, coverage.other_windows, NEEDS_COVER)
        for meetings, windows, role in sides:
            rows.add(meetings, windows, role, coverage.least, coverage.price)
            rows.counts += windows.shape[-1]
    return rows.tables()


class _Rows:
    """The rows of `KernelModel.limit` while they are gathered. Those with one `windows` object share its table."""

    def __init__(self, index: Index) -> None:
        self._index, self._slots = index, index.sizes["slot"]
        self._places_of_a_set = index.sizes["length"] * self._slots
        self._first_place: dict[int, int] = {}
        self._rows: list[tuple[int, ...]] = []
        self._memberships = [np.zeros((2, 0), np.int64)]
        self.counts = 0
        """The entries of `State.window_count` that are taken. The next rows count from there."""

    def add(
        self, meetings: Iterable[int], windows: Flags, role: int, bound: int, price: int, volunteer: int = -1
    ) -> None:
        if id(windows) not in self._first_place:
            self._first_place[id(windows)] = first = len(self._first_place) * self._places_of_a_set
            length, slot, window = np.nonzero(windows)
            self._memberships.append(np.stack([first + length * self._slots + slot, window]))
        for meeting in meetings:
            place = self._first_place[id(windows)] + self._index.meeting_length[meeting] * self._slots
            self._rows.append((meeting, volunteer, bound, price, self.counts, place, role, windows.shape[-1]))

    def tables(self) -> dict[str, Any]:
        limit_from, limit = grouped(self._index.sizes["meeting"], *np.array(self._rows, np.int64).reshape(-1, 8).T)
        places = len(self._first_place) * self._places_of_a_set
        window_from, window = grouped(places, *np.concatenate(self._memberships, axis=1))
        return {
            "limit_from": limit_from,
            "limit": limit,
            "window_from": window_from,
            "window": window,
            "window_counts": self.counts,
        }
