"""The plain check of a timetable: it feeds the report, the editor and the API, and verifies every solver's answer."""

from collections.abc import Iterable
from functools import cached_property

from scheduling.programme import HARD, MeetingKey, Placement, Programme, Seat
from scheduling.timetable.attendance.itineraries import Itinerary
from scheduling.timetable.attendance.reseating import reseat
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules import HARD_RULES, RULES, Violation, weights
from scheduling.timetable.rules.rule import Ranked

_ALWAYS_SHOWN = ("missed", "clashes", "hops", "overflow")


class Assessment:
    """Each part is worked out when it is first read, so reading only `cost` or `broken` is cheap."""

    def __init__(self, view: TimetableView) -> None:
        self.view = view
        self.weights = weights(view.programme)
        self._found: dict[str, Ranked] = {}

    def violations(self, rule: str) -> Ranked:
        """Those of any hard or optional rule, in force or not, the largest first."""
        if rule not in self._found:
            self._found[rule] = Ranked(rule, (RULES.get(rule) or HARD_RULES[rule]).check(self.view))
        return self._found[rule]

    def figure(self, rule: str) -> int:
        return self.violations(rule).figure

    @cached_property
    def figures(self) -> dict[str, int]:
        """The rules in force, those about wishes if there are any, and the meetings `placed` and `unplaced`."""
        shown = [*(_ALWAYS_SHOWN if self.view.programme.wishes else ()), *self.weights]
        counts = {"placed": len(self.view.meetings), "unplaced": len(self.unplaced)}
        return counts | {rule: self.figure(rule) for rule in shown}

    @cached_property
    def cost(self) -> int:
        return sum(weight * self.figure(rule) for rule, weight in self.weights.items() if weight != HARD)

    @cached_property
    def broken(self) -> list[Violation]:
        """What breaks a rule that must hold. A meeting that is not placed is in `unplaced` instead."""
        musts = [*HARD_RULES, *(rule for rule, weight in self.weights.items() if weight == HARD)]
        return [violation for rule in musts for violation in self.violations(rule)]

    @cached_property
    def unplaced(self) -> list[MeetingKey]:
        return [key for talk in self.view.programme.talks for key in talk.meetings if key not in self.view.by_key]

    @property
    def valid(self) -> bool:
        return not self.unplaced and not self.broken

    @property
    def seats(self) -> tuple[Seat, ...]:
        """The seats that were scored."""
        return self.view.seats

    @property
    def itineraries(self) -> dict[str, Itinerary]:
        """For each person with a wish, what they attend and what they miss."""
        return self.view.itineraries


def assess(programme: Programme, *, earlier: Iterable[Placement] | None = None, strict: bool = False) -> Assessment:
    """Evaluate `programme.timetable` against the conference's rules, without any solver.

    Args:
        programme: The conference, with the timetable and seats to evaluate. The timetable may be partial or infeasible.
        earlier: The timetable against which pins and the rule `moved` are held; by default the timetable itself.
        strict: Whether to judge the seats as they are. Otherwise stale seats are replaced, and missing ones given.
    """
    view = TimetableView(programme, earlier)
    if not strict:
        view.seats = reseat(TimetableView(programme, view.earlier) if view.seated else view)
    return Assessment(view)
