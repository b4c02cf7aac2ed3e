"""The rules that make themed sessions, and that look after the people who did not say what they wish for."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import combinations

import numpy as np

from scheduling.common.timeline import Meeting
from scheduling.common.wording import listed, meeting_name, person_name, talk_name
from scheduling.programme import Programme, Talk, Weight
from scheduling.themes.affinity import Points, affinity
from scheduling.themes.applies import has_themes
from scheduling.themes.unanswered import can_estimate, estimate
from scheduling.timetable.model.cost_model import CostModel, Relation
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.pair_points import PairPoints
from scheduling.timetable.rules.rule import Rule, Topic
from scheduling.timetable.rules.scopes import PairScope


def _within_tracks(programme: Programme) -> Points | None:
    return affinity(programme, across_tracks=False) if has_themes(programme) else None


def _across_tracks(programme: Programme) -> Points | None:
    return affinity(programme, across_tracks=True) if has_themes(programme) else None


def _expected_clashes(programme: Programme) -> Points | None:
    """Return the clashes to expect between the talks that meet once, since `PairPoints` prices no others."""
    if (expected := estimate(programme)) is None:
        return None
    once = np.array([len(programme.talk[talk].meetings) == 1 for talk in expected.similarity.talks])
    return expected.clashes if once.all() else expected.clashes * np.outer(once, once)


def _both(programme: Programme, a: Meeting, b: Meeting) -> str:
    return f"{talk_name(programme, a.talk.id)} and {talk_name(programme, b.talk.id)}"


_OFF_THEME = PairPoints(
    _within_tracks,
    Relation.OTHER_SESSION,
    lambda programme, a, b: f"{_both(programme, a, b)} are alike, but in different sessions.",
)
_PARALLEL_THEMES = PairPoints(
    _across_tracks,
    Relation.SPLIT_PERIOD,
    lambda programme, a, b: f"{_both(programme, a, b)} are alike, but in parallel sessions in {a.period.id}.",
)
_UNANSWERED = PairPoints(
    _expected_clashes,
    Relation.OVERLAP,
    lambda programme, a, b: f"{_both(programme, a, b)} overlap, and people who did not answer may want both.",
)


def _named_on(talk: Talk) -> set[str]:
    return {*talk.authors, *talk.presenters}


def _shared_authors(a: Talk, b: Talk) -> set[str]:
    """Return who is named on both talks, other than those who present both, whom `presenter_sessions` counts."""
    return (_named_on(a) & _named_on(b)) - (set(a.presenters) & set(b.presenters))


def _coauthored(talks: Iterable[Talk]) -> dict[tuple[str, str], set[str]]:
    """Return the pairs of talks that have authors in common, by their sorted ids, with those authors."""
    by_person: dict[str, list[Talk]] = {}
    for talk in sorted(talks, key=lambda talk: talk.id):
        for person in _named_on(talk):
            by_person.setdefault(person, []).append(talk)
    pairs = {(a.id, b.id): (a, b) for written in by_person.values() for a, b in combinations(written, 2)}
    return {ids: people for ids, pair in sorted(pairs.items()) if (people := _shared_authors(*pair))}


def _in_parallel(a: Meeting, b: Meeting) -> bool:
    return a.period is b.period and a.room is not b.room


def _author_sessions(view: TimetableView) -> Iterator[Finding]:
    programme = view.programme
    for (one, other), people in _coauthored(meetings[0].talk for meetings in view.by_talk.values()).items():
        for a, b in ((a, b) for a in view.by_talk[one] for b in view.by_talk[other] if _in_parallel(a, b)):
            names = listed((person_name(programme, person) for person in sorted(people)), 4)
            both = listed(f"{meeting_name(programme, m.key)} in {m.room.label}" for m in (a, b))
            yield Finding(f"{names} wrote both {both}, in {a.period.id}.", [a, b], people=sorted(people))


def _translate_author_sessions(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    pairs = [
        (a, b)
        for one, other in _coauthored(index.programme.talks)
        for a in index.meetings(one)
        for b in index.meetings(other)
    ]
    cost_model.add_pairs(Relation.SPLIT_PERIOD, [a for a, _ in pairs], [b for _, b in pairs], weight)


class _SameAuthor(PairScope):
    """The editor scope of meetings in different rooms of one period that have an author in common."""

    @cached_property
    def _named(self) -> dict[str, set[str]]:
        return {talk.id: _named_on(talk) for talk in self.view.programme.talks}

    def applies(self) -> bool:
        return any(talk.authors for talk in self.view.programme.talks)

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        return self.view.by_period.get(meeting.period.id, ())

    def can_conflict(self, a: Meeting, b: Meeting) -> bool:
        return _in_parallel(a, b) and not self._named[a.talk.id].isdisjoint(self._named[b.talk.id])


RULES = (
    Rule(
        name="off_theme",
        sentence="Similar talks share a session.",
        topic=Topic.SESSIONS,
        unit=("point for similar talks apart", "points for similar talks apart"),
        concern="the sessions' themes",
        important=6,
        nice=2,
        default="important",
        applies=has_themes,
        check=_OFF_THEME.check,
        translate=_OFF_THEME.translate,
        scope=_OFF_THEME.scope(),
        can_be_hard=False,
    ),
    Rule(
        name="parallel_themes",
        sentence="Sessions on similar themes are not at the same time.",
        topic=Topic.SESSIONS,
        unit=("point for similar talks in parallel", "points for similar talks in parallel"),
        concern="the spread of themes",
        important=5,
        nice=1,
        default="important",
        applies=lambda programme: len(programme.rooms) > 1 and has_themes(programme),
        check=_PARALLEL_THEMES.check,
        translate=_PARALLEL_THEMES.translate,
        scope=_PARALLEL_THEMES.scope(),
        can_be_hard=False,
    ),
    Rule(
        name="author_sessions",
        sentence="An author's talks are not in parallel sessions.",
        topic=Topic.PRESENTERS,
        unit=("author in parallel sessions", "authors in parallel sessions"),
        important=500,
        nice=50,
        default="important",
        applies=lambda programme: any(set(talk.authors) - set(talk.presenters) for talk in programme.talks),
        check=_author_sessions,
        translate=_translate_author_sessions,
        scope=_SameAuthor,
        brief="An author is in a parallel session",
    ),
    Rule(
        name="unanswered",
        sentence="Those who did not answer can attend what they are likely to want, in rooms that hold them.",
        topic=Topic.WISHES,
        unit=("point for an expected clash", "points for expected clashes"),
        concern="those who did not answer",
        important=10,
        nice=2,
        default="important",
        applies=can_estimate,
        check=_UNANSWERED.check,
        translate=_UNANSWERED.translate,
        scope=_UNANSWERED.scope(),
        can_be_hard=False,
    ),
)
