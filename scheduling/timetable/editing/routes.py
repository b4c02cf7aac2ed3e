"""Prices moves by their exact effect on attendance, where delegates have no seats and walk to what they like."""

from collections.abc import Hashable, Sequence

import numpy as np

from scheduling.timetable.attendance.routes import Routes
from scheduling.timetable.editing.moves import Move, as_delegates_see
from scheduling.timetable.model.index import Ints, ints
from scheduling.timetable.model.view import TimetableView

FIGURES = ("missed", "hops", "clashes")
"""The rules about attendance, in the order in which the pricers return their changes."""

_MOVES_AT_ONCE = 600
"""The size of a batch, which bounds the memory for the tables."""


def route_changes(
    view: TimetableView, moves: Sequence[Move], *, hops: bool, clashes: bool
) -> list[tuple[int, int, int]]:
    """Return, for each move, the change in each of `FIGURES`. Hops and clashes stay 0 unless asked for."""
    pricer = _Pricer(view, moves, hops, clashes)
    batches = (pricer.changes(moves[first : first + _MOVES_AT_ONCE]) for first in range(0, len(moves), _MOVES_AT_ONCE))
    return [(missed, hopped, clashed) for batch in batches for missed, hopped, clashed in batch.tolist()]


class _Pricer:
    """Prices batches of moves by routing again only the people whom each concerns.

    A table is a timetable as `Routes` reads it: the meeting of each talk. A step is what a move does to one talk. Most
    people care for just one step of a move, so they are routed on a table with only that step made, which many moves
    share.
    """

    def __init__(self, view: TimetableView, moves: Sequence[Move], hops: bool, clashes: bool) -> None:
        self._wishes, self._hops, self._clashes = view.wish_columns, hops, clashes
        meetings = [*view.meetings, *(meeting for move in moves for meeting in move.new)]
        self._number = {id(meeting): number for number, meeting in enumerate(meetings, 1)}
        self._routes = Routes(self._wishes, meetings, view.away)
        self._table = self._routes.table(view.meetings)
        moved = {meeting.talk.id: meeting for move in moves for meeting in move.old + move.new}
        self._concerned = {talk: self._people(talk, meeting.presenters) for talk, meeting in moved.items()}

    def _people(self, talk: str, presenters: tuple[str, ...]) -> Ints:
        """Return the people whom moving a talk concerns: those who wish for it, or present it and have wishes."""
        number = self._wishes.by_person.number
        return ints(self._wishes.audience(talk).union(number[person] for person in presenters if person in number))

    def changes(self, moves: Sequence[Move]) -> Ints:
        """Return the change in `FIGURES` for each move."""
        tables, move, step, person = self._steps(moves)
        everyone = len(self._wishes.people)
        _, first, times = np.unique(move * everyone + person, return_index=True, return_counts=True)
        move, person = move[first], person[first]
        # Someone whom several steps of a move concern needs the table of the whole move.
        table = np.where(times > 1, move, step[first])
        unchanged = np.full_like(table, len(tables) - 1)
        # Each distinct pair of a table and a person is routed once.
        cases, case = np.unique(np.stack([table, unchanged]) * everyone + person, return_inverse=True)
        figures = self._routes.figures(tables, *np.divmod(cases, everyone), hops=self._hops, clashes=self._clashes)
        changes = np.zeros((len(moves), len(FIGURES)), np.int64)
        np.add.at(changes, move, figures[case[0]] - figures[case[1]])
        return changes

    def _steps(self, moves: Sequence[Move]) -> tuple[Ints, Ints, Ints, Ints]:
        """Return the tables, and three arrays with a move, a step and a person for each person whom a step concerns.

        There is a table for each move, then one for each distinct step, and last the unchanged one. A move or a step is
        named by the number of its table.
        """
        distinct: dict[Hashable, int] = {}
        rows, people = [], []
        for move_number, (old, new) in enumerate(moves):
            for talk, meeting in ({m.talk.id: None for m in old} | {m.talk.id: m for m in new}).items():
                key = as_delegates_see(meeting, self._hops) if meeting else talk
                step = distinct.setdefault(key, len(moves) + len(distinct))
                rows.append((move_number, step, self._routes.talk[talk], self._number[id(meeting)] if meeting else 0))
                people.append(self._concerned[talk])
        move, steps, talks, meetings = np.array(rows, np.int64).T
        tables = np.tile(self._table, (len(moves) + len(distinct) + 1, 1))
        tables[move, talks] = tables[steps, talks] = meetings
        sizes = [len(each) for each in people]
        return tables, move.repeat(sizes), steps.repeat(sizes), np.concatenate(people)
