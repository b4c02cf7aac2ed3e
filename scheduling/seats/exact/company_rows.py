"""The rows of the integer programme for friends, people apart, balance, quotas and compulsory workshops.

Each row has a slack variable that measures its breach. A hard row's is held at 0, unless a fixed seat is involved:
then it is heavily penalised, so that the programme stays feasible. So is that of a compulsory workshop.
"""

from collections.abc import Mapping
from math import gcd

import numpy as np
from numpy.typing import ArrayLike

from scheduling.common.matrix import SHARED, Builder, Floats, Ints, Mask, Matrix
from scheduling.programme import HARD, Weight
from scheduling.seats.company import Bond, Share
from scheduling.seats.problem import Run, SeatsProblem


class CompanyRows:
    """Adds the rows to a model's builder, and fills in the values of their columns for an allocation.

    `column` and `fixed` are by person and run, as in `Model`, and `people` names their rows. `must_penalty` is the cost
    of each unit by which a hard constraint is breached, and `sizes` is as in `Model`.
    """

    def __init__(
        self,
        builder: Builder,
        problem: SeatsProblem,
        people: list[str],
        column: Ints,
        fixed: Mask,
        must_penalty: int,
        sizes: Mapping[Run, int] | None,
    ) -> None:
        self._builder, self._problem, self._column, self._fixed = builder, problem, column, fixed
        self._must_penalty, self._row_of = must_penalty, {person: row for row, person in enumerate(people)}
        self.musts: list[int] = []
        """The slack columns of the hard constraints."""
        self._both: list[tuple[Ints, Ints, Ints]] = []
        """Columns that say two friends are both in a run, with the columns of their two seats."""
        self._sizes: list[tuple[int, int, Ints]] = []
        """For each run with a share: the columns of its size and of whether it has anyone, and those of its seats."""
        self._slacks: list[tuple[int, int, int]] = []
        """Each row with its slack column, and what one unit of slack is worth in that row."""
        for bond in problem.company.bonds:
            (self._add_together if bond.together else self._add_apart)(bond)
        for person, talks in problem.compulsory.items():
            for talk in talks:
                self._add_compulsory(person, talk)
        for index, run in enumerate(problem.runs):
            shares = problem.company.shares.get(run, [])
            if sizes is not None and run in sizes:
                self._add_balance_at(index, [share for share in shares if share.proportional], sizes[run])
            if shares := [share for share in shares if sizes is None or not share.proportional]:
                self._add_shares(index, shares)

    def _slack(self, weight: Weight, most: int, *, pinned: bool, times: int = 1) -> int:
        """Add a slack variable that costs `times` the weight. `pinned` says that a fixed seat is involved."""
        if weight != HARD:
            return self._builder.columns(SHARED, weight * times, most)[0]
        self.musts.append(self._builder.columns(SHARED, self._must_penalty, most if pinned else 0)[0])
        return self.musts[-1]

    def _row(self, rhs: int, slack: int, *terms: tuple[ArrayLike, int], unit: int = 1) -> None:
        """Add a row that holds the sum of the terms, each columns and their coefficient, to `rhs` plus the slack."""
        row = self._builder.rows(SHARED, rhs)[0]
        for columns, coefficient in (*terms, (slack, -unit)):
            self._builder.put(row, columns, coefficient)
        self._slacks.append((row, slack, unit))

    def _add_compulsory(self, person: str, talk: str) -> None:
        """Charge for having no seat in the workshop, more than for leaving every sitting empty."""
        seats = self._column[self._row_of[person], [run.talk.id == talk for run in self._problem.runs]]
        self.musts.append(self._builder.columns(SHARED, self._must_penalty * len(self._problem.sittings), 1)[0])
        self._row(-1, self.musts[-1], (seats[seats >= 0], -1))

    def _add_together(self, bond: Bond) -> None:
        """Charge for each sitting in which either friend has a seat that is not in a run with the other."""
        builder, rows = self._builder, [self._row_of[bond.person], self._row_of[bond.other]]
        seats = self._column[rows]
        common = np.asarray((seats >= 0).all(axis=0))
        both = np.full(len(common), -1)
        both[common] = builder.columns(SHARED, np.zeros(common.sum()))
        self._both.append((both[common], seats[0, common], seats[1, common]))
        for own in seats:
            links = builder.rows(SHARED, np.zeros(common.sum()))
            builder.put(links, both[common])
            builder.put(links, own[common], -1)
        for sitting in self._problem.company.shared_sittings(bond):
            during = np.array([sitting in run.sittings for run in self._problem.runs])
            parted = self._slack(bond.weight, 1, pinned=bool(self._fixed[rows][:, during].any()))
            for own in seats:
                self._row(0, parted, (own[during & (own >= 0)], 1), (both[during & common], -1))

    def _add_apart(self, bond: Bond) -> None:
        """Charge for each run that the two share."""
        rows = [self._row_of[bond.person], self._row_of[bond.other]]
        for index in np.flatnonzero((self._column[rows] >= 0).all(axis=0)):
            pinned, sittings = bool(self._fixed[rows, index].all()), len(self._problem.runs[index].sittings)
            self._row(1, self._slack(bond.weight, 1, pinned=pinned, times=sittings), (self._column[rows, index], 1))

    def _seats_of(self, share: Share, index: int) -> Ints:
        """Return the columns of the seats in one run for the people of a share's kind."""
        seats = np.sort(self._column[[self._row_of[person] for person in share.members], index])
        return seats[seats >= 0]

    def _add_balance_at(self, index: int, shares: list[Share], size: int) -> None:
        """Hold a run to a size, and charge for each person of a kind too many or too few at that size."""
        if shares:
            column = self._column[:, index]
            self._builder.put(self._builder.rows(SHARED, size), column[column >= 0])
        for share in shares:
            (least, most), slack = share.bounds(size), self._slack(share.weight, size, pinned=True)
            self._row(-least, slack, (self._seats_of(share, index), -1))
            self._row(most, slack, (self._seats_of(share, index), 1))

    def _add_shares(self, index: int, shares: list[Share]) -> None:
        """Charge for each person of a kind too many or too few in one run."""
        builder, column = self._builder, self._column[:, index]
        seats, pinned = column[column >= 0], bool(self._fixed[:, index].any())
        size, occupied = builder.columns(SHARED, 0, [len(seats), 1])
        self._sizes.append((size, occupied, seats))
        # Two inequalities define the size, since column generation takes every equality for a person's choice.
        for sign in (1, -1):
            row = builder.rows(SHARED, 0)
            builder.put(row, seats, sign)
            builder.put(row, size, -sign)
        if any(share.quota.least for share in shares):
            builder.put(builder.rows(SHARED, 0), [size, occupied], [1, -len(seats)])
            links = builder.rows(SHARED, np.zeros(len(seats)), lazy=True)
            builder.put(links, seats)
            builder.put(links, occupied, -1)
        for share in shares:
            members, least, most = self._seats_of(share, index), share.quota.least, share.quota.most
            slack = self._slack(share.weight, max(len(seats), least or 0), pinned=pinned)
            if share.proportional:
                # Their number is less than 1 away from size * part / whole.
                divisor = gcd(len(share.members), share.pool)
                part, whole = len(share.members) // divisor, share.pool // divisor
                for sign in (1, -1):
                    self._row(whole - 1, slack, (members, sign * whole), (size, -sign * part), unit=whole)
            if least:
                self._row(0, slack, (members, -1), (occupied, least))
            if most is not None:
                self._row(most, slack, (members, 1))

    def encode(self, matrix: Matrix, x: Floats) -> None:
        """Set these columns in `x`, which has the seats already, to their cheapest feasible values."""
        for both, one, other in self._both:
            x[both] = x[one] * x[other]
        for size, occupied, seats in self._sizes:
            x[size], x[occupied] = x[seats].sum(), x[seats].any()
        if self._slacks:
            rows, slacks, units = np.array(self._slacks).T
            np.maximum.at(x, slacks, np.ceil((matrix.rows @ x - matrix.rhs)[rows] / units))
