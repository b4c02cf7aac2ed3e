"""Changes or deletes many talks or people at once: all of them or none, and as one change in the history."""

from collections.abc import Collection, Mapping

from django.utils.translation import gettext as _

from conference.domain.history.recording import recorded
from conference.domain.records.deletion import delete_row
from conference.domain.records.fields import Values
from conference.domain.records.kinds import Kind
from conference.domain.records.rows import save_row
from conference.errors import Refused
from conference.models import Conference

MOST_AT_ONCE = 500


def change_rows(conference: Conference, kind: Kind, changes: Mapping[int, Values]) -> None:
    """Set the given fields of each row, by primary key. A fault names its row."""
    _check_count(changes)
    with recorded(conference, _("Changed several %s") % kind.name):
        for pk, values in changes.items():
            try:
                save_row(conference, kind, values, pk)
            except Refused as refusal:
                row = kind.model.objects.filter(conference=conference, pk=pk).first() or ""
                words = {"row": row, "fault": refusal}
                raise Refused(_("Nothing was saved, because of “%(row)s”: %(fault)s") % words) from None


def delete_rows(conference: Conference, kind: Kind, keys: Collection[int]) -> None:
    """Delete the rows with these primary keys that are still there."""
    _check_count(keys)
    with recorded(conference, _("Deleted several %s") % kind.name):
        for row in kind.model.objects.filter(conference=conference, pk__in=keys):
            delete_row(conference, kind, row)


def _check_count(rows: Collection[int]) -> None:
    if len(rows) > MOST_AT_ONCE:
        raise Refused(_("Choose at most %d at once. For more, upload a spreadsheet.") % MOST_AT_ONCE)
