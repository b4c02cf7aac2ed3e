"""Reads the plan of a conference's days from its periods, breaks, rooms and pins, or proposes a first one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, time, timedelta
from itertools import pairwise
from typing import TypeVar

from django.utils.translation import gettext as _

from conference.domain.records.days.plan import NIGHT_ENDS, Closure, Day, FixedItem, Pause, Plan, RoomUse, TypeLength
from conference.domain.records.days.plenaries import cuts_around, pinned_plenaries
from conference.domain.records.days.proposal import proposal
from conference.domain.records.days.slots import slot_minutes_for
from conference.domain.records.talk_types import types_in_use
from conference.formats.days import conference_days, without
from conference.models import Conference
from scheduling.common.grouping import grouped
from scheduling.programme import HARD, Constraint, Period, Placement, Programme, Span, Talk

_MOST_PINS = 30
"""With more pins than this, only those of plenaries are listed as fixed items."""
_DAY = timedelta(days=1)
_Daily = TypeVar("_Daily", Pause, Closure)


def why_no_plan(programme: Programme) -> str:
    """Return why the conference's periods cannot be described as days, or "" if they can."""
    periods = sorted(programme.periods, key=lambda period: period.start)
    for earlier, later in pairwise(periods):
        if later.start < earlier.end:
            return _("The periods “%(one)s” and “%(other)s” overlap.") % {"one": earlier.id, "other": later.id}
    for of_day in periods_by_day(programme).values():
        if of_day[-1].end - of_day[0].start > _DAY:
            return _("The day of the period “%s” lasts more than 24 hours.") % of_day[-1].id
    return ""


def periods_by_day(programme: Programme) -> dict[date, list[Period]]:
    """Return the periods of each day in order. The small hours belong to an evening that runs into them."""
    periods = sorted(programme.periods, key=lambda period: period.start)
    days = dict(zip(periods, conference_days((period.start, period.end) for period in periods), strict=True))
    return grouped(periods, days.__getitem__)


def current_plan(conference: Conference, programme: Programme) -> Plan:
    """Return the conference's days as a plan. While it has no periods, that is a proposal sized for its talks."""
    by_day = periods_by_day(programme)
    days = tuple(Day(day, held[0].start.time(), held[-1].end.time(), day) for day, held in by_day.items())
    turnover = programme.settings.turnover_minutes
    slots = {period.slot_minutes for period in programme.periods} - {None}
    by_hand = len(slots) == 1 and slots != {slot_minutes_for(programme.talks, turnover)}
    plan = Plan(
        days,
        _merged([*_breaks(programme, days), *_gaps(programme, by_day.values())], days),
        turnover,
        slots.pop() if by_hand else None,
        tuple(_room_uses(programme)),
        _merged(list(_closures(programme, days)), days),
        tuple(_fixed_items(programme, days)),
        tuple(
            TypeLength(each.name, each.minutes, all_span(programme.talks, each.name))
            for each in types_in_use(conference)
        ),
    )
    return plan if days else proposal(conference, programme, plan)


def day_of(span: Span, days: Sequence[Day]) -> int | None:
    """Return the number of the day on which a plan can state this break or closure, or None if there is none."""
    short = span.end - span.start < _DAY and (span.end.date() == span.start.date() or span.end.time() < NIGHT_ENDS)
    return next((n for n, day in enumerate(days, 1) if short and day.at(span.start.time()) == span.start), None)


def all_span(talks: Iterable[Talk], talk_type: str) -> bool:
    """Return whether there are talks of this type, and all may go on after a break."""
    return {talk.spans for talk in talks if talk.type.casefold() == talk_type.casefold()} == {True}


def keeps_rooms(constraint: Constraint, relation: str) -> bool:
    """Return whether the constraint is of the simple form by which a plan says what rooms are for."""
    return constraint.relation == relation and constraint.weight == HARD and len(constraint.talks) == 1


