"""Chooses session chairs: people who are free, close to the session's topic, and not asked more often than others."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import combinations
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from scheduling.common.sessions import Session, sessions
from scheduling.common.timeline import Interval, Meeting, Timeline
from scheduling.common.wishes import WishColumns
from scheduling.common.wording import person_name
from scheduling.programme import Programme
from scheduling.themes.applies import MOST_TALKS
from scheduling.themes.phrases import phrases_of
from scheduling.themes.talk_similarity import talk_similarity

Source = Literal["pool", "authors"]
"""Where chairs come from: the people who `can_chair`, or the authors and presenters of talks."""

_CLOSEST = 20
"""How many of the closest people are considered for each session. As many others are, to share the load."""
_ALIKE = 4.0
"""The mean similarity at which a person's own talk is as close to a session as can be."""
_WISH_SHARE = 0.5
"""The worth of a wish for every talk of a session, against having written such a talk."""
_PRESENTS, _HAS_ADDRESS = 0.15, 0.05
"""What speaks for an author besides their topic: they are sure to come, and they can be asked."""
_FURTHER_SESSION = 2.0
"""What each session adds to the cost of a person's next. It exceeds any gain in closeness, so sharing comes first."""
_MOST_SECONDS = 20


def needs_chair(session: Session) -> bool:
    """Return whether a session is of the kind that is chaired: workshops, posters and closed meetings are not."""
    return any(meeting.talk.kind in ("talk", "plenary") and meeting.talk.public for meeting in session.meetings)


def candidates(programme: Programme, source: Source) -> list[str]:
    """Return the ids of the people of a source. Authors who present remotely are left out."""
    if source == "pool":
        return sorted(person.id for person in programme.people if person.can_chair)
    named = {person for talk in programme.talks for person in (*talk.presenters, *talk.authors)}
    return sorted(person for person in named if not programme.person[person].time_zone)


def usual_source(programme: Programme) -> Source:
    """Return the pool if anyone is in it, and otherwise the authors."""
    return "pool" if any(person.can_chair for person in programme.people) else "authors"


def _involved(meeting: Meeting) -> tuple[str, ...]:
    return (*meeting.presenters, *meeting.talk.authors)


