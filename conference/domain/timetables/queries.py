"""Queries about a conference's timetables and their edit histories."""

from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from conference.errors import Conflict
from conference.models import Conference, Organiser, Timetable
from conference.models.edits import Edit
from conference.models.solves import Solve


def timetables_of(conference: Conference) -> QuerySet[Timetable]:
    return conference.timetable_set.annotate(placed=Count("placements")).order_by("-pk")


def fetchable(conference: Conference) -> QuerySet[Timetable]:
    """Each is read together with its conference, so that its `edits` go with the revision that caches are keyed on."""
    return Timetable.objects.filter(conference=conference).select_related("conference__timetable")


def refresh(timetable: Timetable) -> None:
    try:
        timetable.refresh_from_db(fields=["name", "edits"])
    except Timetable.DoesNotExist:
        raise Conflict(_("This timetable has been deleted.")) from None


def overtaken(timetable: Timetable) -> str:
    """A warning if this is a solve's answer, and the timetable in use is no longer what that solve started from."""
    current = timetable.conference.timetable
    solve = Solve.objects.filter(timetable=timetable).only("number", "base", "base_edits").first()
    if solve is None or current is None or current == timetable:
        return ""
    since = current.edits - solve.base_edits if current.pk == solve.base_id else current.edits
    if since <= 0:
        return ""
    return ngettext(
        "“%(current)s”, which is in use, has %(count)d hand edit that %(solve)s did not see, and so does not keep.",
        "“%(current)s”, which is in use, has %(count)d hand edits that %(solve)s did not see, and so does not keep.",
        since,
    ) % {"current": current, "count": since, "solve": solve}


def next_step(timetable: Timetable, organiser: Organiser, *, back: bool) -> Edit | None:
    """What this organiser would undo, or else redo."""
    if back:
        return own_edits(timetable, organiser, Edit.State.DONE).last()
    return own_edits(timetable, organiser, Edit.State.UNDONE).first()


def own_edits(timetable: Timetable, organiser: Organiser, state: str) -> QuerySet[Edit]:
    return timetable.history.filter(organiser=organiser, state=state)
