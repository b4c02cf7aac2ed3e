"""A person's own agenda: their commitments, and the best route through their wishes in the time that is left."""

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Literal, Self

from scheduling.common.grouping import grouped
from scheduling.common.sessions import Session, sessions
from scheduling.common.timeline import Meeting
from scheduling.groups.routes import Table, routes
from scheduling.programme import MeetingKey, Period, Programme, Seat, Talk
from scheduling.publication.public import public_name
from scheduling.timetable.attendance.itineraries import best_route, collide
from scheduling.timetable.model.view import RunKey, TimetableView

Kind = Literal["present", "chair", "lead", "group", "seat", "plenary", "wish"]


@dataclass(frozen=True, slots=True)
class Entry:
    """One item of an agenda. `kind` says why it is there."""

    kind: Kind
    key: MeetingKey | str
    """The meeting's key (for a chair, that of the session's first meeting), or the round's id."""
    title: str
    room: str = ""
    period: Period | None = None
    start: datetime | None = None
    """Only a round can be without a time."""
    end: datetime | None = None
    meeting: Meeting | None = None
    group: int = 0
    """In a round, the number of the person's group. `leader` and `others` are the public names of those in it."""
    leader: str = ""
    others: tuple[str, ...] = ()
    alternatives: tuple[Meeting, ...] = ()
    """The wished-for meetings that are missed because they clash with this entry."""

    @property
    def session(self) -> str:
        """A name for the session that the entry is in, made of its period and room."""
        return f"{self.period.id if self.period else ''}/{self.room}"


@dataclass(frozen=True, slots=True)
class Agenda:
    """A person's entries in order of time, and the wishes that they leave out."""

    entries: tuple[Entry, ...]
    missed: tuple[Talk, ...]
    """Wishes that are neither an entry nor an alternative: no seat, not available, or not in the timetable."""
    unseated: tuple[Talk, ...] = ()
    """Wishes made since the seats were given out, for talks with a run that fits the day and still has a seat free."""


@dataclass(frozen=True, slots=True)
class AttendanceList:
    """Who has a seat in one run of a workshop."""

    talk: Talk
    run: int
    meetings: tuple[Meeting, ...]
    names: tuple[str, ...]
    """In alphabetical order, and without addresses."""


def _attending(kind: Kind, meeting: Meeting) -> Entry:
    talk, (_, _, part) = meeting.talk, meeting.key
    title = f"{talk.label} (part {part})" if talk.parts > 1 else talk.label
    return Entry(kind, meeting.key, title, meeting.room.label, meeting.period, meeting.start, meeting.end, meeting)


