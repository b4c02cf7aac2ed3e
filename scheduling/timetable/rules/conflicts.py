"""The rules against one person being needed in two rooms of a period.

There are four: for presenters and for attendees, each counted by session and by slot.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import combinations

import numpy as np

from scheduling.common.timeline import Meeting
from scheduling.common.wording import listed, meeting_name, person_name
from scheduling.programme import Weight
from scheduling.themes.applies import has_themes
from scheduling.timetable.model.cost_model import CostModel, Relation
from scheduling.timetable.model.index import ints
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.chairs import all_chairs, bench_of, benches
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.matrices import Matrix, above_diagonal, ones, people_by_talks
from scheduling.timetable.rules.rule import Rule, Topic
from scheduling.timetable.rules.scopes import (
    PairScope,
    SamePeriod,
)
from scheduling.timetable.rules.sessions import has_tracks

_Shared = Callable[[Meeting, Meeting], set[str]]
"""Gives the people who are wanted at both of two meetings."""


def _on_duty(view: TimetableView, meeting: Meeting, other: Meeting) -> tuple[str, ...]:
    """Return who must be at `meeting` when it is held against `other`.

    They are its presenters and its chairs, but not a track's chairs against a talk of that track.
    """
    track, chairs = bench_of(view.programme, meeting.talk, view.own_chairs(meeting))
    return meeting.talk.presenters if track and track == other.talk.track else meeting.talk.presenters + chairs


def _presenters(view: TimetableView) -> _Shared:
    """Return a function for those who present one of two meetings and are on duty at the other."""

    def shared(a: Meeting, b: Meeting) -> set[str]:
        return {p for one, other in ((a, b), (b, a)) for p in one.talk.presenters if p in _on_duty(view, other, one)}

    return shared


def _attendees(view: TimetableView) -> _Shared:
    """Return a function for those who wish for one of two meetings, and wish for or are on duty at the other."""
    wishers = view.wishers

    def shared(a: Meeting, b: Meeting) -> set[str]:
        of_a, of_b = wishers[a.talk.id].keys(), wishers[b.talk.id].keys()
        return of_a & of_b | of_a & _on_duty(view, b, a) | of_b & _on_duty(view, a, b)

    return shared


def _check(view: TimetableView, who: Callable[[TimetableView], _Shared], by_slot: bool) -> Iterator[Finding]:
    """Yield each pair of meetings in different rooms of a period that share people; if `by_slot`, only overlapping."""
    programme, shared = view.programme, who(view)
    for period, meetings in view.by_period.items():
        for a, b in combinations(meetings, 2):
            if a.room is b.room or (by_slot and not a.overlaps(b)) or not (people := sorted(shared(a, b))):
                continue
            names = listed((person_name(programme, person) for person in people), 4)
            both = listed(f"{meeting_name(programme, m.key)} in {m.room.label}" for m in (a, b))
            message = f"{names} would be at both {both} {'at once ' if by_slot else ''}in {period}."
            yield Finding(message, [a, b], len(set(a.slots) & set(b.slots)) if by_slot else 1, people)


def _matrix(cost_model: CostModel, people: Sequence[Iterable[str]]) -> Matrix:
    """Return a matrix of people by meetings, with 1 for those that `people` lists for each meeting."""
    person = cost_model.index.person
    rows, columns = np.array([(person[p], m) for m, ids in enumerate(people) for p in ids], np.int64).reshape(-1, 2).T
    return ones(rows, columns, (len(person), len(people)))


def _translate(cost_model: CostModel, weight: Weight, attendees: bool, relation: Relation) -> None:
    """Charge the pairs of meetings that share a person. Products of sparse matrices find them all at once."""
    index, chairs = cost_model.index, benches(cost_model.index)
    wanted = presenting = _matrix(cost_model, [index.programme.talks[talk].presenters for talk in index.meeting_talk])
    if attendees:
        talk_meetings = ones(index.meeting_talk, np.arange(len(index.keys)), (len(index.talk), len(index.keys)))
        wanted = people_by_talks(cost_model, cost_model.wish_person, cost_model.wish_talk) @ talk_meetings
    chaired = (wanted.T @ _matrix(cost_model, [people for _, people in chairs])).tocoo()
    chaired_for = ints(index.track.get(track, -1) for track, _ in chairs)[chaired.col]
    chaired.data *= (chaired_for < 0) | (chaired_for != index.meeting_track[chaired.row])
    shared = wanted.T @ (wanted + presenting) + chaired
    first, second, _ = above_diagonal(shared + shared.T)
    cost_model.add_pairs(relation, first, second, weight)


class _SharedPeople(SamePeriod, PairScope):
    """The editor scope of meetings in different rooms of one period that someone is wanted at."""

    @cached_property
    def _people(self) -> dict[str, set[str]]:
        """By talk: its presenters and chairs, and those who wish for it if a rule about attendees is in force."""
        programme, people = self.view.programme, {}
        attendees = "attendee_sessions" in self.in_force or "attendee_slots" in self.in_force
        for talk in programme.talks:
            chairs = programme.track[talk.track].chairs if talk.track else ()
            people[talk.id] = {*talk.presenters, *chairs, *(self.view.wishers[talk.id] if attendees else ())}
        return people

    @cached_property
    def _sharing(self) -> dict[tuple[str, str, tuple[str, ...]], list[Meeting]]:
        """The answers of `around`, which are the same for a talk anywhere in a period under the same chairs."""
        return {}

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        key = meeting.talk.id, meeting.period.id, self.view.own_chairs(meeting)
        if key not in self._sharing:
            self._sharing[key] = [other for other in super().around(meeting) if self._share(meeting, other)]
        return self._sharing[key]

    def can_conflict(self, a: Meeting, b: Meeting) -> bool:
        return a.period is b.period and a.room is not b.room and self._share(a, b)

    def _share(self, a: Meeting, b: Meeting) -> bool:
        at_a, at_b, chairs = self._people[a.talk.id], self._people[b.talk.id], self.view.own_chairs
        return not (at_a.isdisjoint(at_b) and at_a.isdisjoint(chairs(b)) and at_b.isdisjoint(chairs(a)))


RULES = (
    Rule(
        name="presenter_sessions",
        sentence="A presenter, or a chair who presents, is not in two parallel sessions.",
        topic=Topic.PRESENTERS,
        unit=("presenter in parallel sessions", "presenters in parallel sessions"),
        important=1000,
        nice=100,
        default="important",
        applies=lambda programme: (
            (has_tracks(programme) or bool(programme.session_chairs) or has_themes(programme))
            and any(talk.presenters for talk in programme.talks)
        ),
        check=partial(_check, who=_presenters, by_slot=False),
        translate=partial(_translate, attendees=False, relation=Relation.SPLIT_PERIOD),
        scope=_SharedPeople,
    ),
    Rule(
        name="presenter_slots",
        sentence="A chair does not present while a talk that they chair is on.",
        topic=Topic.PRESENTERS,
        unit=("slot with a chair needed twice", "slots with a chair needed twice"),
        important=1000,
        nice=100,
        applies=lambda programme: bool(all_chairs(programme)),
        check=partial(_check, who=_presenters, by_slot=True),
        translate=partial(_translate, attendees=False, relation=Relation.SPLIT_SLOTS),
        scope=_SharedPeople,
    ),
    Rule(
        name="attendee_sessions",
        sentence="Talks that one person needs to be at are not in parallel sessions.",
        topic=Topic.WISHES,
        unit=("pair of wanted talks in parallel sessions", "pairs of wanted talks in parallel sessions"),
        important=100,
        nice=10,
        applies=lambda programme: bool(programme.wishes),
        check=partial(_check, who=_attendees, by_slot=False),
        translate=partial(_translate, attendees=True, relation=Relation.SPLIT_PERIOD),
        scope=_SharedPeople,
    ),
    Rule(
        name="attendee_slots",
        sentence="Talks that one person needs to be at do not share a slot.",
        topic=Topic.WISHES,
        unit=("slot shared by wanted talks", "slots shared by wanted talks"),
        important=100,
        nice=10,
        applies=lambda programme: bool(programme.wishes),
        check=partial(_check, who=_attendees, by_slot=True),
        translate=partial(_translate, attendees=True, relation=Relation.SPLIT_SLOTS),
        scope=_SharedPeople,
    ),
)
