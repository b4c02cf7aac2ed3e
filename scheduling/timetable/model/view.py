"""The view of a timetable that the checks of the rules read."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from scheduling.common.floors import Floors
from scheduling.common.grouping import grouped
from scheduling.common.timeline import Interval, Meeting, Timeline, meetings
from scheduling.common.wishes import WishColumns
from scheduling.demand.audience import Expected, expected_audiences
from scheduling.programme import MeetingKey, Placement, Programme, Seat
from scheduling.timetable.attendance.itineraries import Itinerary, best_route, collide
from scheduling.timetable.attendance.routes import Attendance, Routes
from scheduling.timetable.constraints.selections import Selections
from scheduling.timetable.model.index import Ints

RunKey = tuple[str, int]
"""Talk and run."""


def overlapping(ordered: list[Meeting], gap: int = 0) -> Iterator[tuple[Meeting, Meeting]]:
    """Yield the pairs that overlap or have less than `gap` seconds between them. `ordered` is sorted by start."""
    for index, first in enumerate(ordered):
        for later in range(index + 1, len(ordered)):
            if ordered[later].begins >= first.ends + gap:
                break
            yield first, ordered[later]


def uses_seats(programme: Programme) -> bool:
    """Return whether delegates are assigned to runs. Otherwise they just walk to what they like."""
    return any(talk.seats is not None or talk.runs * talk.parts > 1 for talk in programme.talks) or any(
        placement.seats is not None for placement in programme.timetable
    )


def seat_limits(programme: Programme, placements: Iterable[Placement]) -> dict[RunKey, int]:
    """Return the seats of each run that has a limit: its talk's, unless a placement overrides that."""
    limits = {(t.id, run + 1): t.seats for t in programme.talks if t.seats is not None for run in range(t.runs)}
    return limits | {(p.talk, p.run): p.seats for p in placements if p.seats is not None}


def chairs_by_meeting(programme: Programme, timetable: Iterable[Placement]) -> dict[MeetingKey, tuple[str, ...]]:
    """Return the chairs of the meetings whose sessions have their own. In a solve they stay with those meetings."""
    return {p.key: chairs for p in timetable if (chairs := programme.session_chairs.get((p.period, p.room)))}


