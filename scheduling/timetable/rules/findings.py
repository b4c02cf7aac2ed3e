"""What a rule's check finds, and the violations that are reported from that."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from scheduling.common.timeline import Meeting
from scheduling.programme import MeetingKey
from scheduling.timetable.model.index import Ints


class Violation(NamedTuple):
    """One place where a timetable goes against a rule, with the ids of all that it involves."""

    rule: str
    """The rule's name."""
    message: str
    """What is wrong, in a sentence for the organiser."""
    amount: int = 1
    """What it adds to the rule's figure, in the rule's unit."""
    talks: tuple[str, ...] = ()
    """The talks involved."""
    people: tuple[str, ...] = ()
    """The people involved."""
    rooms: tuple[str, ...] = ()
    """The rooms of its meetings."""
    periods: tuple[str, ...] = ()
    """The periods of its meetings."""
    meetings: tuple[MeetingKey, ...] = ()
    """The meetings involved, each as talk, run and part."""


class Finding(NamedTuple):
    """A violation as a check yields it. Its talks, rooms and periods are worked out later, from the meetings."""

    message: str
    meetings: Iterable[Meeting] = ()
    """The editor marks these, and a partial timetable leaves one of them out if the rule is hard."""
    amount: int = 1
    people: Iterable[str] = ()
    talks: Iterable[str] = ()
    """Talks that are involved without a meeting."""
    brief: str = ""
    """A few words for the editor, from a rule whose findings are of several kinds."""


@dataclass(frozen=True)
class Tally:
    """The findings of a check that may have thousands: all amounts at once, and words only for those that are read."""

    amounts: Ints
    """A 0 is no finding."""
    finding: Callable[[int], Finding]
    """Builds the finding at a position in `amounts`."""

    def __iter__(self) -> Iterator[Finding]:
        return map(self.finding, np.flatnonzero(self.amounts).tolist())


class Ranked(Sequence[Violation]):
    """The violations of one rule, the largest first. `figure` is the sum of their amounts."""

    def __init__(self, rule: str, findings: Iterable[Finding]) -> None:
        self._rule = rule
        if isinstance(findings, Tally):
            amounts = findings.amounts
            order = np.argsort(-amounts, kind="stable")[: np.count_nonzero(amounts)]
            self._order, self._finding, self.figure = order.tolist(), findings.finding, int(amounts.sum())
        else:
            ranked = sorted(findings, key=lambda finding: -finding.amount)
            self._order, self._finding = range(len(ranked)), ranked.__getitem__
            self.figure = sum(finding.amount for finding in ranked)

    def __len__(self) -> int:
        return len(self._order)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self._violation(position) for position in self._order[index]]
        return self._violation(self._order[index])

    def _violation(self, position: int) -> Violation:
        message, meetings, amount, people, talks, _ = self._finding(position)
        keys = tuple(meeting.key for meeting in meetings)
        return Violation(
            self._rule,
            message,
            amount,
            tuple(dict.fromkeys([*talks, *(talk for talk, _, _ in keys)])),
            tuple(people),
            tuple({meeting.room.id: None for meeting in meetings}),
            tuple({meeting.period.id: None for meeting in meetings}),
            keys,
        )
