"""Applies a fix to a conference, whether a solve offers it or the checks that need none."""

from django.utils.translation import gettext as _

from conference.domain.conferences.checklist import checklist, instant_checks, ready_jobs
from conference.domain.history.recording import recorded
from conference.errors import Conflict
from conference.models import Conference
from conference.storage.locks import conference_write
from conference.storage.programmes import load_programme, save_programme
from scheduling.fixes import apply_fix
from scheduling.result import Fix


def apply_checked_fix(conference: Conference, message: str) -> Fix:
    """Apply the fix with this message among those that the instant checks offer now, and return it."""
    checks = instant_checks(conference, ready_jobs(checklist(conference)))
    offered = (fix for reasons in checks.reasons.values() for reason in reasons for fix in reason.fixes)
    if (chosen := next((fix for fix in offered if fix.message == message), None)) is None:
        raise Conflict(_("The checks do not offer that fix. The conference may have changed since they were shown."))
    make_change(conference, chosen, timetable_name=_("Fixed after the checks"))
    return chosen


def make_change(conference: Conference, fix: Fix, timetable_name: str) -> None:
    """Apply a fix to the conference as it is now. If it changes the timetable, the changed one gets that name."""
    with recorded(conference, _("Applied the fix: %s") % fix.message), conference_write(conference):
        programme = load_programme(conference)
        try:
            fixed = apply_fix(programme, fix)
        except (KeyError, ValueError):
            fixed = programme
        if fixed == programme:
            raise Conflict(_("That has been changed already. Solve again to see how things stand."))
        save_programme(conference, fixed, timetable_name=timetable_name)
