"""Works out when things happen: placements become meetings with times, and unavailability becomes intervals."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

from scheduling.programme import MeetingKey, Period, Placement, Programme, Room, Span, Talk, Unavailable

Interval = tuple[int, int]
"""A start and an end in seconds on the conference's timeline."""

_SECOND = timedelta(seconds=1)
_DAY = 86_400


class Stretch(NamedTuple):
    """The share of a meeting that lies in one period."""

    period: Period
    start: datetime
    end: datetime


@dataclass(frozen=True, slots=True)
class Meeting:
    """A placement with its talk, room and times. Show `start` and `end`; compare `begins` and `ends`.

    A talk that `spans` breaks ends so much later, and holds its room and people meanwhile. `period` is where it starts.
    """

    placement: Placement
    talk: Talk
    period: Period
    room: Room
    start: datetime
    end: datetime
    begins: int
    ends: int
    stretches: tuple[Stretch, ...]
    """When it really meets: one stretch for each period that it touches, in order."""
    walk: int
    """The seconds that a person needs between it and a meeting on another site. It is 0 if there is only one site."""

    @property
    def key(self) -> MeetingKey:
        placement = self.placement
        return placement.talk, placement.run, placement.part

    @property
    def run_key(self) -> tuple[str, int]:
        """The talk and the run, which all parts of a run share."""
        return self.placement.talk, self.placement.run

    @property
    def presenters(self) -> tuple[str, ...]:
        volunteer = self.placement.volunteer
        return (*self.talk.presenters, volunteer) if volunteer else self.talk.presenters

    @property
    def slots(self) -> range:
        """The slots of its period that it takes, from 1."""
        taken = -((self.start - self.stretches[0].end) // self.period.slot_length)
        return range(self.placement.slot, self.placement.slot + taken)

    def overlaps(self, other: "Meeting") -> bool:
        return self.begins < other.ends and other.begins < self.ends

    def walk_to(self, other: "Meeting") -> int:
        """Return the seconds that a person needs to get to the other meeting's site."""
        return self.walk if self.room.site != other.room.site else 0

    def touches(self, intervals: Iterable[Interval]) -> bool:
        """Return whether the meeting overlaps any of the intervals."""
        begins, ends = self.begins, self.ends
        for start, end in intervals:  # noqa: SIM110  A third of the time of `any`, and the editor asks for every place.
            if begins < end and start < ends:
                return True
        return False


class Timeline:
    """One axis of seconds for a conference, on which times can be compared.

    It follows the clock, unless the setting `distinct_periods` lays overlapping periods one after another.
    """

    def __init__(self, programme: Programme) -> None:
        self._programme = programme
        self._origin = min((period.start for period in programme.periods), default=datetime.min)
        self._hours: dict[Hashable, tuple[datetime, datetime, int, int, tuple[Stretch, ...]]] = {}
        self._continuations: dict[str, list[Period]] = {}
        self._intervals: dict[Unavailable, list[Interval]] = {}
        self._whole: dict[str, Interval] = {}
        several_sites = len({room.site for room in programme.rooms}) > 1
        self.walk = programme.settings.walking_minutes * 60 if several_sites else 0
        """The seconds that a person needs between rooms of different sites."""
        free_from = 0
        for period in programme.periods:
            begins = self._clock(period.start)
            if programme.settings.distinct_periods and begins < free_from:
                begins = free_from + _DAY
            free_from = begins + (period.end - period.start) // _SECOND
            self._whole[period.id] = begins, free_from

    def _clock(self, moment: datetime) -> int:
        return (moment - self._origin) // _SECOND

    def at(self, period: Period, moment: datetime) -> int:
        """Return where a moment of a period lies on the axis."""
        return self._whole[period.id][0] + (moment - period.start) // _SECOND

    def intervals(self, unavailable: Unavailable) -> list[Interval]:
        """Return the intervals that some periods and spans cover. The list is cached, and must not be changed."""
        if (intervals := self._intervals.get(unavailable)) is not None:
            return intervals
        intervals = []
        for item in unavailable:
            if isinstance(item, str):
                intervals.append(self._whole[item])
            elif self._programme.settings.distinct_periods:
                intervals += [
                    (self.at(period, max(item.start, period.start)), self.at(period, min(item.end, period.end)))
                    for period in self._programme.periods
                    if item.overlaps(Span(period.start, period.end))
                ]
            else:
                intervals.append((self._clock(item.start), self._clock(item.end)))
        self._intervals[unavailable] = intervals
        return intervals

    def continuations(self, period: Period) -> list[Period]:
        """Return, in order, the periods in which a talk that starts in this one can go on if it `spans` breaks.

        Each starts on the same day or, past midnight, at the moment when the one before it ends.
        """
        if period.id not in self._continuations:
            chain = [period]
            for later in sorted(self._programme.periods, key=lambda each: each.start):
                last = chain[-1]
                follows = later.start == last.end or (
                    later.start > last.end and later.start.date() == period.start.date()
                )
                if follows and self.at(last, later.start) == self.at(later, later.start):
                    chain.append(later)
            self._continuations[period.id] = chain[1:]
        return self._continuations[period.id]

    def stretches(self, talk: Talk, part: int, period: Period, start: datetime) -> tuple[Stretch, ...]:
        """Return when a part meets if it starts then. If it does not fit, the last stretch ends after its period."""
        stretches = [Stretch(period, start, start + talk.length(part, period))]
        for later in self.continuations(period) if talk.spans and start < period.end else ():
            last = stretches[-1]
            if last.end <= last.period.end:
                break
            stretches[-1] = last._replace(end=last.period.end)
            stretches.append(Stretch(later, later.start, later.start + (last.end - last.period.end)))
        return tuple(stretches)

    def meeting(self, placement: Placement) -> Meeting:
        """Return the placement with its talk, period, room and times."""
        programme = self._programme
        talk, period = programme.talk[placement.talk], programme.period[placement.period]
        key = period.id, placement.slot, talk.minutes, talk.slots, talk.spans, placement.part
        if not (hours := self._hours.get(key)):
            start = period.slot_start(placement.slot)
            stretches = self.stretches(talk, placement.part, period, start)
            end = stretches[-1].end
            hours = self._hours[key] = start, end, self.at(period, start), self.at(period, end), stretches
        return Meeting(placement, talk, period, programme.room[placement.room], *hours, self.walk)


def meetings(programme: Programme) -> list[Meeting]:
    """Return the meetings of the programme's timetable, by time and then by room."""
    timeline = Timeline(programme)
    position = {room.id: index for index, room in enumerate(programme.rooms)}
    return sorted(map(timeline.meeting, programme.timetable), key=lambda m: (m.begins, position[m.room.id], m.key))
