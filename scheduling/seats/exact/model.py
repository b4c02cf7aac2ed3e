"""The seats as an integer programme.

There is a binary variable for each person and run, which costs its rank. Each period in which a person is due a seat
has an equality with a heavily penalised slack variable, the gap. So the programme is always feasible, and its optimum
is the best partial answer where no complete one exists.
"""

from collections.abc import Mapping
from itertools import combinations
from typing import NamedTuple

import numpy as np

from scheduling.seats.allocation import Allocation
from scheduling.seats.exact.matrix import SHARED, Builder, Floats, Ints, Mask
from scheduling.seats.problem import Run, SeatsProblem


class Caps(NamedTuple):
    """Upper limits on how badly any one person may fare. None is no limit."""

    rank: int | None = None
    """The worst rank of a seat."""
    loss: int | None = None
    """The highest sum, over a person's seats, of the ranks below first place."""


_NO_CAPS = Caps()


def judged_runs(problem: SeatsProblem, person: str) -> set[Run]:
    """Return the runs that `Caps` apply to: those of the periods in which the person ranked something."""
    free = problem.free(person)
    periods = {period for run in free if problem.rank(person, run) < problem.unranked for period in run.periods}
    return {run for run in free if periods.intersection(run.periods)}


class Model:
    """The integer programme of one problem, and the translation between its vectors and allocations.

    The weights put the aims in this order: few gaps, few of them for people who answered, an even spread of gaps over
    people, and a low total rank. Arrays have a row for each person, in the order of the lottery, and a column for each
    run or period.

    - `start` gives the problem and the fixed seats.
    - `caps` limits how badly any person may fare.
    - `anchor` is an allocation to stay close to: every seat that is not in it costs extra.
    - `elastic` lets runs exceed their limits, at a penalty above any rank and below a gap.
    - `takes_place` decides in advance which runs are open. The minimums of runs that it does not name are ignored.
    """

    def __init__(
        self,
        start: Allocation,
        caps: Caps = _NO_CAPS,
        *,
        anchor: Allocation | None = None,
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
            judged = self._seat_mask({p: judged_runs(problem, p) for p in self._people}) & ~self._fixed
            self._allowed &= ~judged | (self._ranks <= min(caps.rank or np.inf, self._worst_rank_within(caps.loss)))
        cost = self._ranks + (2 * problem.unranked * ~self._seat_mask(anchor.runs_of) if anchor else 0)
        self._column = np.full(self._allowed.shape, -1)
        """The column of each person and run, or -1 where that seat is not allowed. These columns come first."""
        self._column[self._allowed] = self._builder.columns(np.nonzero(self._allowed)[0], cost[self._allowed])
        self._due = np.array([[period in problem.due(p) for period in self._periods] for p in self._people])
        self.max_complete_cost = int(self._due.sum() + self._fixed.sum()) * int(cost.max())
        """The most that a complete answer can cost. A lower bound above this proves that there is none."""
        # Filling one gap moves a chain of people that passes each run about once, so this unit need be no higher.
        self._penalty_unit = int(min(self.max_complete_cost, 4 * len(self._runs) * cost.max())) + 1
        self._gap_penalty = max(self.max_complete_cost + 1, 8 * self._penalty_unit * (len(self._periods) + 1))
        self._add_period_rows()
        self._add_conflict_rows()
        self._add_size_rows(elastic, takes_place)
        if caps.loss is not None:
            # The rounded copies of the row are Chvátal-Gomory cuts: they remove only fractional solutions.
            for divisor in sorted({1, 2, caps.loss // 3 + 1, caps.loss // 2 + 1}):
                losses = (self._ranks - 1) // divisor
                self._add_person_rows(self._allowed & judged & (losses > 0), caps.loss // divisor, losses)
        self.matrix = self._builder.build()

    @staticmethod
    def _worst_rank_within(loss: int | None) -> float:
        """Return the worst rank that one seat can have without exceeding a cap on the loss."""
        return np.inf if loss is None else loss + 1

    def _seat_mask(self, runs_of: dict[str, list[Run]] | dict[str, set[Run]]) -> Mask:
        """Return the seats as a mask by person and run."""
        table = np.zeros(self._ranks.shape, bool)
        index = {run: i for i, run in enumerate(self._runs)}
        for row, person in zip(table, self._people, strict=True):
            row[[index[run] for run in runs_of.get(person, ())]] = True
        return table

    def _allowed_seats(self) -> Mask:
        """Set `_fixed`, and return the mask of those seats and of all that people are free to take beside them."""
        problem = self._start.problem
        self._fixed = self._seat_mask(self._start.with_seats(()).runs_of)
        conflicts = np.array([[other in problem.conflicts[run] for other in self._runs] for run in self._runs])
        return self._seat_mask({p: problem.free(p) for p in self._people}) & ~(self._fixed @ conflicts) | self._fixed

    def _add_period_rows(self) -> None:
        """Require one seat or one gap for each person and due period, and charge more for each further gap."""
        builder, periods = self._builder, len(self._periods)
        self._covers = np.array([[period in run.periods for period in self._periods] for run in self._runs])
        fill = np.full(self._due.shape, -1)
        fill[self._due] = builder.rows(np.nonzero(self._due)[0], 1, equal=True)
        for period in range(periods):
            seats = self._allowed & self._covers[:, period]
            builder.put(fill[np.nonzero(seats)[0], period], self._column[seats])
        self._unfilled = self._due & ~(self._fixed @ self._covers)
        owners, everyone = np.nonzero(self._unfilled)[0], np.arange(len(self._people))
        answered = np.array([self._start.problem.answered(person) for person in self._people])
        self._gaps = builder.columns(owners, self._gap_penalty + answered[owners] * self._penalty_unit * (periods + 1))
        builder.put(fill[self._unfilled], self._gaps)
        gap_count_rows = builder.rows(everyone, 1)
        builder.put(gap_count_rows[owners], self._gaps)
        self._further_gaps = [builder.columns(everyone, nth * self._penalty_unit) for nth in range(1, periods)]
        for columns in self._further_gaps:
            builder.put(gap_count_rows, columns, -1)

    def _add_conflict_rows(self) -> None:
        """Allow each person at most one seat in each clique of conflicting runs.

        Runs that share a period need no row of this kind, since the period's equality covers them.
        """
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
            self._add_person_rows(self._allowed & np.isin(np.arange(len(self._runs)), clique), 1, self._allowed)

    def _add_person_rows(self, seats: Mask, most: int, weights: Ints | Mask) -> None:
        """Limit each person's weighted sum over `seats` to `most`. People who cannot exceed it get no row."""
        heaviest = sum((weights * seats)[:, runs].max(axis=1) for runs in self._covers.T)
        binding = np.asarray(heaviest) > most
        rows = np.full(len(self._people), -1)
        rows[binding] = self._builder.rows(np.flatnonzero(binding), most)
        seats = seats & binding[:, None]
        self._builder.put(rows[np.nonzero(seats)[0]], self._column[seats], weights[seats])

    def _add_size_rows(self, elastic: bool, takes_place: Mapping[Run, bool] | None) -> None:
        """Add each run's seat limit and minimum.

        A run that must be open gets a penalised variable for the people that it lacks. Any other run with a minimum
        gets a binary variable that says whether it takes place.
        """
        builder = self._builder
        self._takes_place: dict[int, int] = {}
        self._lacking: dict[int, int] = {}
        for index, run in enumerate(self._runs):
            seats = self._column[self._allowed[:, index], index]
            if run.limit is not None:
                row = builder.rows(SHARED, run.limit)
                builder.put(row, seats)
                if elastic:
                    builder.put(row, builder.columns(SHARED, self._penalty_unit, len(seats)), -1)
            if run.minimum <= 1 or (takes_place is not None and not takes_place.get(run)):
                continue
            must_open = takes_place is not None or self._fixed[:, index].any()
            minimum_row = builder.rows(SHARED, -run.minimum if must_open else 0)
            builder.put(minimum_row, seats, -1)
            if must_open:
                self._lacking[index] = builder.columns(SHARED, self._gap_penalty, run.minimum)[0]
                builder.put(minimum_row, self._lacking[index], -1)
            else:
                self._takes_place[index] = builder.columns(SHARED, 0)[0]
                builder.put(minimum_row, self._takes_place[index], run.minimum)
                most = builder.rows(SHARED, 0)
                builder.put(most, seats)
                builder.put(most, self._takes_place[index], -(len(seats) if elastic else run.limit or len(seats)))

    def encode(self, allocation: Allocation) -> Floats:
        """Return the allocation as a vector. It may hold only seats that this model allows."""
        x, seated = np.zeros(len(self.matrix.cost)), self._seat_mask(allocation.runs_of)
        x[self._column[seated]] = 1
        gaps = self._unfilled & ~(seated @ self._covers)
        x[self._gaps] = gaps[self._unfilled]
        for nth, columns in enumerate(self._further_gaps, 1):
            x[columns] = gaps.sum(axis=1) > nth
        for index, column in self._takes_place.items():
            x[column] = seated[:, index].any()
        for index, column in self._lacking.items():
            x[column] = max(0, self._runs[index].minimum - seated[:, index].sum())
        return x

    def decode(self, x: Floats) -> Allocation:
        """Return the allocation that an integer vector stands for."""
        seated = np.argwhere(self._allowed & (x[self._column] > 0.5)).tolist()
        return self._start.with_seats((self._people[person], self._runs[run]) for person, run in seated)

    def penalty(self, x: Floats) -> int:
        """Return the part of the objective that is not the cost of seats."""
        seats = int(self._allowed.sum())
        return round(float(self.matrix.cost[seats:] @ x[seats:]))
