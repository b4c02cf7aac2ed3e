"""Proposes days, hours and rooms that fit a conference's talks."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta
from math import ceil
from typing import NamedTuple

from django.utils.translation import gettext as _

from conference.models import Conference
from conference.storage.programmes import cached_programme
from scheduling.common.grouping import grouped
from scheduling.programme import Programme, Span, Talk

MOST_DAYS, MOST_PERIODS, MOST_ROOMS = 31, 12, 200
_SPARE = 1.03
"""How much more session time is proposed than the talks need. Much more would leave whole sessions empty."""
_STRETCH = 90
"""The minutes between two breaks, unless some talk is longer."""
_USUAL_ROOMS, _USUAL_DAYS = 4, 3
"""Without rooms to go by, a conference grows to so many rooms, then to so many days, and then by more rooms."""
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


class Size(NamedTuple):
    """The time and the rooms that some talks need."""

    hours: list[Hours]
    """The periods of a whole day."""
    periods: list[int]
    """How many of them each day uses."""
    rooms: int


def usual_minutes(conference: Conference) -> int:
    """Return the most common length of the conference's talks, or 30 if none has a length."""
    lengths = Counter(length for minutes in conference.talk_set.values_list("minutes", flat=True) for length in minutes)
    return max(lengths, key=lengths.__getitem__, default=30)


def break_title(start: datetime, end: datetime) -> str:
    """Return a title for the gap between two periods: lunch, if it looks like one."""
    lunch = end - start >= timedelta(minutes=45) and start.time() < TEA_TIME and end.time() > NOON
    return _("Lunch") if lunch else _("Break")


def first_day(programme: Programme) -> date:
    """Return the date to propose for a conference that has none.

    It is the Monday of the week in which someone is first unavailable, or else a Monday in about three months.
    """
    today = date.today()
    absences = (away.start.date() for p in programme.people for away in p.unavailable if isinstance(away, Span))
    day = min((day for day in absences if day >= today), default=today + timedelta(days=91))
    return max(day - timedelta(days=day.weekday()), today)


def propose_layout(conference: Conference) -> Proposal:
    """Propose equal days with enough room for the talks or, once there are periods, one more day."""
    slot, rooms = usual_minutes(conference), conference.room_set.count()
    programme = cached_programme(conference, wishes=False)
    size = size_for(programme.talks, rooms, usual=slot, slot=slot)
    if last := conference.period_set.order_by("start").last():
        return Proposal(last.start.date() + timedelta(days=1), 1, size.hours, slot, 0)
    return Proposal(first_day(programme), len(size.periods), size.hours[: size.periods[0]], slot, size.rooms - rooms)


def size_for(talks: Sequence[Talk], rooms: int, *, usual: int, slot: int, turnover: int = 0) -> Size:
    """Return the fewest periods and rooms that hold the talks, with each track in sessions of its own.

    `rooms` is the number that there are already. `usual` is the commonest length, `slot` how often a talk can start,
    and `turnover` the minutes between talks. A conference of one day gets the whole of it.
    """
    step = usual + turnover
    needs = {talk.id: _minutes_held(talk, step, slot, turnover) for talk in talks}
    longest = max((minutes for talk in talks if not talk.spans for minutes in needs[talk.id]), default=0)
    length = step * max(round(_STRETCH / step), ceil(longest / step), 1)
    hours = _day_of(length)
    closing = sum(sum(needs[talk.id]) for talk in talks if talk.kind == "plenary") / length
    others = [talk for talk in talks if talk.kind != "plenary"]
    spanned = [ceil(minutes / length) for talk in others if talk.spans for minutes in needs[talk.id]]
    tracks = grouped((talk for talk in others if not talk.spans), lambda talk: talk.track).values()
    held = [[minutes for talk in track for minutes in needs[talk.id]] for track in tracks]
    packed = sum(_sessions(track, length) for track in held)
    sessions = sum(spanned) + max(packed, ceil(_SPARE * sum(map(sum, held)) / length))

    def periods_in(count: int) -> int:
        return ceil(sessions / count + closing)

    days = min(max(ceil(periods_in(rooms or _USUAL_ROOMS) / len(hours)), 1), MOST_DAYS if rooms else _USUAL_DAYS)
    fewest = min(max(ceil(sessions / max(days * len(hours) - closing, 1)), rooms, 1), rooms + MOST_ROOMS)
    if days == 1:
        return Size(hours, [len(hours)], fewest)
    # One more room may leave fewer sessions empty.
    count = rooms if fewest == rooms else min(fewest, fewest + 1, key=lambda count: count * periods_in(count))
    days = min(days, ceil(periods_in(count) / len(hours)))
    each, longer = divmod(periods_in(count), days)
    periods = [min(max([each + (day < longer), *spanned]), len(hours)) for day in range(days)]
    return Size(hours, periods, min(count, rooms + MOST_ROOMS))


def _minutes_held(talk: Talk, step: int, slot: int, turnover: int) -> list[int]:
    """Return how long each meeting of a talk holds its room. One that fills a stretch is followed by a break anyway."""
    if not talk.minutes:
        return [(talk.slots or 1) * step] * len(talk.meetings)
    lengths = (talk.minutes[min(part, len(talk.minutes)) - 1] for _talk, _run, part in talk.meetings)
    return [slot * ceil((minutes + (turnover if minutes < _STRETCH else 0)) / slot) for minutes in lengths]


def _sessions(lengths: Iterable[int], capacity: int) -> int:
    """Return the number of sessions that best-fit decreasing packs these lengths into."""
    with_left = Counter[int]()
    for minutes in sorted(lengths, reverse=True):
        fitting = [left for left, sessions in with_left.items() if sessions and left >= minutes]
        if fitting:
            with_left[min(fitting)] -= 1
        with_left[min(fitting, default=capacity) - minutes] += 1
    return with_left.total()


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
