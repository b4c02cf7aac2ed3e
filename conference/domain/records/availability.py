"""Marks the periods in which talks, people or rooms are unavailable, for many rows at once."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from conference.domain.history.recording import recorded
from conference.domain.records.kinds import Kind
from conference.models import Conference
from conference.storage.locks import conference_write


def mark_unavailable(conference: Conference, kind: Kind, marks: Mapping[tuple[int, int], bool]) -> None:
    """Set or clear the marks, which are given by the primary keys of a row and a period.

    Other periods, and spans of time, stay as they are.
    """
    with (
        recorded(conference, _("Changed the availability of %s") % kind.name, answers=False),
        conference_write(conference),
    ):
        periods = dict(conference.period_set.values_list("pk", "code"))
        rows = kind.model.objects.filter(conference=conference).in_bulk({row for row, _ in marks})
        for (pk, period), away in marks.items():
            if pk in rows and period in periods:
                others = [item for item in rows[pk].unavailable if item != periods[period]]
                rows[pk].unavailable = [*others, periods[period]] if away else others
        kind.model.objects.bulk_update(rows.values(), ["unavailable"], batch_size=100)
