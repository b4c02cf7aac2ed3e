"""What each talk needs, and what it can reach, counted in ticks."""

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise

import numpy as np

from scheduling.common.grouping import grouped
from scheduling.common.hall import Shortage, shortages
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.index import Flags, ints


class Claims:
    def __init__(self, cost_model: CostModel) -> None:
        self.cost_model, self.programme = cost_model, cost_model.index.programme
        index = cost_model.index
        self._by_tick = np.argsort(index.slot_tick, kind="stable")
        self._last_of_tick = np.cumsum(np.bincount(index.slot_tick)) - 1
        self._offers = grouped(cost_model.offers, lambda offer: offer.run)
        self._known: dict[tuple[object, ...], tuple[Flags, int] | None] = {}
        self.homeless: list[str] = []
        """The talks with a meeting that can be nowhere. They make no claims."""
        self.needs: dict[str, int] = {}
        self.cells: dict[str, Flags] = {}
        """By tick and room."""
        self.ticks: dict[str, Flags] = {}
        for talk in index.talk:
            found = [claim for meeting in index.meetings(talk) if (claim := self._claim(meeting))]
            if len(found) < len(index.meetings(talk)):
                self.homeless.append(talk)
                continue
            self.needs[talk] = sum(need for _, need in found)
            self.cells[talk] = found[0][0] if len(found) == 1 else np.any([cells for cells, _ in found], axis=0)
            self.ticks[talk] = np.logical_or.reduce(self.cells[talk], axis=1)

    @property
    def periods_overlap(self) -> bool:
        timeline = self.cost_model.index.timeline
        spans = sorted(timeline.intervals(tuple(self.programme.period)))
        return any(later[0] < earlier[1] for earlier, later in pairwise(spans))

    def _claim(self, meeting: int) -> tuple[Flags, int] | None:
        cost_model, index = self.cost_model, self.cost_model.index
        slots, rooms = cost_model.slot_cost[meeting] < FORBIDDEN, cost_model.room_cost[meeting] < FORBIDDEN
        if offers := self._offers.get(index.meeting_run[meeting]):
            slots &= np.any([offer.slot_cost[index.keys[meeting][2] - 1] < FORBIDDEN for offer in offers], axis=0)
        length = index.meeting_length[meeting]
        key = length, slots.tobytes(), rooms.tobytes()
        if key not in self._known:
            places = cost_model.room_open[length] & slots[:, None] & rooms
            ends = np.where(places, index.end_tick[meeting, :, None], 0)[self._by_tick]
            furthest = np.maximum.accumulate(ends, axis=0)[self._last_of_tick]
            needs = (index.end_tick[meeting] - index.slot_tick)[places.any(axis=1)]
            self._known[key] = (furthest > np.arange(len(furthest))[:, None], int(needs.min())) if len(needs) else None
        return self._known[key]

    def room_shortages(self, posters: bool) -> Iterator[tuple[list[str], Shortage, tuple[str, ...]]]:
        """With the talks that are short, and the rooms that they can use."""
        talks = self.programme.talk
        claims = {t: (self.cells[t], need) for t, need in self.needs.items() if (talks[t].kind == "poster") == posters}
        ordinary = [cells for talk, (cells, _) in claims.items() if talks[talk].kind != "plenary"]
        if ordinary and len(ordinary) < len(claims):
            in_use = reduce(np.logical_or, ordinary)
            for talk in [talk for talk in claims if talks[talk].kind == "plenary"]:
                closed = self.cells[talk] | (in_use & self.ticks[talk][:, None])
                width = np.maximum(in_use.sum(axis=1), 1)[self.ticks[talk]].min()
                claims[talk] = closed, self.needs[talk] * int(width)
        groups = list(grouped(claims, lambda talk: np.packbits(claims[talk][0]).tobytes()).values())
        if not groups:
            return
        rooms = self.programme.rooms
        stock = np.tile(
            self.cost_model.room_shares if posters else np.ones(len(rooms), np.int64), len(self._last_of_tick)
        )
        needs = ints(sum(claims[talk][1] for talk in group) for group in groups)
        for shortage in shortages(needs, np.array([claims[group[0]][0].ravel() for group in groups]), stock):
            used = np.flatnonzero(shortage.reached.reshape(-1, len(rooms)).any(axis=0))
            yield (
                sorted(t for claim in shortage.claims for t in groups[claim]),
                shortage,
                tuple(rooms[r].id for r in used),
            )
