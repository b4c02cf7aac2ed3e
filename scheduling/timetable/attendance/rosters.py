"""Lists who is seated in each run."""

from typing import NamedTuple

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.programme import Talk
from scheduling.timetable.model.view import TimetableView


class Roster(NamedTuple):
    """One run and the people in it. `seats` is its limit, if it has one."""

    talk: Talk
    run: int
    meetings: tuple[Meeting, ...]
    seats: int | None
    people: tuple[str, ...]


def rosters(view: TimetableView) -> list[Roster]:
    """Return a roster for every run, those of repeated talks first, or none if delegates are given no seats."""
    seated = grouped(view.seats, lambda seat: (seat.talk, seat.run))
    talks = sorted(view.programme.talks, key=lambda talk: talk.runs == 1) if view.seated else []
    return [
        Roster(
            talk,
            run,
            tuple(view.by_run.get((talk.id, run), ())),
            view.seat_limits.get((talk.id, run)),
            tuple(seat.person for seat in seated.get((talk.id, run), ())),
        )
        for talk in talks
        for run in range(1, talk.runs + 1)
    ]
