"""The rules for where and when a meeting may be at all, and that a room holds one thing at a time."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.common.wording import counted, listed, meeting_name, moment, whereabouts
from scheduling.programme import HARD, Room, Span, Talk, Weight
from scheduling.timetable.attendance.itineraries import shown_together
from scheduling.timetable.model.cost_model import CostModel, charge
from scheduling.timetable.model.index import Flags
from scheduling.timetable.model.view import TimetableView, overlapping
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import HardRule
from scheduling.timetable.rules.scopes import (
    OneMeeting,
    PairScope,
    PricedElsewhere,
)


def _placed_once(view: TimetableView) -> Iterator[Finding]:
    for key, times in Counter(meeting.key for meeting in view.meetings).items():
        meeting, name = view.by_key[key], meeting_name(view.programme, key)
        if not (1 <= key[1] <= meeting.talk.runs and 1 <= key[2] <= meeting.talk.parts):
            yield Finding(f"{name} has no run {key[1]}, part {key[2]}, but that is in the timetable.", [meeting])
        elif times > 1:
            yield Finding(f"{name} is in the timetable {times} times.", [meeting], times - 1)


def _within_period(view: TimetableView) -> Iterator[Finding]:
    for m in view.meetings:
        period = m.stretches[-1].period
        if m.start < m.period.start or m.end > period.end:
            name, hours = meeting_name(view.programme, m.key), f"{period.start:%H:%M} to {period.end:%H:%M}"
            yield Finding(f"{name} runs from {m.start:%H:%M} to {m.end:%H:%M}, outside {period.id} ({hours}).", [m])


def _breaks(view: TimetableView) -> Iterator[Finding]:
    for pause in view.programme.breaks:
        intervals = view.timeline.intervals((Span(pause.start, pause.end),))
        for m in view.meetings:
            if m.touches(intervals) and not m.talk.spans and (not pause.rooms or m.room.id in pause.rooms):
                yield Finding(f"{meeting_name(view.programme, m.key)} runs into {pause.title or 'a break'}.", [m])


def _talk_available(view: TimetableView) -> Iterator[Finding]:
    for m in view.meetings:
        if m.talk.unavailable and m.touches(view.timeline.intervals(m.talk.unavailable)):
            yield Finding(f"{meeting_name(view.programme, m.key)} cannot be held on {moment(m.start)}.", [m])


def _room_available(view: TimetableView) -> Iterator[Finding]:
    closed = {room.id: view.timeline.intervals(room.unavailable) for room in view.programme.rooms}
    for m in view.meetings:
        if m.touches(closed[m.room.id]):
            name = meeting_name(view.programme, m.key)
            yield Finding(f"{m.room.label} is closed during {name} on {moment(m.start)}.", [m])


def _room_suitable(view: TimetableView) -> Iterator[Finding]:
    programme = view.programme
    for m in view.meetings:
        if m.talk.rooms and m.room.id not in m.talk.rooms:
            allowed = listed((programme.room[room].label for room in m.talk.rooms), last="or")
            yield Finding(f"{meeting_name(programme, m.key)} must be in {allowed}, not {m.room.label}.", [m])
        if lacking := [need for need in m.talk.needs if need not in m.room.features]:
            yield Finding(f"{meeting_name(programme, m.key)} needs {listed(lacking)}, which {m.room.label} lacks.", [m])


def _room_overlap(view: TimetableView) -> Iterator[Finding]:
    for meetings in grouped(view.meetings, lambda meeting: meeting.room.id).values():
        room = meetings[0].room
        for a, b in overlapping(meetings):
            if not shown_together(a, b):
                both = listed(meeting_name(view.programme, m.key) for m in (a, b))
                yield Finding(f"{room.label} holds {both} at once on {moment(b.start)}.", [a, b])
        if room.posters is None:
            continue
        posters = [meeting for meeting in meetings if meeting.talk.kind == "poster"]
        for begins, start in {poster.begins: poster.start for poster in posters}.items():
            shown = [poster for poster in posters if poster.begins <= begins < poster.ends]
            if len(shown) > room.posters:
                fit = counted(room.posters, "poster")
                message = f"{room.label} fits {fit}, but shows {len(shown)} on {moment(start)}."
                yield Finding(message, shown, len(shown) - room.posters)


def _plenary(view: TimetableView) -> Iterator[Finding]:
    for plenary in (meeting for meeting in view.meetings if meeting.talk.kind == "plenary"):
        for m in view.meetings:
            counted_before = m.talk.kind == "plenary" and m.key < plenary.key
            if m.room is not plenary.room and m.overlaps(plenary) and not counted_before:
                name, other = (meeting_name(view.programme, each.key) for each in (plenary, m))
                yield Finding(
                    f"The plenary {name} closes the other rooms, but {other} is {whereabouts(m)}.", [plenary, m]
                )


def _translate_breaks(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    for rooms, pauses in grouped(index.programme.breaks, lambda pause: pause.rooms).items():
        intervals = index.timeline.intervals(tuple(Span(pause.start, pause.end) for pause in pauses))
        runs_into = index.touches(index.length_ends, intervals) & ~index.length_spans_breaks[:, None]
        for room in rooms:
            cost_model.room_open[:, :, index.room[room]] &= ~runs_into
        if not rooms:
            charge(cost_model.slot_cost, runs_into[index.meeting_length], weight)


def _translate_talk_available(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    for talk in index.programme.talks:
        if talk.unavailable:
            rows, away = list(index.meetings(talk.id)), index.timeline.intervals(talk.unavailable)
            charge(cost_model.slot_cost, rows, weight, index.touches(index.ends[rows], away))


def _translate_room_available(cost_model: CostModel, _: Weight) -> None:
    for number, room in enumerate(cost_model.index.programme.rooms):
        cost_model.close_room(number, cost_model.index.timeline.intervals(room.unavailable))


def _translate_room_suitable(cost_model: CostModel, weight: Weight) -> None:
    programme = cost_model.index.programme
    for talk in programme.talks:
        if talk.rooms or talk.needs:
            unfit = [not suits(room, talk) for room in programme.rooms]
            charge(cost_model.room_cost, list(cost_model.index.meetings(talk.id)), weight, unfit)


def suits(room: Room, talk: Talk) -> bool:
    """Return whether the room is among the talk's rooms, and has the features that it needs."""
    return (not talk.rooms or room.id in talk.rooms) and set(talk.needs) <= set(room.features)


