"""Starts, copies, renames and deletes timetables, and chooses the one in use."""

from dataclasses import replace

from django.utils.translation import gettext as _

from conference.domain.history.recording import note, recorded
from conference.domain.solves.answers import use_answer
from conference.domain.timetables.queries import overtaken, refresh
from conference.errors import Conflict, Refused
from conference.models import Conference, Timetable
from conference.storage.locks import conference_write
from conference.storage.programmes import add_timetable, load_programme, use_timetable

NAME_LENGTH = 200


def start_timetable(conference: Conference, name: str = "", original: Timetable | None = None) -> Timetable:
    """Add an empty timetable, or a copy of `original`. It comes into use only if none is in use."""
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
    """Give a timetable another name."""
    with conference_write(timetable.conference, inputs=False):
        refresh(timetable)
        timetable.name = name
        timetable.save(update_fields=["name"])


def delete_timetable(timetable: Timetable) -> None:
    """Delete a timetable. The one in use can be deleted only if it is the last."""
    conference = timetable.conference
    with (
        recorded(conference, _("Deleted the timetable “%s”") % timetable, about=timetable),
        conference_write(conference, inputs=False),
    ):
        if conference.timetable_id == timetable.pk and conference.timetable_set.count() > 1:
            raise Refused(_("“%s” is in use. Put another timetable in use first.") % timetable)
        timetable.delete()


def put_in_use(timetable: Timetable, replaces: tuple[int, int] | None = None) -> None:
    """Make this the timetable in use.

    `replaces` is the primary key and `edits` of the one in use, as the organiser saw it. It confirms that they accept
    losing its hand edits; without it, a timetable that is `overtaken` raises `Conflict`.
    """
    conference = timetable.conference
    with conference_write(conference, inputs=False):
        note(conference, _("Put the timetable “%s” in use") % timetable)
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
