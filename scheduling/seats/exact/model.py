"""The seats as an integer programme.

There is a binary variable for each person and run, which costs its rank. Each sitting in which a person is due a seat
has an equality with a heavily penalised slack variable, the gap. So the programme is always feasible, and its optimum
is the best partial answer where no complete one exists.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from scipy import sparse

from scheduling.common.budgets import poll, polled
from scheduling.common.matrix import SHARED, Builder, Floats, Ints, Mask
from scheduling.seats.allocation import Allocation
from scheduling.seats.exact.company_rows import CompanyRows
from scheduling.seats.problem import Run, SeatsProblem


class Caps(NamedTuple):
    """Upper limits on how badly any one person may fare. None is no limit."""

    rank: int | None = None
    """The worst rank of a seat."""
    loss: int | None = None
    """The highest sum, over a person's seats, of the ranks below first place."""


_ALL = slice(None)
_NO_CAPS = Caps()
_GAPS_A_MUST = 4
"""Breaking a hard constraint on company, which only fixed seats can force, costs as much as this many gaps."""


def judged_seats(problem: SeatsProblem) -> Mask:
    """Return the seats that `Caps` apply to: those of the sittings in which the person ranked something.

    The mask has the shape of `SeatsProblem.rank_table`.
    """
    sittings = _any_of(problem.free_table & (problem.rank_table < problem.unranked), problem.covers)
    return problem.free_table & _any_of(sittings, problem.covers.T)


def _any_of(mask: Mask, table: Mask) -> Mask:
    """Return the product of two Boolean matrices, of which the first is sparse. NumPy's own is slow."""
    return sparse.csr_array(mask) @ table