def room_uses_on_offer(programme: Programme) -> dict[str, str]:
    """Return what a room can be kept for: the words for each selector. They are types, kinds, tracks and tags."""
    talks = programme.talks
    uses = {f"type={talk.type}": talk.type for talk in talks if talk.type}
    kinds = {"workshop": _("workshops"), "poster": _("posters")}
    typed = {talk.kind for talk in talks if talk.type.casefold() == talk.kind}
    uses |= {f"kind={t.kind}": kinds[t.kind] for t in talks if t.kind in kinds and t.kind not in typed}
    uses |= {f"track={track.id}": _("track %s") % track.label for track in programme.tracks}
    uses |= {tag: tag.replace("=", " ") for tag in sorted({tag for talk in talks for tag in talk.tags})}
    return uses | {use.kept_for: use.kept_for for use in _room_uses(programme) if use.kept_for not in ("", *uses)}


def listed_pins(programme: Programme) -> list[Placement]:
    """Return the pins that a plan lists as fixed items."""
    pins = [placement for placement in programme.timetable if placement.pinned and placement.key[1:] == (1, 1)]
    return pins if len(pins) <= _MOST_PINS else [pin for pin in pins if programme.talk[pin.talk].kind == "plenary"]


def _breaks(programme: Programme, days: Sequence[Day]) -> Iterator[Pause]:
    for pause in programme.breaks:
        if day := day_of(Span(pause.start, pause.end), days):
            yield Pause(pause.title, pause.start.time(), pause.end.time(), day, tuple(sorted(pause.rooms)))


def _gaps(programme: Programme, by_day: Iterable[list[Period]]) -> Iterator[Pause]:
    """Yield a pause without a title wherever two periods part and no break or fixed plenary says why."""
    plenaries = [span for span, cut in pinned_plenaries(programme, listed_pins(programme)).items() if cut]
    cuts = [cut for span in plenaries for cut in cuts_around(span, programme.settings.turnover_minutes)]
    breaks = [Span(pause.start, pause.end) for pause in programme.breaks if not pause.rooms]
    for day, periods in enumerate(by_day, 1):
        for earlier, later in pairwise(periods):
            between = Span(earlier.end, later.start)
            for gap in without(between, breaks) if between.start < between.end else [between]:
                if not any(cut.start <= gap.start and gap.end <= cut.end for cut in cuts):
                    yield Pause("", gap.start.time(), gap.end.time() if gap.start < gap.end else None, day)


def _closures(programme: Programme, days: Sequence[Day]) -> Iterator[Closure]:
    for room in programme.rooms:
        for span in room.unavailable:
            if isinstance(span, Span) and (number := day_of(span, days)):
                whole = days[number - 1].span
                start = None if span.start == whole.start else span.start.time()
                yield Closure(room.id, number, start, None if span.end == whole.end else span.end.time())


def _merged(rows: list[_Daily], days: Sequence[Day]) -> tuple[_Daily, ...]:
    """Return the rows in order of time, with one row for what is the same on every day."""
    alike = grouped(rows, lambda row: replace(row, day=None))
    merged = [
        row
        for daily, same in alike.items()
        for row in ([daily] if len({each.day for each in same}) == len(days) else same)
    ]
    return tuple(sorted(merged, key=lambda row: (row.day or 0, row.start or time())))


def _room_uses(programme: Programme) -> Iterator[RoomUse]:
    reserved = [each for each in programme.constraints if keeps_rooms(each, "reserve")]
    confined = {(each.talks, frozenset(each.rooms)) for each in programme.constraints if keeps_rooms(each, "only_in")}
    for room in programme.rooms:
        kept = next((each for each in reserved if room.id in each.rooms), None)
        only_there = kept is None or (kept.talks, frozenset(kept.rooms)) in confined
        yield RoomUse(room.label, room.capacity, kept.talks[0] if kept else "", only_there, room.id)


def _fixed_items(programme: Programme, days: Sequence[Day]) -> Iterator[FixedItem]:
    starts = {pin: programme.period[pin.period].slot_start(pin.slot) for pin in listed_pins(programme)}
    for pin, start in sorted(starts.items(), key=lambda item: item[1]):
        day = next((n for n, each in enumerate(days, 1) if each.span.start <= start < each.span.end), 1)
        yield FixedItem(day, start.time(), pin.room, pin.talk, plenary=programme.talk[pin.talk].kind == "plenary")
