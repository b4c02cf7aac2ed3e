"""Puts a solve's answer to use, and applies the fixes that it offers."""

from dataclasses import replace

from django.utils import timezone
from django.utils.translation import gettext as _

from conference.errors import Conflict, Refused
from conference.models import Solve, Timetable
from conference.storage.locks import conference_write
from conference.storage.programmes import (
    add_timetable,
    load_programme,
    save_groups,
    save_programme,
    save_seats,
    use_timetable,
)
from conference.storage.snapshots import unpack_programme, unpack_result
from scheduling.common.sessions import carried_labels
from scheduling.fixes import apply_fix
from scheduling.programme import Programme, Talk
from scheduling.result import Fix, Reason, Result


def store_answer(solve: Solve, programme: Programme, result: Result) -> None:
    """A full solve takes over by itself only where that replaces nobody's own work. The caller saves the solve."""
    if solve.job == "timetable" and result.timetable:
        _add_timetable(solve, programme, result)
    if solve.mode == "full" and not solve.review and _may_take_over(solve, result):
        _use(solve, result)


def use_answer(solve: Solve) -> None:
    with conference_write(solve.conference, inputs=False):
        solve.refresh_from_db()
        result = result_of(solve)
        if result is None or not getattr(result, solve.job):
            raise Refused(_("This solve has no answer to use."))
        if solve.job == "timetable" and solve.timetable is None:
            _add_timetable(solve, unpack_programme(solve.snapshot), result)
        _use(solve, result)
        solve.save(update_fields=["timetable", "applied"])


def result_of(solve: Solve) -> Result | None:
    return unpack_result(solve.result) if solve.outcome and solve.result else None


def reasons_of(solve: Solve) -> tuple[Reason, ...]:
    result = None if solve.complete else result_of(solve)
    return result.reasons if result else ()


def left_out(solve: Solve) -> list[Talk]:
    """The talks that a partial timetable lacks, in whole or in part."""
    result = None if solve.complete or solve.job != "timetable" else result_of(solve)
    if result is None:
        return []
    placed = {placement.key for placement in result.timetable}
    return [talk for talk in unpack_programme(solve.snapshot).talks if not placed.issuperset(talk.meetings)]


def in_use(solve: Solve) -> bool:
    if solve.job == "timetable":
        return solve.timetable_id is not None and solve.timetable_id == solve.conference.timetable_id
    return solve.applied is not None and solve == _last_applied(solve) and _is_current(solve, result_of(solve))


def apply_offered_fix(solve: Solve, reason: int, fix: int) -> Fix:
    """Both count from 0, in the order of the solve's reasons."""
    offered = {(i, j): each for i, cause in enumerate(reasons_of(solve)) for j, each in enumerate(cause.fixes)}
    if (chosen := offered.get((reason, fix))) is None:
        raise Refused(_("This solve offers no such fix."))
    with conference_write(solve.conference):
        programme = load_programme(solve.conference)
        try:
            fixed = apply_fix(programme, chosen)
        except (KeyError, ValueError):
            fixed = programme
        if fixed == programme:
            raise Conflict(_("That has been changed already. Solve again to see how things stand."))
        save_programme(solve.conference, fixed, timetable_name=_("Fixed after solve %d") % solve.number)
    return chosen


def _add_timetable(solve: Solve, programme: Programme, result: Result) -> None:
    answered = replace(programme, timetable=result.timetable, seats=result.seats)
    answered = replace(answered, session_labels=carried_labels(programme, answered))
    solve.timetable = add_timetable(solve.conference, answered, str(solve), Timetable.Origin.SOLVE)


def _may_take_over(solve: Solve, result: Result) -> bool:
    conference = solve.conference
    if solve.job == "timetable":
        current = conference.timetable
        untouched = current is not None and current.origin == Timetable.Origin.SOLVE and not current.edits
        return solve.timetable is not None and (current is None or (untouched and result.complete))
    if not (conference.seat_set if solve.job == "seats" else conference.groupplace_set).exists():
        return bool(getattr(result, solve.job))
    last = _last_applied(solve)
    return result.complete and last is not None and _is_current(solve, result_of(last))


def _last_applied(solve: Solve) -> Solve | None:
    applied = solve.conference.solve_set.filter(job=solve.job, applied__isnull=False)
    return applied.defer("snapshot").order_by("applied").last()


def _is_current(solve: Solve, result: Result | None) -> bool:
    """Whether the conference's seats or groups are exactly this answer."""
    if result is None:
        return False
    if solve.job == "seats":
        seats = solve.conference.seat_set.values_list("person__code", "talk__code", "run", "pinned")
        return set(seats) == set(result.seats)
    places = solve.conference.groupplace_set.values_list("round__code", "group", "person__code")
    return set(places) == set(result.groups)


def _use(solve: Solve, result: Result) -> None:
    if solve.timetable:
        use_timetable(solve.conference, solve.timetable)
    elif solve.job == "seats":
        save_seats(solve.conference, result.seats)
    else:
        save_groups(solve.conference, result.groups)
    solve.applied = timezone.now()
