"""Adds many periods, breaks and rooms at once."""

from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from itertools import count, islice, pairwise
from typing import Any

from django.utils.translation import gettext as _

from conference.domain.records.checks import check_size
from conference.domain.records.deletion import delete_row
from conference.domain.records.fields import Values
from conference.domain.records.kinds import BREAKS, PERIODS, ROOMS
from conference.domain.records.proposals import NOON, TEA_TIME, Hours
from conference.domain.records.rows import write_row
from conference.errors import Invalid
from conference.formats import limits
from conference.models import Conference
from conference.storage.locks import conference_write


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
    """Add the same periods on each day, the gaps between them as breaks, and numbered rooms. Returns the periods.

    Without `slot_minutes`, each period is one slot. With `replace`, the existing periods and breaks are deleted first.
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
    """Add a break, named for lunch if it looks like one, unless it is empty or overlaps a break or period."""
    start, end = span["start"], span["end"]
    overlapping = {"start__lt": end, "end__gt": start}
    if start < end and not any(
        rows.filter(**overlapping).exists() for rows in (conference.break_set, conference.period_set)
    ):
        lunch = end - start >= timedelta(minutes=45) and start.time() < TEA_TIME and end.time() > NOON
        write_row(conference, BREAKS, span | {"title": _("Lunch") if lunch else _("Break")})


def add_rooms(conference: Conference, rooms: Sequence[Values]) -> list[Any]:
    """Add several rooms in one transaction, and return them."""
    with conference_write(conference):
        return [write_row(conference, ROOMS, values) for values in rooms]