def _of_kind(cost_model: CostModel, kind: str) -> Flags:
    """Return, by meeting, whether its talk is of this kind."""
    index = cost_model.index
    return np.array([talk.kind == kind for talk in index.programme.talks], np.bool_)[index.meeting_talk]


def _translate_posters(cost_model: CostModel, _: Weight) -> None:
    """Let posters share rooms. That other meetings do not is part of every cost model."""
    cost_model.is_poster = _of_kind(cost_model, "poster")
    for number, room in enumerate(cost_model.index.programme.rooms):
        if room.posters is not None:
            cost_model.room_shares[number] = room.posters
    charge(cost_model.room_cost, np.ix_(cost_model.is_poster, cost_model.room_shares == 0), HARD)


def _translate_plenary(cost_model: CostModel, _: Weight) -> None:
    cost_model.is_plenary = _of_kind(cost_model, "plenary")


class _SameRoomAtOnce(PairScope):
    """The editor scope of the meetings that are in one room at one time."""

    @cached_property
    def _by_room(self) -> dict[str, list[Meeting]]:
        return grouped(self.view.meetings, lambda meeting: meeting.room.id)

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        begins, ends = meeting.begins, meeting.ends
        return [m for m in self._by_room.get(meeting.room.id, ()) if m.begins < ends and begins < m.ends]

    def can_conflict(self, a: Meeting, b: Meeting) -> bool:
        return a.room is b.room and a.overlaps(b)


class _DuringPlenary(PairScope):
    """The editor scope of a plenary and whatever overlaps it."""

    @cached_property
    def _plenaries(self) -> list[Meeting]:
        return [meeting for meeting in self.view.meetings if meeting.talk.kind == "plenary"]

    def applies(self) -> bool:
        return any(talk.kind == "plenary" for talk in self.view.programme.talks)

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        return self.view.meetings if meeting.talk.kind == "plenary" else self._plenaries

    def can_conflict(self, a: Meeting, b: Meeting) -> bool:
        return a.overlaps(b) and "plenary" in (a.talk.kind, b.talk.kind)


RULES = (
    HardRule(
        name="placed_once",
        sentence="Every meeting is placed once.",
        check=_placed_once,
        translate=None,
        scope=PricedElsewhere,
    ),
    HardRule(
        name="within_period",
        sentence="A talk starts on a slot and ends within its period, unless it may span breaks.",
        check=_within_period,
        translate=None,
        scope=OneMeeting,
        brief="Does not fit",
    ),
    HardRule(
        name="breaks",
        sentence="No talk meets during a break that closes its room, unless it may span breaks.",
        check=_breaks,
        translate=_translate_breaks,
        scope=OneMeeting,
        brief="Runs into a break",
    ),
    HardRule(
        name="talk_available",
        sentence="A talk meets only when it is available.",
        check=_talk_available,
        translate=_translate_talk_available,
        scope=OneMeeting,
        brief="Talk not available",
    ),
    HardRule(
        name="room_available",
        sentence="A room is used only when it is available.",
        check=_room_available,
        translate=_translate_room_available,
        scope=OneMeeting,
        brief="Room closed",
    ),
    HardRule(
        name="room_suitable",
        sentence="A talk is in one of its rooms, with what it needs.",
        check=_room_suitable,
        translate=_translate_room_suitable,
        scope=OneMeeting,
        brief="Room not suitable",
    ),
    HardRule(
        name="room_overlap",
        sentence="A room holds one talk at a time, or the posters that fit.",
        check=_room_overlap,
        translate=_translate_posters,
        scope=_SameRoomAtOnce,
        brief="Room taken",
    ),
    HardRule(
        name="plenary",
        sentence="Nothing else meets during a plenary.",
        check=_plenary,
        translate=_translate_plenary,
        scope=_DuringPlenary,
        brief="Clashes with a plenary",
    ),
)
