"""`best_route` for thousands of people and many timetables at once, where delegates are given no seats."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.common.timeline import Interval, Meeting
from scheduling.common.wishes import Grouping, WishColumns
from scheduling.timetable.attendance.itineraries import WISH
from scheduling.timetable.model.index import Flags, Ints, ints

_CELLS_AT_ONCE = 40_000
"""Wishes in one walk, so that its arrays stay in the processor's cache."""


class Attendance(NamedTuple):
    met: Flags
    """By wish."""
    hops: Ints
    """By person."""


class Meetings:
    """Meetings as columns, numbered from 1. Meeting 0 stands for none, and overlaps nothing."""

    def __init__(self, meetings: Sequence[Meeting]) -> None:
        periods, rooms = dict[str, int](), dict[str, int]()
        self.begins, self.ends = ints([0, *(m.begins for m in meetings)]), ints([0, *(m.ends for m in meetings)])
        self.period = np.array([-1, *(periods.setdefault(m.period.id, len(periods)) for m in meetings)], np.int32)
        self.room = np.array([-1, *(rooms.setdefault(m.room.id, len(rooms)) for m in meetings)], np.int32)
        self.poster = np.array([False, *(m.talk.kind == "poster" for m in meetings)])
        # Only their order counts from here on, and small numbers are quicker to sort and compare.
        self.moments, ranks = np.unique([self.begins[1:], self.ends[1:]], return_inverse=True)
        ranks = np.pad(ranks.reshape(2, -1) + 1, ((0, 0), (1, 0))).astype(np.min_scalar_type(len(self.moments)))
        self.first, self.last = ranks

    def overlap(self, one: Ints, other: Ints) -> Flags:
        return (self.first[one] < self.last[other]) & (self.first[other] < self.last[one])

    def shown_together(self, one: Ints, other: Ints) -> Flags:
        return self.poster[one] & self.poster[other] & (self.room[one] == self.room[other])

    def one_stop(self, one: Ints, other: Ints) -> Flags:
        same_hours = (self.first[one] == self.first[other]) & (self.last[one] == self.last[other])
        return self.shown_together(one, other) & same_hours


