"""A conference's timetables: starting, copying, renaming, deleting, and choosing the one in use."""

from dataclasses import replace

from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from conference.domain.solves.answers import use_answer
from conference.errors import Conflict, Refused
from conference.models import Conference, Timetable
from conference.models.solves import Solve
from conference.storage.locks import conference_write
from conference.storage.programmes import add_timetable, load_programme, use_timetable

NAME_LENGTH = 200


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


def start_timetable(conference: Conference, name: str = "", original: Timetable | None = None) -> Timetable:
    """An empty one, or a copy. It comes into use only if there is none."""
    with conference_write(conference, inputs=False):
        programme = load_programme(conference, original, without=("wishes", "rankings"))
        if original is None:
            programme = replace(programme, timetable=(), session_labels=(), seats=())
        name = name or (_("Copy of %s") % original if original else _("By hand"))
        timetable = add_timetable(conference, programme, name[:NAME_LENGTH], Timetable.Origin.HAND)
        if conference.timetable is None:
            use_timetable(conference, timetable)
    return timetable


def rename_timetable(timetable: Timetable, name: str) -> None:
    with conference_write(timetable.conference, inputs=False):
        refresh(timetable)
        timetable.name = name
        timetable.save(update_fields=["name"])


def delete_timetable(timetable: Timetable) -> None:
    conference = timetable.conference
    with conference_write(conference, inputs=False):
        if conference.timetable_id == timetable.pk and conference.timetable_set.count() > 1:
            raise Refused(_("“%s” is in use. Put another timetable in use first.") % timetable)
        timetable.delete()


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


def put_in_use(timetable: Timetable, replaces: tuple[int, int] | None = None) -> None:
    """`replaces` is the id and the `edits` of the one in use as the organiser saw it, warnings and all."""
    conference = timetable.conference
    with conference_write(conference, inputs=False):
        refresh(timetable)
        current = conference.timetable
        if current and replaces and replaces != (current.pk, current.edits):
            raise Conflict(_("The timetable in use changed while you were looking. Check the differences again."))
        if not replaces and (warning := overtaken(timetable)):
            raise Conflict(warning)
        if solve := conference.solve_set.filter(timetable=timetable).first():
            use_answer(solve)
            conference.refresh_from_db()
        else:
            use_timetable(conference, timetable)
