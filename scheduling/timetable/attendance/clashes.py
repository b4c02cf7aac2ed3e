"""Finds the clashes: pairs of talks that someone wishes for, and that no choice of runs separates."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from scheduling.common.timeline import Meeting
from scheduling.common.wishes import Grouping, WishColumns
from scheduling.timetable.attendance.routes import MeetingColumns
from scheduling.timetable.model.index import Ints, ints


class Clashes(NamedTuple):
    """For each pair of talks, the first two of their meetings that overlap, by position in the timetable."""

    one: Ints
    other: Ints
    amounts: Ints
    """Over those who wish for both, the sum of the smaller weight."""


def clashes(wishes: WishColumns, meetings: Sequence[Meeting]) -> Clashes:
    """Return the clashes of a timetable, whose `meetings` must be in the order of their starts.

    Two talks clash if the pairs of their runs that overlap are all the pairs there are.
    """
    number = wishes.by_talk.number
    talk = ints(number.get(m.talk.id, len(number)) for m in meetings)
    one, other, amounts = _wanted_at_once(wishes, talk, MeetingColumns(meetings))
    numbers = dict[tuple[str, int], int]()
    run = ints(numbers.setdefault(m.run_key, len(numbers)) for m in meetings)
    runs = np.bincount(talk[np.unique(run, return_index=True)[1]], minlength=len(number))
    _, first, talks = np.unique(_pair(talk[one], talk[other]), return_index=True, return_inverse=True)
    colliding = np.bincount(talks[np.unique(_pair(run[one], run[other]), return_index=True)[1]])
    kept = np.sort(first[colliding == runs[talk[one[first]]] * runs[talk[other[first]]]])
    return Clashes(one[kept], other[kept], amounts[kept])


def _pair(one: Ints, other: Ints) -> Ints:
    """Pack two arrays of numbers into one, with the same result whichever comes first."""
    return np.minimum(one, other) << 32 | np.maximum(one, other)


def _wanted_at_once(wishes: WishColumns, talk: Ints, meetings: MeetingColumns) -> Clashes:
    """Return every two overlapping meetings of different talks that one person wishes for.

    `talk` has each meeting's talk, as a position in `wishes.talks`.
    """
    by_talk = Grouping([*wishes.talks, ""], talk)
    counts = by_talk.counts[wishes.talk]
    wish = np.repeat(np.arange(len(wishes)), counts)
    meeting = by_talk.order[
        np.arange(len(wish)) + by_talk.starts[wishes.talk[wish]] - (np.cumsum(counts) - counts)[wish]
    ]
    diaries = np.argsort(wishes.person[wish] << 32 | meeting)
    meeting, person, weight = meeting[diaries], wishes.person[wish[diaries]], wishes.weight[wish[diaries]]
    first, last = meetings.first[meeting + 1], meetings.last[meeting + 1]
    # A diary is in order of starts, so whatever overlaps an entry comes directly after it.
    rows, step, pairs, weights = np.arange(len(meeting)), 1, [ints(())], [ints(())]
    while len(rows := rows[rows < len(meeting) - step]):
        rows = rows[(person[rows] == person[rows + step]) & (first[rows + step] < last[rows])]
        one, other = meeting[rows], meeting[rows + step]
        counted = (talk[one] != talk[other]) & ~meetings.shown_together(one + 1, other + 1)
        pairs.append(_pair(one, other)[counted])
        weights.append(np.minimum(weight[rows], weight[rows + step])[counted])
        step += 1
    distinct, which = np.unique(np.concatenate(pairs), return_inverse=True)
    amounts = np.zeros_like(distinct)
    np.add.at(amounts, which, np.concatenate(weights))
    return Clashes(*np.divmod(distinct, 1 << 32), amounts)
