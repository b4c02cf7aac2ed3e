"""Finds rooms that cannot hold the talks which are confined to them, although they have enough slots in all.

A talk does not split, so a period of 100 minutes holds one of 90 and wastes the rest; and turnover takes time too.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from scheduling.common.grouping import grouped
from scheduling.common.wording import counted, duration, listed
from scheduling.result import Reason
from scheduling.timetable.infeasibility.counting.claims import Claims
from scheduling.timetable.infeasibility.params import PRECHECK
from scheduling.timetable.model.index import Flags, Ints


class _Blocker(NamedTuple):
    """A meeting at a fixed time, and the rooms that it takes or, as a plenary, closes."""

    meeting: int
    slot: int
    rooms: Flags


def crowded_rooms(claims: Claims) -> Iterator[Reason]:
    """Yield the sets of rooms that have fewer places for long talks than there are such talks confined to them."""
    packing = _Packing(claims)
    for rooms, meetings in _confined(claims):
        if reason := packing.shortage(rooms, meetings):
            yield reason


def overfull_rooms(claims: Claims) -> Iterator[Reason]:
    """Yield the sets of rooms whose hours are too few for their talks, once the turnover is counted."""
    programme, index, turnover = claims.programme, claims.cost_model.index, claims.cost_model.turnover
    slot_seconds = np.array([period.slot_length.total_seconds() for period in programme.periods])[index.slot_period]
    # A hall that divides adds no hours to those of its parts, so it is counted as one of them.
    floors = claims.cost_model.room_floors
    one_floor = np.eye(len(floors), dtype=np.bool_)[
        np.where(floors, floors.sum(axis=1), len(floors) + 1).argmin(axis=1)
    ]
    for rooms, meetings in _confined(claims) if turnover.any() else ():
        talks = list(dict.fromkeys(map(claims.talk_of, meetings)))
        pause = int(turnover[rooms @ one_floor].min())
        reach = {id(claims.cells[talk]): claims.cells[talk] for talk in talks}
        free = np.logical_or.reduce(list(reach.values()))[index.slot_tick] @ one_floor
        continued = np.roll(free, 1, axis=0)
        continued[index.first_slot[:-1]] = False
        # Each talk is counted with the turnover after it, which the last of a free stretch does not need.
        available = int(slot_seconds @ free.sum(axis=1)) + pause * int(np.count_nonzero(free & ~continued))
        needed = int(claims.seconds[meetings].sum()) + pause * len(meetings)
        if needed > available:
            names, has, ids = _room_words(claims, rooms)
            between = f"with {counted(pause // 60, 'minute')} between them"
            lack = duration(-((available - needed) // 60))
            yield Reason(
                f"{names} {has} {lack} too little for {counted(len(talks), 'talk')} {between}.", tuple(talks), rooms=ids
            )


def _confined(claims: Claims) -> Iterator[tuple[Flags, list[int]]]:
    """Yield the smallest sets of rooms that some talk is confined to, each with all the meetings that are."""
    index, is_poster = claims.cost_model.index, claims.cost_model.is_poster
    talks = [talk for talk in claims.cells if not is_poster[index.meetings(talk)[0]]]
    by_rooms = grouped(talks, lambda talk: claims.cells[talk].any(axis=0).tobytes())
    sets = {key: np.frombuffer(key, np.bool_) for key in by_rooms}
    for rooms in sorted(sets.values(), key=np.count_nonzero)[: PRECHECK.max_room_sets]:
        within = (key for key, other in sets.items() if (other <= rooms).all())
        yield rooms, [meeting for key in within for talk in by_rooms[key] for meeting in index.meetings(talk)]


def _room_words(claims: Claims, rooms: Flags) -> tuple[str, str, tuple[str, ...]]:
    """Return the rooms' names, "has" or "have" to go with them, and their ids."""
    chosen = [claims.programme.rooms[room] for room in np.flatnonzero(rooms)]
    names = "The rooms" if rooms.all() and len(chosen) > 1 else listed((room.label for room in chosen), 4)
    return names, "has" if len(chosen) == 1 else "have", tuple(room.id for room in chosen)