class Routes:
    """A table gives each talk's meeting, by their numbers in `talk` and `meetings`. Its last entry is always 0."""

    def __init__(self, wishes: WishColumns, meetings: Sequence[Meeting], away: Mapping[str, list[Interval]]) -> None:
        self._wishes, self.meetings = wishes, Meetings(meetings)
        self.talk = {name: at for at, name in enumerate(dict.fromkeys([*wishes.talks, *(m.talk.id for m in meetings)]))}
        order = wishes.by_person.order
        self._wish = np.append(order, len(order))
        """By person, and then a wish of no weight for no talk, with which lists are padded."""
        self._wished, self._weights = np.append(wishes.talk[order], -1), np.append(wishes.weight[order], 0)
        duties = {(person, self.talk[m.talk.id]) for m in meetings for person in m.presenters}
        self._duties = _Lists(wishes, [*duties], 1)
        self._away = _Lists(wishes, [(person, *span) for person, spans in away.items() for span in spans], 2)

    def table(self, meetings: Sequence[Meeting]) -> Ints:
        """For the timetable whose meetings were given first."""
        table = np.zeros(len(self.talk) + 1, np.int64)
        table[[self.talk[m.talk.id] for m in reversed(meetings)]] = range(len(meetings), 0, -1)
        return table

    def attendance(self, table: Ints) -> Attendance:
        """Everyone's best route."""
        people = np.arange(len(self._wishes.people))
        met, hops = np.zeros(len(self._wish), np.bool_), np.zeros_like(people)
        for rows, cells, walk in self._walks(table[None], np.zeros_like(people), people, True):
            met[self._wish[cells]], hops[rows] = walk.taken(), walk.hops
        return Attendance(met[:-1], hops)

    def figures(self, tables: Ints, which: Ints, people: Ints, *, hops: bool, clashes: bool) -> Ints:
        """Missed weight, hops and clashes of each person under the table beside them. Those not asked for are 0."""
        found = np.zeros((len(people), 3), np.int64)
        for rows, _, walk in self._walks(tables, which, people, hops):
            found[rows, 0], found[rows, 1] = walk.missed, walk.hops
            if clashes:
                found[rows, 2] = walk.clashes()
        return found

    def _walks(self, tables: Ints, which: Ints, people: Ints, hops: bool) -> Iterator[tuple[Ints, Ints, "_Walk"]]:
        """Lists of like length go together, with a column for each person."""
        counts, starts = self._wishes.by_person.counts[people], self._wishes.by_person.starts[people]
        left = np.argsort(-counts)[: np.count_nonzero(counts)]
        while len(left):
            width = counts[left[0]]
            rows = left[: max(_CELLS_AT_ONCE // width, 1)]
            rows = rows[3 * counts[rows] + 12 >= 2 * width]
            left, steps = left[len(rows) :], np.arange(width)
            cells = np.where(steps < counts[rows, None], starts[rows, None] + steps, -1)
            held = tables.take(which[rows, None] * tables.shape[1] + self._wished[cells] % tables.shape[1])
            order = np.argsort(self.meetings.last[held], axis=1, kind="stable")
            order = np.ascontiguousarray((order + np.arange(len(rows))[:, None] * width).T)
            cells, held = cells.take(order), held.take(order)
            free = self._free(tables, which[rows], people[rows], held)
            yield rows, cells, _Walk(self.meetings, held, self._weights[cells], free, hops)

    def _free(self, tables: Ints, which: Ints, people: Ints, held: Ints) -> Flags:
        """`TimetableView.is_free` for each wish that is placed."""
        meetings, free = self.meetings, held > 0
        for columns, (talk,) in self._duties.layers(people):
            own, wanted = tables[which[columns], talk], held[:, columns]
            free[:, columns] &= ~meetings.overlap(own, wanted) | (own == wanted) | meetings.one_stop(own, wanted)
        for columns, (start, end) in self._away.layers(people):
            free[:, columns] &= (meetings.ends[held[:, columns]] <= start) | (end <= meetings.begins[held[:, columns]])
        return free


class _Lists:
    """For each person with wishes, some rows of numbers."""

    def __init__(self, wishes: WishColumns, rows: list[tuple[str, *tuple[int, ...]]], width: int) -> None:
        number = wishes.by_person.number if rows else {}
        cells = np.array([(number[who], *row) for who, *row in rows if who in number], np.int64).reshape(-1, width + 1)
        self._by_person = Grouping(wishes.people, cells[:, 0])
        self._rows = cells[self._by_person.order, 1:]

    def layers(self, people: Ints) -> Iterator[tuple[Ints, Ints]]:
        """Everyone's first row, then everyone's second: positions in `people`, and the rows' columns."""
        counts, starts = self._by_person.counts[people], self._by_person.starts[people]
        for layer in range(counts.max()):
            having = np.flatnonzero(counts > layer)
            yield having, self._rows[starts[having] + layer].T


class _Walk:
    """Each column is one person's wishes, in the order of their ends."""

    def __init__(self, meetings: Meetings, held: Ints, weights: Ints, free: Flags, hops: bool) -> None:
        self._meetings, self._held, self._weights = meetings, held, weights
        self._first, self._last = meetings.first[held], meetings.last[held]
        self._period, self._room = meetings.period[held], meetings.room[held]
        self._posters, self._hops = meetings.poster[held].any(), hops
        self._values = values = np.zeros_like(weights)
        """Of the best route that ends with each wish."""
        for step in range(len(held)):
            before = self._onwards(np.s_[:step], step)
            values[step] = (before.max(0, initial=0) + weights[step] * WISH) * free[step]
        best = values.max(0)
        self.hops = -best % WISH
        self.missed = weights.sum(0) - (best + self.hops) // WISH

    def _onwards(self, earlier: slice | int, to: int | tuple[Ints, Ints]) -> Ints:
        """The value with which one arrives from earlier wishes, or at most 0 where one cannot."""
        follows, values = self._last[earlier] <= self._first[to], self._values[earlier]
        if self._posters:
            follows |= self._meetings.one_stop(self._held[earlier], self._held[to])
        if self._hops:
            values = values - ((self._period[earlier] == self._period[to]) & (self._room[earlier] != self._room[to]))
        return values * follows

    def taken(self) -> Flags:
        """The wishes on the best route, found from its end backwards."""
        columns, at = np.arange(self._held.shape[1]), self._values.argmax(0)
        taken: NDArray[np.bool_] = np.zeros(self._held.shape, np.bool_)
        taken[at, columns] = self._values[at, columns] > 0
        for step in reversed(range(len(taken) - 1)):
            owed = self._values[at, columns] - self._weights[at, columns] * WISH
            source = (step < at) & (owed > 0) & (self._onwards(step, (at, columns)) == owed)
            taken[step] |= source
            at[source] = step
        return taken

    def clashes(self) -> Ints:
        held, total = self._held, np.zeros(self._held.shape[1], np.int64)
        for step in range(1, len(held)):
            overlap = self._last[:step] > self._first[step]
            if self._posters:
                overlap &= ~self._meetings.shown_together(held[:step], held[step])
            earlier, who = np.divmod(np.flatnonzero(overlap), len(total))
            np.add.at(total, who, np.minimum(self._weights[earlier, who], self._weights[step, who]))
        return total
