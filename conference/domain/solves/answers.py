"""Puts a solve's answer to use, and applies the fixes that it offers."""

from dataclasses import replace

from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.conferences.fixes import make_change
from conference.domain.history.recording import recorded
from conference.domain.seats.plans import plan_replaces_no_work, use_plan
from conference.domain.solves.queries import is_current, last_applied, reasons_of, result_of
from conference.errors import Refused
from conference.models import Solve, Timetable
from conference.storage.embeddings import read_embeddings
from conference.storage.locks import conference_write
from conference.storage.programmes import (
    add_timetable,
    save_groups,
    save_seats,
    use_timetable,
)
from conference.storage.snapshots import unpack_programme
from scheduling.programme import Programme
from scheduling.result import Fix, Result
from scheduling.sessions.labels import labels_after_solve


def store_answer(solve: Solve, programme: Programme, result: Result) -> None:
    """Store a finished solve's answer, and put it to use if that replaces nobody's own work.

    Only a full solve or a plan without `review` goes into use by itself. The caller holds the lock and saves the solve.
    """
    if solve.job == "timetable" and result.timetable:
        _add_timetable(solve, programme, result)
    afresh = solve.mode == "full" or plan_replaces_no_work(solve)
    if afresh and not solve.review and _may_take_over(solve, result):
        _use(solve, result)


def use_answer(solve: Solve) -> None:
    """Make the solve's answer the timetable, seats or groups in use."""
    with (
        recorded(solve.conference, _("Used the answer of solve %d") % solve.number, answers=False),
        conference_write(solve.conference, inputs=False),
    ):
        solve.refresh_from_db()
        result = result_of(solve)
        if result is None or not getattr(result, solve.job):
            raise Refused(_("This solve has no answer to use."))
        if solve.job == "timetable" and solve.timetable is None:
            _add_timetable(solve, unpack_programme(solve.snapshot), result)
        _use(solve, result)
        solve.save(update_fields=["timetable", "applied", "input_revision"])


def apply_offered_fix(solve: Solve, reason: int, fix: int) -> Fix:
    """Apply a fix that an infeasible solve offers to the conference as it is now, and return it.

    `reason` indexes the solve's reasons and `fix` that reason's fixes, both from 0.
    """
    offered = {(i, j): each for i, cause in enumerate(reasons_of(solve)) for j, each in enumerate(cause.fixes)}
    if (chosen := offered.get((reason, fix))) is None:
        raise Refused(_("This solve offers no such fix."))
    make_change(solve.conference, chosen, timetable_name=_("Fixed after solve %d") % solve.number)
    return chosen


def _add_timetable(solve: Solve, programme: Programme, result: Result) -> None:
    # The snapshot lacks the embeddings that the solve itself made, and names are poorer without them.
    embeddings = read_embeddings(solve.conference)
    answered = replace(programme, timetable=result.timetable, seats=result.seats, embeddings=embeddings)
    answered = replace(answered, session_labels=labels_after_solve(programme, answered))
    solve.timetable = add_timetable(solve.conference, answered, str(solve), Timetable.Origin.SOLVE)


def _may_take_over(solve: Solve, result: Result) -> bool:
    """Return whether nothing is in use yet, or a complete answer would replace only pins or an unedited answer."""
    conference = solve.conference
    if solve.job == "timetable":
        current = conference.timetable
        untouched = current is not None and current.origin == Timetable.Origin.SOLVE and not current.edits
        pins_only = current is not None and current.is_only_pins
        return solve.timetable is not None and (current is None or ((untouched or pins_only) and result.complete))
    if not (conference.seat_set if solve.job == "seats" else conference.groupplace_set).exists():
        return bool(getattr(result, solve.job))
    last = last_applied(solve)
    return result.complete and last is not None and is_current(solve, result_of(last))


def _use(solve: Solve, result: Result) -> None:
    if solve.timetable:
        use_timetable(solve.conference, solve.timetable)
    elif solve.job == "seats":
        if result.timetable:
            use_plan(solve, result)
        save_seats(solve.conference, result.seats)
    else:
        save_groups(solve.conference, result.groups)
    solve.applied = timezone.now()
