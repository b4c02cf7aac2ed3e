"""Finds the best routes of thousands of people, under many timetables at once, with NumPy.

It gives the same figures as `itineraries.best_route`, and applies where delegates are given no seats. A hop is a change
of rooms within a period. A route's value is its wish weight times `WISH`, less its hops.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.common.timeline import Interval, Meeting
from scheduling.common.wishes import Grouping, WishColumns
from scheduling.timetable.attendance.itineraries import WISH
from scheduling.timetable.model.index import Flags, Ints, ints

_CELLS_AT_ONCE = 40_000
"""The most wishes in one batch, so that its arrays stay in the processor's cache."""


class Attendance(NamedTuple):
    """Whether each wish is met, and how many hops each person makes."""

    met: Flags
    """By wish."""
    hops: Ints
    """By person."""


class MeetingColumns:
    """Meetings as columns, numbered from 1. Meeting 0 stands for none, and overlaps nothing.

    `begins` and `ends` are in seconds. `first` and `last` are their ranks among all such moments.
    """

    def __init__(self, meetings: Sequence[Meeting]) -> None:
        periods, rooms = dict[str, int](), dict[str, int]()
        self.begins, self.ends = ints([0, *(m.begins for m in meetings)]), ints([0, *(m.ends for m in meetings)])
        self.period = np.array([-1, *(periods.setdefault(m.period.id, len(periods)) for m in meetings)], np.int32)
        self.room = np.array([-1, *(rooms.setdefault(m.room.id, len(rooms)) for m in meetings)], np.int32)
        self.poster = np.array([False, *(m.talk.kind == "poster" for m in meetings)])
        self.walk = meetings[0].walk if meetings else 0
        """The seconds that a person needs between two meetings whose `site` differs."""
        sites = dict[str, int]()
        self.site = ints([0, *(sites.setdefault(m.room.site, len(sites)) for m in meetings)] if self.walk else ())
        # Only their order counts from here on, and small numbers are quicker to sort and compare.
        self.moments, ranks = np.unique([self.begins[1:], self.ends[1:]], return_inverse=True)
        ranks = np.pad(ranks.reshape(2, -1) + 1, ((0, 0), (1, 0))).astype(np.min_scalar_type(len(self.moments)))
        self.first, self.last = ranks

    def overlap(self, one: Ints, other: Ints) -> Flags:
        return (self.first[one] < self.last[other]) & (self.first[other] < self.last[one])

    def too_far(self, one: Ints, other: Ints) -> Flags:
        """Return which pairs are on different sites, without the time to walk from either to the other."""
        near = (self.begins[one] < self.ends[other] + self.walk) & (self.begins[other] < self.ends[one] + self.walk)
        return near & (self.site[one] != self.site[other]) & (one > 0) & (other > 0)

    def shown_together(self, one: Ints, other: Ints) -> Flags:
        return self.poster[one] & self.poster[other] & (self.room[one] == self.room[other])

    def one_stop(self, one: Ints, other: Ints) -> Flags:
        """Return which pairs are posters with the same room and hours, so that one person can see both."""
        same_hours = (self.first[one] == self.first[other]) & (self.last[one] == self.last[other])
        return self.shown_together(one, other) & same_hours


