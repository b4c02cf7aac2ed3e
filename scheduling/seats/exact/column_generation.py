"""The linear relaxation of the seats, solved by column generation.

There is a column for each person and run, and nearly all are 0 at the optimum. So HiGHS gets only a working set of
them. The duals of its solution give each other column a reduced cost, and those with a negative one join the set.
Lazy rows join likewise, once the solution violates them.
"""

import math
from typing import NamedTuple

import numpy as np

from scheduling.common import highs
from scheduling.common.budgets import Abandoned, poll
from scheduling.common.matrix import SHARED, Floats, Mask, Matrix
from scheduling.control import Control
from scheduling.seats.params import COLUMN_GENERATION

_TOLERANCE = 1e-5
"""A reduced cost or a value this close to 0 counts as 0."""


class Relaxation(NamedTuple):
    """A solution of the linear relaxation, with a lower bound on the objective."""

    x: Floats
    bound: float
    reduced: Floats
    """The reduced cost of each column. A solution that uses the column costs at least `bound` plus this."""


def round_up(bound: float) -> int:
    """Round a lower bound up to an integer, as all costs are integers, allowing for rounding error."""
    return math.ceil(bound - 1e-3)


def solve(matrix: Matrix, usable: Mask, incumbent: Floats, control: Control) -> Relaxation | None:
    """Solve the relaxation over the `usable` columns, or return None if not even one iteration finished.

    `incumbent` is any feasible solution; its columns keep the restricted programme feasible. The bound is Lagrangian,
    so it holds for all usable columns even if the loop stops early.
    """
    try:
        working = usable & (_initial_columns(matrix, usable, control) | (incumbent > 0) | (matrix.owner == SHARED))
    except Abandoned:
        return None
    if working.sum() > COLUMN_GENERATION.max_working_share * usable.sum():
        working = usable.copy()
    rows, best = ~matrix.lazy, None
    while restricted := highs.solve_relaxation(matrix, matrix.cost, working, rows, control):
        duals, entering = _price_people(matrix, restricted.duals, usable, working, control)
        entering &= ~working
        reduced = matrix.cost - duals @ matrix.rows
        bound = math.fsum(duals * matrix.rhs) + math.fsum((np.minimum(reduced, 0) * matrix.upper)[usable])
        best = (
            Relaxation(restricted.x, bound, reduced)
            if not best or bound > best.bound
            else best._replace(x=restricted.x)
        )
        violated = ~rows & (matrix.rows @ restricted.x > matrix.rhs + _TOLERANCE)
        priced = not entering.any() or round_up(best.bound) >= round_up(matrix.objective(restricted.x))
        if priced and not violated.any():
            break
        working |= entering
        rows |= _with_siblings(matrix, violated)
    return best


def _with_siblings(matrix: Matrix, rows: Mask) -> Mask:
    """Return these lazy rows with all that share a `SHARED` column with one, which would be violated next."""
    if not rows.any():
        return rows
    entries = abs(matrix.rows)
    return rows | (matrix.lazy & (entries @ ((rows @ entries > 0) & (matrix.owner == SHARED)) > 0))


def _price_people(matrix: Matrix, duals: Floats, usable: Mask, working: Mask, control: Control) -> tuple[Floats, Mask]:
    """Do the pricing step: return better duals, and the columns that should join the working set.

    The duals of the shared rows converge long before those of each person's own rows. So the shared ones are held
    fixed, and each person who has a column of negative reduced cost is solved again alone. Those columns are returned,
    with the ones that the people then chose.
    """
    lagrangian_cost = matrix.cost - (duals * (matrix.row_owner == SHARED)) @ matrix.rows
    seen, entering = working.copy(), np.zeros_like(usable)
    while True:
        reduced = matrix.cost - duals @ matrix.rows
        negative = usable & ~seen & (reduced < -_TOLERANCE) & (matrix.owner != SHARED)
        people = np.unique(matrix.owner[negative])
        rows, theirs = np.isin(matrix.row_owner, people), usable & np.isin(matrix.owner, people)
        seen |= theirs & (reduced < COLUMN_GENERATION.near_reduced_cost)
        entering |= negative
        if not people.size or not (
            alone := highs.solve_relaxation(matrix, lagrangian_cost, theirs & seen, rows, control)
        ):
            return duals, entering
        duals, entering = np.where(rows, alone.duals, duals), entering | (alone.x > _TOLERANCE)


def _initial_columns(matrix: Matrix, usable: Mask, control: Control) -> Mask:
    """Choose the first working set: estimate the duals of the seat limits, and keep columns of small reduced cost.

    In each sitting, each person spreads their choice over the runs by a softmax of cost plus duals. The dual of a limit
    then rises if its expected demand is above it, and falls otherwise; a minimum works the other way round. The
    temperature of the softmax falls at each step, so the choices become nearly definite.
    """
    poll(control.should_stop)
    # The equalities are the choices: one for each person and sitting. Columns that are in none are always kept.
    choices = matrix.rows[matrix.equal].tocsr()
    promising = np.diff(choices.tocsc().indptr) == 0
    if usable.sum() < COLUMN_GENERATION.min_columns:
        return usable
    poll(control.should_stop)
    choices = choices.multiply(usable).tocsr()
    choices.eliminate_zeros()
    columns, sizes = choices.indices, np.diff(choices.indptr)
    starts, sizes = choices.indptr[:-1][sizes > 0], sizes[sizes > 0]
    poll(control.should_stop)
    table = matrix.rows[:, columns].tocsr()
    poll(control.should_stop)
    # A limit counts seats: its coefficients have the sign of its right-hand side.
    limits = ~matrix.equal & (matrix.rhs != 0) & (table.multiply(matrix.rhs[:, None]).minimum(0).sum(axis=1) == 0)
    table, rhs = table[limits], matrix.rhs[limits]
    cost = matrix.cost[columns]
    max_seat_cost = cost[cost <= np.median(cost) * COLUMN_GENERATION.penalty_ratio].max()
    # Empty periods cost too much for the duals ever to reach them; only the order of their costs matters here.
    levels = np.unique(cost[cost > max_seat_cost])
    cost = np.where(cost > max_seat_cost, max_seat_cost * (2 + np.searchsorted(levels, cost)), cost)
    duals = np.zeros(len(rhs))
    first_temperature = 1 + max_seat_cost / COLUMN_GENERATION.first_temperature_divisor
    for temperature in np.geomspace(
        first_temperature, COLUMN_GENERATION.last_temperature, COLUMN_GENERATION.estimate_steps
    ):
        reduced = cost + duals @ table
        reduced -= np.repeat(np.minimum.reduceat(reduced, starts), sizes)
        poll(control.should_stop)
        probability = np.exp(-np.minimum(reduced / temperature, 40))
        probability /= np.repeat(np.add.reduceat(probability, starts), sizes)
        duals = np.maximum(0, duals + temperature * np.sign(rhs) * np.log(table @ probability / rhs + 1e-9))
    promising[columns[reduced < COLUMN_GENERATION.initial_reduced_cost]] = True
    return promising
