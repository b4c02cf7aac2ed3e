"""What moves do to the rules' figures, found by running each rule's check on the meetings in its editor scope."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, starmap
from typing import NamedTuple

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.demand.audience import Expected
from scheduling.programme import Preference
from scheduling.timetable.constraints.selections import Selections
from scheduling.timetable.editing.moves import Move
from scheduling.timetable.model.view import RunKey, TimetableView
from scheduling.timetable.rules import HARD_RULES, RULES, HardRule
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.scopes import DirectScope, EditorScope, OneMeeting, PairScope, PricedElsewhere


class Offence(NamedTuple):
    """A finding, with the name of the rule whose check made it."""

    rule: str
    finding: Finding


@dataclass(slots=True)
class Effect:
    """What one move does to the rules."""

    changes: dict[str, int] = field(default_factory=dict)
    """By how much each rule's figure changes."""
    offences: list[Offence] = field(default_factory=list)
    """The violations that the move causes, or that the moved meetings are part of where they land."""

    def add(self, rule: str, amount: int) -> None:
        self.changes[rule] = self.changes.get(rule, 0) + amount

    def offends(self, rules: Collection[str]) -> bool:
        return any(offence.rule in rules for offence in self.offences)


def effects(
    view: TimetableView, moves: Sequence[Move], in_force: Collection[str], final: Collection[str] = ()
) -> list[Effect]:
    """Return each move's effect on the rules named in `in_force`, other than those that are `PricedElsewhere`.

    A move that offends one of the `final` rules is priced no further, so its effect is incomplete.
    """
    by_scope: dict[type[EditorScope], list[HardRule]] = {}
    for declared in (HARD_RULES | RULES).values():
        if declared.name in in_force:
            by_scope.setdefault(declared.scope, []).append(declared)
    by_scope.pop(PricedElsewhere, None)
    totals = _one_meeting_effects(view, moves, by_scope.pop(OneMeeting, []))

    def order(scope_class: type[EditorScope]) -> tuple[bool, bool]:
        # The editor shows a move's first offence, and a conflict with one other meeting is the easiest to understand.
        return all(rule.name not in final for rule in by_scope[scope_class]), not issubclass(scope_class, PairScope)

    pending = list(zip(moves, totals, strict=True))
    for scope_class in sorted(by_scope, key=order):
        scope = scope_class(view, in_force)
        if not scope.applies():
            continue
        if final:
            pending = [(move, total) for move, total in pending if not total.offends(final)]
        if isinstance(scope, DirectScope):
            for (_, total), amount in zip(pending, scope.changes([move for move, _ in pending]), strict=True):
                total.add(by_scope[scope_class][0].name, amount)
            continue
        pricer = _ScopePricer(scope, by_scope[scope_class])
        for move, total in pending:
            if effect := pricer.effect(move):
                total.offences += effect.offences
                for rule, amount in effect.changes.items():
                    total.add(rule, amount)
    return totals


def _one_meeting_effects(view: TimetableView, moves: Sequence[Move], rules: list[HardRule]) -> list[Effect]:
    """Price all moves with one run of each check, on a view that holds each talk in all its places at once."""
    excerpt = _Excerpt(view, list({id(m): m for move in moves for m in (*move.old, *move.new)}.values()))
    by_meeting = defaultdict(list)
    for rule in rules:
        for finding in rule.findings(excerpt):
            by_meeting[id(next(iter(finding.meetings)))].append(Offence(rule.name, finding))
    totals = [Effect() for _ in moves]
    for move, total in zip(moves, totals, strict=True):
        for meeting in move.old:
            for offence in by_meeting.get(id(meeting), ()):
                total.add(offence.rule, -offence.finding.amount)
        for meeting in move.new:
            for offence in by_meeting.get(id(meeting), ()):
                total.add(offence.rule, offence.finding.amount)
                total.offences.append(offence)
    return totals


