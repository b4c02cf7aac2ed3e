"""The page that sets the seats of all workshops and, where they have none yet, their times."""

from datetime import time
from math import ceil
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.html import escape
from django.utils.translation import gettext_lazy as _

from conference.domain.records.proposals import MOST_DAYS, propose_layout
from conference.domain.seats import workshops as actions
from conference.domain.seats.queries import can_offer_all, workshops_of
from conference.formats.limits import MAX_INTEGER
from conference.models import Conference, Role, Talk
from conference.storage.locks import conference_write
from conference.web.access import organiser_page
from conference.web.edits import edited
from conference.web.forms import posted, refusals_shown
from conference.web.records.inputs import HoursField, day_field
from scheduling.seats.attributes import audience

_SETTINGS = ("max_workshops", "only_ranked")


def _particulars(talk: Talk) -> str:
    """Return what sets the workshop apart, as HTML for a help text: that it is long, or not for everyone."""
    long = [_("Goes on after a break.")] if talk.spans else []
    limited = [_("Open to %s.") % audience(talk.open_to)] if talk.open_to else []
    return escape(" ".join(map(str, long + limited)))


class WorkshopsForm(forms.Form):
    first_day = day_field(label=_("First day"))
    days = forms.IntegerField(label=_("Days"), min_value=1, max_value=MOST_DAYS)
    hours = HoursField(
        label=_("Periods of each day"),
        help_text=_("Each person takes one workshop in each. One on each line: 09:00-10:30"),
    )

    def __init__(self, conference: Conference, workshops: list[Talk], data: Any, *, timed: bool) -> None:
        first_day = propose_layout(conference).first_day
        super().__init__(data, initial={"first_day": first_day, "days": 1, "hours": [(time(9), time(10, 30))]})
        if not timed:
            self.fields.clear()
        self.fields["max_workshops"] = forms.IntegerField(
            label=_("Most workshops for each person"),
            help_text=_("Left empty, they get one in every period."),
            required=False,
            min_value=0,
            max_value=MAX_INTEGER,
        )
        self.fields["only_ranked"] = forms.BooleanField(
            label=_("Workshops are optional: people get only those that they ranked"), required=False
        )
        for name in _SETTINGS:
            self.fields[name].initial, self.fields[name].show_hidden_initial = getattr(conference, name), True
        self._names = {talk.code: f"seats{talk.pk}" for talk in workshops}
        for talk in workshops:
            self.fields[self._names[talk.code]] = forms.IntegerField(
                label=str(talk),
                help_text=_particulars(talk),
                initial=talk.seats,
                show_hidden_initial=True,
                required=False,
                min_value=0,
                max_value=MAX_INTEGER,
            )

    def seat_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._names.values()]

    def settings(self) -> dict[str, Any]:
        """Return the conference's settings that were edited."""
        return {
            name: self.cleaned_data[name]
            for name in _SETTINGS
            if name in self.changed_data and self.add_initial_prefix(name) in self.data
        }

    def seats(self) -> dict[str, int | None]:
        """Return the seats that were edited, by workshop id.

        One left alone, or added since the page was shown, is absent.
        """
        given = edited(self)
        return {code: given[name] for code, name in self._names.items() if name in given and name in self.data}


@organiser_page(read=Role.EDITOR)
def setup(request: HttpRequest, conference: Conference) -> HttpResponse:
    workshops = list(workshops_of(conference))
    timed = "first_day" in request.POST if request.method == "POST" else can_offer_all(conference)
    form = WorkshopsForm(conference, workshops, posted(request), timed=timed)
    if form.is_valid():
        with refusals_shown(form), conference_write(conference):
            actions.set_seats(conference, form.seats())
            actions.set_entitlement(conference, **form.settings())
            if timed:
                actions.set_times(conference, **{key: form.cleaned_data[key] for key in ("first_day", "days", "hours")})
            messages.success(request, _("The periods are added.") if timed else _("Saved."))
            return redirect("seats", conference.slug)
    people = conference.person_set.filter(attends=True).count()
    share = ceil(people / len(workshops)) if workshops else 0
    return render(request, "seats/setup.html", {"form": form, "timed": timed, "people": people, "share": share})
