"""Models the cost terms that depend only on how many meetings of each track are in each session.

A session is one room in one period. The whole model and the session relaxation both use this.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from scheduling.common.cpsat_builder import Builder, Lit, Sum, neg, total
from scheduling.timetable.model.cost_model import CostModel


class Member(NamedTuple):
    """Meetings of one track, or of none (-1), that may be in a session: `count` of them are, and at most `most`."""

    track: int
    period: int
    room: int
    count: Sum
    most: int = 1


class Sessions:
    """Adds the session terms to a model when it is constructed, except for `add_parallel`.

    `meetings` is how many are placed, or None if that is open. A block is one track in one session.
    """

    def __init__(self, builder: Builder, cost_model: CostModel, members: list[Member], meetings: int | None) -> None:
        self._builder, self._cost_model, self._meetings = builder, cost_model, meetings
        self._by_session: dict[tuple[int, int], list[Member]] = defaultdict(list)
        blocks: dict[tuple[int, int, int], list[Member]] = defaultdict(list)
        for member in members:
            self._by_session[member.period, member.room].append(member)
            if member.track >= 0:
                blocks[member.track, member.period, member.room].append(member)
        self._sizes = {
            key: (total(m.count for m in in_block), self._most(in_block)) for key, in_block in blocks.items()
        }
        self._holds = {key: self._any(in_block) for key, in_block in blocks.items()}
        """By track, period and room, whether the track has a meeting there."""
        self._add_tables()
        self._pay_beyond_first(cost_model.mixed, self._grouped(lambda track, period, room: (period, room)))
        self._add_track_rooms()
        self._add_scattered()
        self._add_track_pairs()
        self._add_uneven_sessions()
        self._add_uneven_periods()

    def add_parallel(self) -> None:
        """Price each track's sessions beyond the first in a period.

        It is separate so that it can be minimised first.
        """
        self._pay_beyond_first(self._cost_model.parallel, self._grouped(lambda track, period, room: (track, period)))

    def _most(self, members: list[Member]) -> int:
        """Return an upper bound on the meetings that these members put in their session."""
        most = sum(member.most for member in members)
        return (
            most
            if self._cost_model.is_poster.any()
            else min(most, len(self._cost_model.index.slots(members[0].period)))
        )

    def _any(self, members: list[Member]) -> Lit:
        """Return a literal that is true exactly when these members put a meeting in their session."""
        size = total(member.count for member in members)
        if any(member.count is True for member in members):
            return True
        used = self._builder.flag()
        self._builder.require(size >= used)
        self._builder.require(size <= self._most(members) * used)
        for member in members:
            self._builder.require(member.count <= member.most * used)
        return used

    def _grouped(self, key: Callable[[int, int, int], tuple[int, int]]) -> dict[tuple[int, int], list[Lit]]:
        """Group the blocks' literals by a key made from track, period and room."""
        groups = defaultdict(list)
        for block, holds in self._holds.items():
            groups[key(*block)].append(holds)
        return groups

    def _pay_beyond_first(self, price: int, groups: dict[Any, list[Lit]]) -> None:
        """Price each true literal of a group beyond the first."""
        for flags in groups.values():
            self._builder.pay_excess(price, total(flags) - 1, len(flags) - 1)

    def _add_tables(self) -> None:
        """Price each session in use, and each block by its period and room."""
        cost_model = self._cost_model
        for session, members in self._by_session.items():
            if cost_model.session_cost[session]:
                self._builder.pay(cost_model.session_cost[session], self._any(members))
        for (track, period, room), holds in self._holds.items():
            self._builder.pay(
                cost_model.track_period_cost[track, period] + cost_model.track_room_cost[track, room], holds
            )

    def _add_track_rooms(self) -> None:
        """Price each room of a track beyond the first."""
        if self._cost_model.track_rooms:
            rooms = defaultdict(list)
            for (track, _), flags in self._grouped(lambda track, period, room: (track, room)).items():
                rooms[track].append(self._builder.any_of(flags))
            self._pay_beyond_first(self._cost_model.track_rooms, rooms)

    def _add_scattered(self) -> None:
        """Price each track whose periods are not consecutive."""
        if not self._cost_model.scattered:
            return
        builder, openings = self._builder, defaultdict(list)
        groups = self._grouped(lambda track, period, room: (track, period))
        meets = {key: builder.any_of(flags) for key, flags in groups.items()}
        for (track, period), literal in meets.items():
            openings[track].append(builder.implied_by([[literal, neg(meets.get((track, period - 1), False))]]))
        for flags in openings.values():
            builder.require(total(flags) <= 1, neg(builder.breach(self._cost_model.scattered)))

    def _add_track_pairs(self) -> None:
        """Price each two sessions in one period that hold a priced pair of tracks."""
        rooms = range(len(self._cost_model.index.room))
        for (track, period, room), holds in self._holds.items():
            prices = self._cost_model.track_pair_cost[track]
            for other in np.flatnonzero(prices[:track]).tolist():
                beside = [
                    self._holds[other, period, r] for r in rooms if r != room and (other, period, r) in self._holds
                ]
                self._builder.pay_excess(prices[other], total(beside), len(beside), holds)

    def _add_uneven_sessions(self) -> None:
        """Price each track whose sessions differ by more than one meeting."""
        if not self._cost_model.uneven_sessions:
            return
        builder, tracks = self._builder, defaultdict(list)
        for block, (size, most) in self._sizes.items():
            tracks[block[0]].append((size, most, self._holds[block]))
        for blocks in tracks.values():
            even = neg(builder.breach(self._cost_model.uneven_sessions))
            smallest = builder.number(max(most for _, most, _ in blocks))
            for size, _, holds in blocks:
                builder.require(size <= smallest + 1, even)
                builder.require(size >= smallest, even, holds)

    def _add_uneven_periods(self) -> None:
        """Price each period whose compared sessions do not all have the same number of meetings."""
        builder, cost_model, breaches = self._builder, self._cost_model, []
        if not cost_model.uneven_periods:
            return
        for period, compared in enumerate(cost_model.compared):
            sessions = [self._by_session.get((period, room), []) for room in np.flatnonzero(compared).tolist()]
            breaches.append(builder.breach(cost_model.uneven_periods))
            level = builder.number(max((self._most(members) for members in sessions if members), default=0))
            for members in sessions:
                builder.require(total(member.count for member in members) == level, neg(breaches[-1]))
        # With all periods even, the meetings would be a multiple of the rooms. Search alone is slow to see that.
        step = math.gcd(*cost_model.compared.sum(axis=1).tolist())
        if self._meetings and step and self._meetings % step and all(cost_model.compared[s] for s in self._by_session):
            builder.clause(*breaches)
