"""The page that sets the seats of all workshops and, where they have none yet, their times."""

from datetime import time
from math import ceil
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from conference.domain.records.proposals import MOST_DAYS, propose_layout
from conference.domain.seats import workshops as actions
from conference.domain.seats.queries import can_offer_all, workshops_of
from conference.formats.limits import MAX_INTEGER
from conference.models import Conference, Role, Talk
from conference.storage.locks import conference_write
from conference.web.access import organiser_page
from conference.web.edits import edited
from conference.web.records.forms import posted, refusals_shown
from conference.web.records.inputs import HoursField, day_field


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
        self._names = {talk.code: f"seats{talk.pk}" for talk in workshops}
        for talk in workshops:
            self.fields[self._names[talk.code]] = forms.IntegerField(
                label=str(talk),
                initial=talk.seats,
                show_hidden_initial=True,
                required=False,
                min_value=0,
                max_value=MAX_INTEGER,
            )

    def seat_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._names.values()]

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
            if timed:
                actions.set_times(conference, **{key: form.cleaned_data[key] for key in ("first_day", "days", "hours")})
            messages.success(request, _("The periods are added.") if timed else _("Saved."))
            return redirect("seats", conference.slug)
    people = conference.person_set.filter(attends=True).count()
    share = ceil(people / len(workshops)) if workshops else 0
    return render(request, "seats/setup.html", {"form": form, "timed": timed, "people": people, "share": share})
