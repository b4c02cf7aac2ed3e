"""States each talk as a claim for Hall's condition: how much time it needs, and where it can get it."""

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from scheduling.common.grouping import grouped
from scheduling.common.hall import Shortage, shortages
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.index import Flags, ints


class _Claim(NamedTuple):
    cells: Flags
    """By tick and room, whether it can be used."""
    need: int
    """How many of those cells are needed."""


class Claims:
    """The claims of all talks on cells.

    A cell is one room during one tick, and a tick is a moment at which some slot begins. A need is never overstated and
    a reach never understated, so that a shortage is a proof.
    """

    def __init__(self, cost_model: CostModel) -> None:
        self.cost_model, self.programme = cost_model, cost_model.index.programme
        index = cost_model.index
        self._by_tick = np.argsort(index.slot_tick, kind="stable")
        self._last_of_tick = np.cumsum(np.bincount(index.slot_tick)) - 1
        self._offers = grouped(cost_model.offers, lambda offer: offer.run)
        self._known: dict[tuple[object, ...], _Claim | None] = {}
        self.unplaceable: list[str] = []
        """The talks with a meeting that can be nowhere. They make no claims."""
        self.needs: dict[str, int] = {}
        """By talk, the least number of ticks that its meetings cover."""
        self.cells: dict[str, Flags] = {}
        """By talk, and then by tick and room, whether one of its meetings could be there."""
        self.ticks: dict[str, Flags] = {}
        """By talk, and then by tick, whether one of its meetings could be in any room."""
        for talk in index.talk:
            own = [claim for meeting in index.meetings(talk) if (claim := self._claim(meeting))]
            if len(own) < len(index.meetings(talk)):
                self.unplaceable.append(talk)
                continue
            self.needs[talk] = sum(need for _, need in own)
            self.cells[talk] = own[0].cells if len(own) == 1 else np.any([cells for cells, _ in own], axis=0)
            self.ticks[talk] = np.logical_or.reduce(self.cells[talk], axis=1)

    @property
    def periods_overlap(self) -> bool:
        timeline = self.cost_model.index.timeline
        spans = sorted(timeline.intervals(tuple(self.programme.period)))
        return any(later[0] < earlier[1] for earlier, later in pairwise(spans))

    def talk_of(self, meeting: int) -> str:
        """Return the id of a meeting's talk."""
        return self.programme.talks[self.cost_model.index.meeting_talk[meeting]].id

    def _claim(self, meeting: int) -> _Claim | None:
        """Return a meeting's claim, or None if it has no allowed place. Meetings that are alike share the work."""
        cost_model, index = self.cost_model, self.cost_model.index
        slots, rooms = cost_model.slot_cost[meeting] < FORBIDDEN, cost_model.room_cost[meeting] < FORBIDDEN
        if offers := self._offers.get(index.meeting_run[meeting]):
            _talk, _run, part = index.keys[meeting]
            slots &= np.any([offer.slot_cost[part - 1] < FORBIDDEN for offer in offers], axis=0)
        length = index.meeting_length[meeting]
        key = length, slots.tobytes(), rooms.tobytes()
        if key not in self._known:
            places = cost_model.room_open[length] & slots[:, None] & rooms
            ends = np.where(places, index.end_tick[meeting, :, None], 0)[self._by_tick]
            furthest = np.maximum.accumulate(ends, axis=0)[self._last_of_tick]
            needs = (index.end_tick[meeting] - index.slot_tick)[places.any(axis=1)]
            self._known[key] = (
                _Claim(furthest > np.arange(len(furthest))[:, None], int(needs.min())) if len(needs) else None
            )
        return self._known[key]

    def room_shortages(self, posters: bool) -> Iterator[tuple[list[str], Shortage, tuple[str, ...]]]:
        """Yield the shortages of cells among the posters, or else among the other talks.

        Each comes with the talks that are short and the rooms that they can use.
        """
        talks = self.programme.talk
        claims = {
            t: _Claim(self.cells[t], need) for t, need in self.needs.items() if (talks[t].kind == "poster") == posters
        }
        ordinary = [cells for talk, (cells, _) in claims.items() if talks[talk].kind != "plenary"]
        if ordinary and len(ordinary) < len(claims):
            # A plenary closes the other rooms, so it also claims the cells that ordinary talks could use meanwhile.
            in_use = reduce(np.logical_or, ordinary)
            for talk in [talk for talk in claims if talks[talk].kind == "plenary"]:
                closed = self.cells[talk] | (in_use & self.ticks[talk][:, None])
                width = np.maximum(in_use.sum(axis=1), 1)[self.ticks[talk]].min()
                claims[talk] = _Claim(closed, self.needs[talk] * int(width))
        groups = list(grouped(claims, lambda talk: np.packbits(claims[talk].cells).tobytes()).values())
        if not groups:
            return
        rooms = self.programme.rooms
        stock = np.tile(
            self.cost_model.room_shares if posters else np.ones(len(rooms), np.int64), len(self._last_of_tick)
        )
        needs = ints(sum(claims[talk].need for talk in group) for group in groups)
        for shortage in shortages(needs, np.array([claims[group[0]].cells.ravel() for group in groups]), stock):
            used = np.flatnonzero(shortage.reached.reshape(-1, len(rooms)).any(axis=0))
            yield (
                sorted(t for claim in shortage.claims for t in groups[claim]),
                shortage,
                tuple(rooms[r].id for r in used),
            )
