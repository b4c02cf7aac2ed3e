"""A conference's constraints with their talks looked up, as the checks and the translation read them."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from scheduling.common.floors import Floors
from scheduling.common.timeline import Timeline
from scheduling.programme import Constraint, Programme
from scheduling.timetable.constraints.relations import faults
from scheduling.timetable.constraints.selectors import Selectors
from scheduling.timetable.constraints.sentences import sentence


@dataclass(frozen=True, eq=False)
class Selection:
    """One constraint with the talks that it is about. A constraint about `NAME=*` has a selection for each value."""

    programme: Programme
    source: Constraint
    """The constraint as the organiser gave it."""
    constraint: Constraint
    """The same, with the value in place of any `*`."""
    talks: tuple[str, ...]
    """The ids of its talks, in the order listed."""

    @cached_property
    def position(self) -> dict[str, int]:
        """Where each talk stands in `talks`."""
        return {talk: n for n, talk in enumerate(self.talks)}

    @cached_property
    def sentence(self) -> str:
        """What it asks, in the organiser's words."""
        return sentence(self.programme, self.constraint)

    @cached_property
    def limit(self) -> int:
        """The number of meetings that it allows or requires. To be spread is to have at most an even share a day."""
        if self.constraint.relation != "spread":
            return self.constraint.number
        periods = self.programme.periods
        days = {period.slot_start(slot + 1).date() for period in periods for slot in range(period.slot_count)}
        return -(-sum(len(self.programme.talk[talk].meetings) for talk in self.talks) // max(len(days), 1))


class Selections:
    """The selections of all constraints that are not switched off. Raises ValueError if one is not well formed."""

    def __init__(self, programme: Programme) -> None:
        self._programme = programme
        self.all: list[Selection] = []
        selectors = Selectors(programme.talks if programme.constraints else ())
        for source in programme.constraints:
            for _, fault in faults(source):
                raise ValueError(f"The constraint {source.relation} on {';'.join(source.talks)} is wrong. {fault}")
            if source.weight:
                expanded = selectors.expanded(source)
                self.all += [Selection(programme, source, each, selectors.talks(each.talks)) for each in expanded]
        self._numbers_by_talk = defaultdict(list)
        self._numbers_about_others = []
        for number, selection in enumerate(self.all):
            if selection.constraint.relation in ("reserve", "least_at_once"):
                self._numbers_about_others.append(number)
            else:
                for talk in selection.talks:
                    self._numbers_by_talk[talk].append(number)

    def concerning(self, talks: Iterable[str]) -> list[Selection]:
        """Return the selections that meetings of these talks can break, which includes those about all other talks."""
        numbers = {number for talk in talks for number in self._numbers_by_talk.get(talk, ())}
        return [self.all[number] for number in sorted(numbers.union(self._numbers_about_others))]

    @cached_property
    def longest_turnover(self) -> int:
        """The seconds after its end for which a talk still counts as on, since the next may not start sooner."""
        return max(Floors(self._programme).turnover.values(), default=0)

    @cached_property
    def _slot_starts(self) -> list[int]:
        timeline, periods = Timeline(self._programme), self._programme.periods
        return sorted({timeline.at(p, p.slot_start(slot + 1)) for p in periods for slot in range(p.slot_count)})

    def ticks(self, begins: int, ends: int) -> range:
        """Return the numbers of the moments at which some slot starts, within a stretch of the timeline."""
        return range(bisect_left(self._slot_starts, begins), bisect_left(self._slot_starts, ends))
