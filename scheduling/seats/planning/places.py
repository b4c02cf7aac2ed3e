"""The times and rooms at which each workshop could run, and which of those rule one another out."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from datetime import timedelta
from math import ceil

from scheduling.common.budgets import polled
from scheduling.common.floors import Floors
from scheduling.common.grouping import grouped
from scheduling.common.preferences import offends_at, offends_in, suits
from scheduling.common.sessions import locked_sessions
from scheduling.common.timeline import Interval, Meeting, Timeline
from scheduling.programme import HARD, Person, Placement, Programme, Room, Span, Talk
from scheduling.seats.planning.offer import can_plan

Time = tuple[str, str, int]
"""A workshop's id with a period's id and a slot. It names a run, whatever its number and room."""


def time_of(placement: Placement) -> Time:
    return placement.talk, placement.period, placement.slot


@dataclass(frozen=True, slots=True)
class Place:
    """A time and room at which a workshop could run."""

    placement: Placement
    seats: int
    """How many it holds, by the workshop's seats and the room's capacity. It is at most the number of people."""


class Places:
    """Every place that a plan may choose, around the meetings that stay. Once `stopped`, it raises `Abandoned`.

    Attributes:
        kept: What stays where it is: other talks, pinned runs, and runs in which a seat is fixed.
        open: The places to choose from.
        cliques: Sets of indices into `open`, of each of which at most one may be chosen.
        loads: For each presenter with `max_talks`: the indices of their places, and how many may still be chosen.
    """

    def __init__(self, programme: Programme, stopped: Callable[[], bool] = lambda: False) -> None:
        self._programme, self._timeline = programme, Timeline(programme)
        self._floors, self._locked = Floors(programme), locked_sessions(programme)
        musts = (preference for preference in programme.preferences if preference.penalty == HARD)
        self._musts = grouped(musts, lambda must: (str(must.about), must.subject))
        self._avoided: dict[str, set[frozenset[str]]] = defaultdict(set)
        for talk in programme.talks:
            for pair in (frozenset((talk.id, other)) for other in talk.not_with):
                for member in pair:
                    self._avoided[member].add(pair)
        talks, fixed = can_plan(programme), {(seat.talk, seat.run) for seat in programme.seats if seat.pinned}
        self.kept = [p for p in programme.timetable if p.talk not in talks or p.pinned or (p.talk, p.run) in fixed]
        kept = [self._timeline.meeting(placement) for placement in self.kept]
        self._plenaries = [(m.begins, m.ends) for m in kept if m.talk.kind == "plenary"]
        ordered = {talk for later in programme.talks for other in later.after for talk in (later.id, other)}
        self._ordered_kept = [meeting for meeting in kept if meeting.talk.id in ordered]
        taken = defaultdict(list)
        for resource, interval in (use for meeting in kept for use in self._uses(meeting)):
            taken[resource].append(interval)

        self.open: list[Place] = []
        users: dict[Hashable, list[tuple[Interval, int]]] = defaultdict(list)
        ordered_at: dict[Time, tuple[Meeting, list[int]]] = {}
        people = sum(person.attends for person in programme.people)
        for meeting in (
            m for talk in polled(programme.talks, stopped) if talk.id in talks for m in self._meetings(talk)
        ):
            uses = list(self._uses(meeting))
            if not any(begins < end and start < ends for used, (begins, ends) in uses for start, end in taken[used]):
                for resource, interval in uses:
                    users[resource].append((interval, len(self.open)))
                if meeting.talk.id in ordered:
                    ordered_at.setdefault(time_of(meeting.placement), (meeting, []))[1].append(len(self.open))
                self.open.append(_place(meeting, people))
        self.cliques = sorted(
            {
                tuple(place for (begins, ends), place in own if begins <= moment < ends)
                for own in polled(users.values(), stopped)
                for moment in {begins for (begins, _), _ in own}
            }
            | {
                (*own, *others)
                for meeting, own in polled(ordered_at.values(), stopped)
                for other, others in ordered_at.values()
                if own is not others and _too_early(meeting, other)
            }
        )
        self.loads = list(self._loads(kept))

    def _loads(self, kept: list[Meeting]) -> Iterator[tuple[list[int], int]]:
        talks = self._programme.talk
        for person in self._programme.people:
            if person.max_talks is not None:
                own = [at for at, place in enumerate(self.open) if person.id in talks[place.placement.talk].presenters]
                given = {meeting.run_key for meeting in kept if person.id in meeting.presenters}
                if own:
                    yield own, max(person.max_talks - len(given), 0)

    def _uses(self, meeting: Meeting) -> Iterator[tuple[Hashable, Interval]]:
        """Yield each thing that the meeting has to itself, with the time for which it does."""
        begins, ends = meeting.begins, meeting.ends
        yield ("talk", meeting.talk.id), (begins, ends)
        for floor in self._floors.of[meeting.room.id]:
            yield ("floor", floor), (begins, ends + self._floors.turnover[floor])
        for person in dict.fromkeys(meeting.presenters):
            yield (
                ("person", person),
                (begins, ends + max(meeting.walk, 60 * self._programme.settings.changeover_minutes)),
            )
        for pair in self._avoided[meeting.talk.id]:
            yield pair, (begins, ends)

    def _meetings(self, talk: Talk) -> Iterator[Meeting]:
        """Yield the meetings that the workshop could have if it were alone.

        Within a period they follow one another from its start, so that people can go from one to the next.
        """
        programme = self._programme
        rooms = [room for room in programme.rooms if suits(room, talk)]
        pause = timedelta(seconds=max((self._floors.between(room.id, room.id) for room in rooms), default=0))
        for period in programme.periods:
            stride = ceil((talk.length(1, period) + pause) / period.slot_length)
            for slot in range(1, period.slot_count + 1, stride):
                meetings = (self._timeline.meeting(Placement(talk.id, period.id, slot, room.id)) for room in rooms)
                yield from filter(self._is_allowed, meetings)

    def _is_allowed(self, meeting: Meeting) -> bool:
        """Return whether the meeting ends in time, keeps its musts, and finds everything that it needs available."""
        out_of_order = any(_too_early(meeting, other) or _too_early(other, meeting) for other in self._ordered_kept)
        if out_of_order or self._breaks_a_preference(meeting):
            return False
        programme, room, last = self._programme, meeting.room, meeting.stretches[-1]
        if any((each.period.id, room.id) in self._locked for each in meeting.stretches):
            return False
        if last.end > last.period.end or (not room.during_plenaries and meeting.touches(self._plenaries)):
            return False
        spaces = [programme.room[floor] for floor in self._floors.of[room.id]]
        closed = (pause for pause in programme.breaks if not pause.rooms or any(s.id in pause.rooms for s in spaces))
        if any(
            Span(pause.start, pause.end).overlaps(Span(*each[1:])) for pause in closed for each in meeting.stretches
        ):
            return False
        owners: list[Talk | Room | Person] = [meeting.talk, *spaces, *(programme.person[p] for p in meeting.presenters)]
        return not any(meeting.touches(self._timeline.intervals(owner.unavailable)) for owner in owners)

    def _breaks_a_preference(self, meeting: Meeting) -> bool:
        """Return whether a hard preference of its workshop, track, room or presenters rules the meeting out."""
        subjects = [("talk", meeting.talk.id), ("track", meeting.talk.track), ("room", meeting.room.id)]
        return any(
            offends_in(must, meeting.room) if must.rooms else offends_at(must, meeting.period)
            for subject in (*subjects, *(("person", person) for person in meeting.presenters))
            for must in self._musts.get(subject, ())
        )


def _too_early(meeting: Meeting, other: Meeting) -> bool:
    """Return whether the meeting must come after the other, and does not."""
    return other.talk.id in meeting.talk.after and meeting.begins < other.ends


def _place(meeting: Meeting, people: int) -> Place:
    """Return the meeting as a place. Its placement limits the seats if the room is too small for them."""
    own = people if meeting.talk.seats is None else min(meeting.talk.seats, people)
    capacity = meeting.room.capacity
    if capacity is None or capacity >= own:
        return Place(meeting.placement, own)
    return Place(replace(meeting.placement, seats=capacity), capacity)
