"""Proposes days, hours and rooms that fit a conference's talks."""

from collections import Counter
from collections.abc import Collection
from datetime import date, datetime, time, timedelta
from math import ceil
from typing import NamedTuple

from django.utils.translation import gettext as _

from conference.models import Conference

MOST_DAYS, MOST_PERIODS, MOST_ROOMS = 31, 12, 200
_SPARE = 1.1
"""How much more session time is proposed than the talks need."""
_STRETCH = 90
"""The minutes between two breaks, unless some talk is longer."""
_QUARTER = 15
NOON, TEA_TIME = time(12), time(14)
Hours = tuple[time, time]


class Proposal(NamedTuple):
    """Proposed arguments for `lay_out`. `rooms` is the number of rooms to add."""

    first_day: date
    days: int
    hours: list[Hours]
    slot_minutes: int
    rooms: int


def usual_minutes(conference: Conference) -> int:
    """Return the most common length of the conference's talks, or 30 if none has a length."""
    lengths = Counter(length for minutes in conference.talk_set.values_list("minutes", flat=True) for length in minutes)
    return max(lengths, key=lengths.__getitem__, default=30)


def break_title(start: datetime, end: datetime) -> str:
    """Return a title for the gap between two periods: lunch, if it looks like one."""
    lunch = end - start >= timedelta(minutes=45) and start.time() < TEA_TIME and end.time() > NOON
    return _("Lunch") if lunch else _("Break")


def propose_layout(conference: Conference, turnover: int = 0, spanning: Collection[str] = ()) -> Proposal:
    """Propose a layout with enough room for the talks or, once there are periods, one more day.

    `turnover` is the minutes between talks. Talks of the `spanning` types may go on after a break.
    """
    slot = usual_minutes(conference) + turnover
    meetings, closing, spanned = list[int](), 0, list[int]()
    for minutes, slots, runs, parts, kind, talk_type in conference.talk_set.values_list(
        "minutes", "slots", "runs", "parts", "kind", "type"
    ):
        followed = max(minutes, default=0) < _STRETCH or talk_type in spanning
        taken = [ceil((max(minutes) + (turnover if followed else 0)) / slot) if minutes else slots or 1] * runs * parts
        (spanned if talk_type in spanning else meetings).extend(taken)
        closing += sum(taken) if kind == "plenary" else 0
    length = max([round(_STRETCH / slot), 1, *meetings])
    hours = _day_of(length * slot)
    # Long talks leave gaps at the end of a period, so each counts as its share of a whole one.
    sessions = _SPARE * (sum(1 / (length // taken) for taken in meetings) + sum(ceil(n / length) for n in spanned))
    if last := conference.period_set.order_by("start").last():
        return Proposal(last.start.date() + timedelta(days=1), 1, hours, slot, 0)
    rooms, first_day = conference.room_set.count(), date.today() + timedelta(days=91 - date.today().weekday())
    days = ceil((sessions / (rooms or 4) + closing / length) / len(hours))
    days = min(max(days, 1), MOST_DAYS if rooms else 3)
    needed = ceil(sessions / max(days * len(hours) - closing / length, 1))
    return Proposal(first_day, days, hours, slot, min(max(needed - rooms, 0 if rooms else 1), MOST_ROOMS))


def _day_of(minutes: int) -> list[Hours]:
    """Return the periods of this length that fit from 09:00 to 18:00, with breaks between them.

    There is at least one. A period that would start at an odd minute starts at the nearest quarter of an hour.
    """
    start, length = datetime(2000, 1, 1, 9), timedelta(minutes=min(minutes, 14 * 60))
    hours: list[Hours] = []
    while not hours or start + length <= datetime(2000, 1, 1, 18):
        end = start + length
        hours.append((start.time(), end.time()))
        start = end + timedelta(minutes=60 if NOON <= end.time() < TEA_TIME else 30)
        if start.minute % 5:
            start += timedelta(minutes=round(start.minute / _QUARTER) * _QUARTER - start.minute)
    return hours
