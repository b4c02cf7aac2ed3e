"""The linear relaxation, solved on the few columns that prices on seats make promising."""

import math
from typing import NamedTuple

import numpy as np

from scheduling.control import Control
from scheduling.seats.exact import highs
from scheduling.seats.exact.matrix import SHARED, Floats, Mask, Matrix

_TOLERANCE = 1e-5
_SMALL = 3000
_NEAR = 1.5


class Relaxation(NamedTuple):
    x: Floats
    bound: float
    reduced: Floats
    """An answer that uses a column costs at least the bound plus this."""


def whole(bound: float) -> int:
    """Costs are whole, so a bound may be rounded up."""
    return math.ceil(bound - 1e-3)


def solve(matrix: Matrix, usable: Mask, known: Floats, control: Control) -> Relaxation | None:
    """`known` is any valid answer. The bound is Lagrangian, so it holds for all usable columns at every step."""
    working = usable & (_promising(matrix, usable, control) | (known > 0) | (matrix.owner == SHARED))
    every_row, best = np.ones(len(matrix.rhs), bool), None
    while found := highs.relax(matrix, matrix.cost, working, every_row, control):
        duals, wanted = _own_duals(matrix, found.duals, usable, working, control)
        wanted &= ~working
        reduced = matrix.cost - duals @ matrix.rows
        bound = math.fsum(duals * matrix.rhs) + math.fsum((np.minimum(reduced, 0) * matrix.upper)[usable])
        best = Relaxation(found.x, bound, reduced) if not best or bound > best.bound else best._replace(x=found.x)
        if not wanted.any() or whole(best.bound) >= whole(matrix.price(found.x)):
            break
        working |= wanted
    return best


def _own_duals(matrix: Matrix, duals: Floats, usable: Mask, working: Mask, control: Control) -> tuple[Floats, Mask]:
    """Seat prices settle long before each person's own duals do, so those are worked out afresh at these prices.

    Also gives the columns that looked too cheap, or that people then chose.
    """
    priced = matrix.cost - (duals * (matrix.row_owner == SHARED)) @ matrix.rows
    seen, wanted = working.copy(), np.zeros_like(usable)
    while True:
        reduced = matrix.cost - duals @ matrix.rows
        cheap = usable & ~seen & (reduced < -_TOLERANCE) & (matrix.owner != SHARED)
        people = np.unique(matrix.owner[cheap])
        rows, theirs = np.isin(matrix.row_owner, people), usable & np.isin(matrix.owner, people)
        seen |= theirs & (reduced < _NEAR)
        wanted |= cheap
        if not people.size or not (alone := highs.relax(matrix, priced, theirs & seen, rows, control)):
            return duals, wanted
        duals, wanted = np.where(rows, alone.duals, duals), wanted | (alone.x > _TOLERANCE)


def _promising(matrix: Matrix, usable: Mask, control: Control) -> Mask:
    """Taxes runs in too much demand, and subsidises those in too little, while people choose by a cooling softmax."""
    choices = matrix.rows[matrix.equal].tocsr()
    promising = np.diff(choices.tocsc().indptr) == 0
    if usable.sum() < _SMALL:
        return usable
    choices = choices.multiply(usable).tocsr()
    choices.eliminate_zeros()
    columns, sizes = choices.indices, np.diff(choices.indptr)
    starts, sizes = choices.indptr[:-1][sizes > 0], sizes[sizes > 0]
    limits = ~matrix.equal & (matrix.rhs != 0)
    table, rhs = matrix.rows[:, columns].tocsr()[limits], matrix.rhs[limits]
    cost = matrix.cost[columns]
    dearest_seat = cost[cost <= np.median(cost) * 20].max()
    # Empty periods cost too much for prices ever to reach them; only the order of their costs matters here.
    levels = np.unique(cost[cost > dearest_seat])
    cost = np.where(cost > dearest_seat, dearest_seat * (2 + np.searchsorted(levels, cost)), cost)
    prices = np.zeros(len(rhs))
    for temperature in np.geomspace(1 + dearest_seat / 12, 0.1, 120):
        excess = cost + prices @ table
        excess -= np.repeat(np.minimum.reduceat(excess, starts), sizes)
        if control.should_stop():
            break
        chance = np.exp(-np.minimum(excess / temperature, 40))
        chance /= np.repeat(np.add.reduceat(chance, starts), sizes)
        prices = np.maximum(0, prices + temperature * np.sign(rhs) * np.log(table @ chance / rhs + 1e-9))
    promising[columns[excess < 0.35]] = True
    return promising
