"""The decision variables of the CP-SAT model, and the literals that are derived from them."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar

import numpy as np

from scheduling.common.cpsat_builder import Builder, Lit, Sum, neg, total
from scheduling.timetable.exact.scope import Scope
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.holding import Holding
from scheduling.timetable.model.index import Flags

_K = TypeVar("_K", bound=Hashable)


class Variables:
    """A Boolean variable for each place that a meeting can have, and literals that follow from those.

    A place is a starting slot and a class of rooms. Where the cost terms tell rooms apart, each class is one room and
    has its number. A tick is a moment at which some slot begins. Derived literals are made when first asked for and
    then reused, so the model holds only what its terms need.
    """

    def __init__(self, builder: Builder, cost_model: CostModel, scope: Scope, classes: list[list[int]]) -> None:
        self.builder, self.cost_model, self.scope, self.classes = builder, cost_model, scope, classes
        self.index = index = cost_model.index
        self.holding = Holding(cost_model)
        self.meetings: list[int] = np.flatnonzero(scope.included).tolist()
        self.slot_tick: list[int] = index.slot_tick.tolist()
        self.slot_period: list[int] = index.slot_period.tolist()
        self.presents: dict[int, list[tuple[int, Lit]]] = {}
        """By person, the meetings that they may give, each with whether they do. `add_presenters` fills it."""
        self.offer_taken: dict[tuple[int, int], Lit] = {}
        """By run and person, whether that volunteer gives the run. `add_presenters` fills it."""
        self.seats: dict[tuple[int, int], Lit] = {}
        """By wish and run, whether the wish is seated in that run. `add_attendance` fills it."""
        self._known: dict[tuple[Any, ...], Any] = {}
        runs = dict.fromkeys(index.meeting_run[scope.included].tolist())
        self._run_present = {run: builder.flag() if scope.optional else True for run in runs}
        self.place: list[dict[tuple[int, int], Lit]] = [{} for _ in index.keys]
        """By meeting, and then by slot and room class, whether the meeting is there."""
        self._add_places()

    def _add_places(self) -> None:
        """Add the variables, and require that each meeting that is present has exactly one place."""
        firsts, blocked = [rooms[0] for rooms in self.classes], self._blocked()
        for meeting in self.meetings:
            length, allowed = self.index.meeting_length[meeting], self._allowed(meeting)
            if not self.fixed[meeting]:
                allowed &= ~blocked[length]
            places = [(slot, room_class) for slot, room_class in np.argwhere(allowed[:, firsts]).tolist()]
            present = self.present(meeting)
            self.place[meeting] = {place: present if len(places) == 1 else self.builder.flag() for place in places}
            if len(places) != 1:
                self.builder.model.add_exactly_one([*self.place[meeting].values(), neg(present)])

    def _allowed(self, meeting: int) -> Flags:
        room_open = self.cost_model.room_open[self.index.meeting_length[meeting]]
        return room_open & self.scope.slots[meeting, :, None] & self.scope.rooms[meeting]

    def _blocked(self) -> Flags:
        """Return by length, slot and room what is taken by meetings with only one place, and mark those as `fixed`."""
        scope, index = self.scope, self.index
        self.fixed = scope.included & (scope.slots.sum(axis=1) == 1) & (scope.rooms.sum(axis=1) == 1)
        self.fixed &= not scope.optional
        blocked = np.zeros_like(self.cost_model.room_open)
        for meeting in np.flatnonzero(self.fixed & ~self.cost_model.is_poster):
            slot, room = scope.slots[meeting].argmax(), scope.rooms[meeting].argmax()
            interval = index.slot_begins[slot], index.ends[meeting, slot]
            blocked[:, :, room] |= index.touches(index.length_ends, [interval])
        return blocked

    def _once(self, key: tuple[Any, ...], make: Callable[[], Any]) -> Any:
        """Return what `make` returns, calling it only the first time for each key."""
        if key not in self._known:
            self._known[key] = make()
        return self._known[key]

    def _merged(self, keyed: Iterable[tuple[_K, Lit]], meeting: int) -> dict[_K, Lit]:
        """Merge a meeting's mutually exclusive literals into one for each key."""
        groups = defaultdict(list)
        for key, literal in keyed:
            groups[key].append(literal)
        if len(groups) == 1:
            return dict.fromkeys(groups, self.present(meeting))
        return {key: self.builder.one_of(literals) for key, literals in groups.items()}

    def present(self, meeting: int) -> Lit:
        """Return whether the meeting is placed. It is a constant unless runs may be left out."""
        return self._run_present[int(self.index.meeting_run[meeting])] if self.scope.included[meeting] else False

    def start(self, meeting: int) -> dict[int, Lit]:
        """Return by slot whether the meeting starts there."""
        keyed = ((slot, literal) for (slot, _), literal in self.place[meeting].items())
        return self._once(("start", meeting), lambda: self._merged(keyed, meeting))

    def room(self, meeting: int) -> dict[int, Lit]:
        """Return by room class whether the meeting is there."""
        keyed = ((room_class, literal) for (_, room_class), literal in self.place[meeting].items())
        return self._once(("room", meeting), lambda: self._merged(keyed, meeting))

    def session(self, meeting: int) -> dict[tuple[int, int], Lit]:
        """Return by period and room whether the meeting is there."""
        keyed = (((self.slot_period[slot], room), literal) for (slot, room), literal in self.place[meeting].items())
        return self._once(("session", meeting), lambda: self._merged(keyed, meeting))

    def period(self, meeting: int) -> dict[int, Lit]:
        """Return by period whether the meeting is in it."""
        keyed = ((self.slot_period[slot], literal) for slot, literal in self.start(meeting).items())
        return self._once(("period", meeting), lambda: self._merged(keyed, meeting))

    def ticks(self, meeting: int, slot: int) -> range:
        """Return the ticks that the meeting covers if it starts at the slot."""
        return range(self.slot_tick[slot], self.index.end_tick[meeting, slot])

    def held(self, meeting: int, slot: int, floor: int) -> range:
        """Return the ticks for which the meeting holds a floor of its room if it starts at the slot."""
        layer, length = self.holding.floor_layer[floor], self.index.meeting_length[meeting]
        return range(self.slot_tick[slot], self.holding.end_tick[layer, length, slot])

    def cover(self, meeting: int) -> dict[int, Lit]:
        """Return by tick whether the meeting covers it."""
        return self._spread("cover", meeting, lambda slot: self.ticks(meeting, slot))

    def takes(self, meeting: int) -> dict[int, Lit]:
        """Return by slot whether the meeting starts in it or runs through it."""
        return self._spread("takes", meeting, lambda slot: range(slot, slot + self.index.span[meeting, slot]))

    def _spread(self, name: str, meeting: int, reach: Callable[[int], range]) -> dict[int, Lit]:
        """Return by key whether the meeting starts at a slot whose `reach` includes that key."""

        def make() -> dict[int, Lit]:
            groups = defaultdict(list)
            for slot, literal in self.start(meeting).items():
                for key in reach(slot):
                    groups[key].append(literal)
            return {key: self.builder.one_of(literals) for key, literals in groups.items()}

        return self._once((name, meeting), make)

    def _equal(self, first: dict[_K, Lit], second: dict[_K, Lit]) -> Lit:
        """Return whether two sets of mutually exclusive literals are true for the same key."""
        return self.builder.one_of([self.builder.all_of([first[key], second[key]]) for key in first if key in second])

    def same_room(self, a: int, b: int) -> Lit:
        return self._once(("same room", min(a, b), max(a, b)), lambda: self._equal(self.room(a), self.room(b)))

    def site(self, meeting: int) -> dict[int, Lit]:
        """Return by site whether the meeting is there."""
        keyed = ((int(self.cost_model.room_site[room]), literal) for room, literal in self.room(meeting).items())
        return self._once(("site", meeting), lambda: self._merged(keyed, meeting))

    def walk_cases(self, a: int, b: int) -> list[list[Lit]]:
        """Return the ways in which two meetings can be too close for a walk between their sites, as conjunctions."""
        if not self.cost_model.walking:
            return []

        def until_arrival(meeting: int) -> dict[int, Lit]:
            arrived = np.searchsorted(self.index.tick_begins, self.index.ends[meeting] + self.cost_model.walking)
            return self._spread("walk", meeting, lambda slot: range(self.slot_tick[slot], arrived[slot]))

        same_site = self._once(("same site", min(a, b), max(a, b)), lambda: self._equal(self.site(a), self.site(b)))
        other = until_arrival(b)
        return [[literal, other[tick], neg(same_site)] for tick, literal in until_arrival(a).items() if tick in other]

    def collision_cases(self, a: int, b: int) -> list[list[Lit]]:
        """Return the ways in which one person cannot be at both meetings, each as a conjunction."""
        return self.overlap_cases(a, b, self.one_stop(a, b)) + self.walk_cases(a, b)

    def shown_together(self, a: int, b: int) -> Lit:
        """Return whether both meetings are posters in the same room."""
        return self.same_room(a, b) if self.cost_model.is_poster[a] and self.cost_model.is_poster[b] else False

    def one_stop(self, a: int, b: int) -> Lit:
        """Return whether both meetings are posters with the same room and hours, so that one person can see both."""

        def times(meeting: int) -> dict[tuple[int, int], Lit]:
            starts = self.start(meeting).items()
            return self._merged(
                (((self.slot_tick[s], self.index.ends[meeting, s]), literal) for s, literal in starts), meeting
            )

        if (together := self.shown_together(a, b)) is False:
            return False
        key = "one stop", min(a, b), max(a, b)
        return self._once(key, lambda: self.builder.all_of([together, self._equal(times(a), times(b))]))

    def overlap_cases(self, a: int, b: int, unless: Lit = False) -> list[list[Lit]]:
        """Return the ways in which two meetings can overlap while `unless` is false, each as a conjunction."""
        other = self.cover(b)
        return [[literal, other[tick], neg(unless)] for tick, literal in self.cover(a).items() if tick in other]

    def collide(self, a: int, b: int) -> Lit:
        """Return a literal that must be true when one person cannot be at both meetings."""
        return self.runs_collide([a], [b])

    def runs_collide(self, first: list[int], second: list[int]) -> Lit:
        """Return a literal that must be true when a meeting of the first list collides with one of the second."""
        cases = (case for a in first for b in second for case in self.collision_cases(a, b))
        key = "collide", *sorted((tuple(first), tuple(second)))
        return self._once(key, lambda: self.builder.implied_by(cases))

    def begins(self, meeting: int) -> Sum:
        """Return the tick at which the meeting begins."""
        return self._once(("begins", meeting), lambda: self._tick(meeting, self.slot_tick))

    def ends(self, meeting: int) -> Sum:
        """Return the first tick after the meeting."""
        return self._once(("ends", meeting), lambda: self._tick(meeting, self.index.end_tick[meeting].tolist()))

    def _tick(self, meeting: int, by_slot: list[int]) -> Sum:
        """Return an integer variable that equals `by_slot` at the meeting's start.

        Bounds propagate along a chain of such variables far better than through sums of literals.
        """
        starts = self.start(meeting)
        tick = self.builder.number(len(self.index.tick_begins))
        self.builder.require(tick == total(by_slot[slot] * literal for slot, literal in starts.items()))
        for slot, literal in starts.items():
            self.builder.require(tick == by_slot[slot], literal)
        return tick
