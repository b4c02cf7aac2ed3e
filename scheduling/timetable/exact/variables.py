"""A flag for each place that a meeting can have, and the flags that follow from those, made when first asked for."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar

import numpy as np

from scheduling.common.cpsat_builder import Builder, Lit, Sum, neg, total
from scheduling.timetable.exact.scope import Scope
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Flags

_K = TypeVar("_K", bound=Hashable)


class Variables:
    """`place[meeting]` is by slot and class of rooms. Where the shapes tell rooms apart, a class is one room."""

    def __init__(self, builder: Builder, cost_model: CostModel, scope: Scope, classes: list[list[int]]) -> None:
        self.builder, self.cost_model, self.scope, self.classes = builder, cost_model, scope, classes
        self.index = index = cost_model.index
        self.meetings: list[int] = np.flatnonzero(scope.held).tolist()
        self.slot_tick: list[int] = index.slot_tick.tolist()
        self.slot_period: list[int] = index.slot_period.tolist()
        self.given: dict[int, list[tuple[int, Lit]]] = {}
        """By person, the meetings that they may give, each with whether they do."""
        self.taken: dict[tuple[int, int], Lit] = {}
        """The offers, by run and person."""
        self.seats: dict[tuple[int, int], Lit] = {}
        """By wish and run."""
        self._known: dict[tuple[Any, ...], Any] = {}
        runs = dict.fromkeys(index.meeting_run[scope.held].tolist())
        self._run_present = {run: builder.flag() if scope.optional else True for run in runs}
        self.place: list[dict[tuple[int, int], Lit]] = [{} for _ in index.keys]
        self._add_places()

    def _add_places(self) -> None:
        firsts, blocked = [rooms[0] for rooms in self.classes], self._blocked()
        for meeting in self.meetings:
            length, allowed = self.index.meeting_length[meeting], self._allowed(meeting)
            if not self.settled[meeting]:
                allowed &= ~blocked[length]
            places = [(slot, group) for slot, group in np.argwhere(allowed[:, firsts]).tolist()]
            present = self.present(meeting)
            self.place[meeting] = {place: present if len(places) == 1 else self.builder.flag() for place in places}
            if len(places) != 1:
                self.builder.model.add_exactly_one([*self.place[meeting].values(), neg(present)])

    def _allowed(self, meeting: int) -> Flags:
        room_open = self.cost_model.room_open[self.index.meeting_length[meeting]]
        return room_open & self.scope.slots[meeting, :, None] & self.scope.rooms[meeting]

    def _blocked(self) -> Flags:
        """By length, slot and room: taken by a meeting that has only one place."""
        scope, index = self.scope, self.index
        self.settled = scope.held & (scope.slots.sum(axis=1) == 1) & (scope.rooms.sum(axis=1) == 1)
        self.settled &= not scope.optional
        blocked = np.zeros_like(self.cost_model.room_open)
        for meeting in np.flatnonzero(self.settled & ~self.cost_model.is_poster):
            slot, room = scope.slots[meeting].argmax(), scope.rooms[meeting].argmax()
            interval = index.slot_begins[slot], index.ends[meeting, slot]
            blocked[:, :, room] |= index.touches(index.length_ends, [interval])
        return blocked

    def _once(self, key: tuple[Any, ...], make: Callable[[], Any]) -> Any:
        if key not in self._known:
            self._known[key] = make()
        return self._known[key]

    def _merged(self, keyed: Iterable[tuple[_K, Lit]], meeting: int) -> dict[_K, Lit]:
        groups = defaultdict(list)
        for key, literal in keyed:
            groups[key].append(literal)
        if len(groups) == 1:
            return dict.fromkeys(groups, self.present(meeting))
        return {key: self.builder.one_of(literals) for key, literals in groups.items()}

    def present(self, meeting: int) -> Lit:
        return self._run_present[int(self.index.meeting_run[meeting])] if self.scope.held[meeting] else False

    def start(self, meeting: int) -> dict[int, Lit]:
        """By slot."""
        keyed = ((slot, literal) for (slot, _), literal in self.place[meeting].items())
        return self._once(("start", meeting), lambda: self._merged(keyed, meeting))

    def room(self, meeting: int) -> dict[int, Lit]:
        """By class."""
        keyed = ((group, literal) for (_, group), literal in self.place[meeting].items())
        return self._once(("room", meeting), lambda: self._merged(keyed, meeting))

    def session(self, meeting: int) -> dict[tuple[int, int], Lit]:
        """By period and room."""
        keyed = (((self.slot_period[slot], room), literal) for (slot, room), literal in self.place[meeting].items())
        return self._once(("session", meeting), lambda: self._merged(keyed, meeting))

    def period(self, meeting: int) -> dict[int, Lit]:
        keyed = ((self.slot_period[slot], literal) for slot, literal in self.start(meeting).items())
        return self._once(("period", meeting), lambda: self._merged(keyed, meeting))

    def ticks(self, meeting: int, slot: int) -> range:
        return range(self.slot_tick[slot], self.index.end_tick[meeting, slot])

    def cover(self, meeting: int) -> dict[int, Lit]:
        """By tick."""
        return self._spread("cover", meeting, lambda slot: self.ticks(meeting, slot))

    def takes(self, meeting: int) -> dict[int, Lit]:
        """By slot: those that it starts in or runs through."""
        return self._spread("takes", meeting, lambda slot: range(slot, slot + self.index.span[meeting, slot]))

    def _spread(self, name: str, meeting: int, reach: Callable[[int], range]) -> dict[int, Lit]:
        def make() -> dict[int, Lit]:
            groups = defaultdict(list)
            for slot, literal in self.start(meeting).items():
                for key in reach(slot):
                    groups[key].append(literal)
            return {key: self.builder.one_of(literals) for key, literals in groups.items()}

        return self._once((name, meeting), make)

    def _equal(self, first: dict[_K, Lit], second: dict[_K, Lit]) -> Lit:
        return self.builder.one_of([self.builder.all_of([first[key], second[key]]) for key in first if key in second])

    def same_room(self, a: int, b: int) -> Lit:
        return self._once(("same room", min(a, b), max(a, b)), lambda: self._equal(self.room(a), self.room(b)))

    def shown_together(self, a: int, b: int) -> Lit:
        return self.same_room(a, b) if self.cost_model.is_poster[a] and self.cost_model.is_poster[b] else False

    def one_stop(self, a: int, b: int) -> Lit:
        def times(meeting: int) -> dict[tuple[int, int], Lit]:
            starts = self.start(meeting).items()
            return self._merged((((self.slot_tick[s], self.index.ends[meeting, s]), x) for s, x in starts), meeting)

        if (together := self.shown_together(a, b)) is False:
            return False
        key = "one stop", min(a, b), max(a, b)
        return self._once(key, lambda: self.builder.all_of([together, self._equal(times(a), times(b))]))

    def overlap_cases(self, a: int, b: int, unless: Lit = False) -> list[list[Lit]]:
        other = self.cover(b)
        return [[literal, other[tick], neg(unless)] for tick, literal in self.cover(a).items() if tick in other]

    def collide(self, a: int, b: int) -> Lit:
        """True at least when one person cannot be at both."""
        return self.runs_collide([a], [b])

    def runs_collide(self, first: list[int], second: list[int]) -> Lit:
        cases = (case for a in first for b in second for case in self.overlap_cases(a, b, self.one_stop(a, b)))
        key = "collide", *sorted((tuple(first), tuple(second)))
        return self._once(key, lambda: self.builder.implied_by(cases))

    def begins(self, meeting: int) -> Sum:
        """As a tick."""
        return self._once(("begins", meeting), lambda: self._tick(meeting, self.slot_tick))

    def ends(self, meeting: int) -> Sum:
        return self._once(("ends", meeting), lambda: self._tick(meeting, self.index.end_tick[meeting].tolist()))

    def _tick(self, meeting: int, by_slot: list[int]) -> Sum:
        """A number of its own, since bounds travel along a chain of these far better than through sums of flags."""
        starts = self.start(meeting)
        tick = self.builder.number(len(self.index.tick_begins))
        self.builder.require(tick == total(by_slot[slot] * literal for slot, literal in starts.items()))
        for slot, literal in starts.items():
            self.builder.require(tick == by_slot[slot], literal)
        return tick
