"""The numbering of a conference: meetings, runs, slots, rooms, tracks and people as positions in arrays."""

from collections.abc import Hashable, Iterable
from datetime import timedelta
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from scheduling.common.floors import Floors
from scheduling.common.timeline import Interval, Timeline
from scheduling.programme import Programme, Talk

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

_SECOND = timedelta(seconds=1)


def ints(values: Iterable[int]) -> Ints:
    """Return the values as an array of 64-bit integers."""
    return np.fromiter(values, np.int64)


class Index:
    """The numbers by which solvers know the things of a conference, and how long each meeting is.

    What is forbidden or costs something is in `CostModel`. Everything counts from 0, and -1 stands for none. An array
    named `x_y` gives the y of each x, and `first_x` the first x of each owner, with one more entry for the end. The
    dictionaries `talk`, `period`, `room`, `track`, `person` and `meeting` give the number for an id or a key.

    Talks, periods, rooms, tracks and people keep the programme's order. Meetings go by talk, run and part, and slots
    by period and number, so a talk's runs, a run's meetings and a period's slots are each a range.

    A tick is a moment at which some slot begins. A meeting at slot s covers the ticks from `slot_tick[s]` up to, but
    not including, `end_tick[m, s]`. Two meetings overlap exactly when they cover a common tick.
    """

    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        self.timeline, self.floors = Timeline(programme), Floors(programme)
        self.talk = {talk.id: n for n, talk in enumerate(programme.talks)}
        self.period = {period.id: n for n, period in enumerate(programme.periods)}
        self.room = {room.id: n for n, room in enumerate(programme.rooms)}
        self.track = {track.id: n for n, track in enumerate(programme.tracks)}
        self.person = {person.id: n for n, person in enumerate(programme.people)}
        self._number_meetings()
        self._number_slots()
        self._measure_meetings()
        self.sizes = {
            "meeting": len(self.keys),
            "run": len(self.run_talk),
            "length": len(self.length_ends),
            "slot": len(self.slot_period),
            "period": len(self.period),
            "room": len(self.room),
            "track": len(self.track),
        }
        """How many there are of each thing by which a table can be indexed."""

    def _number_meetings(self) -> None:
        talks = self.programme.talks
        self.keys = [key for talk in talks for key in talk.meetings]
        """By meeting: its talk, run and part."""
        self.meeting = {key: n for n, key in enumerate(self.keys)}
        self.first_run = np.cumsum([0, *(talk.runs for talk in talks)], dtype=np.int64)
        self.run_talk = np.repeat(np.arange(len(talks)), np.diff(self.first_run))
        self.first_meeting = np.cumsum([0, *(talks[t].parts for t in self.run_talk)], dtype=np.int64)
        self.meeting_run = np.repeat(np.arange(len(self.run_talk)), np.diff(self.first_meeting))
        self.meeting_talk = self.run_talk[self.meeting_run]
        self.meeting_track = ints(self.track.get(talks[t].track, -1) for t in self.meeting_talk)

    def _number_slots(self) -> None:
        periods = self.programme.periods
        self.first_slot = np.cumsum([0, *(period.slot_count for period in periods)], dtype=np.int64)
        self.slot_period = np.repeat(np.arange(len(periods)), np.diff(self.first_slot))
        starts = [(p, p.slot_start(n + 1)) for p in periods for n in range(p.slot_count)]
        self.slot_day = np.unique(ints(start.toordinal() for _, start in starts), return_inverse=True)[1]
        """The days on which any slot begins are numbered in order of date."""
        self.slot_begins = ints(self.timeline.at(period, start) for period, start in starts)
        """In seconds on the `timeline`, as are `tick_begins` and the ends."""
        self.slot_ends = self.slot_begins + ints(period.slot_length // _SECOND for period in periods)[self.slot_period]
        self.tick_begins, self.slot_tick = np.unique(self.slot_begins, return_inverse=True)

    def _measure_meetings(self) -> None:
        """Work out how long each meeting is at each slot, once for all meetings of one length."""
        programme = self.programme
        length_numbers: dict[tuple[int, ...], int] = {}
        examples: list[tuple[Talk, int]] = []
        known: dict[Hashable, int] = {}

        def length_number(talk: Talk, part: int) -> int:
            if (key := (talk.minutes, talk.slots, talk.spans, part)) not in known:
                lengths = tuple(talk.length(part, period) // _SECOND for period in programme.periods)
                known[key] = length_numbers.setdefault((talk.spans, *lengths), len(length_numbers))
                if known[key] == len(examples):
                    examples.append((talk, part))
            return known[key]

        self.meeting_length = ints(length_number(programme.talk[talk], part) for talk, _, part in self.keys)
        """Meetings with the same number here are equally long in every period, and all span breaks or none does."""
        rows = np.array(list(length_numbers), np.int64).reshape(len(examples), 1 + len(programme.periods))
        self.length_spans_breaks: Flags = rows[:, 0] > 0
        """By `meeting_length`: whether such a meeting may go on after a break."""
        closes = ints(self.timeline.at(period, period.end) for period in programme.periods)[self.slot_period]
        self.length_ends: Ints = self.slot_begins + rows[:, 1 + self.slot_period]
        """By `meeting_length` and slot, like the three below: when a meeting that begins there ends."""
        self.length_fits: Flags = self.length_ends <= closes
        """Whether it ends within its period or, if it spans breaks, within one in which it can go on."""
        leaves = np.where(self.length_spans_breaks[:, None], closes, np.iinfo(np.int64).max)
        for length, slot in np.argwhere(self.length_spans_breaks[:, None] & ~self.length_fits).tolist():
            period = programme.periods[self.slot_period[slot]]
            start = period.slot_start(slot - int(self.first_slot[self.slot_period[slot]]) + 1)
            last = self.timeline.stretches(*examples[length], period, start)[-1]
            self.length_ends[length, slot] = self.timeline.at(period, last.end)
            self.length_fits[length, slot] = last.end <= last.period.end
            if last.period is period:
                leaves[length, slot] = self.length_ends[length, slot]
        self.length_end_tick: Ints = np.searchsorted(self.tick_begins, self.length_ends)
        """The first tick that it does not cover."""
        self.length_span = self.slots_until(np.minimum(self.length_ends, leaves))
        """The number of slots that it takes in the period in which it begins."""

    def slots_until(self, ends: Ints) -> Ints:
        """Return how many slots it takes to get from each slot to `ends`, which has a column for each slot."""
        return -((self.slot_begins - ends) // (self.slot_ends - self.slot_begins))

    # With fine slots these four are large, so each is made only when it is read. Prefer the tables by length.
    @cached_property
    def ends(self) -> Ints:
        """`length_ends` by meeting and slot."""
        return self.length_ends[self.meeting_length]

    @cached_property
    def end_tick(self) -> Ints:
        """`length_end_tick` by meeting and slot."""
        return self.length_end_tick[self.meeting_length]

    @cached_property
    def span(self) -> Ints:
        """`length_span` by meeting and slot."""
        return self.length_span[self.meeting_length]

    @cached_property
    def fits(self) -> Flags:
        """`length_fits` by meeting and slot."""
        return self.length_fits[self.meeting_length]

    def full(self, value: int | bool, *axes: str) -> NDArray[Any]:
        """Return a new table that holds `value` throughout. Each axis is a key of `sizes`."""
        return np.full([self.sizes[axis] for axis in axes], value)

    def runs(self, talk: str) -> range:
        """Return the runs of the talk with this id."""
        number = self.talk[talk]
        return range(self.first_run[number], self.first_run[number + 1])

    def parts(self, run: int) -> range:
        """Return the meetings of a run."""
        return range(self.first_meeting[run], self.first_meeting[run + 1])

    def meetings(self, talk: str) -> range:
        """Return the meetings of all runs of the talk with this id."""
        runs = self.runs(talk)
        return range(self.first_meeting[runs.start], self.first_meeting[runs.stop])

    def slots(self, period: int) -> range:
        """Return the slots of a period."""
        return range(self.first_slot[period], self.first_slot[period + 1])

    def slot(self, period: str, number: int) -> int:
        """Return the slot that a placement names by period id and number from 1, or -1 if there is none."""
        slots = self.slots(self.period[period])
        return slots[number - 1] if 1 <= number <= len(slots) else -1

    @cached_property
    def day_windows(self) -> Flags:
        """The windows of a `CountLimit` for each day: a meeting is in that of the day on which it begins."""
        begins_on = self.slot_day[:, None] == np.unique(self.slot_day)
        return np.broadcast_to(begins_on, (self.sizes["length"], *begins_on.shape))

    @cached_property
    def tick_windows(self) -> Flags:
        """The windows of a `CountLimit` for each moment: a meeting is in those of all the ticks that it covers."""
        return (self.slot_begins[:, None] <= self.tick_begins) & (self.tick_begins < self.length_ends[:, :, None])

    def touches(self, ends: Ints, intervals: Iterable[Interval]) -> Flags:
        """Return whether a meeting that begins at each slot overlaps any interval.

        `ends` has a column for each slot.
        """
        touched = np.zeros(ends.shape, np.bool_)
        for start, end in intervals:
            touched |= (self.slot_begins < end) & (start < ends)
        return touched
