"""A timetable seen from every side that a rule looks from. Each view is worked out once, when first asked for."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Interval, Meeting, Timeline, meetings
from scheduling.common.wishes import WishColumns
from scheduling.programme import MeetingKey, Placement, Programme, Seat
from scheduling.timetable.attendance.itineraries import Itinerary, best_route, collide
from scheduling.timetable.attendance.routes import Attendance, Routes
from scheduling.timetable.model.index import Ints

RunKey = tuple[str, int]
"""Talk and run."""


def overlapping(ordered: list[Meeting], gap: int = 0) -> Iterator[tuple[Meeting, Meeting]]:
    """Of meetings in order of their starts, the pairs that overlap or have less than `gap` seconds between them."""
    for index, first in enumerate(ordered):
        for later in range(index + 1, len(ordered)):
            if ordered[later].begins >= first.ends + gap:
                break
            yield first, ordered[later]


def uses_seats(programme: Programme) -> bool:
    """Whether delegates are given runs, and do not just walk to what they like."""
    return any(talk.seats is not None or talk.runs * talk.parts > 1 for talk in programme.talks) or any(
        placement.seats is not None for placement in programme.timetable
    )


def seat_limits(programme: Programme, placements: Iterable[Placement]) -> dict[RunKey, int]:
    """A talk's `seats` for each of its runs, unless a placement overrides it."""
    limits = {(t.id, run + 1): t.seats for t in programme.talks if t.seats is not None for run in range(t.runs)}
    return limits | {(p.talk, p.run): p.seats for p in placements if p.seats is not None}


class TimetableView:
    """`earlier` is the timetable that pins and moves are held against; `seats` stand in for the programme's own."""

    def __init__(
        self, programme: Programme, earlier: Iterable[Placement] | None = None, seats: Iterable[Seat] | None = None
    ) -> None:
        self.programme = programme
        self.timeline = Timeline(programme)
        self.meetings = meetings(programme)
        self.earlier = programme.timetable if earlier is None else tuple(earlier)
        self.seats = programme.seats if seats is None else tuple(seats)

    @cached_property
    def by_key(self) -> dict[MeetingKey, Meeting]:
        return {meeting.key: meeting for meeting in self.meetings}

    @cached_property
    def by_talk(self) -> dict[str, list[Meeting]]:
        return grouped(self.meetings, lambda meeting: meeting.talk.id)

    @cached_property
    def by_run(self) -> dict[RunKey, list[Meeting]]:
        return grouped(self.meetings, lambda meeting: meeting.key[:2])

    @cached_property
    def by_period(self) -> dict[str, list[Meeting]]:
        return grouped(self.meetings, lambda meeting: meeting.period.id)

    @cached_property
    def by_presenter(self) -> dict[str, list[Meeting]]:
        given = defaultdict(list)
        for meeting in self.meetings:
            for person in dict.fromkeys(meeting.presenters):
                given[person].append(meeting)
        return dict(given)

    @cached_property
    def sessions(self) -> dict[tuple[str, str], list[Meeting]]:
        """By period and room."""
        return grouped(self.meetings, lambda meeting: (meeting.period.id, meeting.room.id))

    @cached_property
    def blocks(self) -> list[list[Meeting]]:
        """The meetings of one track in one session, for every track and session."""
        tracked = (meeting for meeting in self.meetings if meeting.talk.track)
        return list(grouped(tracked, lambda m: (m.talk.track, m.period.id, m.room.id)).values())

    @cached_property
    def blocks_by_track(self) -> dict[str, list[list[Meeting]]]:
        return grouped(self.blocks, lambda block: block[0].talk.track)

    @cached_property
    def wish_columns(self) -> WishColumns:
        return WishColumns.of(self.programme.wishes)

    @cached_property
    def wishes(self) -> dict[str, dict[str, int]]:
        """Weights by person and talk."""
        wishes: dict[str, dict[str, int]] = defaultdict(dict)
        for person, talk, weight in self.programme.wishes:
            wishes[person][talk] = weight
        return dict(wishes)

    @cached_property
    def wishers(self) -> dict[str, dict[str, int]]:
        """Weights by talk and person."""
        wishers: dict[str, dict[str, int]] = {talk.id: {} for talk in self.programme.talks}
        for person, talk, weight in self.programme.wishes:
            wishers[talk][person] = weight
        return wishers

    @cached_property
    def away(self) -> dict[str, list[Interval]]:
        people = self.programme.people
        return {person.id: self.timeline.intervals(person.unavailable) for person in people if person.unavailable}

    def is_free(self, person: str, meeting: Meeting) -> bool:
        """Whether the person is available for a meeting, and not presenting elsewhere."""
        if person in self.away and meeting.touches(self.away[person]):
            return False
        return not any(own is not meeting and collide(own, meeting) for own in self.by_presenter.get(person, ()))

    @cached_property
    def seated(self) -> bool:
        return uses_seats(self.programme) or any(placement.seats is not None for placement in self.earlier)

    @cached_property
    def seat_limits(self) -> dict[RunKey, int]:
        return seat_limits(self.programme, (*self.earlier, *self.programme.timetable))

    @cached_property
    def wished_seats(self) -> list[Seat]:
        """The seats that meet a wish in a run that is placed."""
        return [s for s in self.seats if s.talk in self.wishes.get(s.person, ()) and (s.talk, s.run) in self.by_run]

    @cached_property
    def audience(self) -> Counter[RunKey]:
        """Those seated, or else those who wished."""
        if self.seated:
            return Counter((seat.talk, seat.run) for seat in self.wished_seats)
        wishes = self.wish_columns
        return Counter({(talk, 1): n for talk, n in zip(wishes.talks, wishes.by_talk.counts.tolist(), strict=True)})

    @cached_property
    def attendance(self) -> Attendance:
        """In the numbers of `wish_columns`."""
        wishes = self.wish_columns
        if not self.seated:
            routes = Routes(wishes, self.meetings, self.away)
            return routes.attendance(routes.table(self.meetings))
        taken = {seat[:2] for seat in self.wished_seats}
        hops = [best_route((meeting, 1) for meeting in self._diary(person))[1] for person in wishes.people]
        return Attendance(np.array([wish[:2] in taken for wish in wishes], np.bool_), np.array(hops, np.int64))

    @cached_property
    def missed_weights(self) -> Ints:
        """By person of `wish_columns`."""
        return self.wish_columns.by_person.sums(self.wish_columns.weight * ~self.attendance.met)

    def itinerary(self, person: str) -> Itinerary:
        wishes = self.wish_columns
        if not len(rows := wishes.by_person.rows(person)):
            return Itinerary()
        met, number = self.attendance.met[rows], wishes.by_person.number[person]
        if self.seated:
            route = self._diary(person)
        else:
            route = sorted((self.by_talk[talk][0] for talk in wishes.talks_of(rows[met])), key=lambda m: m.begins)
        missed = tuple(wishes.talks_of(rows[~met]))
        return Itinerary(tuple(route), missed, int(self.missed_weights[number]), int(self.attendance.hops[number]))

    @cached_property
    def itineraries(self) -> dict[str, Itinerary]:
        """For everyone with a wish."""
        return {person: self.itinerary(person) for person in self.wishes}

    @cached_property
    def _seats_by_person(self) -> dict[str, list[Seat]]:
        return grouped(self.wished_seats, lambda seat: seat.person)

    def _diary(self, person: str) -> list[Meeting]:
        held = (self.by_run[seat.talk, seat.run] for seat in self._seats_by_person.get(person, ()))
        return sorted((meeting for run in held for meeting in run), key=lambda meeting: meeting.begins)