class _Packing:
    """Counts the most meetings that rooms can hold, by taking in each room the one that frees it soonest, in turn."""

    def __init__(self, claims: Claims) -> None:
        self._claims, self._index = claims, claims.cost_model.index
        cost_model, self._never = claims.cost_model, len(self._index.tick_begins) + 1
        self._blockers: dict[int, _Blocker] = {}
        for meeting, places in claims.places.items():
            if not cost_model.is_poster[meeting] and np.count_nonzero(places) <= places.shape[1]:
                slots, rooms = np.flatnonzero(places.any(axis=1)), np.logical_or.reduce(places)
                closing = cost_model.is_plenary[meeting]
                if len(slots) == 1 and (closing or rooms.sum() == 1):
                    self._blockers[meeting] = _Blocker(
                        meeting, slots[0], ~cost_model.open_in_plenary if closing else rooms
                    )

    def shortage(self, rooms: Flags, meetings: list[int]) -> Reason | None:
        """Return the largest shortage among those of the meetings that are at least some length, if there is one."""
        claims, index = self._claims, self._index
        movable = [m for m in meetings if m not in self._blockers and claims.seconds[m] > claims.shortest_slot]
        blockers = [blocker for blocker in self._blockers.values() if (blocker.rooms & rooms).any()]
        blocked, worst, lacking = self._blocked(blockers), [], 0
        freed = np.full((index.sizes["slot"], len(rooms)), self._never)
        longer: list[int] = []
        by_length = sorted(grouped(movable, lambda meeting: int(claims.seconds[meeting])).items(), reverse=True)
        for _, alike in by_length[: PRECHECK.max_lengths]:
            longer = [*longer, *alike]
            freed = np.minimum(freed, self._freed(alike, blocked))
            if (most := self._most(freed, len(longer))) and len(longer) - most > lacking:
                worst, lacking = longer, len(longer) - most
        return self._reason(rooms, worst, len(worst) - lacking, blockers) if lacking else None

    def _blocked(self, blockers: list[_Blocker]) -> Ints:
        """Return by tick and room how many earlier ticks are taken by the blockers."""
        index = self._index
        taken = np.zeros((self._never, index.sizes["room"]), np.bool_)
        for meeting, slot, rooms in blockers:
            taken[1 + index.slot_tick[slot] : 1 + index.length_end_tick[index.meeting_length[meeting], slot]] |= rooms
        return np.cumsum(taken, axis=0)

    def _freed(self, meetings: list[int], blocked: Ints) -> Ints:
        """Return by slot and room the tick at which the room is free again if one of the meetings begins there."""
        claims, index = self._claims, self._index
        freed = np.full((index.sizes["slot"], index.sizes["room"]), self._never)
        for length, alike in grouped(meetings, lambda meeting: int(index.meeting_length[meeting])).items():
            places = np.logical_or.reduce(list({id(claims.places[m]): claims.places[m] for m in alike}.values()))
            clear = blocked[index.length_end_tick[length]] == blocked[index.slot_tick]
            ready = np.searchsorted(index.tick_begins, index.length_ends[length, :, None] + claims.cost_model.turnover)
            freed = np.minimum(freed, np.where(places & clear, ready, self._never))
        return freed

    def _most(self, freed: Ints, enough: int) -> int:
        """Return how many meetings the rooms hold one after another, or any number from `enough` up."""
        rooms = np.arange(freed.shape[1])
        soonest = np.full((self._never + 1, len(rooms)), self._never)
        np.minimum.at(soonest, self._index.slot_tick, freed)
        soonest = np.minimum.accumulate(soonest[::-1], axis=0)[::-1]
        most, tick = 0, soonest[0]
        while most < enough and (holding := int(np.count_nonzero(tick < self._never))):
            most, tick = most + holding, soonest[tick, rooms]
        return most

    def _reason(self, rooms: Flags, meetings: list[int], most: int, blockers: list[_Blocker]) -> Reason:
        """Word the shortage. Of the blockers it names those without which there would be more places."""
        claims, index = self._claims, self._index
        for blocker in blockers[: PRECHECK.max_talks]:
            others = [other for other in blockers if other is not blocker]
            if self._most(self._freed(meetings, self._blocked(others)), most + 1) == most:
                blockers = others
        talks = [claims.programme.talk[talk] for talk in dict.fromkeys(map(claims.talk_of, meetings))]
        noun = "parts" if all(t.parts > 1 for t in talks) else "runs" if all(t.runs > 1 for t in talks) else "talks"
        seconds = claims.seconds[meetings]
        what = f"{len(meetings):,} {noun} of {seconds.min() // 60} minutes{' or more' if np.ptp(seconds) else ''}"
        names, has, ids = _room_words(claims, rooms)
        starts = (self._freed(meetings, self._blocked(blockers)) < self._never).any(axis=1)
        if len(ids) == 1 and len(set(index.slot_period[starts])) == most and not any(talk.spans for talk in talks):
            message = f"{names} has {counted(most, 'free period')} for {what}."
        else:
            message = f"{names} {has} time for only {most:,} of {what}."
        involved = [*(talk.id for talk in talks), *(claims.talk_of(blocker.meeting) for blocker in blockers)]
        return Reason(message, tuple(involved), rooms=ids)
