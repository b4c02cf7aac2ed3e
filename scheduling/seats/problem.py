"""The input of the seats job: the workshop runs in the timetable, who is free for which, and how people rank them."""

from collections import defaultdict
from collections.abc import Collection, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting, Timeline, meetings
from scheduling.programme import NEVER, Programme, Talk
from scheduling.seats.attributes import admitted, obliged
from scheduling.seats.company import Company
from scheduling.seats.sittings import Sitting, sittings_of

Conflict = Literal["period", "time", "twice", "excluded"]
"""Why two runs cannot both be attended: they share a sitting, overlap or leave no time to walk, are runs of the same
workshop, or are of workshops that exclude each other.
"""
NOT_ADMITTED = "not among those it is open to"
UNWILLING = "someone who answered “never” to it"
NOT_RANKED = "not among those who ranked it"
"""The obstacles that hold at whatever time a workshop meets."""


@dataclass(frozen=True, eq=False)
class Run:
    """A run of a workshop, with one meeting for each of its parts. Runs are compared by identity."""

    talk: Talk
    number: int
    meetings: tuple[Meeting, ...]
    sittings: tuple[Sitting, ...]
    """The sittings that it fills."""
    weight: int
    """How often its rank counts: once for each sitting that its longest part fills."""
    capacity: int | None = None
    """What the smallest of its rooms holds, where that limits its seats."""

    @cached_property
    def key(self) -> tuple[str, int]:
        """The talk's id and the run's number, by which a `Seat` refers to the run."""
        return self.talk.id, self.number

    @cached_property
    def periods(self) -> tuple[str, ...]:
        """The ids of the periods in which the run meets, each once."""
        return tuple(dict.fromkeys(sitting.period for sitting in self.sittings))

    @cached_property
    def limit(self) -> int | None:
        """The number of seats: the lowest that its placements set, or else the talk's own within its `capacity`.

        None is no limit.
        """
        limits = [meeting.placement.seats for meeting in self.meetings if meeting.placement.seats is not None]
        return min(limits or (most for most in (self.talk.seats, self.capacity) if most is not None), default=None)

    @property
    def minimum(self) -> int:
        """The fewest people with whom the run takes place. A run with no one in it breaks no constraint."""
        return self.talk.min_seats or 0

    @property
    def label(self) -> str:
        return f"{self.talk.label} ({self.sittings[0]})" if self.talk.runs > 1 else self.talk.label

    def holds(self, people: int) -> bool:
        """Return whether the run has seats for that many people."""
        return self.limit is None or people <= self.limit

    def conflict(self, other: "Run") -> Conflict | None:
        """Return why one person cannot have a seat in both runs, or None if they can."""
        if set(self.sittings) & set(other.sittings):
            return "period"
        if self.talk.id == other.talk.id:
            return "twice"
        if self.talk.id in other.talk.excludes or other.talk.id in self.talk.excludes:
            return "excluded"
        return "time" if _clash(self, other) else None


def too_close(one: Meeting, other: Meeting) -> bool:
    """Return whether two meetings overlap, or leave a person no time to get from one to the other."""
    walk = one.walk_to(other)
    return one.begins < other.ends + walk and other.begins < one.ends + walk


def _timing(run: Run) -> Hashable:
    """Return all that `_clash` depends on."""
    return run.sittings, tuple((meeting.begins, meeting.ends, meeting.room.site) for meeting in run.meetings)


def _clash(run: Run, other: Run) -> bool:
    """Return whether the times of two runs keep one person from attending both."""
    shared = not set(run.sittings).isdisjoint(other.sittings)
    return shared or any(too_close(a, b) for a in run.meetings for b in other.meetings)


def _run(parts: list[Meeting], sittings: dict[str, list[Sitting]], *, within_rooms: bool) -> Run:
    """Return the run that has these meetings, given each period's sittings."""
    filled = [[s for each in part.stretches for s in sittings[each.period.id] if s.within(each)] for part in parts]
    every = tuple(dict.fromkeys(sitting for of_part in filled for sitting in of_part))
    capacity = min((part.room.capacity for part in parts if within_rooms and part.room.capacity), default=None)
    return Run(parts[0].talk, parts[0].placement.run, tuple(parts), every, max(map(len, filled)), capacity)


