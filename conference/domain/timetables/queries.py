"""Queries about a conference's timetables and their edit histories."""

from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from conference.errors import Conflict
from conference.models import Conference, Organiser, Timetable
from conference.models.edits import Edit
from conference.models.solves import Solve


def timetables_of(conference: Conference) -> QuerySet[Timetable]:
    """Return the conference's timetables, newest first, each with the counts of its meetings `placed` and `talks`."""
    return conference.timetable_set.annotate(
        placed=Count("placements"), talks=Count("placements__talk", distinct=True)
    ).order_by("-pk")


def fetchable(conference: Conference) -> QuerySet[Timetable]:
    """Return the queryset from which to fetch a timetable that will be shown or edited.

    It reads the conference in the same query, so that `edits` matches the revision that caches are keyed on.
    """
    return Timetable.objects.filter(conference=conference).select_related("conference__timetable")


def refresh(timetable: Timetable) -> None:
    """Reload the timetable's name and `edits`, or raise `Conflict` if it has been deleted."""
    try:
        timetable.refresh_from_db(fields=["name", "edits"])
    except Timetable.DoesNotExist:
        raise Conflict(_("This timetable has been deleted.")) from None


def overtaken(timetable: Timetable) -> str:
    """Return a warning if this is a solve's answer and the timetable in use has hand edits that the solve did not see.

    Otherwise it returns an empty string.
    """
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
    """Return the edit that this organiser would undo next if `back`, or else redo."""
    if back:
        return own_edits(timetable, organiser, Edit.State.DONE).last()
    return own_edits(timetable, organiser, Edit.State.UNDONE).first()


def own_edits(timetable: Timetable, organiser: Organiser, state: str) -> QuerySet[Edit]:
    """Return the organiser's edits of the timetable that are in this state, oldest first."""
    return timetable.history.filter(organiser=organiser, state=state)
