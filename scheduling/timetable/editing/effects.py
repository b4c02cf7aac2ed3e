"""What moves do to the rules that are about meetings, by running each rule's check on an excerpt of the timetable."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, starmap
from typing import NamedTuple

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.timetable.editing.moves import Move
from scheduling.timetable.editing.scopes import ALONE, Scope, scopes
from scheduling.timetable.model.view import RunKey, TimetableView
from scheduling.timetable.rules import HARD_RULES, RULES
from scheduling.timetable.rules.rule import Finding

_Found = list[tuple[str, Finding]]
_CHECKS = {name: rule.check for name, rule in (HARD_RULES | RULES).items()}


class Offence(NamedTuple):
    rule: str
    finding: Finding


@dataclass(slots=True)
class Effect:
    changes: dict[str, int] = field(default_factory=dict)
    """By how much each rule's figure changes."""
    offences: list[Offence] = field(default_factory=list)
    """What the moved meetings offend against where they land."""

    def add(self, rule: str, amount: int) -> None:
        self.changes[rule] = self.changes.get(rule, 0) + amount


class _Excerpt(TimetableView):
    """Some meetings as if they were the whole timetable. Their audiences stay those of the whole."""

    def __init__(self, whole: TimetableView, meetings: list[Meeting], **tables: Iterable[object]) -> None:
        # A copy keeps the programme's look-up tables, which `replace` would have to build again.
        self.programme = copy(whole.programme)
        kept = {name: getattr(whole.programme, name) for name in ("talk", "person", "track", "room", "period")}
        vars(self.programme).update(kept | tables, talks=tuple({m.talk.id: m.talk for m in meetings}.values()))
        self.timeline, self.meetings, self.earlier, self.seats = whole.timeline, meetings, (), ()
        self._whole, self.away = whole, whole.away

    @cached_property
    def wishers(self) -> dict[str, dict[str, int]]:
        return self._whole.wishers

    @cached_property
    def audience(self) -> Counter[RunKey]:
        return self._whole.audience


def effects(view: TimetableView, moves: Sequence[Move], rules: Collection[str]) -> list[Effect]:
    found = [Effect() for _ in moves]
    alone = _alone(view, moves, [rule for rule in ALONE if rule in rules])
    for move, effect in zip(moves, found, strict=True):
        for sign, side in ((-1, move.old), (1, move.new)):
            for meeting in side:
                for rule, finding in alone.get(id(meeting), ()):
                    effect.add(rule, sign * finding.amount)
                    effect.offences += [Offence(rule, finding)] * (sign > 0)
    for scope in scopes(view, rules):
        if scope.applies and (chosen := [rule for rule in scope.rules if rule in rules]):
            checker = _Checker(view, scope, chosen)
            for move, effect in zip(moves, found, strict=True):
                if part := checker.effect(move):
                    effect.offences += part.offences
                    for rule, amount in part.changes.items():
                        effect.add(rule, amount)
    return found


def _alone(view: TimetableView, moves: Sequence[Move], rules: list[str]) -> dict[int, _Found]:
    """One run of each check serves all moves, since these rules do not mind meeting a talk in many places."""
    excerpt = _Excerpt(view, list({id(m): m for move in moves for m in (*move.old, *move.new)}.values()))
    found = defaultdict(list)
    for rule in rules:
        for finding in _CHECKS[rule](excerpt):
            found[id(next(iter(finding.meetings)))].append((rule, finding))
    return found


class _Checker:
    def __init__(self, view: TimetableView, scope: Scope, rules: list[str]) -> None:
        self._view, self._scope, self._rules = view, scope, rules
        self._preferences = grouped(view.programme.preferences, lambda p: (p.about, p.subject))
        self._position = {room: index for index, room in enumerate(view.programme.room)}
        self._by_marks: dict[Hashable, Effect] = {}
        self._by_meetings: dict[frozenset[int], _Found] = {}
        self._partners: dict[int, list[Meeting]] = {}

    def effect(self, move: Move) -> Effect | None:
        if not (mark := self._scope.mark):
            return self._effect(move)
        old, new = (tuple(sorted(map(mark, side))) for side in move)  # type: ignore[type-var]
        if old == new:
            return None
        if (old, new) not in self._by_marks:
            self._by_marks[old, new] = self._effect(move) or Effect()
        return self._by_marks[old, new]

    def _effect(self, move: Move) -> Effect | None:
        binds, (old, new) = self._scope.binds, move
        context = {id(other): other for meeting in old + new for other in self._around(meeting)}
        for meeting in old:
            context.pop(id(meeting), None)
        if binds and not context and not any(starmap(binds, (*combinations(old, 2), *combinations(new, 2)))):
            return None
        before, after = (self._check([*context.values(), *side]) for side in move)
        effect, moved, known = Effect(), set(map(id, move.new)), {finding.message for _, finding in before}
        for rule, finding in before:
            effect.add(rule, -finding.amount)
        for rule, finding in after:
            effect.add(rule, finding.amount)
            if finding.message not in known or not moved.isdisjoint(map(id, finding.meetings)):
                effect.offences.append(Offence(rule, finding))
        return effect

    def _around(self, meeting: Meeting) -> Iterable[Meeting]:
        around, binds = self._scope.around, self._scope.binds
        if not binds:
            return around(meeting)
        partners = self._partners.get(id(meeting))
        if partners is None:
            partners = self._partners[id(meeting)] = [other for other in around(meeting) if binds(meeting, other)]
        return partners

    def _check(self, meetings: list[Meeting]) -> _Found:
        key = frozenset(map(id, meetings))
        if key not in self._by_meetings:
            meetings.sort(key=lambda meeting: (meeting.begins, self._position[meeting.room.id], meeting.key))
            excerpt = _Excerpt(self._view, meetings, **self._tables(meetings))
            self._by_meetings[key] = [(rule, finding) for rule in self._rules for finding in _CHECKS[rule](excerpt)]
        return self._by_meetings[key]

    def _tables(self, meetings: list[Meeting]) -> dict[str, Iterable[object]]:
        if self._scope.reads == "preferences":
            subjects = {
                subject
                for m in meetings
                for subject in (("talk", m.talk.id), ("track", m.talk.track), ("room", m.room.id))
            } | {("person", person) for m in meetings for person in m.presenters}
            return {"preferences": [p for subject in sorted(subjects) for p in self._preferences.get(subject, ())]}  # type: ignore[arg-type]
        return {}