class _Excerpt(TimetableView):
    """A view of some meetings as if they were the whole timetable. Their audiences stay those of the whole."""

    def __init__(
        self, whole: TimetableView, meetings: list[Meeting], preferences: list[Preference] | None = None
    ) -> None:
        # A copy keeps the programme's look-up tables, which `replace` would have to build again.
        self.programme = copy(whole.programme)
        fields = vars(self.programme)
        tables = "talk", "person", "track", "room", "period", "session_chairs"
        fields.update({name: getattr(whole.programme, name) for name in tables})
        fields["talks"] = tuple({m.talk.id: m.talk for m in meetings}.values())
        if preferences is not None:
            fields["preferences"] = preferences
        self.timeline, self.meetings, self.earlier, self.seats = whole.timeline, meetings, (), ()
        self._whole, self.away, self.floors = whole, whole.away, whole.floors

    @cached_property
    def wishers(self) -> dict[str, dict[str, int]]:
        return self._whole.wishers

    @cached_property
    def selections(self) -> Selections:
        return self._whole.selections

    @cached_property
    def audience(self) -> Counter[RunKey]:
        return self._whole.audience

    @cached_property
    def expected(self) -> dict[RunKey, Expected]:
        return self._whole.expected


class _ScopePricer:
    """Prices moves under the rules that share one scope, and remembers what several moves have in common.

    Meetings are told apart by `id`, since one talk stands in many places and hashing a meeting is slow.
    """

    def __init__(self, scope: EditorScope, rules: list[HardRule]) -> None:
        self._view, self._scope, self._rules = scope.view, scope, rules
        self._can_conflict = scope.can_conflict if isinstance(scope, PairScope) else None
        self._has_signature = type(scope).signature is not EditorScope.signature
        self._preferences = grouped(self._view.programme.preferences, lambda p: (str(p.about), p.subject))
        self._room_number = {room: number for number, room in enumerate(self._view.programme.room)}
        self._effect_by_signatures: dict[Hashable, Effect] = {}
        self._offences_by_meetings: dict[frozenset[int], list[Offence]] = {}
        self._conflicting: dict[int, list[Meeting]] = {}

    def effect(self, move: Move) -> Effect | None:
        """Return the move's effect, or None if it plainly has none."""
        if not self._has_signature:
            return self._checked_effect(move)
        old, new = (tuple(sorted(map(self._scope.signature, side))) for side in move)  # type: ignore[type-var]
        if old == new:
            return None
        if (old, new) not in self._effect_by_signatures:
            self._effect_by_signatures[old, new] = self._checked_effect(move) or Effect()
        return self._effect_by_signatures[old, new]

    def _checked_effect(self, move: Move) -> Effect | None:
        """Compare the checks before and after the move, among the meetings around it that stay where they are."""
        old, new = move
        staying = {id(other): other for meeting in old + new for other in self._around(meeting)}
        for meeting in old:
            staying.pop(id(meeting), None)
        if self._can_conflict and not staying:
            moved_pairs = (*combinations(old, 2), *combinations(new, 2))
            if not any(starmap(self._can_conflict, moved_pairs)):
                return None
        before, after = (self._offences([*staying.values(), *side]) for side in move)
        effect, moved, old_messages = Effect(), set(map(id, new)), {finding.message for _, finding in before}
        for rule, finding in before:
            effect.add(rule, -finding.amount)
        for rule, finding in after:
            effect.add(rule, finding.amount)
            if finding.message not in old_messages or not moved.isdisjoint(map(id, finding.meetings)):
                effect.offences.append(Offence(rule, finding))
        return effect

    def _around(self, meeting: Meeting) -> Iterable[Meeting]:
        around, can_conflict = self._scope.around, self._can_conflict
        if not can_conflict:
            return around(meeting)
        if id(meeting) not in self._conflicting:
            self._conflicting[id(meeting)] = [other for other in around(meeting) if can_conflict(meeting, other)]
        return self._conflicting[id(meeting)]

    def _offences(self, meetings: list[Meeting]) -> list[Offence]:
        """Run the checks on just these meetings, in the order that a whole timetable would have them."""
        key = frozenset(map(id, meetings))
        if key not in self._offences_by_meetings:
            meetings.sort(key=lambda meeting: (meeting.begins, self._room_number[meeting.room.id], meeting.key))
            preferences = self._preferences_about(meetings) if self._scope.reads_preferences else None
            excerpt = _Excerpt(self._view, meetings, preferences)
            self._offences_by_meetings[key] = [
                Offence(rule.name, finding) for rule in self._rules for finding in rule.findings(excerpt)
            ]
        return self._offences_by_meetings[key]

    def _preferences_about(self, meetings: list[Meeting]) -> list[Preference]:
        subjects = {("person", person) for m in meetings for person in m.presenters}
        for m in meetings:
            subjects.update((("talk", m.talk.id), ("track", m.talk.track), ("room", m.room.id)))
        return [preference for subject in sorted(subjects) for preference in self._preferences.get(subject, ())]
