"""Compares two timetables of one conference."""

from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from conference.domain.timetables.reports import outline_of, summary_of
from conference.models import Timetable
from scheduling.timetable.evaluation.differences import Difference, Shift, differences, shifts
from scheduling.timetable.evaluation.summary import Summary
from scheduling.timetable.rules import RULES


class Figure(NamedTuple):
    """One measure, with its values in the timetables `a` and `b`."""

    name: str
    label: str
    a: int
    b: int
    more_is_better: bool = False

    @property
    def change(self) -> int:
        return self.b - self.a

    @property
    def better(self) -> bool:
        return (self.change > 0) == self.more_is_better


@dataclass(frozen=True)
class Comparison:
    """What changes from one timetable to another: the figures, the meetings, and who gains or loses wishes."""

    figures: list[Figure]
    differences: list[Difference]
    gainers: list[Shift]
    losers: list[Shift]
    """Both lists start with the largest change."""


def compare(a: Timetable, b: Timetable) -> Comparison:
    """Work out what going from `a` to `b` does, on the conference as it is now."""
    first, second = summary_of(a), summary_of(b)
    shifted = shifts(first.missed, second.missed)
    return Comparison(
        _figures(first, second),
        differences(outline_of(a), outline_of(b)),
        [shift for shift in shifted if shift.weight > 0],
        sorted((shift for shift in shifted if shift.weight < 0), key=lambda shift: shift.weight),
    )


def _figures(a: Summary, b: Summary) -> list[Figure]:
    wishes = [
        Figure("attended", _("Wishes that can be attended"), a.attended, b.attended, True),
        Figure("content", _("People who miss nothing"), a.content, b.content, True),
    ]
    rules = [
        Figure(rule, RULES[rule].unit[1].capitalize(), score.figure, b.score[rule].figure)
        for rule, score in a.score.items()
        if rule in RULES and rule in b.score
    ]
    return [
        *(wishes if a.wishes else ()),
        Figure("broken", _("Broken hard rules"), a.broken, b.broken),
        Figure("unplaced", _("Talks without a place"), len(a.unplaced), len(b.unplaced)),
        *rules,
        Figure("cost", _("Cost"), a.cost, b.cost),
    ]
