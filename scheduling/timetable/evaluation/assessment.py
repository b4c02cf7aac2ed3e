"""Evaluates a timetable by the rules' own checks.

This feeds the report, the editor and the API, and verifies every solver's answer.
"""

from collections.abc import Iterable
from functools import cached_property

from scheduling.programme import HARD, MeetingKey, Placement, Programme, Seat
from scheduling.timetable.attendance.itineraries import Itinerary
from scheduling.timetable.attendance.reseating import reseat
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules import HARD_RULES, Violation, rule_named, weights
from scheduling.timetable.rules.findings import Ranked

_ALWAYS_SHOWN = ("missed", "clashes", "hops", "overflow")
"""The rules that are reported wherever there are wishes, even if they are not in force."""


class Assessment:
    """The evaluation of one timetable, as `assess` returns it.

    Each part is worked out when it is first read, so reading only `cost` or `broken` is cheap. `weights` holds the
    optional rules in force.
    """

    def __init__(self, view: TimetableView) -> None:
        self.view = view
        self.weights = weights(view.programme)
        self._violations: dict[str, Ranked] = {}

    def violations(self, rule: str) -> Ranked:
        """Return the violations of any hard or optional rule, in force or not, the largest first."""
        if rule not in self._violations:
            self._violations[rule] = Ranked(rule, rule_named(rule).findings(self.view))
        return self._violations[rule]

    def figure(self, rule: str) -> int:
        """Return the sum of the amounts of a rule's violations."""
        return self.violations(rule).figure

    @cached_property
    def figures(self) -> dict[str, int]:
        """The figures of the rules in force and the main ones about wishes, and the counts `placed` and `unplaced`."""
        shown = [*(_ALWAYS_SHOWN if self.view.programme.wishes else ()), *self.weights]
        counts = {"placed": len(self.view.meetings), "unplaced": len(self.unplaced)}
        return counts | {rule: self.figure(rule) for rule in shown}

    @cached_property
    def cost(self) -> int:
        """The objective: the sum of weight × figure over the soft rules in force."""
        return sum(weight * self.figure(rule) for rule, weight in self.weights.items() if weight != HARD)

    @cached_property
    def broken(self) -> list[Violation]:
        """The violations of hard constraints. A meeting that is not placed is in `unplaced` instead."""
        hard = [*HARD_RULES, *(rule for rule, weight in self.weights.items() if weight == HARD)]
        return [violation for rule in hard for violation in self.violations(rule)]

    @cached_property
    def unplaced(self) -> list[MeetingKey]:
        """The meetings that the timetable lacks, each as talk, run and part."""
        return [key for talk in self.view.programme.talks for key in talk.meetings if key not in self.view.by_key]

    @property
    def valid(self) -> bool:
        """Whether the timetable is feasible: everything is placed, and no hard constraint is broken."""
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
            If it is given, the programme's session labels are its, and their chairs stay with their talks.
        strict: Whether to judge the seats as they are. Otherwise stale seats are replaced, and missing ones given.
    """
    view = TimetableView(programme, earlier)
    if not strict:
        view.seats = reseat(TimetableView(programme, view.earlier) if view.seated else view)
    return Assessment(view)
