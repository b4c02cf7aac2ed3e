"""Puts a plan to use: the runs that a solve chose for the workshops, with their timetable and seats."""

from dataclasses import replace

from django.utils.translation import gettext as _

from conference.errors import Conflict
from conference.models import Conference, Solve, Timetable
from conference.storage.programmes import add_timetable, load_programme, save_programme, use_timetable
from conference.storage.snapshots import unpack_programme
from scheduling.programme import Programme
from scheduling.result import Result
from scheduling.seats.planning.offer import can_plan, with_offer


def plan_replaces_no_work(solve: Solve) -> bool:
    """Return whether the solve is a plan that fits the conference, and no one has arranged workshops by hand."""
    conference = solve.conference
    if (solve.job, solve.mode) != ("seats", "plan"):
        return False
    current = conference.timetable
    if (
        current
        and (current.edits or current.origin == Timetable.Origin.UPLOAD)
        and current.placements.filter(talk__kind="workshop", pinned=False).exists()
    ):
        return False
    return _still_fits(unpack_programme(solve.snapshot), _frame(conference))


def _frame(conference: Conference) -> Programme:
    return load_programme(conference, without=("wishes", "rankings", "seats", "groups"))


def _still_fits(then: Programme, now: Programme) -> bool:
    """Return whether the conference still has the workshops, periods and rooms that a plan was made for."""
    return (
        can_plan(then) == can_plan(now)
        and then.period.keys() <= now.period.keys()
        and then.room.keys() <= now.room.keys()
    )


def use_plan(solve: Solve, result: Result) -> None:
    """Give the workshops the plan's runs, in a new timetable that comes into use. The caller holds the lock.

    The other talks stay where they are now. The caller saves the seats, and the solve.
    """
    conference, up_to_date = solve.conference, not solve.out_of_date
    now = load_programme(conference)
    if not _still_fits(unpack_programme(solve.snapshot), now):
        raise Conflict(_("The workshops, periods or rooms have changed since this plan was made. Solve again."))
    talks = can_plan(now)
    timetable = (*(p for p in now.timetable if p.talk not in talks), *(p for p in result.timetable if p.talk in talks))
    planned = with_offer(now, timetable)
    planned = replace(planned, timetable=tuple(filter(planned.has_place_for, timetable)))
    use_timetable(conference, add_timetable(conference, planned, str(solve), Timetable.Origin.SOLVE))
    save_programme(conference, planned)
    if up_to_date:
        solve.input_revision = conference.input_revision
