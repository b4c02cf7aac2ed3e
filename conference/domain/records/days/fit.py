"""Compares the time that a draft of the days offers with the time that the talks need."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

from django.utils.translation import gettext as _

from conference.domain.records.days.plan import Plan
from conference.domain.records.days.queries import periods_by_day
from conference.domain.records.days.slots import slot_minutes_for
from conference.formats.days import without
from scheduling.audit.times import doubtful_times
from scheduling.common.grouping import grouped
from scheduling.common.timeline import meetings
from scheduling.common.wording import moment, talk_names
from scheduling.programme import Programme, Room, Span, Talk
from scheduling.timetable.constraints.selectors import Selectors
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.infeasibility.counting.causes import count_causes

_MINUTE = timedelta(minutes=1)
_ROOMY = 0.6
"""If the talks fill less than this share of the time, rooms will stand idle."""


class Load(NamedTuple):
    """The hours that some talks need, with the time between them, and the hours that their rooms are open."""

    kept_for: str
    """The selector of the talks for which the rooms are kept, or "" for all other talks and rooms."""
    needed: float
    offered: float

    @property
    def verdict(self) -> str:
        """`short`, `roomy` or `fine`."""
        if self.needed > self.offered:
            return "short"
        return "roomy" if not self.kept_for and self.needed < _ROOMY * self.offered else "fine"


def closed_spans(drafted: Programme, room: Room) -> list[Span]:
    """Return the times at which a room is closed or has a break of its own."""
    breaks = [Span(pause.start, pause.end) for pause in drafted.breaks if room.id in pause.rooms]
    return [*breaks, *(item for item in room.unavailable if isinstance(item, Span))]


def loads(drafted: Programme, plan: Plan) -> list[Load]:
    """Return the load of the rooms that any talk may use, and of those that are kept for some."""
    kept = {use.key: use.kept_for for use in plan.rooms if use.kept_for}
    confined = {use.kept_for for use in plan.rooms if use.kept_for and use.only_there}
    selectors = Selectors(drafted.talks)
    pool_of = {talk: selector for selector in sorted(confined) for talk in selectors.talks([selector])}
    plenaries = [Span(m.start, m.end) for m in meetings(drafted) if m.talk.kind == "plenary"]
    fixed = {pin.talk for pin in drafted.timetable}
    needed, offered = (dict.fromkeys(["", *sorted(confined)], 0.0) for _each in range(2))
    for room in drafted.rooms:
        closed = [*closed_spans(drafted, room), *(() if room.during_plenaries else plenaries)]
        open_ = (span for period in drafted.periods for span in without(Span(period.start, period.end), closed))
        pool = kept[room.id] if kept.get(room.id) in confined else ""
        offered[pool] += sum((span.end - span.start) / _MINUTE + plan.turnover_minutes for span in open_)
    for talk in drafted.talks:
        if talk.kind != "poster" and not (talk.kind == "plenary" and talk.id in fixed):
            rooms = len(drafted.rooms) if talk.kind == "plenary" else 1
            needed[pool_of.get(talk.id, "")] += rooms * _minutes(drafted, talk)
    return [Load(pool, round(needed[pool] / 60, 1), round(offered[pool] / 60, 1)) for pool in needed if needed[pool]]


def _minutes(drafted: Programme, talk: Talk) -> float:
    """Return the time that a talk takes from a room, up to the slot on which the next can start."""
    period, turnover = drafted.periods[0], drafted.settings.turnover_minutes * _MINUTE
    slot = min(each.slot_length for each in drafted.periods)
    lengths = [talk.length(part + 1, period) + turnover for part in range(talk.parts)]
    return talk.runs * sum((length if talk.spans else length + -length % slot) / _MINUTE for length in lengths)


def remarks(drafted: Programme, plan: Plan) -> Iterator[str]:
    """Yield a sentence for each thing about a draft that will keep a solve from giving a good timetable."""
    in_a_period = max(period.end - period.start for period in drafted.periods)
    in_a_day = max(sum((p.end - p.start for p in held), timedelta()) for held in periods_by_day(drafted).values())
    if too_long := _longer([talk for talk in drafted.talks if not talk.spans], in_a_period):
        sentence = _("Too long for any stretch between breaks: %s. Let them go on after a break, or move a break.")
        yield sentence % talk_names(drafted, too_long, 3)
    if too_long := _longer([talk for talk in drafted.talks if talk.spans], in_a_day):
        yield _("Too long for any day: %s.") % talk_names(drafted, too_long, 3)
    usual = slot_minutes_for(drafted.talks, plan.turnover_minutes)
    if plan.slot_minutes and usual % plan.slot_minutes:
        sentence = _("Talks can start only every %(given)d minutes, which leaves gaps. %(usual)d would suit them.")
        yield sentence % {"given": plan.slot_minutes, "usual": usual}
    for closure in plan.closures:
        if closure.start and all(day.at(closure.start) >= day.span.end for day in plan.days_meant(closure.day)):
            names = {"room": drafted.room[closure.room].label, "time": f"{closure.start:%H:%M}"}
            yield _("Closing %(room)s at %(time)s has no effect and is not kept: the day is over by then.") % names
    named = tuple(replace(period, id=moment(period.start)) for period in drafted.periods)
    yield from doubtful_times(Programme(drafted.settings, named))
    pins = {pin.talk for pin in drafted.timetable}
    yield from (violation.message for violation in assess(_only(drafted, pins)).broken)
    yield from _crowded_kept_rooms(drafted, plan, pins)


def _crowded_kept_rooms(drafted: Programme, plan: Plan, pins: set[str]) -> Iterator[str]:
    """Yield the rooms that have too few stretches for the talks that are kept to them, whatever their hours come to."""
    selectors = Selectors(drafted.talks)
    for selector, uses in grouped((use for use in plan.rooms if use.kept_for), lambda use: use.kept_for).items():
        if any(use.only_there for use in uses):
            own, rooms = set(selectors.talks([selector])) - pins, tuple(use.key for use in uses)
            part = _only(drafted, own | pins)
            talks = (replace(t, rooms=rooms, runs=drafted.talk[t.id].runs) if t.id in own else t for t in part.talks)
            causes = count_causes(replace(part, talks=tuple(talks)))
            yield from (cause.message for cause in causes if cause.rooms and not own.isdisjoint(cause.talks))


def _longer(talks: Sequence[Talk], limit: timedelta) -> list[str]:
    return [talk.id for talk in talks if max(talk.minutes, default=0) * _MINUTE > limit]


def _only(drafted: Programme, talks: set[str]) -> Programme:
    """Return the draft with just these talks, and nothing about them or the rooms that names other rows."""
    return Programme(
        drafted.settings,
        drafted.periods,
        drafted.breaks,
        tuple(
            replace(room, unavailable=tuple(s for s in room.unavailable if isinstance(s, Span)))
            for room in drafted.rooms
        ),
        talks=tuple(
            Talk(t.id, t.title, t.minutes, t.kind, slots=t.slots, spans=t.spans) for t in drafted.talks if t.id in talks
        ),
        timetable=drafted.timetable,
    )
