"""The fields of a conference's settings, from which pages build their forms and the API its serializers."""

from django.utils.translation import gettext_lazy as _

from conference.domain.records.fields import Field
from conference.models import Conference

_HOURS, _OTHER = _("Remote presenters' hours"), _("Seats and groups")
BASICS = (
    Field("name", "text", _("Name"), required=True),
    Field("time_zone", "zone", _("Time zone"), _("Such as Europe/Oslo. Changing it keeps a 10:00 talk at 10:00."),
          required=True),
)  # fmt: skip
SETTINGS = (
    *BASICS,
    Field("purpose", "choice", _("What it is"), _("Decides which pages the menu shows first. The rest is under More."),
          target=[("", _("Go by its data")), *Conference.Purpose.choices]),
    Field("turnover_minutes", "number", _("Minutes between talks"), _("The least time between two talks in a room."),
          most=1440),
    Field("walking_minutes", "number", _("Minutes between sites"),
          _("What people need to walk between rooms of different sites."), most=1440),
    Field("changeover_minutes", "number", _("Changeover minutes"),
          _("What a presenter needs to get from one room to another."), most=1440),
    Field("good_hours_from", "clock", _("Good hours start"), _("On the presenter's own clock."), section=_HOURS),
    Field("good_hours_to", "clock", _("Good hours end"), section=_HOURS),
    Field("fair_hours_from", "clock", _("Tolerable hours start"), section=_HOURS),
    Field("fair_hours_to", "clock", _("Tolerable hours end"), section=_HOURS),
    Field("fair_hours_penalty", "number", _("How bad it is outside the good hours"), section=_HOURS),
    Field("bad_hours_penalty", "number", _("How bad it is outside the tolerable hours"), section=_HOURS),
    Field("fairness", "number", _("Fairness of seats"),
          _("0 gives the best choices overall; 100 does the most for the worst-off person."), most=100, section=_OTHER),
    Field("max_workshops", "number", _("Most workshops for each person"), section=_OTHER),
    Field("only_ranked", "flag", _("People get only workshops that they ranked"), section=_OTHER),
    Field("max_meetings", "number", _("Most times that two people share a group"), least=1, section=_OTHER),
    Field("distinct_periods", "flag", _("Periods follow one another in their order, whatever their clock times"),
          section=_("More")),
)  # fmt: skip
