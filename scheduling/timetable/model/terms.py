"""The classes with which `CostModel` declares its attributes.

A cost term is one general kind of constraint or penalty, such as "these two meetings overlap". Its declaration says
how it starts out, whether a conference uses it, and where its prices are. Code that treats all terms alike, such as
`CostModel.hard_only` or the scaling for tie-breaking, asks the declarations and so keeps no list of its own.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from enum import Enum, auto
from typing import TYPE_CHECKING, Generic, TypeVar

import numpy as np

from scheduling.timetable.model.index import Index, Ints, ints
from scheduling.timetable.model.prices import CountLimit, Offer, Pairs, Relation
from scheduling.timetable.model.ties import Coverage, Tie

_Value = TypeVar("_Value")
_Item = TypeVar("_Item", CountLimit, Coverage, Tie)

Repricing = Callable[[Ints], Ints]
"""A function that returns new prices for an array of prices. It must leave 0 as 0, and must not change its argument."""


class Level(Enum):
    """What a term is counted over. Solvers count sessions only if some term needs it."""

    MEETING = auto()
    """Single meetings, or those that are tied by a talk or a person."""
    SESSION = auto()
    """Sessions, whatever tracks they hold."""
    TRACK = auto()
    """The sessions that each track holds."""


class Attribute(Generic[_Value]):
    """A declared attribute of `CostModel`. On an instance it is a plain value, which starts as `initial(index)`."""

    name: str

    def __init__(self, initial: Callable[[Index], _Value]) -> None:
        self.initial = initial

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    if TYPE_CHECKING:

        def __get__(self, instance: object, owner: type) -> _Value: ...

        def __set__(self, instance: object, value: _Value) -> None: ...


class Data(Attribute[_Value]):
    """An attribute that some term reads, and that neither costs nor forbids anything by itself."""


class Term(Attribute[_Value]):
    """A kind of cost term. A subclass says where the prices are in its value."""

    level = Level.MEETING

    def in_use(self, value: _Value) -> bool:
        """Return whether the term can cost or forbid anything."""
        return any(prices.any() for prices in self.prices(value))

    def prices(self, value: _Value) -> Iterable[Ints]:
        """Return every price in the value, in arrays of any shape."""
        raise NotImplementedError

    def repriced(self, value: _Value, change: Repricing) -> _Value:
        """Return the value with every price changed. The value itself is left as it is."""
        raise NotImplementedError


class Constraint(Term[_Value]):
    """A term that is always hard, and so holds no prices. `binds` says whether a value forbids anything."""

    def __init__(self, initial: Callable[[Index], _Value], binds: Callable[[_Value], object] = bool) -> None:
        super().__init__(initial)
        self._binds = binds

    def in_use(self, value: _Value) -> bool:
        return bool(self._binds(value))

    def prices(self, value: _Value) -> Iterable[Ints]:
        return ()

    def repriced(self, value: _Value, change: Repricing) -> _Value:
        return value


class Price(Term[int]):
    """A term with one price for the whole conference."""

    def __init__(self, level: Level = Level.MEETING) -> None:
        super().__init__(lambda _: 0)
        self.level = level

    def prices(self, value: int) -> Iterable[Ints]:
        return [np.asarray(value)]

    def repriced(self, value: int, change: Repricing) -> int:
        return int(change(np.asarray(value)))


class PriceTable(Term[Ints]):
    """A term with an array of prices. Each axis is a key of `Index.sizes`, such as "meeting" or "room"."""

    def __init__(self, *axes: str, level: Level = Level.MEETING) -> None:
        super().__init__(lambda index: np.zeros([index.sizes[axis] for axis in axes], np.int64))
        self.level = level

    def prices(self, value: Ints) -> Iterable[Ints]:
        return [value]

    def repriced(self, value: Ints, change: Repricing) -> Ints:
        return change(value)


class PairPrices(Term[Pairs]):
    """A term with a price for each of some pairs: of meetings if it has a `relation`, and otherwise of talks."""

    def __init__(self, relation: Relation | None = None) -> None:
        super().__init__(lambda _: Pairs())
        self.relation = relation

    def prices(self, value: Pairs) -> Iterable[Ints]:
        return [value.prices]

    def repriced(self, value: Pairs, change: Repricing) -> Pairs:
        prices = change(value.prices)
        if prices.all():
            return replace(value, prices=prices)
        return Pairs(value.first[prices > 0], value.second[prices > 0], prices[prices > 0])


class OfferPrices(Term[list[Offer]]):
    """The term of volunteers' offers. It is in use even without prices, since one offer must be taken for each run."""

    def __init__(self) -> None:
        super().__init__(lambda _: [])

    def in_use(self, value: list[Offer]) -> bool:
        return bool(value)

    def prices(self, value: list[Offer]) -> Iterable[Ints]:
        return [table for offer in value for table in (offer.slot_cost, offer.room_cost)]

    def repriced(self, value: list[Offer], change: Repricing) -> list[Offer]:
        return [replace(o, slot_cost=change(o.slot_cost), room_cost=change(o.room_cost)) for o in value]


class ItemPrices(Term[list[_Item]]):
    """A term that is a list of count limits, ties or coverages, each with a price of its own."""

    def __init__(self) -> None:
        super().__init__(lambda _: [])

    def prices(self, value: list[_Item]) -> Iterable[Ints]:
        return [ints(item.price for item in value)]

    def repriced(self, value: list[_Item], change: Repricing) -> list[_Item]:
        prices = change(ints(item.price for item in value)).tolist()
        return [replace(item, price=price) for item, price in zip(value, prices, strict=True) if price]
