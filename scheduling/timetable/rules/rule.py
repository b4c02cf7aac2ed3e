"""What a rule is made of."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from scheduling.common.timeline import Meeting
from scheduling.programme import MeetingKey, Programme, Weight
from scheduling.timetable.model.cost_model import CostModel, price
from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.view import TimetableView


class Violation(NamedTuple):
    rule: str
    message: str
    amount: int = 1
    talks: tuple[str, ...] = ()
    people: tuple[str, ...] = ()
    rooms: tuple[str, ...] = ()
    periods: tuple[str, ...] = ()
    meetings: tuple[MeetingKey, ...] = ()


class Finding(NamedTuple):
    """What a check yields. The violation's talks, rooms and periods are those of the meetings."""

    message: str
    meetings: Iterable[Meeting] = ()
    amount: int = 1
    people: Iterable[str] = ()
    talks: Iterable[str] = ()
    """Talks that are involved without a meeting."""


@dataclass(frozen=True)
class Tally:
    """What a check returns that may find thousands: amounts at once, and words only for those that are read."""

    amounts: Ints
    """A 0 is no finding."""
    finding: Callable[[int], Finding]
    """From a position in `amounts`."""

    def __iter__(self) -> Iterator[Finding]:
        return map(self.finding, np.flatnonzero(self.amounts).tolist())


class Ranked(Sequence[Violation]):
    """The violations of one rule, the largest first."""

    def __init__(self, rule: str, found: Iterable[Finding]) -> None:
        self._rule = rule
        if isinstance(found, Tally):
            order = np.argsort(-found.amounts, kind="stable")[: np.count_nonzero(found.amounts)]
            self._order, self._finding, self.figure = order.tolist(), found.finding, int(found.amounts.sum())
        else:
            findings = sorted(found, key=lambda finding: -finding.amount)
            self._order, self._finding = range(len(findings)), findings.__getitem__
            self.figure = sum(finding.amount for finding in findings)

    def __len__(self) -> int:
        return len(self._order)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self._violation(at) for at in self._order[index]]
        return self._violation(self._order[index])

    def _violation(self, at: int) -> Violation:
        message, held, amount, people, talks = self._finding(at)
        keys = tuple(meeting.key for meeting in held)
        return Violation(
            self._rule,
            message,
            amount,
            tuple(dict.fromkeys([*talks, *(key[0] for key in keys)])),
            tuple(people),
            tuple({meeting.room.id: None for meeting in held}),
            tuple({meeting.period.id: None for meeting in held}),
            keys,
        )


@dataclass(frozen=True, kw_only=True)
class HardRule:
    name: str
    sentence: str
    check: Callable[[TimetableView], Iterable[Finding]]
    translate: Callable[[CostModel, Weight], None] | None = None
    """Adds the rule to the shapes at a weight. None where the shapes hold it by themselves."""


@dataclass(frozen=True, kw_only=True)
class Rule(HardRule):
    """A rule that the organiser weighs, makes a must, or switches off."""

    topic: str
    """The heading that it is listed under."""
    unit: tuple[str, str]
    """What its figure counts, in the singular and the plural."""
    important: int
    nice: int
    applies: Callable[[Programme], bool]
    """Whether the conference has the data that it looks at."""
    default: str = "off"
    """`important`, `nice` or `off`: its weight where it applies and the organiser has chosen no rules."""


def set_price(shape: str) -> Callable[[CostModel, Weight], None]:
    """The translation of a rule that is one shape with a single price."""
    return lambda cost_model, weight: setattr(cost_model, shape, int(price(weight)))
