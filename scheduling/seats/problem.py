"""The input of the seats job: the workshop runs in the timetable, who is free for which, and how people rank them."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from scheduling.common.timeline import Meeting, Timeline, meetings
from scheduling.programme import Programme, Talk

Conflict = Literal["period", "time", "twice", "excluded"]
"""Why two runs cannot both be attended: they share a period, overlap in time, are runs of the same workshop, or are of
workshops that exclude each other.
"""


@dataclass(frozen=True, eq=False)
class Run:
    """A run of a workshop, with one meeting for each of its parts. Runs are compared by identity."""

    talk: Talk
    number: int
    meetings: tuple[Meeting, ...]

    @cached_property
    def key(self) -> tuple[str, int]:
        """The talk's id and the run's number, by which a `Seat` refers to the run."""
        return self.talk.id, self.number

    @cached_property
    def periods(self) -> tuple[str, ...]:
        """The ids of the periods in which the run meets, each once."""
        return tuple(dict.fromkeys(meeting.period.id for meeting in self.meetings))

    @cached_property
    def limit(self) -> int | None:
        """The number of seats: the lowest that its placements set, or else the talk's own. None is no limit."""
        limits = [meeting.placement.seats for meeting in self.meetings if meeting.placement.seats is not None]
        return min(limits) if limits else self.talk.seats

    @property
    def minimum(self) -> int:
        """The fewest people with whom the run takes place. A run with no one in it breaks no constraint."""
        return self.talk.min_seats or 0

    @property
    def label(self) -> str:
        return f"{self.talk.label} ({self.periods[0]})" if self.talk.runs > 1 else self.talk.label

    def holds(self, people: int) -> bool:
        """Return whether the run has seats for that many people."""
        return self.limit is None or people <= self.limit

    def conflict(self, other: "Run") -> Conflict | None:
        """Return why one person cannot have a seat in both runs, or None if they can."""
        if set(self.periods) & set(other.periods):
            return "period"
        if self.talk.id == other.talk.id:
            return "twice"
        if self.talk.id in other.talk.excludes or other.talk.id in self.talk.excludes:
            return "excluded"
        return "time" if any(a.overlaps(b) for a in self.meetings for b in other.meetings) else None


class SeatsProblem:
    """The seats job's view of a conference, or of the runs that meet in some of its `periods`.

    The task is to give each attendee one run in every period in which they are free for any, within the seat limits and
    minimums, at the lowest total rank. Rank 1 is a first choice. People and periods are their ids.
    """

    def __init__(self, programme: Programme, periods: Collection[str] | None = None) -> None:
        self.programme = programme
        self._timeline = Timeline(programme)
        self._presenting: dict[str, list[Meeting]] = defaultdict(list)
        parts: dict[tuple[str, int], list[Meeting]] = defaultdict(list)
        for meeting in meetings(programme):
            for person in meeting.presenters:
                self._presenting[person].append(meeting)
            if meeting.talk.kind == "workshop":
                parts[meeting.talk.id, meeting.placement.run].append(meeting)
        placed = [Run(run_meetings[0].talk, number, tuple(run_meetings)) for (_, number), run_meetings in parts.items()]
        self.runs = [
            run
            for run in placed
            if len(run.meetings) >= run.talk.parts and (periods is None or any(p in periods for p in run.periods))
        ]
        """The runs all of whose parts are in the timetable."""
        self.run = {run.key: run for run in self.runs}
        wanted = {period for run in self.runs for period in run.periods if periods is None or period in periods}
        self.periods = [period.id for period in programme.periods if period.id in wanted]
        self.people = sorted(person.id for person in programme.people if person.attends)
        self._ranks: dict[str, dict[tuple[str, int], int]] = defaultdict(dict)
        for person, talk, rank, number in programme.rankings:
            self._ranks[person][talk, number] = rank
        self.unranked = max((ranking.rank for ranking in programme.rankings), default=0) + 1
        """The rank of a run that a person did not rank: one worse than any that was given."""
        self._free: dict[str, list[Run]] = {}

    @cached_property
    def conflicts(self) -> dict[Run, frozenset[Run]]:
        """The runs that a seat in each run rules out, that run itself included."""
        return {run: frozenset(other for other in self.runs if run.conflict(other)) for run in self.runs}

    def runs_in(self, period: str) -> list[Run]:
        return [run for run in self.runs if period in run.periods]

    def answered(self, person: str) -> bool:
        """Return whether the person ranked any workshop."""
        return person in self._ranks

    def rank(self, person: str, run: Run) -> int:
        """Return the person's rank of this very run, or else of its workshop, or else `unranked`."""
        ranks = self._ranks.get(person, {})
        return ranks.get(run.key) or ranks.get((run.talk.id, 0), self.unranked)

    def obstacle(self, person: str, run: Run) -> str:
        """Return what keeps the person from the run, as the end of "they are …", or "" if nothing does."""
        row = self.programme.person[person]
        if not row.attends:
            return "not attending"
        if any(own.overlaps(meeting) for own in self._presenting.get(person, ()) for meeting in run.meetings):
            return "presenting"
        away = self._timeline.intervals(row.unavailable)
        return "unavailable" if any(meeting.touches(away) for meeting in run.meetings) else ""

    def free(self, person: str) -> list[Run]:
        """Return the runs that no `obstacle` keeps the person from.

        For someone who is always free this is the list `runs` itself, which callers test for with `is` as a short cut.
        It must not be changed.
        """
        row = self.programme.person[person]
        if row.attends and not row.unavailable and person not in self._presenting:
            return self.runs
        if person not in self._free:
            self._free[person] = [run for run in self.runs if not self.obstacle(person, run)]
        return self._free[person]

    def due(self, person: str) -> list[str]:
        """Return the periods in which the person should get a workshop: those in which they are free for one."""
        free = self.free(person)
        if free is self.runs:
            return self.periods
        return [period for period in self.periods if any(period in run.periods for run in free)]

    def first_choices(self, person: str, period: str) -> list[Run]:
        """Return the period's runs that the person ranked best, or none if they ranked none of them."""
        ranks = {run: self.rank(person, run) for run in self.runs_in(period)}
        best = min(ranks.values())
        return [run for run, rank in ranks.items() if rank == best < self.unranked]

    def name(self, person: str) -> str:
        return self.programme.person[person].label