class Model:
    """The integer programme of one problem, and the translation between its vectors and allocations.

    The weights put the aims in this order: few gaps, few of them for people who answered, an even spread of gaps over
    people, and a low total rank plus cost of company. Arrays have a row for each person, in the order of the lottery,
    and a column for each run or sitting.

    - `start` gives the problem and the fixed seats.
    - `caps` limits how badly any person may fare.
    - `anchor` is an allocation to stay close to: every seat that is not in it costs extra.
    - `elastic` lets runs exceed their limits, at a penalty above any rank and below a gap.
    - `takes_place` decides in advance which runs are open. The minimums of runs that it does not name are ignored.
    - `sizes` decides in advance how large runs are, for their balance. That of runs that it does not name is ignored.
    - `stopped` is polled while the model is built, which ends with `Abandoned` once it returns True.
    """

    def __init__(
        self,
        start: Allocation,
        caps: Caps = _NO_CAPS,
        *,
        anchor: Allocation | None = None,
        elastic: bool = False,
        takes_place: Mapping[Run, bool] | None = None,
        sizes: Mapping[Run, int] | None = None,
        stopped: Callable[[], bool],
    ) -> None:
        self._stopped = stopped
        poll(self._stopped)
        self._start, self._people, problem = start, start.drawn(), start.problem
        self._builder = Builder()
        self._runs, self._sittings, self._covers = problem.runs, problem.sittings, problem.covers
        order = np.searchsorted(np.array(problem.people, object), np.array(self._people, object))
        self._ranks, free = problem.rank_table[order], problem.free_table[order]
        poll(self._stopped)
        self._fixed = self._seat_mask(start.with_seats(()).runs_of)
        conflicts = np.array([[other in problem.conflicts[run] for other in self._runs] for run in self._runs])
        self._allowed = free & ~_any_of(self._fixed, conflicts) | self._fixed
        closed = [
            (takes_place or {}).get(run) is False or not (elastic or run.holds(run.minimum)) for run in self._runs
        ]
        self._allowed &= self._fixed | ~np.array(closed)
        if caps != _NO_CAPS:
            judged = judged_seats(problem)[order] & ~self._fixed
            self._allowed &= ~judged | (self._ranks <= min(caps.rank or np.inf, self._worst_rank_within(caps.loss)))
        cost = self._ranks * [run.weight for run in self._runs] + (
            2 * problem.unranked * ~self._seat_mask(anchor.runs_of) if anchor else 0
        )
        poll(self._stopped)
        self._column = np.full(self._allowed.shape, -1)
        """The column of each person and run, or -1 where that seat is not allowed. These columns come first."""
        self._column[self._allowed] = self._builder.columns(np.nonzero(self._allowed)[0], cost[self._allowed])
        self._due = np.array([[sitting in problem.due(p) for sitting in self._sittings] for p in self._people])
        company_cost = problem.company.most_cost
        self.max_complete_cost = int(self._due.sum() + self._fixed.sum()) * int(cost.max()) + company_cost
        """The most that an answer without penalties can cost."""
        # Filling one gap moves a chain of people that passes each run about once, so this unit need be no higher.
        self._penalty_unit = int(min(self.max_complete_cost, 4 * len(self._runs) * cost.max() + company_cost)) + 1
        self._gap_penalty = max(self.max_complete_cost + 1, 8 * self._penalty_unit * (len(self._sittings) + 1))
        self._add_sitting_rows()
        self._add_conflict_rows(conflicts)
        self._add_size_rows(elastic, takes_place)
        self._company = CompanyRows(
            self._builder, problem, self._people, self._column, self._fixed, _GAPS_A_MUST * self._gap_penalty, sizes
        )
        poll(self._stopped)
        self._add_further_rows()
        if caps.loss is not None:
            # The rounded copies of the row are Chvátal-Gomory cuts: they remove only fractional solutions.
            for divisor in sorted({1, 2, caps.loss // 3 + 1, caps.loss // 2 + 1}):
                losses = (self._ranks.astype(np.int64) - 1) // divisor
                self._add_person_rows(self._allowed & judged & (losses > 0), caps.loss // divisor, losses)
        poll(self._stopped)
        self.matrix = self._builder.build()

    @staticmethod
    def _worst_rank_within(loss: int | None) -> float:
        """Return the worst rank that one seat can have without exceeding a cap on the loss."""
        return np.inf if loss is None else loss + 1

    def _seat_mask(self, runs_of: dict[str, list[Run]]) -> Mask:
        """Return the seats as a mask by person and run."""
        table, column = np.zeros(self._ranks.shape, bool), self._start.problem.column
        seats = [(row, column[run]) for row, person in enumerate(self._people) for run in runs_of.get(person, ())]
        table[*np.array(seats, int).reshape(-1, 2).T] = True
        return table

    def _add_sitting_rows(self) -> None:
        """Require one seat or one gap for each person and due sitting, and charge more for each further gap."""
        builder, sittings = self._builder, len(self._sittings)
        fill = np.full(self._due.shape, -1)
        fill[self._due] = builder.rows(np.nonzero(self._due)[0], 1, equal=True)
        for sitting in polled(range(sittings), self._stopped):
            seats = self._allowed & self._covers[:, sitting]
            builder.put(fill[np.nonzero(seats)[0], sitting], self._column[seats])
        self._unfilled = self._due & ~_any_of(self._fixed, self._covers)
        owners, everyone = np.nonzero(self._unfilled)[0], np.arange(len(self._people))
        answered = np.array([self._start.problem.answered(person) for person in self._people])
        self._gaps = builder.columns(owners, self._gap_penalty + answered[owners] * self._penalty_unit * (sittings + 1))
        builder.put(fill[self._unfilled], self._gaps)
        gap_count_rows = builder.rows(everyone, 1)
        builder.put(gap_count_rows[owners], self._gaps)
        self._further_gaps = [builder.columns(everyone, nth * self._penalty_unit) for nth in range(1, sittings)]
        for columns in self._further_gaps:
            builder.put(gap_count_rows, columns, -1)
        self._add_limit_rows(fill)

    def _add_limit_rows(self, fill: Ints) -> None:
        """Hold people to their most workshops. `fill` has the row of each person and due sitting.

        Such a person may rest in as many sittings as they have beyond their limit, and a rest is no gap. Each further
        sitting of a long run uses up one rest. Whoever can fill more sittings than that with long runs gets a binary
        variable, which waives the count and allows no rest.
        """
        builder = self._builder
        self._most = np.array([self._start.problem.most(person) for person in self._people])
        spare = self._due.sum(axis=1) - self._most
        capped = spare > 0
        self._add_person_rows(self._allowed & capped[:, None], self._most, self._allowed)
        self._may_rest = self._unfilled & capped[:, None]
        owners = np.nonzero(self._may_rest)[0]
        self._rests = builder.columns(owners, 0)
        builder.put(fill[self._may_rest], self._rests)
        count = np.full(len(self._people), -1)
        count[capped] = builder.rows(np.flatnonzero(capped), spare[capped])
        builder.put(count[owners], self._rests)
        further = self._allowed * capped[:, None] * (self._covers.sum(axis=1) - 1)
        builder.put(count[np.nonzero(further)[0]], self._column[further > 0], further[further > 0])
        excess = np.minimum(further.max(axis=1) * self._most, self._due.sum(axis=1) - 1) - spare
        self._may_waive = capped & (excess > 0)
        waiving = np.flatnonzero(self._may_waive)
        self._waivers = builder.columns(waiving, 0)
        builder.put(count[waiving], self._waivers, -excess[waiving])
        no_rest = np.full(len(self._people), -1)
        no_rest[waiving] = builder.rows(waiving, spare[waiving])
        builder.put(no_rest[waiving], self._waivers, spare[waiving])
        builder.put(no_rest[owners][self._may_waive[owners]], self._rests[self._may_waive[owners]])

    def _add_further_rows(self) -> None:
        """Add a subclass's own rows and columns."""

    def _add_conflict_rows(self, conflicts: Mask) -> None:
        """Allow each person at most one seat in each clique of conflicting runs.

        Runs that share a sitting need no row of this kind, since the sitting's equality covers them.
        """
        of_talk: dict[str, set[int]] = {}
        for index, run in enumerate(self._runs):
            of_talk.setdefault(run.talk.id, set()).add(index)
        cliques = set()
        apart = np.triu(conflicts & ~_any_of(self._covers, self._covers.T), 1)
        for i, j in polled(np.argwhere(apart).tolist(), self._stopped):
            run, other = self._runs[i], self._runs[j]
            related = run.conflict(other) in ("twice", "excluded")
            cliques.add(tuple(sorted(of_talk[run.talk.id] | of_talk[other.talk.id])) if related else (i, j))
        for clique in polled(sorted(cliques), self._stopped):
            seats = self._allowed[:, clique]
            self._add_person_rows(seats, 1, seats, list(clique))

    def _add_person_rows(
        self, seats: Mask, most: int | Ints, weights: Ints | Mask, runs: list[int] | slice = _ALL
    ) -> None:
        """Limit each person's weighted sum over `seats` to `most`. People who cannot exceed it get no row.

        `seats` and `weights` have a column for each of `runs`.
        """
        poll(self._stopped)
        weighed = weights * seats
        heaviest = sum(weighed[:, during].max(axis=1, initial=0) for during in self._covers[runs].T)
        binding = np.asarray(heaviest) > most
        rows = np.full(len(self._people), -1)
        rows[binding] = self._builder.rows(np.flatnonzero(binding), np.broadcast_to(most, binding.shape)[binding])
        seats = seats & binding[:, None]
        self._builder.put(rows[np.nonzero(seats)[0]], self._column[:, runs][seats], weights[seats])

    def _add_size_rows(self, elastic: bool, takes_place: Mapping[Run, bool] | None) -> None:
        """Add each run's seat limit and minimum.

        A run that must be open gets a penalised variable for the people that it lacks. Any other run with a minimum
        gets a binary variable that says whether it takes place.
        """
        builder = self._builder
        self._takes_place: dict[int, int] = {}
        self._lacking: dict[int, int] = {}
        self._overflows: list[int] = []
        for index, run in polled(enumerate(self._runs), self._stopped):
            seats = self._column[self._allowed[:, index], index]
            if run.limit is not None:
                row = builder.rows(SHARED, run.limit)
                builder.put(row, seats)
                if elastic:
                    self._overflows.append(builder.columns(SHARED, self._penalty_unit, len(seats))[0])
                    builder.put(row, self._overflows[-1], -1)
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
                self._add_links(index, self._takes_place[index])

    def _add_links(self, index: int, takes_place: int) -> None:
        """Hold each seat of a run to the variable that says whether the run takes place.

        Without these rows the relaxation opens a run by a fraction for its few keenest people, and its bound is weak.
        """
        seats = self._column[self._allowed[:, index], index]
        links = self._builder.rows(SHARED, np.zeros(len(seats)), lazy=True)
        self._builder.put(links, seats)
        self._builder.put(links, takes_place, -1)

    def encode(self, allocation: Allocation) -> Floats:
        """Return the allocation as a vector.

        It may hold only seats that this model allows, and break no hard constraint on company that fixed seats keep.
        """
        x, seated = np.zeros(len(self.matrix.cost)), self._seat_mask(allocation.runs_of)
        x[self._column[seated]] = 1
        empty, room = self._unfilled & ~_any_of(seated, self._covers), self._most - seated.sum(axis=1)
        gaps = empty & (empty.cumsum(axis=1) <= room[:, None])
        x[self._rests] = (empty & ~gaps)[self._may_rest]
        x[self._waivers] = (empty.sum(axis=1) < room)[self._may_waive]
        x[self._gaps] = gaps[self._unfilled]
        for nth, columns in enumerate(self._further_gaps, 1):
            x[columns] = gaps.sum(axis=1) > nth
        for index, column in self._takes_place.items():
            x[column] = seated[:, index].any()
        for index, column in self._lacking.items():
            x[column] = max(0, self._runs[index].minimum - seated[:, index].sum())
        self._company.encode(self.matrix, x)
        return x

    def decode(self, x: Floats) -> Allocation:
        """Return the allocation that an integer vector stands for."""
        cells = np.flatnonzero(self._allowed)
        people, runs = np.divmod(cells[x[: len(cells)] > 0.5], len(self._runs))
        seated = zip(people.tolist(), runs.tolist(), strict=True)
        return self._start.with_seats((self._people[person], self._runs[run]) for person, run in seated)

    def penalty(self, x: Floats) -> int:
        """Return the part of the objective that is neither ranks nor the cost of company."""
        columns = np.concatenate([self._gaps, *self._further_gaps, self._overflows, self._faults]).astype(int)
        return round(float(self.matrix.cost[columns] @ x[columns]))

    @property
    def _faults(self) -> list[int]:
        """The columns, other than gaps, that make an answer incomplete."""
        return [*self._lacking.values(), *self._company.musts]

    def is_complete(self, x: Floats) -> bool:
        """Return whether an integer vector stands for a complete answer. Optional workshops may leave gaps."""
        return not x[self._faults].any() if self._start.problem.optional else not self.penalty(x)

    def proves_impossible(self, x: Floats, bound: int) -> bool:
        """Return whether the incumbent `x` and a lower bound show that no answer is complete."""
        if self._start.problem.optional:
            return not self.is_complete(x) and bound >= round(self.matrix.objective(x))
        return bound > self.max_complete_cost
