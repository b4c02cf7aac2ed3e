"""Saves a conference's settings."""

from django.utils.translation import gettext as _

from conference.domain.conferences.fields import SETTINGS
from conference.domain.conferences.queries import settings_of
from conference.domain.history.recording import recorded
from conference.domain.records.fields import Values
from conference.domain.records.rows import clean_values
from conference.errors import Invalid
from conference.models import Conference
from conference.storage.locks import conference_write


def save_settings(conference: Conference, submitted: Values) -> None:
    """Check and store the submitted settings, leaving the others as they are."""
    with recorded(conference, _("Changed the settings"), about=conference), conference_write(conference):
        changes = clean_values(conference, SETTINGS, submitted)
        values = settings_of(conference) | changes
        for hours in ("good_hours", "fair_hours"):
            start, end = f"{hours}_from", f"{hours}_to"
            if changes.keys() & {start, end} and values[end] <= values[start]:
                raise Invalid({end: str(_("They must end after they start."))})
        Conference.objects.filter(pk=conference.pk).update(**changes)
        conference.refresh_from_db()