class SeatsProblem:
    """The seats job's view of a conference, or of the runs that meet in some of its `periods`.

    The task is to give each attendee one run in every sitting in which they are free for any, up to their own limit
    and within the seat limits and minimums, at the lowest total rank. Rank 1 is a first choice. People and periods are
    their ids.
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
        whole = [own for own in parts.values() if len(own) >= own[0].talk.parts]
        stretches = grouped((s for own in whole for part in own for s in part.stretches), lambda s: s.period.id)
        sittings = {p.id: sittings_of(p, stretches[p.id]) for p in programme.periods if p.id in stretches}
        # Where the timetable is solved for people's needs, it may put a quiet run in a room that is too small to fill.
        within_rooms = programme.settings.only_ranked or any(talk.compulsory_for for talk in programme.talks)
        placed = [_run(own, sittings, within_rooms=within_rooms) for own in whole]
        self.runs = [run for run in placed if periods is None or any(p in periods for p in run.periods)]
        """The runs all of whose parts are in the timetable."""
        self.run = {run.key: run for run in self.runs}
        self.column = {run: index for index, run in enumerate(self.runs)}
        """The position of each run in `runs`, and so in the tables."""
        self.periods = [period for period in sittings if periods is None or period in periods]
        self.sittings = [sitting for period in self.periods for sitting in sittings[period]]
        self.people = sorted(person.id for person in programme.people if person.attends)
        self.optional = programme.settings.only_ranked
        """Whether people get only what they ranked, so that a sitting without a seat is no fault."""
        self._ranks: dict[str, dict[tuple[str, int], int]] = defaultdict(dict)
        self._refused: dict[str, set[tuple[str, int]]] = defaultdict(set)
        for person, talk, rank, number in programme.rankings:
            if rank == NEVER:
                self._refused[person].add((talk, number))
            else:
                self._ranks[person][talk, number] = rank
        self.compulsory: dict[str, list[str]] = {}
        """The ids of the workshops that a person must take, of those all of whose placed runs are among `runs`."""
        partly = {run.talk.id for run in placed if run.key not in self.run}
        for workshop in {run.talk.id: run.talk for run in self.runs if run.talk.id not in partly}.values():
            for person in sorted(obliged(programme.people, workshop)):
                self.compulsory.setdefault(person, []).append(workshop.id)
        self._answered = set(self._ranks)
        for person, talks in self.compulsory.items():
            others = {key: rank for key, rank in self._ranks[person].items() if key[0] not in talks}
            self._ranks[person] = others | {(talk, 0): 1 for talk in talks}
            self._refused[person] = {key for key in self._refused[person] if key[0] not in talks}
        self.unranked = max((max(ranks.values()) for ranks in self._ranks.values()), default=0) + 1
        """The rank of a run that a person did not rank: one worse than any that was given."""
        limits = {run.talk.open_to for run in self.runs if run.talk.open_to}
        self._admitted = {open_to: admitted(programme.people, open_to) for open_to in limits}
        self._free: dict[str, list[Run]] = {}
        self._free_alike: dict[Hashable, list[Run]] = {}
        self._due: dict[str, list[Sitting]] = {}

    @cached_property
    def company(self) -> Company:
        """Who should be together or apart, and the mix of people that each run should have."""
        return Company(self)

    @cached_property
    def conflicts(self) -> dict[Run, frozenset[Run]]:
        """The runs that a seat in each run rules out, that run itself included."""
        at_one_time = grouped(self.runs, _timing).values()
        related = defaultdict(list)
        for run in self.runs:
            for talk in (run.talk.id, *run.talk.excludes):
                related[talk].append(run)
        conflicts = {}
        for runs in at_one_time:
            clashing = frozenset(other for others in at_one_time if _clash(runs[0], others[0]) for other in others)
            for run in runs:
                excluded = (self._named.get((talk, 0), ()) for talk in run.talk.excludes)
                conflicts[run] = clashing.union(related[run.talk.id], *excluded)
        return conflicts

    @cached_property
    def _named(self) -> dict[tuple[str, int], list[Run]]:
        """The runs that a ranking's workshop and run number stand for. The number 0 stands for all of a workshop's."""
        return {**grouped(self.runs, lambda run: (run.talk.id, 0)), **{run.key: [run] for run in self.runs}}

    @cached_property
    def rank_table(self) -> NDArray[np.int32]:
        """Every `rank` at once, with a row for each of `people` and a column for each of `runs`."""
        column = {key: index for index, key in enumerate(self._named)}
        given = np.zeros((len(self.people), len(column) + 1), np.int32)  # The last column takes what names no run.
        for row, person in zip(given, self.people, strict=True):
            if ranks := self._ranks.get(person):
                row[[column.get(key, -1) for key in ranks]] = list(ranks.values())
        own = given[:, [column[run.key] for run in self.runs]]
        general = given[:, [column[run.talk.id, 0] for run in self.runs]]
        return np.where(own, own, np.where(general, general, self.unranked))

    @cached_property
    def free_table(self) -> NDArray[np.bool_]:
        """Whether each person is `free` for each run, in the shape of `rank_table`."""
        table = np.ones((len(self.people), len(self.runs)), bool)
        for row, person in zip(table, self.people, strict=True):
            if (free := self.free(person)) is not self.runs:
                row[:] = False
                row[[self.column[run] for run in free]] = True
        return table

    @cached_property
    def covers(self) -> NDArray[np.bool_]:
        """Whether each run fills each sitting."""
        return np.array([[sitting in run.sittings for sitting in self.sittings] for run in self.runs])

    def runs_in(self, sitting: Sitting) -> list[Run]:
        return [run for run in self.runs if sitting in run.sittings]

    def answered(self, person: str) -> bool:
        """Return whether the person ranked any workshop."""
        return person in self._answered

    def must_take(self, person: str, run: Run) -> bool:
        """Return whether the run's workshop is compulsory for the person."""
        return run.talk.id in self.compulsory.get(person, ())

    def rank(self, person: str, run: Run) -> int:
        """Return the person's rank of this very run, or else of its workshop, or else `unranked`.

        A workshop that they must take has rank 1.
        """
        ranks = self._ranks.get(person, {})
        return ranks.get(run.key) or ranks.get((run.talk.id, 0), self.unranked)

    def cost(self, person: str, run: Run) -> int:
        """Return what the seat adds to the total rank."""
        return self.rank(person, run) * run.weight

    def obstacle(self, person: str, run: Run) -> str:
        """Return what keeps the person from the run, as the end of "they are …", or "" if nothing does."""
        row = self.programme.person[person]
        if not row.attends:
            return "not attending"
        if run.talk.open_to and person not in self._admitted[run.talk.open_to]:
            return NOT_ADMITTED
        if (refused := self._refused.get(person)) and (run.key in refused or (run.talk.id, 0) in refused):
            return UNWILLING
        if self.optional and self.rank(person, run) == self.unranked:
            return NOT_RANKED
        if (own := self._presenting.get(person)) and any(too_close(a, b) for a in own for b in run.meetings):
            return "presenting"
        away = row.unavailable and self._timeline.intervals(row.unavailable)
        return "unavailable" if away and any(meeting.touches(away) for meeting in run.meetings) else ""

    def free(self, person: str) -> list[Run]:
        """Return the runs that no `obstacle` keeps the person from.

        For someone who is always free this is the list `runs` itself, which callers test for with `is` as a short cut.
        It must not be changed.
        """
        if (free := self._free.get(person)) is None:
            free = self._free[person] = self._find_free(person)
        return free

    def _find_free(self, person: str) -> list[Run]:
        """Work out `free`, once for all the people who have the same obstacles."""
        row, runs = self.programme.person[person], self.runs
        if self.optional:
            ranked = {run for key in self._ranks.get(person, ()) for run in self._named.get(key, ())}
            runs = sorted(ranked, key=self.column.__getitem__)
        alike = (
            person if self.optional or person in self._presenting else None,
            row.attends,
            row.unavailable,
            frozenset(self._refused.get(person, ())),
            *(person in people for people in self._admitted.values()),
        )
        if alike not in self._free_alike:
            free = [run for run in runs if not self.obstacle(person, run)]
            self._free_alike[alike] = self.runs if len(free) == len(self.runs) else free
        return self._free_alike[alike]

    def due(self, person: str) -> list[Sitting]:
        """Return the sittings in which the person is free for a workshop. They should get one, up to `most`."""
        free = self.free(person)
        if free is self.runs:
            return self.sittings
        if person not in self._due:
            offered = {sitting for run in free for sitting in run.sittings}
            self._due[person] = [sitting for sitting in self.sittings if sitting in offered]
        return self._due[person]

    def most(self, person: str) -> int:
        """Return the most workshops that the person gets. Without a limit it is the number of sittings."""
        own = self.programme.person[person].max_workshops
        limit = self.programme.settings.max_workshops if own is None else own
        return len(self.sittings) if limit is None else limit

    def capped(self, person: str) -> bool:
        """Return whether the person's limit is below the number of sittings that they are free for."""
        return self.most(person) < len(self.due(person))

    def first_choices(self, person: str, sitting: Sitting) -> list[Run]:
        """Return the sitting's runs that the person ranked best, or none if they ranked none of them."""
        ranks = {run: self.rank(person, run) for run in self.runs_in(sitting) if not self.must_take(person, run)}
        best = min(ranks.values(), default=self.unranked)
        return [run for run, rank in ranks.items() if rank == best < self.unranked]

    def name(self, person: str) -> str:
        return self.programme.person[person].label
