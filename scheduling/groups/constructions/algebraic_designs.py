"""Rotations from combinatorial designs, in which no pair meets twice for as long as the sizes allow."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import cycle

import numpy as np

from scheduling.groups.constructions.table import SPARE, Table, fill, rows_of
from scheduling.groups.finite_fields import fields
from scheduling.groups.problem import Groups, GroupsProblem


def field_shifts(problem: GroupsProblem, people: Sequence[int], category: Mapping[int, str]) -> list[Groups]:
    """Return a rotation from resolvable transversal designs over finite fields.

    All rounds with the same number of groups share one table, and its design repeats when it runs out.
    """
    designs: dict[int, Iterator[Groups]] = {}
    for round_ in problem.rounds:
        if round_.groups not in designs:
            table = fill(people, category, round_.groups, by_rows=bool(designs))
            designs[round_.groups] = cycle(_rounds(table))
            people = [member for member in table.ravel().tolist() if member != SPARE]
    return [next(designs[round_.groups]) for round_ in problem.rounds]


def _rounds(table: Table) -> Iterator[Groups]:
    """Yield the rounds of the design on a table.

    In round t, column c is shifted by t times c in a finite field. Two columns then line up in the same way only once
    in as many rounds as the field has elements. Members of one column have not met by then, so if a column splits into
    whole groups, the design is applied again within each column.
    """
    columns, rows = table.shape
    for turn in range(max((field.order for field in fields(rows)), default=1)):
        yield rows_of(np.array([column[_shift(rows, turn, number)] for number, column in enumerate(table, 1)]))
    if columns > 1 and rows % columns == 0:
        for parts in zip(*(_rounds(column.reshape(columns, -1)) for column in table), strict=True):
            yield [group for part in parts for group in part]


def _shift(rows: int, turn: int, column: int) -> np.ndarray:
    """Return the permutation of the rows that adds `turn` times `column`, in the product of fields of that size."""
    moved, place = np.zeros(rows, int), 1
    for field in fields(rows):
        step = field.multiply(turn % field.order, column % field.order)
        moved += field.add(np.arange(rows) // place % field.order, step) * place
        place *= field.order
    return moved


def round_robin(problem: GroupsProblem, people: Sequence[int], category: Mapping[int, str]) -> list[Groups]:
    """Return a round-robin tournament by the circle method, or nothing unless all groups are pairs.

    One member stays put while the others move round a circle.
    """
    seats = [*people, *[SPARE] * (len(people) % 2)]
    if any(2 * round_.groups != len(seats) for round_ in problem.rounds):
        return []
    circles = (np.append(seats[0], np.roll(seats[1:], turn)).reshape(2, -1) for turn in range(len(problem.rounds)))
    return [rows_of(np.array([near, far[::-1]])) for near, far in circles]
