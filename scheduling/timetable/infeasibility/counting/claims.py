"""States each talk as a claim for Hall's condition: how much time it needs, and where it can get it."""

from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from scheduling.common.grouping import grouped
from scheduling.common.hall import Shortage, shortages
from scheduling.common.wording import counted, duration
from scheduling.timetable.infeasibility.params import PRECHECK
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.index import Flags, ints


class _Claim(NamedTuple):
    cells: Flags
    """By tick and room, whether it can be used."""
    need: int
    """How many of those cells are needed."""


class _Reach(NamedTuple):
    claim: _Claim
    places: Flags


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
        self._known: dict[tuple[object, ...], _Reach | None] = {}
        self.unplaceable: list[str] = []
        """The talks with a meeting that can be nowhere. They make no claims."""
        self.needs: dict[str, int] = {}
        """By talk, the least number of ticks that its meetings cover."""
        self.cells: dict[str, Flags] = {}
        """By talk, and then by tick and room, whether one of its meetings could be there."""
        self.ticks: dict[str, Flags] = {}
        """By talk, and then by tick, whether one of its meetings could be in any room."""
        self.places: dict[int, Flags] = {}
        """By meeting of a talk that makes claims, and then by slot and room, whether it could begin there."""
        periods = {period.slot_length: period for period in self.programme.periods}
        self._slot_lengths = [int(length.total_seconds()) for length in periods]
        self.shortest_slot = min(self._slot_lengths)
        """In seconds."""
        lengths = (
            (self.programme.talk[talk].length(part, p) for p in periods.values()) for talk, _, part in index.keys
        )
        self.seconds = ints(int(min(each).total_seconds()) for each in lengths)
        """By meeting, the least that it lasts, without any break that it spans."""
        for talk in index.talk:
            reaches = {meeting: reach for meeting in index.meetings(talk) if (reach := self._claim(meeting))}
            own = [reach.claim for reach in reaches.values()]
            if len(own) < len(index.meetings(talk)):
                self.unplaceable.append(talk)
                continue
            self.places |= {meeting: reach.places for meeting, reach in reaches.items()}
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

    def _claim(self, meeting: int) -> _Reach | None:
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
                _Reach(_Claim(furthest > np.arange(len(furthest))[:, None], int(needs.min())), places)
                if len(needs)
                else None
            )
        return self._known[key]

    def time(self, slots: int) -> str:
        """Return an amount of slots in words: as such, or in hours and minutes if all are equally and very short."""
        minutes, seconds = divmod(self.shortest_slot, 60)
        fine = len(self._slot_lengths) == 1 and minutes <= PRECHECK.fine_slot_minutes and not seconds
        return duration(slots * minutes) if fine and not self.periods_overlap else counted(slots, "slot")

    def time_shortages(self, talks: Iterable[str], at_once: int = 1) -> Iterator[tuple[list[str], Shortage]]:
        """Yield the shortages of ticks among talks of which only so many meetings may overlap, each with its talks."""
        placeable = [talk for talk in talks if talk in self.ticks]
        needs = ints(self.needs[talk] for talk in placeable)
        if placeable and needs.sum() > at_once * min(self.ticks[talk].sum() for talk in placeable):
            reach = np.array([self.ticks[talk] for talk in placeable])
            for shortage in shortages(needs, reach, np.full(reach.shape[1], at_once)):
                yield [placeable[claim] for claim in shortage.claims], shortage

    def room_shortages(self, posters: bool) -> Iterator[tuple[list[str], Shortage, tuple[str, ...]]]:
        """Yield the shortages of cells among the posters, or else among the other talks.

        Each comes with the talks that are short and the rooms that they can use.
        """
        talks = self.programme.talk
        claims = {
            t: _Claim(self.cells[t], need) for t, need in self.needs.items() if (talks[t].kind == "poster") == posters
        }
        stays_open = self.cost_model.open_in_plenary
        if not posters and self.cost_model.uses("room_floors"):
            # A talk in a hall that divides claims the cells of all its smallest parts, and the hall has none itself.
            floors = self.cost_model.room_floors
            parts = floors & (floors.sum(axis=1) == 1)
            claims = {
                talk: _Claim(cells @ parts, need * int(parts[cells.any(axis=0)].sum(axis=1).min()))
                for talk, (cells, need) in claims.items()
            }
            stays_open = stays_open @ floors
        closes = self.cost_model.is_plenary & ~self.cost_model.may_meet_in_plenary
        closing = {talk for talk in claims if closes[self.cost_model.index.meetings(talk)].all()}
        ordinary = [cells for talk, (cells, _) in claims.items() if talk not in closing]
        if ordinary and len(ordinary) < len(claims):
            # A plenary closes the other rooms, so it also claims the cells that ordinary talks could use meanwhile.
            in_use = reduce(np.logical_or, ordinary) & ~stays_open
            for talk in closing:
                closed = claims[talk].cells | (in_use & self.ticks[talk][:, None])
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
