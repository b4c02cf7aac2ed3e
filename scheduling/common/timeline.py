"""Works out when things happen: placements become meetings with times, and unavailability becomes intervals."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from scheduling.programme import MeetingKey, Period, Placement, Programme, Room, Span, Talk, Unavailable

Interval = tuple[int, int]
"""A start and an end in seconds on the conference's timeline."""

_SECOND = timedelta(seconds=1)
_DAY = 86_400


@dataclass(frozen=True, slots=True)
class Meeting:
    """A placement with its talk, room and times. Show `start` and `end`; compare `begins` and `ends`."""

    placement: Placement
    talk: Talk
    period: Period
    room: Room
    start: datetime
    end: datetime
    begins: int
    ends: int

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
        taken = -((self.start - self.end) // self.period.slot_length)
        return range(self.placement.slot, self.placement.slot + taken)

    def overlaps(self, other: "Meeting") -> bool:
        return self.begins < other.ends and other.begins < self.ends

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
        self._hours: dict[Hashable, tuple[datetime, datetime, int, int]] = {}
        self._intervals: dict[Unavailable, list[Interval]] = {}
        self._whole: dict[str, Interval] = {}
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

    def meeting(self, placement: Placement) -> Meeting:
        """Return the placement with its talk, period, room and times."""
        programme = self._programme
        talk, period = programme.talk[placement.talk], programme.period[placement.period]
        if not (hours := self._hours.get(key := (period.id, placement.slot, talk.minutes, talk.slots, placement.part))):
            start = period.slot_start(placement.slot)
            end = start + talk.length(placement.part, period)
            hours = self._hours[key] = start, end, self.at(period, start), self.at(period, end)
        return Meeting(placement, talk, period, programme.room[placement.room], *hours)


def meetings(programme: Programme) -> list[Meeting]:
    """Return the meetings of the programme's timetable, by time and then by room."""
    timeline = Timeline(programme)
    position = {room.id: index for index, room in enumerate(programme.rooms)}
    return sorted(map(timeline.meeting, programme.timetable), key=lambda m: (m.begins, position[m.room.id], m.key))
