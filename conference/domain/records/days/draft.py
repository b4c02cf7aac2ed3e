"""Works out the periods, slots, breaks, rooms and pins that a plan comes to, without saving anything."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from conference.domain.records.days.checks import Faults, plan_faults
from conference.domain.records.days.plan import Day, Plan, span_from
from conference.domain.records.days.plenaries import cuts_around, pinned_plenaries, stops_everything
from conference.domain.records.days.queries import all_span, day_of, listed_pins, periods_by_day
from conference.domain.records.days.slots import FINEST_MINUTES, slot_minutes_for, slot_through
from conference.domain.records.retiming import overlap
from conference.errors import Invalid
from conference.formats.days import without
from conference.formats.type_lengths import following_types
from scheduling.common.timeline import meetings
from scheduling.programme import Break, Period, Placement, Programme, Room, Span, Talk, TalkType


def draft(programme: Programme, plan: Plan) -> Programme:
    """Return the times, rooms and talks as the plan would make them, with the fixed items as the timetable.

    Periods are numbered, and new rooms and talks have their keys as ids. Raises `Invalid`, with places such as
    `days.0.end` for the names of fields.
    """
    if faults := dict(plan_faults(programme, plan)):
        raise Invalid(faults)
    talks = _talks(programme, plan)
    drafted = Programme(
        replace(programme.settings, turnover_minutes=plan.turnover_minutes),
        periods=tuple(_periods(programme, plan, talks)),
        breaks=tuple(_breaks(programme, plan)),
        rooms=tuple(_rooms(programme, plan)),
        talks=talks,
    )
    pins = {n: pin for n in range(len(plan.fixed)) if (pin := _pin(drafted, plan, n))}
    drafted = replace(drafted, timetable=tuple(pins.values()))
    if faults := dict(_draft_faults(drafted, plan, pins)):
        raise Invalid(faults)
    return drafted


def shifts(programme: Programme, plan: Plan) -> dict[str, timedelta]:
    """Return, by id, how far the periods move whose day has been given another date."""
    moved = {day.was: day.date - day.was for day in plan.days if day.was}
    return {p.id: moved[day] for day, periods in periods_by_day(programme).items() if moved.get(day) for p in periods}


def _present_days(programme: Programme) -> list[Day]:
    return [Day(day, held[0].start.time(), held[-1].end.time()) for day, held in periods_by_day(programme).items()]


def _talks(programme: Programme, plan: Plan) -> tuple[Talk, ...]:
    types = tuple(TalkType(each.type, each.minutes) for each in plan.types if each.minutes)
    talks = dict(following_types(programme, replace(programme, types=types), ()).talk)
    spans = {e.type.casefold(): e.spans for e in plan.types if e.spans != all_span(programme.talks, e.type)}
    for talk in talks.values():
        if talk.type.casefold() in spans:
            talks[talk.id] = replace(talk, spans=spans[talk.type.casefold()])
    for item in plan.fixed:
        talk = talks.get(item.talk) or Talk(item.key, item.title)
        kind = "plenary" if item.plenary else "talk" if talk.kind == "plenary" else talk.kind
        talks[talk.id] = replace(talk, kind=kind, minutes=(item.minutes,) if item.minutes else talk.minutes)
    return tuple(talks.values())


def _pauses(plan: Plan) -> Iterator[Break]:
    """Yield each pause of the plan on each of its days, even those without a title or a length."""
    for pause in plan.breaks:
        for day in plan.days_meant(pause.day):
            start = day.at(pause.start)
            end = span_from(start, pause.end).end if pause.end and pause.end != pause.start else start
            # What is said of every day is not meant for one that is over by then, such as a last half day.
            if pause.day or start <= day.span.end or all(each.at(pause.start) > each.span.end for each in plan.days):
                yield Break(pause.title, start, end, pause.rooms)


def _breaks(programme: Programme, plan: Plan) -> Iterator[Break]:
    """Yield the plan's breaks, and the conference's that no plan can state. Those that differ only in rooms are one."""
    present = _present_days(programme)
    others = (pause for pause in programme.breaks if not day_of(Span(pause.start, pause.end), present))
    alike: dict[Break, list[tuple[str, ...]]] = {}
    for pause in (*others, *(pause for pause in _pauses(plan) if pause.title)):
        alike.setdefault(replace(pause, rooms=()), []).append(pause.rooms)
    for pause, lists in alike.items():
        yield replace(pause, rooms=tuple(dict.fromkeys(sum(lists, ())))) if all(lists) else pause


def _periods(programme: Programme, plan: Plan, talks: Sequence[Talk]) -> Iterator[Period]:
    """Yield the stretches between the breaks, with slots on which the fixed items and the timetable in use start."""
    holes = [Span(pause.start, pause.end) for pause in _pauses(plan) if not pause.rooms]
    fixed = [plan.days[item.day - 1].at(item.start) for item in plan.fixed]
    moved, repinned = shifts(programme, plan), {pin.key for pin in listed_pins(programme)}
    placed = [m.start + moved.get(m.period.id, timedelta()) for m in meetings(programme) if m.key not in repinned]
    for plenary in _plenaries_to_set_apart(programme, plan, talks):
        holes += cuts_around(plenary, plan.turnover_minutes, [*fixed, *placed])
    stretches = sorted(stretch for day in plan.days for stretch in without(day.span, holes))
    usual = slot_minutes_for(talks, plan.turnover_minutes)
    unchanged = usual == slot_minutes_for(programme.talks, programme.settings.turnover_minutes)
    varied = len({(period.slot_minutes, period.slots) for period in programme.periods}) > 1
    # Slots are left alone where they are the measure of talks, or were set period by period and still suit them.
    keep_slots = not plan.slot_minutes and (any(not talk.minutes for talk in talks) or (varied and unchanged))
    for number, stretch in enumerate(stretches, 1):
        period = Period(str(number), stretch.start, stretch.end, plan.slot_minutes or usual)
        shared = {old: overlap(old, period, moved.get(old.id, timedelta())) for old in programme.periods}
        if keep_slots and shared and shared[old := max(shared, key=shared.__getitem__)]:
            period = replace(period, slot_minutes=old.slot_minutes, slots=old.slots)
        period = _through(period, fixed, finest=1)
        yield period if plan.slot_minutes else _through(period, placed, FINEST_MINUTES)


def _plenaries_to_set_apart(programme: Programme, plan: Plan, talks: Sequence[Talk]) -> Iterator[Span]:
    """Yield the times of the fixed plenaries that get a period of their own.

    One that shares its period now and stays where it is does not, so that saving an unchanged plan changes nothing.
    """
    if not all(talk.minutes for talk in talks):  # Slots are then the measure of talks, and belong to whole periods.
        return
    present, by_id = pinned_plenaries(programme, listed_pins(programme)), {talk.id: talk for talk in talks}
    for item in plan.fixed:
        if stops_everything(talk := by_id[item.key], programme.rooms):
            start = plan.days[item.day - 1].at(item.start)
            if present.get(span := Span(start, start + timedelta(minutes=talk.minutes[0])), True):
                yield span


def _through(period: Period, starts: Sequence[datetime], finest: int) -> Period:
    """Return the period with slots short enough that one begins at each start within it, unless that is too fine."""
    within = [start for start in starts if period.start <= start < period.end]
    if not period.slot_minutes:
        return period
    minutes = slot_through(period.slot_minutes, period.start, within)
    return replace(period, slot_minutes=minutes) if minutes >= finest else period


def _rooms(programme: Programme, plan: Plan) -> Iterator[Room]:
    rooms, present = dict(programme.room), _present_days(programme)
    for use in plan.rooms:
        room = rooms.get(use.id) or Room(use.key, use.name)
        rooms[room.id] = replace(room, name=room.name if use.name == room.label else use.name, capacity=use.capacity)
    for room in rooms.values():
        others = [item for item in room.unavailable if isinstance(item, str) or not day_of(item, present)]
        yield replace(room, unavailable=tuple(dict.fromkeys([*others, *_closed(plan, room.id)])))


def _closed(plan: Plan, room: str) -> Iterator[Span]:
    for closure in plan.closures:
        for day in plan.days_meant(closure.day) if closure.room == room else ():
            start = day.at(closure.start) if closure.start else day.span.start
            end = day.at(closure.end) if closure.end else day.span.end
            if closure.start and closure.end and end < start:
                end = span_from(start, closure.end).end
            if start < end:
                yield Span(start, end)


def _pin(drafted: Programme, plan: Plan, position: int) -> Placement | None:
    item = plan.fixed[position]
    start = plan.days[item.day - 1].at(item.start)
    for period in drafted.periods:
        slot, rest = divmod(start - period.start, period.slot_length)
        if period.start <= start < period.end and rest < timedelta(minutes=1):
            return Placement(item.key, period.id, slot + 1, item.room, pinned=True)
    return None


def _draft_faults(drafted: Programme, plan: Plan, pins: dict[int, Placement]) -> Faults:
    """Yield the days that are all break, and the fixed items that cannot be where they are put."""
    for n, day in enumerate(plan.days):
        if not any(day.span.start <= period.start < day.span.end for period in drafted.periods):
            yield f"days.{n}.end", _("The breaks leave no time on this day.")
    placed = {meeting.placement: meeting for meeting in meetings(drafted)}
    for n in range(len(plan.fixed)):
        if n not in pins:
            yield f"fixed.{n}.start", _("No talk can start then: it is in a break, or outside the day's hours.")
            continue
        meeting = placed[pins[n]]
        if meeting.end > meeting.period.end and not meeting.talk.spans:
            times = {"end": f"{meeting.end:%H:%M}", "limit": f"{meeting.period.end:%H:%M}"}
            yield f"fixed.{n}.start", _("It would last until %(end)s, but the talks stop at %(limit)s.") % times
