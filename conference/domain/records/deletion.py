"""Deletes a row, with every reference to it."""

from typing import Any

from django.utils.translation import gettext as _

from conference.domain.constraints.rows import forget
from conference.domain.history.recording import recorded
from conference.domain.records.consequences import mentions
from conference.domain.records.kinds import PERIODS, ROOMS, SUBJECTS, Kind
from conference.domain.records.queries import named, rows_of
from conference.domain.records.rows import renumber
from conference.models import Break, Conference
from conference.storage.locks import conference_write


def delete_row(conference: Conference, kind: Kind, row: Any) -> None:
    """Delete a row, and remove its id from the lists, preferences and constraints that name it without a key."""
    with recorded(conference, _("Deleted the %s") % named(kind, row), about=row), conference_write(conference):
        for other, name in list(mentions(conference, kind, row)):
            setattr(other, name, [item for item in getattr(other, name) if item != row.code])
            other.save(update_fields=[name])
        if kind.singular in SUBJECTS:
            conference.preference_set.filter(about=kind.singular, subject=row.code).delete()
            forget(conference, kind.singular, row.code)
        if kind is ROOMS:  # A break that named no room would close them all.
            row.breaks.exclude(pk__in=Break.objects.filter(rooms__in=conference.room_set.exclude(pk=row.pk))).delete()
        kind.model.objects.filter(pk=row.pk).delete()
        if kind in (ROOMS, PERIODS):
            conference.preference_set.filter(times=[], rooms=[]).delete()
            renumber(kind, list(rows_of(conference, kind)))
