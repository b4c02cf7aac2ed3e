"""Holds wishes as columns of numbers, since a congress has too many to make an object of each for every page."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count, repeat
from operator import itemgetter
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from scheduling.programme import Wish

_Ints = NDArray[np.int64]


class WishColumns(Sequence[Wish]):
    """A sequence of wishes, stored as the three arrays `person`, `talk` and `weight`.

    `person` and `talk` are positions in `people` and `talks`, which may also list ids that no wish names.
    """

    def __init__(self, people: Sequence[str], talks: Sequence[str], person: _Ints, talk: _Ints, weight: _Ints) -> None:
        self.people, self.talks = people, talks
        self.person, self.talk, self.weight = person, talk, weight

    @classmethod
    def of(cls, wishes: Sequence[Wish]) -> Self:
        """Return the wishes as columns. Of a wish that is given twice, the later stands."""
        if isinstance(wishes, cls):
            return wishes
        (people, person), (talks, talk) = (_numbered(list(map(itemgetter(at), wishes))) for at in (0, 1))
        weight = np.fromiter(map(itemgetter(2), wishes), np.int64, len(wishes))
        kept = np.sort(len(wishes) - 1 - np.unique((person * len(talks) + talk)[::-1], return_index=True)[1])
        return cls(people, talks, person[kept], talk[kept], weight[kept])

    def __len__(self) -> int:
        return len(self.weight)

    def __iter__(self) -> Iterator[Wish]:
        return self._wishes(slice(None))

    def __getitem__(self, index: Any) -> Any:
        return tuple(self._wishes(index)) if isinstance(index, slice) else next(self._wishes([index]))

    def _wishes(self, rows: Any) -> Iterator[Wish]:
        people = map(self.people.__getitem__, self.person[rows].tolist())
        cells = zip(people, self.talks_of(rows), self.weight[rows].tolist(), strict=True)
        return map(tuple.__new__, repeat(Wish), cells)  # All that the constructor does, in half the time.

    def talks_of(self, rows: Any) -> list[str]:
        """Return the talk ids of the wishes that a NumPy index selects."""
        return list(map(self.talks.__getitem__, self.talk[rows].tolist()))

    @cached_property
    def by_person(self) -> "Grouping":
        return Grouping(self.people, self.person)

    @cached_property
    def by_talk(self) -> "Grouping":
        return Grouping(self.talks, self.talk)

    def of_person(self, person: str) -> dict[str, int]:
        """Return one person's wish weights, by talk."""
        rows = self.by_person.rows(person)
        return dict(zip(self.talks_of(rows), self.weight[rows].tolist(), strict=True))

    def audience(self, talk: str) -> set[int]:
        """Return who wishes for the talk, as positions in `people`."""
        return set(self.person[self.by_talk.rows(talk)].tolist())


class Grouping:
    """An index of a column's rows by the id that each names. The column holds positions in `ids`."""

    def __init__(self, ids: Sequence[str], column: _Ints) -> None:
        self._ids, self._column = ids, column
        self.counts: _Ints = np.bincount(column, minlength=len(ids))
        self.starts: _Ints = np.cumsum(self.counts) - self.counts
        """Where each id's rows begin in `order`."""

    @cached_property
    def number(self) -> dict[str, int]:
        """The position of each id."""
        return dict(zip(self._ids, count()))

    @cached_property
    def order(self) -> _Ints:
        """The rows, sorted by the position of their id."""
        # NumPy sorts integers of 16 bits or fewer in linear time.
        return np.argsort(self._column.astype(np.min_scalar_type(len(self._ids))), kind="stable")

    def rows(self, name: str) -> _Ints:
        """Return the rows that name an id."""
        if (number := self.number.get(name)) is None:
            return self.order[:0]
        return self.order[self.starts[number] : self.starts[number] + self.counts[number]]

    def positions(self, among: Iterable[str]) -> _Ints:
        """Return for each row the position of its id in `among`, or -1."""
        return _positions(self._ids, among)[self._column]

    def sums(self, values: NDArray[Any]) -> _Ints:
        """Return for each id the sum of `values` over its rows."""
        sums = np.zeros(len(self._ids), np.int64)
        np.add.at(sums, self._column, values.astype(np.int64, copy=False))
        return sums


def _positions(keys: Sequence[str], among: Iterable[str]) -> _Ints:
    """Return the position of each key in `among`, or -1."""
    position = dict(zip(among, count()))
    return np.fromiter(map(position.get, keys, repeat(-1)), np.int64, len(keys))


def _numbered(names: list[str]) -> tuple[list[str], _Ints]:
    """Return the distinct names, and the position of each name among them."""
    distinct = list(dict.fromkeys(names))
    return distinct, _positions(names, distinct)
