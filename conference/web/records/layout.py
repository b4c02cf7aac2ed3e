"""The fields for days that all have the same periods, for forms that call `lay_out`."""

from django import forms
from django.utils.translation import gettext_lazy as _

from conference.domain.records.proposals import MOST_DAYS
from conference.web.records.inputs import HoursField, day_field


class LayoutForm(forms.Form):
    first_day = day_field(label=_("First day"))
    days = forms.IntegerField(label=_("Days"), min_value=1, max_value=MOST_DAYS)
    hours = HoursField(
        label=_("Periods of each day"), help_text=_("The stretches between breaks, one on each line: 09:00-10:30")
    )
