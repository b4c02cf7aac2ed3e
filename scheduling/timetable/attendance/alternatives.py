"""Tells why people miss their wishes, and which talks each of them could attend instead."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.timetable.attendance.itineraries import Itinerary, collide
from scheduling.timetable.model.view import RunKey, TimetableView

_MAX_ALTERNATIVES = 6
"""The most alternatives that are listed for one person."""


class Miss(NamedTuple):
    """A talk that someone wishes for and does not attend, with the cause."""

    talk: str
    cause: str
    """`unplaced`, `busy` (away or presenting), `clash`, `full`, or `unseated` (left to the seats job)."""
    instead: tuple[str, ...] = ()
    """For a clash, what they attend at that time."""


class Alternative(NamedTuple):
    """A run that someone could attend instead. `free_seats` is None if it has no limit."""

    talk: str
    run: int
    meetings: tuple[Meeting, ...]
    free_seats: int | None


class PersonAlternatives(NamedTuple):
    """One person's missed wishes, and the alternatives that can be offered to them."""

    person: str
    misses: tuple[Miss, ...]
    alternatives: tuple[Alternative, ...]
    """The closest to what they miss come first: of its track, then at its time."""
    more: int
    """How many further talks fit."""


def alternatives(view: TimetableView, people: Sequence[str]) -> list[PersonAlternatives]:
    """For each of `people`, return their missed wishes, the cause of each, and other talks that they could attend.

    An alternative fits their day and has a free seat, so no one else need change anything. People who neither attend
    nor miss anything are left out.
    """
    taken = Counter((seat.talk, seat.run) for seat in view.seats) if view.seated else view.audience
    offered = [
        Alternative(*run, tuple(meetings), seats)
        for run, meetings in view.by_run.items()
        if (seats := _free_seats(view, run, taken)) != 0
    ]
    # Runs at the same hours fit a person's day alike.
    by_hours = list(grouped(offered, lambda run: tuple((m.begins, m.ends) for m in run.meetings)).values())
    routes = {person: view.itinerary(person) for person in people}
    return [
        _for_person(view, person, route, by_hours, taken) for person, route in routes.items() if route != Itinerary()
    ]


def _for_person(
    view: TimetableView, person: str, route: Itinerary, by_hours: list[list[Alternative]], taken: Counter[RunKey]
) -> PersonAlternatives:
    """Return one person's entry. `by_hours` has the runs with a free seat, grouped by the times at which they meet."""
    diary = route.meetings
    missed = [meeting for talk in route.missed for meeting in view.by_talk.get(talk, ())]
    tracks, times = {m.talk.track for m in missed} - {""}, {meeting.begins for meeting in missed}
    attended = {meeting.talk.id for meeting in diary}
    barred = {*route.missed, *(talk for meeting in diary for talk in meeting.talk.excludes)}
    busy = (*diary, *view.by_presenter.get(person, ()))
    barred.update(meeting.talk.id for meeting in busy)
    away = [*view.away.get(person, ()), *((meeting.begins, meeting.ends) for meeting in busy)]
    fitting: dict[str, Alternative] = {}
    walks = view.programme.settings.walking_minutes > 0
    for runs in by_hours:
        if not any(meeting.touches(away) for meeting in runs[0].meetings):
            for run in runs:
                if walks and any(collide(own, meeting) for own in busy for meeting in run.meetings):
                    continue
                if run.talk not in barred and attended.isdisjoint(run.meetings[0].talk.excludes):
                    fitting.setdefault(run.talk, run)
    ranked = sorted(
        fitting.values(), key=lambda a: (a.meetings[0].talk.track not in tracks, a.meetings[0].begins not in times)
    )
    misses = tuple(_miss(view, person, talk, diary, taken) for talk in route.missed)
    return PersonAlternatives(
        person, misses, tuple(ranked[:_MAX_ALTERNATIVES]), max(len(ranked) - _MAX_ALTERNATIVES, 0)
    )


def _free_seats(view: TimetableView, run: RunKey, taken: Counter[RunKey]) -> int | None:
    """Return the seats left in a run under its own limit and its rooms' capacities, or None if it has neither."""
    limits = [view.seat_limits.get(run), *(meeting.room.capacity for meeting in view.by_run[run])]
    known = [limit for limit in limits if limit is not None]
    return max(min(known) - taken[run], 0) if known else None


def _miss(view: TimetableView, person: str, talk: str, diary: tuple[Meeting, ...], taken: Counter[RunKey]) -> Miss:
    """Return why the person, who attends the meetings in `diary`, does not attend the talk."""
    runs = dict.fromkeys(meeting.run_key for meeting in view.by_talk.get(talk, ()))
    free = [run for run in runs if all(view.is_free(person, meeting) for meeting in view.by_run[run])]
    if not free:
        return Miss(talk, "busy" if runs else "unplaced")
    rivals = {run: [own.talk.id for own in diary if any(collide(own, m) for m in view.by_run[run])] for run in free}
    if all(rivals.values()):
        return Miss(talk, "clash", tuple(dict.fromkeys(rival for talks in rivals.values() for rival in talks)))
    full = all(taken[run] >= view.seat_limits.get(run, taken[run] + 1) for run in free if not rivals[run])
    return Miss(talk, "full" if full else "unseated")
