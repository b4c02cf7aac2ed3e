"""Rules that give points to thousands of pairs of talks, and charge those pairs that lie a certain way.

No timetable is free of such points, so they are a measure rather than violations. Checks, cost terms and the editor's
prices all work on whole arrays.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from scheduling.common.timeline import Meeting
from scheduling.programme import Programme, Weight
from scheduling.themes.affinity import Points
from scheduling.themes.talk_similarity import talk_similarity
from scheduling.timetable.model.cost_model import CostModel, Relation
from scheduling.timetable.model.index import Flags, Ints, ints
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding, Tally
from scheduling.timetable.rules.scopes import DirectScope, MovedMeetings

_ROW, _PERIOD, _ROOM, _BEGINS, _ENDS = range(5)
"""The columns of a table of places. The first is the talk's row in the points."""
_BAND = 256
"""How many meetings are held against all others at once, which bounds the memory."""


@dataclass(frozen=True)
class PairPoints:
    """The check, the translation and the editor's prices of one such rule.

    Attributes:
        points: Returns the points of each two talks, or None where the rule does not apply. Only talks with one
            meeting may have any.
        relation: How two meetings lie when their points count.
        message: Words a finding, given a meeting and the one with which it has the most points that count.
    """

    points: Callable[[Programme], Points | None]
    relation: Relation
    message: Callable[[Programme, Meeting, Meeting], str]

    def check(self, view: TimetableView) -> Tally | tuple[()]:
        """Find for each meeting the points that it has with later ones."""
        if (points := self.points(view.programme)) is None:
            return ()
        places = _places(view.programme, view.meetings)

        def counted(rows: slice) -> Points:
            later = np.arange(len(places))[rows, None] < np.arange(len(places))
            return self._counted(points, places[rows, None], places) * later

        def finding(position: int) -> Finding:
            row = counted(slice(position, position + 1))[0]
            meeting, other = view.meetings[position], view.meetings[int(row.argmax())]
            return Finding(self.message(view.programme, meeting, other), [meeting, other], int(row.sum()))

        return Tally(_in_bands(len(places), counted), finding)

    def translate(self, cost_model: CostModel, weight: Weight) -> None:
        """Charge each pair that has points."""
        index = cost_model.index
        if (points := self.points(index.programme)) is not None:
            meeting = ints(index.meetings(talk)[0] for talk in talk_similarity(index.programme).talks)
            first, second = np.nonzero(np.triu(points))
            cost_model.add_pairs(self.relation, meeting[first], meeting[second], weight, points[first, second])
            cost_model.merge_pairs(self.relation)

    def changes(self, view: TimetableView, moves: Sequence[MovedMeetings]) -> list[int]:
        """Return by how much each move changes the figure.

        Each meeting that leaves or arrives is held against the present timetable, and then against the others of its
        move, which mends what the first step counted wrongly.
        """
        if not moves or (points := self.points(view.programme)) is None:
            return [0] * len(moves)
        present = _places(view.programme, view.meetings)
        moved = _places(view.programme, [meeting for old, new in moves for meeting in (*old, *new)])
        sign = ints(step for old, new in moves for step in (-1,) * len(old) + (1,) * len(new))
        move = np.repeat(np.arange(len(moves)), [len(old) + len(new) for old, new in moves])
        if self.relation != Relation.OVERLAP:
            moved[:, _BEGINS:] = 0  # Only the session matters, so most rows are alike.
        distinct, row = np.unique(moved, axis=0, return_inverse=True)
        totals = _in_bands(len(distinct), lambda rows: self._counted(points, distinct[rows, None], present))
        changes = np.zeros(len(moves), np.int64)
        np.add.at(changes, move, sign * totals[row])
        for distance in range(1, np.bincount(move, minlength=1).max()):
            a = np.flatnonzero(move[:-distance] == move[distance:])
            b = a + distance
            np.add.at(changes, move[a], sign[a] * sign[b] * self._counted(points, moved[a], moved[b]))
        return changes.tolist()

    def scope(self) -> type[DirectScope]:
        """Return the editor scope that prices moves under this rule."""
        rule = self

        class Scope(DirectScope):
            def changes(self, moves: Sequence[MovedMeetings]) -> list[int]:
                return rule.changes(self.view, moves)

        return Scope

    def _counted(self, points: Points, a: Ints, b: Ints) -> Points:
        """Return the points of pairs of places that lie in the relation, and otherwise 0. `a` and `b` broadcast."""
        return points[a[..., _ROW], b[..., _ROW]] * _related(self.relation, a, b)


def _related(relation: Relation, a: Ints, b: Ints) -> Flags:
    if relation == Relation.OVERLAP:
        return (a[..., _BEGINS] < b[..., _ENDS]) & (b[..., _BEGINS] < a[..., _ENDS])
    same_period, same_room = a[..., _PERIOD] == b[..., _PERIOD], a[..., _ROOM] == b[..., _ROOM]
    return same_period & ~same_room if relation == Relation.SPLIT_PERIOD else ~(same_period & same_room)


def _places(programme: Programme, meetings: Sequence[Meeting]) -> Ints:
    """Return a table with a row for each meeting."""
    row = talk_similarity(programme).position
    period, room = ({name: n for n, name in enumerate(names)} for names in (programme.period, programme.room))
    cells = [(row[m.talk.id], period[m.period.id], room[m.room.id], m.begins, m.ends) for m in meetings]
    return np.array(cells, np.int64).reshape(-1, _ENDS + 1)


def _in_bands(count: int, counted: Callable[[slice], Points]) -> Ints:
    """Return the sum of each of `count` rows, which `counted` gives some at a time."""
    sums = (counted(slice(start, start + _BAND)).sum(axis=1, dtype=np.int64) for start in range(0, count, _BAND))
    return np.concatenate([ints(()), *sums])
