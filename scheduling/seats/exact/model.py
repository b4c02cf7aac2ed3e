"""Seats as an integer programme: a binary for each person and run, and a dear one for each period left empty."""

from collections.abc import Mapping
from itertools import combinations
from typing import NamedTuple

import numpy as np

from scheduling.seats.allocation import Allocation
from scheduling.seats.exact.matrix import SHARED, Builder, Floats, Ints, Mask
from scheduling.seats.problem import Run, SeatsProblem


class Caps(NamedTuple):
    """The worst that any person may fare: in one seat, and in ranks below first place over all of their seats."""

    rank: int | None = None
    loss: int | None = None


_NO_CAPS = Caps()


def judged_runs(problem: SeatsProblem, person: str) -> set[Run]:
    """The runs of the periods in which the person ranked something. Elsewhere no seat is unfair to them."""
    free = problem.free(person)
    periods = {period for run in free if problem.rank(person, run) < problem.unranked for period in run.periods}
    return {run for run in free if periods.intersection(run.periods)}


class Model:
    """The costs fall into tiers: empty periods, those of people who answered, uneven shares of them, and last ranks.

    `stay` makes every seat but its own dearer. `elastic` lets runs grow, at a price between the tiers.
    `takes_place` settles in advance which runs open, and ignores the minimums of those that it leaves out.
    """

    def __init__(
        self,
        start: Allocation,
        caps: Caps = _NO_CAPS,
        *,
        stay: Allocation | None = None,
        elastic: bool = False,
        takes_place: Mapping[Run, bool] | None = None,
    ) -> None:
        self._start, self._people, problem = start, start.drawn(), start.problem
        self._builder = Builder()
        self._runs, self._periods = problem.runs, problem.periods
        self._ranks = np.array([[problem.rank(p, run) for run in self._runs] for p in self._people])
        self._allowed = self._allowed_seats()
        closed = [
            (takes_place or {}).get(run) is False or not (elastic or run.holds(run.minimum)) for run in self._runs
        ]
        self._allowed &= self._fixed | ~np.array(closed)
        if caps != _NO_CAPS:
            judged = self._table({p: judged_runs(problem, p) for p in self._people}) & ~self._fixed
            self._allowed &= ~judged | (self._ranks <= min(caps.rank or np.inf, self._highest(caps.loss)))
        cost = self._ranks + (2 * problem.unranked * ~self._table(stay.runs_of) if stay else 0)
        self._column = np.full(self._allowed.shape, -1)
        self._column[self._allowed] = self._builder.columns(np.nonzero(self._allowed)[0], cost[self._allowed])
        self._due = np.array([[period in problem.due(p) for period in self._periods] for p in self._people])
        self.most_when_complete = int(self._due.sum() + self._fixed.sum()) * int(cost.max())
        # Filling one gap moves a chain of people that passes each run about once, so this tier need be no dearer.
        self._tier = int(min(self.most_when_complete, 4 * len(self._runs) * cost.max())) + 1
        self._empty = max(self.most_when_complete + 1, 8 * self._tier * (len(self._periods) + 1))
        self._one_in_each_period()
        self._conflicts()
        self._sizes(elastic, takes_place)
        if caps.loss is not None:
            # The rounded copies of the row add nothing for whole answers, but cut off many split ones.
            for divisor in sorted({1, 2, caps.loss // 3 + 1, caps.loss // 2 + 1}):
                losses = (self._ranks - 1) // divisor
                self._own_rows(self._allowed & judged & (losses > 0), caps.loss // divisor, losses)
        self.matrix = self._builder.build()

    @staticmethod
    def _highest(loss: int | None) -> float:
        return np.inf if loss is None else loss + 1

    def _table(self, runs_of: dict[str, list[Run]] | dict[str, set[Run]]) -> Mask:
        table = np.zeros(self._ranks.shape, bool)
        index = {run: i for i, run in enumerate(self._runs)}
        for row, person in zip(table, self._people, strict=True):
            row[[index[run] for run in runs_of.get(person, ())]] = True
        return table

    def _allowed_seats(self) -> Mask:
        problem = self._start.problem
        self._fixed = self._table(self._start.with_seats(()).runs_of)
        conflicts = np.array([[other in problem.conflicts[run] for other in self._runs] for run in self._runs])
        return self._table({p: problem.free(p) for p in self._people}) & ~(self._fixed @ conflicts) | self._fixed

    def _one_in_each_period(self) -> None:
        builder, periods = self._builder, len(self._periods)
        self._covers = np.array([[period in run.periods for period in self._periods] for run in self._runs])
        fill = np.full(self._due.shape, -1)
        fill[self._due] = builder.rows(np.nonzero(self._due)[0], 1, equal=True)
        for period in range(periods):
            seats = self._allowed & self._covers[:, period]
            builder.put(fill[np.nonzero(seats)[0], period], self._column[seats])
        self._open = self._due & ~(self._fixed @ self._covers)
        owners, everyone = np.nonzero(self._open)[0], np.arange(len(self._people))
        answered = np.array([self._start.problem.answered(person) for person in self._people])
        self._gaps = builder.columns(owners, self._empty + answered[owners] * self._tier * (periods + 1))
        builder.put(fill[self._open], self._gaps)
        shares = builder.rows(everyone, 1)
        builder.put(shares[owners], self._gaps)
        self._further_gaps = [builder.columns(everyone, nth * self._tier) for nth in range(1, periods)]
        for columns in self._further_gaps:
            builder.put(shares, columns, -1)

    def _conflicts(self) -> None:
        of_talk: dict[str, set[int]] = {}
        for index, run in enumerate(self._runs):
            of_talk.setdefault(run.talk.id, set()).add(index)
        cliques = set()
        for (i, run), (j, other) in combinations(enumerate(self._runs), 2):
            if conflict := run.conflict(other):
                if conflict in ("twice", "excluded"):
                    cliques.add(tuple(sorted(of_talk[run.talk.id] | of_talk[other.talk.id])))
                elif not (self._covers[i] & self._covers[j]).any():
                    cliques.add((i, j))
        for clique in sorted(cliques):
            self._own_rows(self._allowed & np.isin(np.arange(len(self._runs)), clique), 1, self._allowed)

    def _own_rows(self, seats: Mask, most: int, weights: Ints | Mask) -> None:
        heaviest = sum((weights * seats)[:, runs].max(axis=1) for runs in self._covers.T)
        binding = np.asarray(heaviest) > most
        rows = np.full(len(self._people), -1)
        rows[binding] = self._builder.rows(np.flatnonzero(binding), most)
        seats = seats & binding[:, None]
        self._builder.put(rows[np.nonzero(seats)[0]], self._column[seats], weights[seats])

    def _sizes(self, elastic: bool, takes_place: Mapping[Run, bool] | None) -> None:
        builder = self._builder
        self._takes_place: dict[int, int] = {}
        self._lacking: dict[int, int] = {}
        for index, run in enumerate(self._runs):
            seats = self._column[self._allowed[:, index], index]
            if run.limit is not None:
                row = builder.rows(SHARED, run.limit)
                builder.put(row, seats)
                if elastic:
                    builder.put(row, builder.columns(SHARED, self._tier, len(seats)), -1)
            if run.minimum <= 1 or (takes_place is not None and not takes_place.get(run)):
                continue
            held_open = takes_place is not None or self._fixed[:, index].any()
            least = builder.rows(SHARED, -run.minimum if held_open else 0)
            builder.put(least, seats, -1)
            if held_open:
                self._lacking[index] = builder.columns(SHARED, self._empty, run.minimum)[0]
                builder.put(least, self._lacking[index], -1)
            else:
                self._takes_place[index] = builder.columns(SHARED, 0)[0]
                builder.put(least, self._takes_place[index], run.minimum)
                most = builder.rows(SHARED, 0)
                builder.put(most, seats)
                builder.put(most, self._takes_place[index], -(len(seats) if elastic else run.limit or len(seats)))

    def encode(self, allocation: Allocation) -> Floats:
        x, held = np.zeros(len(self.matrix.cost)), self._table(allocation.runs_of)
        x[self._column[held]] = 1
        gaps = self._open & ~(held @ self._covers)
        x[self._gaps] = gaps[self._open]
        for nth, columns in enumerate(self._further_gaps, 1):
            x[columns] = gaps.sum(axis=1) > nth
        for index, column in self._takes_place.items():
            x[column] = held[:, index].any()
        for index, column in self._lacking.items():
            x[column] = max(0, self._runs[index].minimum - held[:, index].sum())
        return x

    def decode(self, x: Floats) -> Allocation:
        held = np.argwhere(self._allowed & (x[self._column] > 0.5)).tolist()
        return self._start.with_seats((self._people[person], self._runs[run]) for person, run in held)

    def penalty(self, x: Floats) -> int:
        """The part of the cost that is not for seats."""
        seats = int(self._allowed.sum())
        return round(float(self.matrix.cost[seats:] @ x[seats:]))
