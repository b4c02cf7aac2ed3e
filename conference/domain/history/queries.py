"""Reads a conference's history."""

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from conference.models import Change, Conference

_KINDS = {
    "talk": _("Talks"),
    "person": _("People"),
    "room": _("Rooms"),
    "period": _("Periods"),
    "break": _("Breaks"),
    "track": _("Tracks"),
    "wish": _("Wishes"),
    "ranking": _("Rankings"),
    "constraint": _("Rules"),
    "preference": _("Preferences"),
    "timetable": _("Timetables"),
    "placement": _("Places in timetables"),
    "seat": _("Seats"),
    "round": _("Rounds"),
    "groupplace": _("Places in groups"),
}
"""The tables whose counts mean something to an organiser."""
_VERBS = (_("%s added"), _("%s changed"), _("%s removed"))


def changes_of(conference: Conference) -> QuerySet[Change]:
    """Return the history, the newest change first, without the journals."""
    return conference.change_set.select_related("organiser").defer("journal")


def details_of(change: Change) -> list[str]:
    """Return a line such as "Talks: 3 added, 1 removed" for each kind of row that a change touched."""
    return [
        f"{label}: {', '.join(verb % f'{count:,}' for verb, count in zip(_VERBS, counts, strict=True) if count)}"
        for name, label in _KINDS.items()
        if (counts := change.counts.get(name))
    ]