class Chairing:
    """Says who could chair each session of a programme's timetable, and how well.

    Attributes:
        sessions: The timetable's sessions. The methods name one by its position here.
    """

    def __init__(self, programme: Programme) -> None:
        self._programme, self._timeline = programme, Timeline(programme)
        self.sessions = sessions(programme)
        self._spans: list[Interval] = [(s.meetings[0].begins, max(m.ends for m in s.meetings)) for s in self.sessions]
        self._speaks_in: dict[str, set[int]] = defaultdict(set)
        self._chairs_in: dict[str, set[int]] = defaultdict(set)
        for index, session in enumerate(self.sessions):
            for person in (person for meeting in session.meetings for person in _involved(meeting)):
                self._speaks_in[person].add(index)
            for person in session.chairs:
                self._chairs_in[person].add(index)
        self._leads: dict[str, tuple[str, ...]] = defaultdict(tuple)
        for each in programme.rounds:
            for person in each.leaders if each.period else ():
                self._leads[person] += (each.period,)

    def load(self, person: str) -> int:
        """Return how many sessions a person chairs."""
        return len(self._chairs_in.get(person, ()))

    def _beside(self, first: int, second: int) -> bool:
        """Return whether two sessions share a period, or leave no time to get from one to the other."""
        one, other = self.sessions[first], self.sessions[second]
        if one.period.id == other.period.id:
            return first != second
        changeover = self._programme.settings.changeover_minutes * 60 if one.room.id != other.room.id else 0
        gap = max(changeover, one.meetings[0].walk_to(other.meetings[0]))
        (begins, ends), (other_begins, other_ends) = self._spans[first], self._spans[second]
        return begins < other_ends + gap and other_begins < ends + gap

    def obstacle(self, person: str, session: int) -> str:
        """Return a sentence on why a person should not chair a session, or an empty string if they can."""
        name, speaks_in = person_name(self._programme, person), self._speaks_in.get(person, set())
        if session in speaks_in:
            return f"{name} has a talk in this session."
        for duty, others in (("has a talk", speaks_in), ("also chairs", self._chairs_in.get(person, set()))):
            if beside := [other for other in others if self._beside(session, other)]:
                return f"{name} {duty} in {self.sessions[min(beside)].room.label} at that time."
        away = self._timeline.intervals(self._programme.person[person].unavailable + self._leads.get(person, ()))
        begins, ends = self._spans[session]
        if any(begins < end and start < ends for start, end in away):
            return f"{name} is not free at that time."
        return ""

    def obstacles(self, session: int) -> list[str]:
        """Return what speaks against a session's own chairs. A track's chairs may speak in it, and are not judged."""
        chairs, track = self.sessions[session].chairs, self.sessions[session].track
        own = () if track and chairs == track.chairs else chairs
        return [obstacle for person in own if (obstacle := self.obstacle(person, session))]

    @cached_property
    def _talks(self) -> list[list[str]]:
        return [[meeting.talk.id for meeting in session.meetings] for session in self.sessions]

    def closeness(self, people: Sequence[str]) -> NDArray[np.float32]:
        """Return how well each person suits each session, from 0 to about 1, with a row for each person.

        It is the best of what their own talks, their topics and their wishes say.
        """
        programme, row = self._programme, {person: index for index, person in enumerate(people)}
        closeness = np.zeros((len(people), len(self.sessions)), np.float32)
        column = {talk.id: index for index, talk in enumerate(programme.talks)}
        shares = np.zeros((len(column), len(self.sessions)), np.float32)
        for session, talks in enumerate(self._talks):
            shares[[column[talk] for talk in talks], session] = 1 / len(talks)

        written = [talk for talk in programme.talks if not row.keys().isdisjoint((*talk.presenters, *talk.authors))]
        if written and len(column) <= MOST_TALKS:
            alike = talk_similarity(programme).between([talk.id for talk in written], column) @ shares
            for talk, near in zip(written, np.clip(alike / _ALIKE, 0, 1), strict=True):
                own = [row[person] for person in (*talk.presenters, *talk.authors) if person in row]
                closeness[own] = np.maximum(closeness[own], near)
        wishes = WishColumns.of(programme.wishes)
        for person, index in row.items():
            if len(rows := wishes.by_person.rows(person)):
                wished = shares[[column[talk] for talk in wishes.talks_of(rows)]].sum(axis=0)
                closeness[index] = np.maximum(closeness[index], _WISH_SHARE * wished)
            if topics := programme.person[person].topics:
                closeness[index] = np.maximum(closeness[index], self._about(topics, column) @ shares)
        return closeness

    def _about(self, topics: Iterable[str], column: dict[str, int]) -> NDArray[np.float32]:
        """Return how far each talk is about one of these topics, from 0 to 1. A common word counts for little."""
        phrases, about = phrases_of(self._programme.talks), np.zeros(len(column), np.float32)
        for phrase in phrases.matching("; ".join(topics)):
            worth = 0 if phrases.is_vague(phrase) else min(1, 2 * phrases.rarity(phrase))
            for talk, strength in phrase.about.items():
                about[column[talk]] = max(about[column[talk]], worth * strength)
        return about

    def _merits(self, source: Source) -> tuple[list[str], NDArray[np.float32]]:
        """Return the people of a source, and what speaks for each of them as the chair of each session."""
        programme, people = self._programme, candidates(self._programme, source)
        merits = self.closeness(people)
        if source == "authors":
            presenters = {person for talk in programme.talks for person in talk.presenters}
            for row, person in enumerate(people):
                merits[row] += _PRESENTS * (person in presenters) + _HAS_ADDRESS * bool(programme.person[person].email)
        return people, merits

    def _free(self, people: Sequence[str], order: Iterable[int], session: int, most: int) -> list[int]:
        """Return the first few rows in `order` whose people could chair the session and do not yet."""
        free: list[int] = []
        for row in order:
            if len(free) == most:
                break
            if people[row] not in self.sessions[session].chairs and not self.obstacle(people[row], session):
                free.append(int(row))
        return free

    def suggestions(self, source: Source, wanted: Iterable[int], most: int) -> dict[int, list[str]]:
        """Return the best few further people for each of the `wanted` sessions, the least busy and closest first."""
        people, merits = self._merits(source)
        costs = _FURTHER_SESSION * np.array([self.load(person) for person in people])[:, None] - merits
        return {
            session: [people[row] for row in self._free(people, costs[:, session].argsort(stable=True), session, most)]
            for session in wanted
        }

    def assign(self, source: Source, among: Iterable[int] | None = None) -> dict[int, str]:
        """Return a chair for as many as possible of the sessions, or of those `among`, that need one and lack it.

        Then the load is as even as can be, and then the chairs are as close to their sessions as can be.
        """
        wanted = range(len(self.sessions)) if among is None else among
        vacant = [index for index in wanted if needs_chair(self.sessions[index]) and not self.sessions[index].chairs]
        people, merits = self._merits(source) if vacant else ([], np.zeros((0, 0), np.float32))
        options: list[tuple[int, int]] = []
        for place, session in enumerate(vacant):
            closest = self._free(people, (-merits[:, session]).argsort(stable=True), session, _CLOSEST)
            in_turn = self._free(people, np.roll(np.arange(len(people)), -place * _CLOSEST), session, _CLOSEST)
            options += ((row, session) for row in sorted({*closest, *in_turn}))
        chosen = self._best(options, people, merits) if options else []
        return {session: people[row] for row, session in chosen}

    def _best(
        self, options: list[tuple[int, int]], people: Sequence[str], merits: NDArray[np.float32]
    ) -> list[tuple[int, int]]:
        """Choose among the (person's row, session) options with an integer program.

        There is a variable for each option, and one for each further session that a person could take, at a rising
        cost. It is an assignment problem but for the sessions that one person cannot combine, so HiGHS rarely branches.
        """
        from scipy.optimize import Bounds, LinearConstraint, milp  # Slow to import, and few requests need it.
        from scipy.sparse import coo_array

        by_session, by_person = defaultdict(list), defaultdict(list)
        for variable, (row, session) in enumerate(options):
            by_session[session].append(variable)
            by_person[row].append(variable)
        at_most_one = list(by_session.values())
        for variables in by_person.values():
            at_most_one += self._exclusive({options[variable][1]: variable for variable in variables})
        entries = [(at, variable, 1) for at, variables in enumerate(at_most_one) for variable in variables]

        step_costs: list[float] = []
        for at, (row, variables) in enumerate(by_person.items(), len(at_most_one)):
            entries += ((at, variable, 1) for variable in variables)
            for step in range(len({self.sessions[options[variable][1]].period.id for variable in variables})):
                entries.append((at, len(options) + len(step_costs), -1))
                step_costs.append(_FURTHER_SESSION * (self.load(people[row]) + step))
        filled = 2 * (max(step_costs) + _FURTHER_SESSION) + len(by_session)
        costs = np.array([-filled - merits[option] for option in options] + step_costs)
        rows, columns, values = zip(*entries, strict=True)
        limits = [1] * len(at_most_one) + [0] * len(by_person)
        solved = milp(
            costs,
            constraints=LinearConstraint(coo_array((values, (rows, columns))), ub=limits),
            integrality=np.arange(len(costs)) < len(options),
            bounds=Bounds(0, 1),
            options={"time_limit": _MOST_SECONDS, "mip_rel_gap": 0},
        )
        taken = () if solved.x is None else np.flatnonzero(solved.x[: len(options)] > 0.5)
        return [options[variable] for variable in taken]

    def _exclusive(self, variables: dict[int, int]) -> list[list[int]]:
        """Return the sets among one person's variables, which are given by session, of which only one can be chosen."""
        period = {session: self.sessions[session].period.id for session in variables}
        shared = [each for each, count in Counter(period.values()).items() if count > 1]
        within = [[variables[session] for session in variables if period[session] == each] for each in shared]
        across = ((a, b) for a, b in combinations(variables, 2) if period[a] != period[b] and self._beside(a, b))
        return within + [[variables[a], variables[b]] for a, b in across]
