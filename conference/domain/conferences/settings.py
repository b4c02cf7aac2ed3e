"""A conference's own settings."""

from django.utils.translation import gettext_lazy as _

from conference.domain.records.fields import Field, Values
from conference.domain.records.rows import clean_values
from conference.errors import Invalid
from conference.models import Conference
from conference.storage.locks import conference_write

_HOURS, _OTHER = _("Remote presenters' hours"), _("Seats and groups")
BASICS = (
    Field("name", "text", _("Name"), required=True),
    Field("time_zone", "zone", _("Time zone"), _("Such as Europe/Oslo. Changing it keeps a 10:00 talk at 10:00."),
          required=True),
)  # fmt: skip
SETTINGS = (
    *BASICS,
    Field("changeover_minutes", "number", _("Changeover minutes"),
          _("What a presenter needs to get from one room to another."), most=1440),
    Field("good_hours_from", "clock", _("Good hours start"), _("On the presenter's own clock."), section=_HOURS),
    Field("good_hours_to", "clock", _("Good hours end"), section=_HOURS),
    Field("fair_hours_from", "clock", _("Tolerable hours start"), section=_HOURS),
    Field("fair_hours_to", "clock", _("Tolerable hours end"), section=_HOURS),
    Field("fair_hours_penalty", "number", _("Penalty outside the good hours"), section=_HOURS),
    Field("bad_hours_penalty", "number", _("Penalty outside the tolerable hours"), section=_HOURS),
    Field("fairness", "number", _("Fairness of seats"),
          _("0 gives the best choices overall; 100 does the most for the worst-off person."), most=100, section=_OTHER),
    Field("max_meetings", "number", _("Most times that two people share a group"), least=1, section=_OTHER),
    Field("distinct_periods", "flag", _("Periods follow one another in their order, whatever their clock times"),
          section=_("More")),
)  # fmt: skip


def settings_of(conference: Conference) -> Values:
    return {field.name: getattr(conference, field.name) for field in SETTINGS}


def save_settings(conference: Conference, given: Values) -> None:
    with conference_write(conference):
        changes = clean_values(conference, SETTINGS, given)
        values = settings_of(conference) | changes
        for hours in ("good_hours", "fair_hours"):
            start, end = f"{hours}_from", f"{hours}_to"
            if changes.keys() & {start, end} and values[end] <= values[start]:
                raise Invalid({end: str(_("They must end after they start."))})
        Conference.objects.filter(pk=conference.pk).update(**changes)
        conference.refresh_from_db()
