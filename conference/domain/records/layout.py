"""Laying out many periods, breaks and rooms at once."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from itertools import count, islice, pairwise
from math import ceil
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from conference.domain.records.checks import check_size
from conference.domain.records.deletion import delete_row
from conference.domain.records.fields import Values
from conference.domain.records.kinds import BREAKS, PERIODS, ROOMS
from conference.domain.records.rows import write_row
from conference.errors import Invalid
from conference.formats import limits
from conference.models import Conference
from conference.storage.locks import conference_write

MOST_DAYS, MOST_PERIODS, MOST_ROOMS = 31, 12, 200
_SPARE = 1.1
_NOON, _TEA_TIME = time(12), time(14)

Hours = tuple[time, time]


class Proposal(NamedTuple):
    """A layout with room for the talks that are in or, once there are periods, one more day."""

    first_day: date
    days: int
    hours: list[Hours]
    slot_minutes: int
    rooms: int


def usual_minutes(conference: Conference) -> int:
    lengths = Counter(length for minutes in conference.talk_set.values_list("minutes", flat=True) for length in minutes)
    return max(lengths, key=lengths.__getitem__, default=30)


def propose_layout(conference: Conference) -> Proposal:
    slot = usual_minutes(conference)
    meetings, closing = [], 0
    for minutes, slots, runs, parts, kind in conference.talk_set.values_list(
        "minutes", "slots", "runs", "parts", "kind"
    ):
        taken = [ceil(max(minutes) / slot) if minutes else slots or 1] * runs * parts
        meetings += taken
        closing += sum(taken) if kind == "plenary" else 0
    length = max([round(90 / slot), 1, *meetings])
    hours = _day_of(length * slot)
    # Long talks leave gaps at the end of a period, so each counts as its share of a whole one.
    sessions = _SPARE * sum(1 / (length // taken) for taken in meetings)
    if last := conference.period_set.order_by("start").last():
        return Proposal(last.start.date() + timedelta(days=1), 1, hours, slot, 0)
    rooms, first_day = conference.room_set.count(), date.today() + timedelta(days=91 - date.today().weekday())
    days = ceil((sessions / (rooms or 4) + closing / length) / len(hours))
    days = min(max(days, 1), MOST_DAYS if rooms else 3)
    needed = ceil(sessions / max(days * len(hours) - closing / length, 1))
    return Proposal(first_day, days, hours, slot, min(max(needed - rooms, 0 if rooms else 1), MOST_ROOMS))


def _day_of(minutes: int) -> list[Hours]:
    start, length = datetime(2000, 1, 1, 9), timedelta(minutes=min(minutes, 14 * 60))
    hours: list[Hours] = []
    while not hours or start + length <= datetime(2000, 1, 1, 18):
        end = start + length
        hours.append((start.time(), end.time()))
        start = end + timedelta(minutes=60 if _NOON <= end.time() < _TEA_TIME else 30)
    return hours


def lay_out(
    conference: Conference,
    *,
    first_day: date,
    days: int,
    hours: Sequence[Hours],
    slot_minutes: int | None,
    breaks: bool = True,
    rooms: int = 0,
    replace: bool = False,
) -> list[Any]:
    """Adds the same periods on each day, the gaps between them as breaks, and numbered rooms. Returns the periods.

    Without `slot_minutes`, each period is one slot.
    """
    hours = sorted(hours)
    if not limits.FIRST_YEAR <= first_day.year < limits.LAST_YEAR:
        raise Invalid({"first_day": _("Check the year.")})
    if not hours or any(end <= start for start, end in hours):
        raise Invalid({"hours": _("Give at least one period, and let each end after it starts.")})
    if any(later[0] < earlier[1] for earlier, later in pairwise(hours)):
        raise Invalid({"hours": _("Two of the periods overlap.")})
    periods = []
    cut = {"slot_minutes": slot_minutes, "slots": None if slot_minutes else 1}
    with conference_write(conference):
        if replace:
            conference.break_set.all().delete()
            for period in conference.period_set.all():
                delete_row(conference, PERIODS, period)
        for day in (first_day + timedelta(days=n) for n in range(days)):
            for start, end in hours:
                span = _on(day, start, end)
                if other := conference.period_set.filter(start__lt=span["end"], end__gt=span["start"]).first():
                    raise Invalid({"first_day": _("These times overlap “%s”. Choose other days or hours.") % other})
                periods.append(write_row(conference, PERIODS, span | cut))
            for (_first, start), (end, _last) in pairwise(hours if breaks else ()):
                _add_break(conference, _on(day, start, end))
        taken = {name for pair in conference.room_set.values_list("code", "name") for name in pair}
        names = (name for n in count(1) if (name := _("Room %d") % n) not in taken)
        add_rooms(conference, [{"name": name} for name in islice(names, rooms)])
        check_size(conference)
    return periods


def _on(day: date, start: time, end: time) -> Values:
    return {"start": datetime.combine(day, start), "end": datetime.combine(day, end)}


def _add_break(conference: Conference, span: Values) -> None:
    start, end = span["start"], span["end"]
    overlapping = {"start__lt": end, "end__gt": start}
    if start < end and not any(
        rows.filter(**overlapping).exists() for rows in (conference.break_set, conference.period_set)
    ):
        lunch = end - start >= timedelta(minutes=45) and start.time() < _TEA_TIME and end.time() > _NOON
        write_row(conference, BREAKS, span | {"title": _("Lunch") if lunch else _("Break")})


def add_rooms(conference: Conference, rooms: Sequence[Values]) -> list[Any]:
    with conference_write(conference):
        return [write_row(conference, ROOMS, values) for values in rooms]
