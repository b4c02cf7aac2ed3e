"""Queries about a conference as a whole: its settings, and the defaults for next year's copy."""

import re
from datetime import timedelta

from django.utils.translation import gettext as _

from conference.domain.conferences.fields import SETTINGS
from conference.domain.records.fields import Values
from conference.models import Conference


def settings_of(conference: Conference) -> Values:
    """Return the conference's settings by field name."""
    return {field.name: getattr(conference, field.name) for field in SETTINGS}


def propose_copy(conference: Conference) -> Values:
    """Return the defaults for a copy: the name with its year moved on, and the same weekday a year later."""
    name, years = re.subn(r"(?<!\d)20\d\d(?!\d)", lambda year: str(int(year[0]) + 1), conference.name)
    first = conference.period_set.order_by("start").first()
    return {
        "name": name if years else _("%s (next year)") % name,
        "first_day": first and first.start.date() + timedelta(weeks=52),
    }
