"""The rules for where and when a meeting may be at all, whatever the others do."""

from collections import Counter
from collections.abc import Iterator

from scheduling.common.grouping import grouped
from scheduling.common.preferences import suits
from scheduling.common.wording import listed, meeting_name, moment
from scheduling.programme import Span, Weight
from scheduling.timetable.model.cost_model import CostModel, charge
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import HardRule
from scheduling.timetable.rules.scopes import (
    OneMeeting,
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


def _translate_breaks(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    for rooms, pauses in grouped(index.programme.breaks, lambda pause: pause.rooms).items():
        intervals = index.timeline.intervals(tuple(Span(pause.start, pause.end) for pause in pauses))
        runs_into = index.touches(index.length_ends, intervals) & ~index.length_spans_breaks[:, None]
        during = index.touches(index.slot_ends, intervals)
        for room in rooms:
            cost_model.room_open[:, :, index.room[room]] &= ~runs_into
        cost_model.pause[:, [index.room[room] for room in rooms or index.room]] |= during[:, None]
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


RULES = (
    HardRule(
        name="placed_once",
        sentence="Every talk has one place for each of its runs and parts.",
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
)
