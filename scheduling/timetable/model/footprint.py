"""Chooses the rooms and hours that a tidy timetable keeps to, when there are more of them than the talks need.

It takes the fewest rooms that hold the talks, and then ends all days as early as those rooms allow. A first-fit packing
that ignores presenters and wishes is enough for that, since the choice only sets prices for breaking ties.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.holding import Holding
from scheduling.timetable.model.index import Flags, Ints
from scheduling.timetable.model.solution import Solution

_DAY_PARTS = 8
"""Sittings that begin in the same eighth of their days count as equally late, and are kept or given up together."""


def fixed_plenaries(cost_model: CostModel) -> Iterator[tuple[int, int]]:
    """Yield when each plenary that has only one possible start begins and ends."""
    index = cost_model.index
    for plenary in np.flatnonzero(cost_model.is_plenary).tolist():
        if len(slots := np.flatnonzero(cost_model.slot_cost[plenary] < FORBIDDEN)) == 1:
            yield index.slot_begins[slots[0]], index.length_ends[index.meeting_length[plenary], slots[0]]


class Sittings:
    """The periods, cut wherever a break or a fixed plenary stops all rooms. A sitting is a range of slots."""

    def __init__(self, cost_model: CostModel) -> None:
        index = cost_model.index
        stopped = np.logical_and.reduce(cost_model.pause, axis=1)
        for interval in fixed_plenaries(cost_model):
            stopped |= index.touches(index.slot_ends, [interval])
        opens = np.diff(stopped, prepend=False) | (np.diff(index.slot_period, prepend=-1) > 0)
        self.first_slot: Ints = np.flatnonzero(opens)
        """By sitting."""
        self.of_slot: Ints = np.cumsum(opens) - 1
        self.slots: Ints = np.bincount(self.of_slot)
        """By sitting: how many it has."""
        day = index.slot_day[self.first_slot]
        begins, ends = index.slot_begins[self.first_slot], index.slot_ends[self.first_slot + self.slots - 1]
        same_day = day[:, None] == day
        day_begins, day_ends = (
            np.where(same_day, begins, FORBIDDEN).min(axis=1),
            np.where(same_day, ends, 0).max(axis=1),
        )
        self.lateness: Ints = _DAY_PARTS * (begins - day_begins) // (day_ends - day_begins)
        """By sitting: the part of its day in which it begins, from 0."""


@dataclass(frozen=True, slots=True)
class Footprint:
    """The rooms and sittings that the talks should keep to."""

    sittings: Sittings
    rooms: Flags
    """By meeting and room."""
    latest: int
    """The greatest `Sittings.lateness` in use."""

    @classmethod
    def of(cls, cost_model: CostModel) -> Self:
        """Return the smallest footprint into which the meetings can be packed."""
        sittings = Sittings(cost_model)
        packer, allowed = _Packer(cost_model, sittings), cost_model.room_cost < FORBIDDEN
        *earlier, latest = np.unique(sittings.lateness).tolist()
        if (packed := packer.first_fit(allowed, latest)) is None:
            return cls(sittings, allowed, latest)
        rooms = _opened_by(allowed, packed)
        while earlier and packer.first_fit(rooms, earlier[-1]) is not None:
            latest = earlier.pop()
        return cls(sittings, rooms, latest)

    def widened(self, cost_model: CostModel, solution: Solution) -> Self:
        """Return the footprint with the rooms and sittings that a timetable needed beyond it.

        They can then fill up, where otherwise they would hold a stray talk or two.
        """
        rooms = self.rooms | _opened_by(cost_model.room_cost < FORBIDDEN, solution.room)
        latest = int(self.sittings.lateness[self.sittings.of_slot[solution.slot]].max())
        return replace(self, rooms=rooms, latest=max(self.latest, latest))

    @property
    def slots(self) -> Flags:
        """By slot: whether it is within the footprint."""
        return (self.sittings.lateness <= self.latest)[self.sittings.of_slot]


def _opened_by(allowed: Flags, room: Ints) -> Flags:
    """Return by meeting and room whether that room holds a meeting with at least as wide a choice of rooms.

    So the one workshop that needs the laboratory does not draw ordinary talks there.
    """
    choices, widest = allowed.sum(axis=1), np.zeros(allowed.shape[1], np.int64)
    np.maximum.at(widest, room, choices)
    return allowed & (choices[:, None] <= widest)


class _Packer:
    """Packs the meetings into bins, each of which is one room in one sitting."""

    def __init__(self, cost_model: CostModel, sittings: Sittings) -> None:
        index, holding, firsts = cost_model.index, Holding(cost_model), sittings.first_slot
        self._cost_model, self._sittings = cost_model, sittings
        self._times = np.logical_or.reduceat(cost_model.slot_cost < FORBIDDEN, firsts, axis=1)
        self._open = np.logical_or.reduceat(cost_model.room_open, firsts, axis=1)
        self._needs = holding.span[:, :, firsts][holding.room_layer].transpose(1, 2, 0)
        """By `meeting_length`, sitting and room: the slots that a meeting holds."""
        turnover = index.slots_until(index.slot_begins + cost_model.turnover[:, None])[:, firsts].T
        usable = np.logical_or.reduce(cost_model.room_open, axis=0)
        self._space = np.add.reduceat(usable, firsts, axis=0, dtype=np.int64) + turnover
        self._in_the_way = cost_model.room_floors @ cost_model.room_floors.T
        parts = cost_model.room_floors.sum(axis=1)
        self._rank = (parts * len(parts) + np.arange(len(parts))) * len(firsts) + np.arange(len(firsts))[:, None]
        """By sitting and room: the order in which to fill the bins. Halls that divide come last."""

    def first_fit(self, rooms: Flags, latest: int) -> Ints | None:
        """Return the room of each meeting, or None if they do not all fit these rooms and sittings."""
        cost_model, index = self._cost_model, self._cost_model.index
        space, packed = self._space.copy(), index.full(-1, "meeting")
        times = self._times & (self._sittings.lateness <= latest)
        tracks: NDArray[np.int64] = np.full(space.shape, -1)
        sizes = self._needs.max(axis=(1, 2))[index.meeting_length]
        order = np.lexsort((-sizes, index.meeting_track, rooms.sum(axis=1) * times.sum(axis=1), ~cost_model.is_plenary))
        for meeting in order.tolist():
            length, track = index.meeting_length[meeting], index.meeting_track[meeting]
            needs = self._needs[length] * ~cost_model.is_poster[meeting]
            if index.length_spans_breaks[length] or cost_model.is_plenary[meeting]:
                needs = np.minimum(needs, self._space)
            fits = self._open[length] & times[meeting, :, None] & rooms[meeting] & (needs <= space)
            if track >= 0 and (unmixed := fits & ((tracks < 0) | (tracks == track))).any():
                fits = unmixed
            if not fits.any():
                return None
            sitting, room = np.unravel_index(np.where(fits, self._rank, FORBIDDEN).argmin(), fits.shape)
            closed = ~cost_model.open_in_plenary if cost_model.is_plenary[meeting] else False
            space[sitting, self._in_the_way[room] | closed] -= needs[sitting, room]
            packed[meeting], tracks[sitting, room] = room, max(track, tracks[sitting, room])
        return packed
