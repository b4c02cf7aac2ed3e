"""Adds many periods, breaks and rooms at once."""

from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from itertools import chain, count, islice, pairwise
from typing import Any

from django.utils.translation import gettext as _

from conference.domain.history.recording import note, recorded
from conference.domain.records.checks import check_size
from conference.domain.records.days.plan import span_from
from conference.domain.records.fields import Values
from conference.domain.records.kinds import BREAKS, PERIODS, ROOMS
from conference.domain.records.periods import replace_periods
from conference.domain.records.proposals import Hours, break_title
from conference.domain.records.rows import write_row
from conference.errors import Invalid
from conference.formats import limits
from conference.models import Conference
from conference.storage.locks import conference_write
from scheduling.programme import Period, Span

_LATE, _MORNING = time(22), time(6)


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

    Without `slot_minutes`, each period is one slot. Hours that end before they start go on past midnight. With
    `replace`, these become the only periods and breaks, and all that still fits them is kept.
    """
    if not limits.FIRST_YEAR <= first_day.year < limits.LAST_YEAR:
        raise Invalid({"first_day": _("Check the year.")})
    by_day = [_spans(first_day + timedelta(days=n), hours) for n in range(days)]
    if not hours or any(start == end for start, end in hours):
        raise Invalid({"hours": _("Give at least one period, and let each end after it starts.")})
    if any(later.start < earlier.end for earlier, later in pairwise(chain(*by_day))):
        raise Invalid({"hours": _("Two of the periods overlap.")})
    wanted = [
        Period("", span.start, span.end, slot_minutes, slots=None if slot_minutes else 1) for span in chain(*by_day)
    ]
    with recorded(conference, _("Laid out the days"), answers=False), conference_write(conference):
        if replace:
            conference.break_set.all().delete()
            periods = replace_periods(conference, wanted, {}).periods
        else:
            periods = [_add_period(conference, period) for period in wanted]
        for spans in by_day if breaks else ():
            for earlier, later in pairwise(spans):
                _add_break(conference, {"start": earlier.end, "end": later.start})
        add_numbered_rooms(conference, rooms)
        check_size(conference)
    return periods


def _spans(day: date, hours: Sequence[Hours]) -> list[Span]:
    """Return a day's periods in order. Small hours that are listed after a late evening belong to its night."""
    spans: list[Span] = []
    for start, end in hours:
        night = any(span.end >= datetime.combine(day, _LATE) for span in spans) and start < _MORNING
        spans.append(span_from(datetime.combine(day + timedelta(days=night), start), end))
    return sorted(spans)


def _add_period(conference: Conference, period: Period) -> Any:
    if other := conference.period_set.filter(start__lt=period.end, end__gt=period.start).first():
        raise Invalid({"first_day": _("These times overlap “%s”. Choose other days or hours.") % other})
    return write_row(
        conference, PERIODS, {name: getattr(period, name) for name in ("start", "end", "slot_minutes", "slots")}
    )


def _add_break(conference: Conference, span: Values) -> None:
    """Add a break, named for lunch if it looks like one, unless it is empty or overlaps a break or period."""
    start, end = span["start"], span["end"]
    overlapping = {"start__lt": end, "end__gt": start}
    if start < end and not any(
        rows.filter(**overlapping).exists() for rows in (conference.break_set, conference.period_set)
    ):
        write_row(conference, BREAKS, span | {"title": break_title(start, end)})


def add_numbered_rooms(conference: Conference, rooms: int) -> None:
    """Add so many rooms, called "Room 1" and so on, skipping the names that are taken."""
    taken = {name for pair in conference.room_set.values_list("code", "name") for name in pair}
    names = (name for n in count(1) if (name := _("Room %d") % n) not in taken)
    add_rooms(conference, [{"name": name} for name in islice(names, rooms)])


def add_rooms(conference: Conference, rooms: Sequence[Values]) -> list[Any]:
    """Add several rooms in one transaction, and return them."""
    with conference_write(conference):
        note(conference, _("Added rooms"))
        return [write_row(conference, ROOMS, values) for values in rooms]
