"""Starts and copies conferences."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date, timedelta

from django.utils.translation import gettext as _

from conference.domain.conferences.creation import create_conference
from conference.domain.publishing.appearance import copy_appearance
from conference.errors import Invalid
from conference.examples.catalogue import EXAMPLES
from conference.formats import limits
from conference.models import Conference, Organiser
from conference.storage.programmes import load_programme
from scheduling.common.zones import zone
from scheduling.copies import next_edition
from scheduling.programme import Programme, Settings


def start_conference(
    owner: Organiser, *, name: str = "", time_zone: str = "", slug: str = "", example: str = "", purpose: str = ""
) -> Conference:
    """Create an empty conference, or one of the examples. The name and time zone are the example's unless given."""
    if not name and not example:
        raise Invalid({"name": _("Give a name.")})
    try:
        zone(time_zone or Settings().time_zone)
    except ValueError as error:
        raise Invalid({"time_zone": str(error)}) from None
    programme = EXAMPLES[example].build() if example else Programme()
    settings = programme.settings
    settings = replace(settings, name=name or settings.name, time_zone=time_zone or settings.time_zone)
    return create_conference(owner, replace(programme, settings=settings), slug, purpose)


def copy_conference(
    conference: Conference,
    owner: Organiser,
    *,
    name: str,
    slug: str = "",
    first_day: date | None = None,
    keep: Collection[str] = (),
) -> Conference:
    """Create the next edition of a conference, moved to start on `first_day`.

    `keep` says what else to carry over, and may hold "people", "talks" and "team".
    """
    if first_day and not limits.FIRST_YEAR <= first_day.year < limits.LAST_YEAR:
        raise Invalid({"first_day": _("Check the year.")})
    programme = load_programme(conference, without=("wishes", "rankings", "timetable", "seats", "groups"))
    start = min((period.start.date() for period in programme.periods), default=None)
    shift = first_day - start if first_day and start else timedelta()
    edition = next_edition(programme, name, shift, people="people" in keep, talks="talks" in keep)
    copy = create_conference(owner, edition, slug, conference.purpose)
    copy_appearance(conference, copy)
    if "team" in keep:
        for membership in conference.membership_set.exclude(organiser=owner):
            copy.membership_set.create(organiser_id=membership.organiser_id, role=membership.role)
    return copy