class Agendas:
    """The agendas of everyone at a conference. It indexes the conference once, so that each agenda is quick."""

    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        self.view = TimetableView(programme)
        self._seats = grouped(programme.seats, lambda seat: seat.person)
        self._routes = routes(programme)
        self._plenaries = [
            meeting for meeting in self.view.meetings if meeting.talk.kind == "plenary" and meeting.talk.public
        ]

    def with_workshops(self, person: str, seats: Iterable[Seat]) -> Self:
        """Return these agendas with one person's workshop seats replaced."""
        changed, talks = copy(self), self.programme.talk
        kept = [seat for seat in self._seats.get(person, ()) if talks[seat.talk].kind != "workshop"]
        changed._seats = {**self._seats, person: [*kept, *seats]}
        return changed

    @cached_property
    def _chaired(self) -> dict[str, list[Session]]:
        chaired: dict[str, list[Session]] = {}
        for session in sessions(self.programme):
            for chair in session.chairs:
                chaired.setdefault(chair, []).append(session)
        return chaired

    @property
    def involved(self) -> set[str]:
        """The people whose `commitments` may depend on more than whether they attend."""
        return {*self.view.by_presenter, *self.view.away, *self._seats, *self._routes, *self._chaired}

    def commitments(self, person: str) -> list[Entry]:
        """Return what the person presents, chairs or leads, their seats and groups, and the plenaries."""
        row = self.programme.person.get(person)
        if row is None:
            return []
        runs = (self.view.by_run.get((seat.talk, seat.run), ()) for seat in self._seats.get(person, ()))
        by_kind: tuple[tuple[Kind, Iterable[Meeting]], ...] = (
            ("present", self.view.by_presenter.get(person, ())),
            ("seat", (meeting for run in runs for meeting in run)),
            ("plenary", (m for m in self._plenaries if row.attends and self.view.is_free(person, m))),
        )
        entries: dict[MeetingKey, Entry] = {}
        for kind, meetings in by_kind:
            for meeting in meetings:
                entries.setdefault(meeting.key, _attending(kind, meeting))
        tables = (_at_table(table, person) for table in self._routes.get(person, ()))
        return [*entries.values(), *map(_chairing, self._chaired.get(person, ())), *tables]

    def attendance_lists(self, presenter: str) -> list[AttendanceList]:
        """Return a list for each run of a workshop that the person gives and in which anyone sits, in order of time."""
        given = sorted(self.view.by_presenter.get(presenter, ()), key=lambda meeting: meeting.start)
        lists = []
        for run in dict.fromkeys((m.talk.id, m.placement.run) for m in given if m.talk.kind == "workshop"):
            people = (self.programme.person[seat.person] for seat in self._seats_by_run.get(run, ()))
            if names := sorted((public_name(person.name, person.id) for person in people), key=str.casefold):
                meetings = tuple(self.view.by_run[run])
                lists.append(AttendanceList(meetings[0].talk, run[1], meetings, tuple(names)))
        return lists

    def options(self, wishes: Iterable[str], commitments: list[Entry]) -> Iterable[Entry]:
        """Return an entry for each wish for a talk that meets once, and can be attended without a seat."""
        talks = (talk for talk in self._open_talks(wishes, commitments) if talk.runs * talk.parts == 1)
        return (_attending("wish", self.view.by_talk[talk.id][0]) for talk in talks)

    def _open_talks(self, wishes: Iterable[str], entries: list[Entry]) -> list[Talk]:
        """Return the wished-for talks that are not among the entries, and have a run that anyone may walk into."""
        taken = {entry.meeting.talk.id for entry in entries if entry.meeting}
        talks = (self.programme.talk[talk] for talk in wishes if talk in self.view.by_talk and talk not in taken)
        given_out = bool(self.programme.rankings)
        return [t for t in talks if t.public and not (given_out and t.kind == "workshop") and self._open_runs(t)]

    def _open_runs(self, talk: Talk) -> list[list[Meeting]]:
        """Return the meetings of each of the talk's runs that has no limit on its seats."""
        runs = ((talk.id, number + 1) for number in range(talk.runs))
        return [self.view.by_run[run] for run in runs if run in self.view.by_run and run not in self.view.seat_limits]

    def _fits(self, person: str, meeting: Meeting, entries: list[Entry]) -> bool:
        return self.view.is_free(person, meeting) and not any(self._blocks(entry, meeting) for entry in entries)

    def agenda(self, person: str, wishes: Mapping[str, int] | None = None) -> Agenda:
        """Return the person's agenda. `wishes` are weights by talk, and default to those in the programme."""
        wishes = self.view.wish_columns.of_person(person) if wishes is None else wishes
        talks = self.programme.talk
        wishes = {talk: weight for talk, weight in wishes.items() if talk in talks and talks[talk].public}
        entries = self.commitments(person)
        options = {entry.key: entry for entry in self.options(wishes, entries)}
        wanted = [entry.meeting for entry in options.values() if entry.meeting]
        free = [m for m in wanted if self._fits(person, m, entries)]
        entries += [options.pop(m.key) for m in best_route((m, wishes[m.talk.id]) for m in free)[0]]
        # A wish made since the seats were given out has none, and takes the first run that fits around the rest.
        for talk in sorted(self._open_talks(wishes, entries), key=lambda talk: -wishes[talk.id]):
            runs = (run for run in self._open_runs(talk) if all(self._fits(person, m, entries) for m in run))
            entries += [_attending("wish", meeting) for meeting in next(runs, ())]
        entries.sort(key=self._order)
        shown = {entry.meeting.talk.id for entry in entries if entry.meeting}
        for meeting in sorted((m for m in wanted if m.key in options), key=lambda m: (-wishes[m.talk.id], m.begins)):
            for index, entry in enumerate(entries):
                if self._blocks(entry, meeting):
                    entries[index] = replace(entry, alternatives=(*entry.alternatives, meeting))
                    shown.add(meeting.talk.id)
                    break
        left, earlier = [talks[talk] for talk in wishes if talk not in shown], self.view.wish_columns.of_person(person)
        unseated = tuple(t for t in left if t.id not in earlier and self._has_seat_for(person, t, entries))
        return Agenda(tuple(entries), tuple(talk for talk in left if talk not in unseated), unseated)

    @cached_property
    def _seats_by_run(self) -> Mapping[RunKey, list[Seat]]:
        return grouped(self.programme.seats, lambda seat: (seat.talk, seat.run))

    def _has_seat_for(self, person: str, talk: Talk, entries: list[Entry]) -> bool:
        """Return whether a run has a free seat and fits around the entries. Workshops' seats go by rankings instead."""
        if talk.kind == "workshop" and self.programme.rankings:
            return False
        runs = (run for number in range(talk.runs) if (run := (talk.id, number + 1)) in self.view.by_run)
        free = (run for run in runs if len(self._seats_by_run.get(run, ())) < self.view.seat_limits.get(run, 0))
        return any(all(self._fits(person, meeting, entries) for meeting in self.view.by_run[run]) for run in free)

    def _interval(self, entry: Entry) -> tuple[int, int] | None:
        if not (entry.period and entry.start and entry.end):
            return None
        return self.view.timeline.at(entry.period, entry.start), self.view.timeline.at(entry.period, entry.end)

    def _order(self, entry: Entry) -> tuple[bool, int, bool]:
        """Return a sort key: by start, a chair's entry before the talks of its session, and untimed rounds last."""
        interval = self._interval(entry)
        return interval is None, interval[0] if interval else 0, entry.kind != "chair"

    def _blocks(self, entry: Entry, meeting: Meeting) -> bool:
        """Return whether the entry keeps its person from the meeting. A chair hears the talks in their own room."""
        if entry.meeting:
            return collide(entry.meeting, meeting)
        if entry.kind == "chair" and entry.room == meeting.room.label:
            return False
        interval = self._interval(entry)
        return interval is not None and meeting.touches([interval])


def _at_table(table: Table, person: str) -> Entry:
    leader, period, name = table.leader, table.period, table.round.id
    leads = leader is not None and leader.id == person
    return Entry(
        "lead" if leads else "group",
        name,
        f"Round {name}" if name.isdigit() else name,
        table.room.label if table.room else "",
        period,
        period.start if period else None,
        period.end if period else None,
        group=table.group,
        leader=public_name(leader.name, leader.id) if leader and not leads else "",
        others=tuple(public_name(member.name, member.id) for member in table.members if member.id != person),
    )


def _chairing(session: Session) -> Entry:
    first, end = session.meetings[0], max(meeting.end for meeting in session.meetings)
    return Entry(
        "chair", first.key, session.name or session.period.id, first.room.label, first.period, first.start, end
    )
