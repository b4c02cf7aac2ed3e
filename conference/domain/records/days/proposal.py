"""Proposes a first plan of the days."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import count, islice, pairwise

from django.utils.translation import gettext as _

from conference.domain.records.days.plan import Day, FixedItem, Pause, Plan, RoomUse
from conference.domain.records.proposals import break_title, propose_layout, usual_minutes
from conference.models import Conference
from scheduling.programme import Programme

_LONGEST_SITTING = 120
"""A type that is longer than this many minutes is proposed to go on after a break."""


def proposal(conference: Conference, programme: Programme, plan: Plan) -> Plan:
    """Fill an empty plan with days, breaks and rooms that hold the talks."""
    # Talks of 25 or 55 minutes are that long to leave five between them.
    turnover = plan.turnover_minutes or (5 if usual_minutes(conference) % 30 == 25 else 0)
    types = tuple(replace(each, spans=each.spans or (each.minutes or 0) > _LONGEST_SITTING) for each in plan.types)
    layout = propose_layout(conference, turnover, [each.type for each in types if each.spans])
    hours, first = layout.hours, layout.first_day
    gaps = [(datetime.combine(first, a[1]), datetime.combine(first, b[0])) for a, b in pairwise(hours)]
    names = (name for n in count(1) if (name := _("Room %d") % n) not in programme.room)
    plan = replace(
        plan,
        days=tuple(Day(first + timedelta(days=n), hours[0][0], hours[-1][1]) for n in range(layout.days)),
        breaks=tuple(Pause(break_title(start, end), start.time(), end.time()) for start, end in gaps),
        turnover_minutes=turnover,
        rooms=(*plan.rooms, *(RoomUse(name, only_there=True) for name in islice(names, layout.rooms))),
        types=types,
    )
    return replace(plan, fixed=tuple(_keynotes(programme, plan)))


def _keynotes(programme: Programme, plan: Plan) -> Iterator[FixedItem]:
    """Yield an opening keynote at the very start and a closing one at the very end, both in the largest room."""
    first = plan.days[0]
    stretch = (first.at(plan.breaks[0].start) if plan.breaks else first.span.end) - first.span.start
    keynotes = [
        talk
        for talk in programme.talks
        if (talk.kind == "plenary" or "keynote" in talk.type.casefold())
        and 0 < max(talk.minutes, default=0) <= stretch // timedelta(minutes=1)
        and not (talk.rooms or talk.needs or talk.unavailable or talk.after or talk.meetings[1:])
    ]
    room = max(plan.rooms, key=lambda room: room.capacity or 0).key
    if opening := next((talk for talk in keynotes if "opening" in talk.title.casefold()), None):
        yield FixedItem(1, first.start, room, opening.id, plenary=True)
    if closing := next((talk for talk in keynotes if "closing" in talk.title.casefold() and talk != opening), None):
        start = plan.days[-1].span.end - timedelta(minutes=closing.minutes[0])
        yield FixedItem(len(plan.days), start.time(), room, closing.id, plenary=True)
