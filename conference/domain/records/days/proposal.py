"""Proposes a first plan of the days."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import count, islice, pairwise

from django.utils.translation import gettext as _

from conference.domain.records.days.plan import Day, FixedItem, Pause, Plan, RoomUse
from conference.domain.records.days.slots import slot_minutes_for
from conference.domain.records.proposals import break_title, first_day, size_for, usual_minutes
from conference.models import Conference
from scheduling.programme import Programme, Span, Talk

_WEEK = 7
_LONGEST_SITTING = 120
"""A type that is longer than this many minutes is proposed to go on after a break."""
_LONGEST_KEYNOTE = 90
"""A keynote of more minutes than this might not fit before the first break, and is left to the solve."""


def proposal(conference: Conference, programme: Programme, plan: Plan) -> Plan:
    """Fill an empty plan with days, breaks and rooms that hold the talks.

    An opening keynote is fixed at the very start, and a closing one after the last period, both in the largest room.
    """
    usual = usual_minutes(conference)
    # Talks of 25 or 55 minutes are that long to leave five between them.
    turnover = plan.turnover_minutes or (5 if usual % 30 == 25 else 0)
    types = tuple(replace(each, spans=each.spans or (each.minutes or 0) > _LONGEST_SITTING) for each in plan.types)
    spanning = {each.type.casefold() for each in types if each.spans}
    opening = _keynote(programme.talks, "opening")
    closing = _keynote([talk for talk in programme.talks if talk is not opening], "closing")
    talks = [replace(t, kind="plenary") if t is opening else t for t in programme.talks if t is not closing]
    talks = [replace(talk, spans=True) if talk.type.casefold() in spanning else talk for talk in talks]
    size = size_for(talks, len(plan.rooms), usual=usual, slot=slot_minutes_for(talks, turnover), turnover=turnover)
    hours, first = size.hours[: max(size.periods)], first_day(programme)
    working = _working_days(programme, first)
    periods = [len(hours)] * working if working > len(size.periods) else size.periods
    days = [Day(first + timedelta(days=n), hours[0][0], hours[used - 1][1]) for n, used in enumerate(periods)]
    gaps = [(datetime.combine(first, a[1]), datetime.combine(first, b[0])) for a, b in pairwise(hours)]
    names = (name for n in count(1) if (name := _("Room %d") % n) not in programme.room)
    rooms = (*plan.rooms, *(RoomUse(name, only_there=True) for name in islice(names, size.rooms - len(plan.rooms))))
    largest, fixed = max(rooms, key=lambda room: room.capacity or 0).key, []
    if opening and days[0].span.start + timedelta(minutes=opening.minutes[0]) <= days[0].at(hours[0][1]):
        fixed.append(FixedItem(1, days[0].start, largest, opening.id, plenary=True))
    if closing:
        # On a shorter day, the break that the other days have at its end comes first.
        start = next((end for begin, end in gaps if begin.time() == days[-1].end), None)
        start = start or datetime.combine(first, days[-1].end)
        days[-1] = replace(days[-1], end=(start + timedelta(minutes=closing.minutes[0])).time())
        fixed.append(FixedItem(len(days), start.time(), largest, closing.id, plenary=True))
    return replace(
        plan,
        days=tuple(days),
        breaks=tuple(Pause(break_title(start, end), start.time(), end.time()) for start, end in gaps),
        turnover_minutes=turnover,
        rooms=rooms,
        fixed=tuple(fixed),
        types=types,
    )


def _working_days(programme: Programme, first: date) -> int:
    """Return how many days of its first week a programme of workshops is meant to have, or 0 if nothing shows it.

    Whole days off are given only for days that count, so it lasts at least until the last of them.
    """
    if any(talk.kind not in ("workshop", "plenary") for talk in programme.talks):
        return 0
    away = (span for person in programme.people for span in person.unavailable if isinstance(span, Span))
    days = ((span.start.date() - first).days for span in away if span.end - span.start == timedelta(days=1))
    return max((day + 1 for day in days if 0 <= day < _WEEK), default=0)


def _keynote(talks: Sequence[Talk], word: str) -> Talk | None:
    """Return the first keynote with this word in its title that nothing keeps from any time or room."""
    keynotes = (
        talk
        for talk in talks
        if (talk.kind == "plenary" or "keynote" in talk.type.casefold())
        and word in talk.title.casefold()
        and 0 < max(talk.minutes, default=0) <= _LONGEST_KEYNOTE
        and not (talk.rooms or talk.needs or talk.unavailable or talk.after or talk.meetings[1:])
    )
    return next(keynotes, None)