class TimetableView:
    """A timetable's meetings, grouped in every way that a rule needs. Each grouping is built when it is first read.

    `meetings` and each group are in order of time. `earlier` is the timetable that pins and moves are held against, and
    from whose sessions the talks bring their chairs. `seats` stand in for the programme's own.
    """

    carried_chairs: dict[MeetingKey, tuple[str, ...]] | None = None
    """If there is an `earlier` timetable, the chairs that each meeting brings from its session there."""

    def __init__(
        self, programme: Programme, earlier: Iterable[Placement] | None = None, seats: Iterable[Seat] | None = None
    ) -> None:
        self.programme = programme
        self.timeline = Timeline(programme)
        self.meetings = meetings(programme)
        self.earlier = programme.timetable if earlier is None else tuple(earlier)
        if earlier is not None and programme.session_chairs:
            self.carried_chairs = chairs_by_meeting(programme, self.earlier)
        self.seats = programme.seats if seats is None else tuple(seats)

    @cached_property
    def floors(self) -> Floors:
        return Floors(self.programme)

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
        """The meetings that each person gives, as a presenter or as the chosen volunteer."""
        presented = defaultdict(list)
        for meeting in self.meetings:
            for person in dict.fromkeys(meeting.presenters):
                presented[person].append(meeting)
        return dict(presented)

    @cached_property
    def sessions(self) -> dict[tuple[str, str], list[Meeting]]:
        """The meetings of each session that has any, by period and room."""
        return grouped(self.meetings, lambda meeting: (meeting.period.id, meeting.room.id))

    def own_chairs(self, meeting: Meeting) -> tuple[str, ...]:
        """Return the chairs that are set on the meeting's session, in place of its track's."""
        if self.carried_chairs is not None:
            return self.carried_chairs.get(meeting.key, ())
        return self.programme.session_chairs.get((meeting.period.id, meeting.room.id), ())

    @cached_property
    def blocks(self) -> list[list[Meeting]]:
        """Every block, which is the meetings of one track in one session."""
        tracked = (meeting for meeting in self.meetings if meeting.talk.track)
        return list(grouped(tracked, lambda m: (m.talk.track, m.period.id, m.room.id)).values())

    @cached_property
    def blocks_by_track(self) -> dict[str, list[list[Meeting]]]:
        return grouped(self.blocks, lambda block: block[0].talk.track)

    @cached_property
    def selections(self) -> Selections:
        """The organiser's own constraints, with their talks."""
        return Selections(self.programme)

    @cached_property
    def wish_columns(self) -> WishColumns:
        return WishColumns.of(self.programme.wishes)

    @cached_property
    def wishes(self) -> dict[str, dict[str, int]]:
        """The weights of the wishes, by person and then talk."""
        wishes: dict[str, dict[str, int]] = defaultdict(dict)
        for person, talk, weight in self.programme.wishes:
            wishes[person][talk] = weight
        return dict(wishes)

    @cached_property
    def wishers(self) -> dict[str, dict[str, int]]:
        """The weights of the wishes, by talk and then person."""
        wishers: dict[str, dict[str, int]] = {talk.id: {} for talk in self.programme.talks}
        for person, talk, weight in self.programme.wishes:
            wishers[talk][person] = weight
        return wishers

    @cached_property
    def away(self) -> dict[str, list[Interval]]:
        """The times at which each person is unavailable, for those who have any."""
        people = self.programme.people
        return {person.id: self.timeline.intervals(person.unavailable) for person in people if person.unavailable}

    def is_free(self, person: str, meeting: Meeting) -> bool:
        """Return whether the person is available for a meeting, and not presenting elsewhere."""
        if person in self.away and meeting.touches(self.away[person]):
            return False
        return not any(own is not meeting and collide(own, meeting) for own in self.by_presenter.get(person, ()))

    @cached_property
    def seated(self) -> bool:
        """Whether attendance goes by seats, and not by itineraries. See `uses_seats`."""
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
        """The size of each run's audience: those who are seated, or else those who wished for it."""
        if self.seated:
            return Counter((seat.talk, seat.run) for seat in self.wished_seats)
        wishes = self.wish_columns
        return Counter({(talk, 1): n for talk, n in zip(wishes.talks, wishes.by_talk.counts.tolist(), strict=True)})

    @cached_property
    def expected(self) -> dict[RunKey, Expected]:
        """The runs that will draw more people than their wishes say."""
        wishes = self.wish_columns
        return expected_audiences(self.programme, dict(zip(wishes.talks, wishes.by_talk.counts.tolist(), strict=True)))

    @cached_property
    def attendance(self) -> Attendance:
        """Which wishes are met, and each person's room changes, in the order of `wish_columns`."""
        wishes = self.wish_columns
        if not self.seated:
            routes = Routes(wishes, self.meetings, self.away)
            return routes.attendance(routes.table(self.meetings))
        seated = {seat[:2] for seat in self.wished_seats}
        hops = [best_route((meeting, 1) for meeting in self._diary(person))[1] for person in wishes.people]
        return Attendance(np.array([wish[:2] in seated for wish in wishes], np.bool_), np.array(hops, np.int64))

    @cached_property
    def missed_weights(self) -> Ints:
        """The weight of the wishes that each person misses, in the order of `wish_columns.people`."""
        return self.wish_columns.by_person.sums(self.wish_columns.weight * ~self.attendance.met)

    def itinerary(self, person: str) -> Itinerary:
        """Return what one person attends and misses."""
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
        """The itinerary of everyone with a wish."""
        return {person: self.itinerary(person) for person in self.wishes}

    @cached_property
    def _seats_by_person(self) -> dict[str, list[Seat]]:
        return grouped(self.wished_seats, lambda seat: seat.person)

    def _diary(self, person: str) -> list[Meeting]:
        """Return the meetings in which the person has a seat, in order of time."""
        runs = (self.by_run[seat.talk, seat.run] for seat in self._seats_by_person.get(person, ()))
        return sorted((meeting for run in runs for meeting in run), key=lambda meeting: meeting.begins)
