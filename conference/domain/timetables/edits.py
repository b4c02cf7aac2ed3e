"""Applies hand edits. Each organiser has their own undo and redo, and no one overwrites what they have not seen."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import msgspec
from django.utils.translation import gettext as _

from conference.domain.timetables.queries import next_step, own_edits, refresh
from conference.errors import Conflict, Refused
from conference.models import Organiser, Timetable
from conference.models.edits import Edit
from conference.storage.locks import conference_write
from conference.storage.programmes import cached_programme, edit_timetable
from scheduling.programme import Programme
from scheduling.timetable.attendance.reseating import seat_delegates
from scheduling.timetable.editing.moves import EditError
from scheduling.timetable.editing.operations import Edited
from scheduling.timetable.editing.patches import Patch, patch_between, patched
from scheduling.timetable.model.view import TimetableView

_KEPT = 500
"""The number of edits kept in a timetable's history."""


def edit(timetable: Timetable, organiser: Organiser, seen: int, operation: Callable[[TimetableView], Edited]) -> str:
    """Apply one of `editing.operations`, and return a sentence that says what was done.

    `seen` is the timetable's `edits` when the organiser chose the operation. If a later edit touched the same things,
    `Conflict` is raised.
    """
    with _opened(timetable) as before:
        try:
            after, description = operation(TimetableView(before))
        except EditError as error:
            raise Refused(str(error)) from None
        touched = patch_between(before, after).touched
        if not touched:
            return _("Nothing changed")
        _check_unseen(timetable, seen, touched)
        own_edits(timetable, organiser, Edit.State.UNDONE).update(state=Edit.State.CLOSED)
        _save(timetable, organiser, before, after, description, Edit.State.DONE)
    return description


def undo(timetable: Timetable, organiser: Organiser) -> str:
    """Undo this organiser's latest edit, and return a sentence that says so."""
    return _step(timetable, organiser, back=True)


def redo(timetable: Timetable, organiser: Organiser) -> str:
    """Redo the edit that this organiser last undid, and return a sentence that says so."""
    return _step(timetable, organiser, back=False)


def _step(timetable: Timetable, organiser: Organiser, *, back: bool) -> str:
    """Undo one edit if `back`, or else redo one."""
    with _opened(timetable) as before:
        if (step := next_step(timetable, organiser, back=back)) is None:
            raise Refused(_("There is nothing to undo.") if back else _("There is nothing to redo."))
        try:
            after = patched(before, _patch(step).reversed if back else _patch(step))
        except EditError as error:
            # Closed for good, or it would block every earlier step. So the refusal waits for the commit.
            step.state = Edit.State.CLOSED
            outcome = _("Left as it is: %(edit)s. %(why)s") % {"edit": step.description, "why": error}
        else:
            step.state = Edit.State.UNDONE if back else Edit.State.DONE
            outcome = (_("Undone: %s") if back else _("Redone: %s")) % step.description
            _save(timetable, organiser, before, after, outcome, Edit.State.CLOSED)
        timetable.history.filter(pk=step.pk).update(state=step.state)
    if step.state == Edit.State.CLOSED:
        raise Conflict(outcome)
    return outcome


@contextmanager
def _opened(timetable: Timetable) -> Iterator[Programme]:
    """Lock the timetable's conference, and yield it as a programme with this timetable."""
    with conference_write(timetable.conference, inputs=False):
        refresh(timetable)
        yield cached_programme(timetable.conference, timetable)


def _patch(step: Edit) -> Patch:
    return msgspec.json.decode(step.patch, type=Patch)


def _check_unseen(timetable: Timetable, seen: int, touched: set[tuple[object, ...]]) -> None:
    """Raise `Conflict` if an edit after number `seen` touched the same things, or is missing from the history."""
    unseen = list(timetable.history.filter(number__gt=seen).select_related("organiser"))
    for other in reversed(unseen):
        if touched & _patch(other).touched:
            message = _("%(who)s got there first: %(edit)s. Your change was not saved.")
            raise Conflict(message % {"who": other.organiser or _("Someone"), "edit": other.description})
    if seen + len(unseen) != timetable.edits:
        raise Conflict(_("The timetable has been changed since you last saw it. Your change was not saved."))


def _save(
    timetable: Timetable, organiser: Organiser, before: Programme, after: Programme, description: str, state: str
) -> None:
    """Reassign delegates to runs, store the timetable, and add the edit to its history."""
    after = replace(after, seats=seat_delegates(after))
    edit_timetable(timetable, after)
    patch = msgspec.json.encode(patch_between(before, after))
    timetable.history.create(
        number=timetable.edits, organiser=organiser, description=description, patch=patch, state=state
    )
    timetable.history.filter(number__lte=timetable.edits - _KEPT).delete()
