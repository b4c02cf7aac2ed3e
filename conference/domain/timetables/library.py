"""A conference's timetables: starting, copying, renaming, deleting, and choosing the one in use."""

from dataclasses import replace

from django.utils.translation import gettext as _

from conference.domain.solves.answers import use_answer
from conference.domain.timetables.queries import overtaken, refresh
from conference.errors import Conflict, Refused
from conference.models import Conference, Timetable
from conference.storage.locks import conference_write
from conference.storage.programmes import add_timetable, load_programme, use_timetable

NAME_LENGTH = 200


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