class Routes:
    """Everyone's wishes and duties, prepared for routing through any timetable made of `meetings`.

    A timetable is passed as a table: an array with the number in `self.meetings` of each talk's meeting, indexed by the
    talk's number in `self.talk`. Its last entry is always 0, for the padding.
    """

    def __init__(self, wishes: WishColumns, meetings: Sequence[Meeting], away: Mapping[str, list[Interval]]) -> None:
        self._wishes, self.meetings = wishes, MeetingColumns(meetings)
        self.talk = {name: at for at, name in enumerate(dict.fromkeys([*wishes.talks, *(m.talk.id for m in meetings)]))}
        order = wishes.by_person.order
        self._wish = np.append(order, len(order))
        """By person, and then a wish of no weight for no talk, with which lists are padded."""
        self._wished, self._weights = np.append(wishes.talk[order], -1), np.append(wishes.weight[order], 0)
        duties = {(person, self.talk[m.talk.id]) for m in meetings for person in m.presenters}
        self._duties = _RowsByPerson(wishes, [*duties], 1)
        self._away = _RowsByPerson(wishes, [(person, *span) for person, spans in away.items() for span in spans], 2)

    def table(self, meetings: Sequence[Meeting]) -> Ints:
        """Return the table of the timetable made of `meetings`, with which those of the constructor begin."""
        table = np.zeros(len(self.talk) + 1, np.int64)
        table[[self.talk[m.talk.id] for m in reversed(meetings)]] = range(len(meetings), 0, -1)
        return table

    def attendance(self, table: Ints) -> Attendance:
        """Return the wishes met and the hops made when everyone follows their best route."""
        people = np.arange(len(self._wishes.people))
        met, hops = np.zeros(len(self._wish), np.bool_), np.zeros_like(people)
        for rows, cells, batch in self._batches(table[None], np.zeros_like(people), people, True):
            met[self._wish[cells]], hops[rows] = batch.taken(), batch.hops
        return Attendance(met[:-1], hops)

    def figures(self, tables: Ints, which: Ints, people: Ints, *, hops: bool, clashes: bool) -> Ints:
        """Return a row of missed weight, hops and clashes for each of `people`.

        Person `people[n]` is routed through the table `tables[which[n]]`. Figures that are not asked for are 0.
        """
        figures = np.zeros((len(people), 3), np.int64)
        for rows, _, batch in self._batches(tables, which, people, hops):
            figures[rows, 0], figures[rows, 1] = batch.missed, batch.hops
            if clashes:
                figures[rows, 2] = batch.clashes()
        return figures

    def _batches(
        self, tables: Ints, which: Ints, people: Ints, hops: bool
    ) -> Iterator[tuple[Ints, Ints, "_RouteBatch"]]:
        """Route the people in batches of those with about equally many wishes.

        Yield for each batch its positions in `people`, the positions of its wishes in `_wish`, and its routes.
        """
        counts, starts = self._wishes.by_person.counts[people], self._wishes.by_person.starts[people]
        left = np.argsort(-counts)[: np.count_nonzero(counts)]
        while len(left):
            width = counts[left[0]]
            rows = left[: max(_CELLS_AT_ONCE // width, 1)]
            # Keep the lists that are about two thirds of the longest or more, so that little of the batch is padding.
            rows = rows[3 * counts[rows] + 12 >= 2 * width]
            left, steps = left[len(rows) :], np.arange(width)
            cells = np.where(steps < counts[rows, None], starts[rows, None] + steps, -1)
            wished_meetings = tables.take(which[rows, None] * tables.shape[1] + self._wished[cells] % tables.shape[1])
            order = np.argsort(self.meetings.last[wished_meetings], axis=1, kind="stable")
            order = np.ascontiguousarray((order + np.arange(len(rows))[:, None] * width).T)
            cells, wished_meetings = cells.take(order), wished_meetings.take(order)
            free = self._free(tables, which[rows], people[rows], wished_meetings)
            yield rows, cells, _RouteBatch(self.meetings, wished_meetings, self._weights[cells], free, hops)

    def _free(self, tables: Ints, which: Ints, people: Ints, wished_meetings: Ints) -> Flags:
        """Return for each wish of a batch whether its talk is placed and the person is neither away nor presenting."""
        meetings, free = self.meetings, wished_meetings > 0
        for columns, (talk,) in self._duties.layers(people):
            own, wanted = tables[which[columns], talk], wished_meetings[:, columns]
            free[:, columns] &= ~meetings.overlap(own, wanted) | (own == wanted) | meetings.one_stop(own, wanted)
            if meetings.walk:
                free[:, columns] &= ~meetings.too_far(own, wanted)
        for columns, (start, end) in self._away.layers(people):
            free[:, columns] &= (meetings.ends[wished_meetings[:, columns]] <= start) | (
                end <= meetings.begins[wished_meetings[:, columns]]
            )
        return free


class _RowsByPerson:
    """A list of rows of `width` numbers for each person with wishes, such as the spans in which they are away."""

    def __init__(self, wishes: WishColumns, rows: list[tuple[str, *tuple[int, ...]]], width: int) -> None:
        number = wishes.by_person.number if rows else {}
        cells = np.array([(number[who], *row) for who, *row in rows if who in number], np.int64).reshape(-1, width + 1)
        self._by_person = Grouping(wishes.people, cells[:, 0])
        self._rows = cells[self._by_person.order, 1:]

    def layers(self, people: Ints) -> Iterator[tuple[Ints, Ints]]:
        """Yield everyone's first row, then their second, and so on: positions in `people`, and the rows' columns."""
        counts, starts = self._by_person.counts[people], self._by_person.starts[people]
        for layer in range(counts.max()):
            having = np.flatnonzero(counts > layer)
            yield having, self._rows[starts[having] + layer].T


class _RouteBatch:
    """The best routes of a batch of people, by dynamic programming.

    In every array, a column is one person and the rows are their wishes, in the order of their meetings' ends.
    """

    def __init__(self, meetings: MeetingColumns, wished_meetings: Ints, weights: Ints, free: Flags, hops: bool) -> None:
        self._meetings, self._wished_meetings, self._weights = meetings, wished_meetings, weights
        self._first, self._last = meetings.first[wished_meetings], meetings.last[wished_meetings]
        self._period, self._room = meetings.period[wished_meetings], meetings.room[wished_meetings]
        self._posters, self._hops = meetings.poster[wished_meetings].any(), hops
        self._values = values = np.zeros_like(weights)
        """The value of the best route that ends with each wish."""
        for step in range(len(wished_meetings)):
            before = self._onwards(np.s_[:step], step)
            values[step] = (before.max(0, initial=0) + weights[step] * WISH) * free[step]
        best = values.max(0)
        self.hops = -best % WISH
        self.missed = weights.sum(0) - (best + self.hops) // WISH

    def _onwards(self, earlier: slice | int, to: int | tuple[Ints, Ints]) -> Ints:
        """Return the value with which one reaches the wish `to` from `earlier` ones: at most 0 if one cannot."""
        follows, values = self._last[earlier] <= self._first[to], self._values[earlier]
        if self._posters:
            follows |= self._meetings.one_stop(self._wished_meetings[earlier], self._wished_meetings[to])
        if self._meetings.walk:
            follows &= ~self._meetings.too_far(self._wished_meetings[earlier], self._wished_meetings[to])
        if self._hops:
            values = values - ((self._period[earlier] == self._period[to]) & (self._room[earlier] != self._room[to]))
        return values * follows

    def taken(self) -> Flags:
        """Return which wishes are on the best route, by tracing it back from its end."""
        columns, at = np.arange(self._wished_meetings.shape[1]), self._values.argmax(0)
        taken: NDArray[np.bool_] = np.zeros(self._wished_meetings.shape, np.bool_)
        taken[at, columns] = self._values[at, columns] > 0
        for step in reversed(range(len(taken) - 1)):
            owed = self._values[at, columns] - self._weights[at, columns] * WISH
            source = (step < at) & (owed > 0) & (self._onwards(step, (at, columns)) == owed)
            taken[step] |= source
            at[source] = step
        return taken

    def clashes(self) -> Ints:
        """Return for each person the sum, over their overlapping pairs of wishes, of the smaller weight."""
        wished_meetings, total = self._wished_meetings, np.zeros(self._wished_meetings.shape[1], np.int64)
        for step in range(1, len(wished_meetings)):
            overlap = self._last[:step] > self._first[step]
            if self._posters:
                overlap &= ~self._meetings.shown_together(wished_meetings[:step], wished_meetings[step])
            earlier, who = np.divmod(np.flatnonzero(overlap), len(total))
            np.add.at(total, who, np.minimum(self._weights[earlier, who], self._weights[step, who]))
        return total
