"""Laying out days, and adding several rooms at once."""

import re

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from conference.domain.records import layout
from conference.domain.records.fields import Values
from conference.domain.records.proposals import MOST_DAYS, MOST_ROOMS, propose_layout
from conference.formats import limits
from conference.models import Conference, Role
from conference.web.access import organiser_page
from conference.web.records.forms import posted, refusals_shown
from conference.web.records.inputs import HoursField, day_field

_ROOM_LINE = re.compile(r"(.*\S)\s*[,;\t]\s*(\d{1,9})")


class LayoutForm(forms.Form):
    first_day = day_field(label=_("First day"))
    days = forms.IntegerField(label=_("Days"), min_value=1, max_value=MOST_DAYS)
    slot_minutes = forms.IntegerField(
        label=_("Minutes in a slot"), help_text=_("The length of your usual talk."), min_value=1, max_value=1440
    )
    rooms = forms.IntegerField(
        label=_("Rooms to add"),
        help_text=_("You can give them names and sizes later."),
        min_value=0,
        max_value=MOST_ROOMS,
        required=False,
    )
    hours = HoursField(
        label=_("Periods of each day"), help_text=_("The stretches between breaks, one on each line: 09:00-10:30")
    )
    breaks = forms.BooleanField(label=_("Show the gaps between periods as breaks and lunch"), required=False)
    replace = forms.BooleanField(
        label=_("Delete the periods and breaks that are there now"),
        help_text=_("Every timetable is emptied, and what was marked or preferred for those periods is dropped."),
        required=False,
    )

    def clean_rooms(self) -> int:
        return self.cleaned_data["rooms"] or 0


@organiser_page(read=Role.EDITOR)
def lay_out_days(request: HttpRequest, conference: Conference) -> HttpResponse:
    first = not conference.period_set.exists()
    form = LayoutForm(posted(request), initial=propose_layout(conference)._asdict() | {"breaks": True})
    if form.is_valid():
        with refusals_shown(form):
            added = len(layout.lay_out(conference, **form.cleaned_data))
            messages.success(request, ngettext("%d period is added.", "%d periods are added.", added) % added)
            return redirect("overview" if first else "periods", conference.slug)
    proposed = first and conference.talk_set.exists()
    return render(request, "records/layout.html", {"form": form, "proposed": proposed, "first": first})


class RoomsForm(forms.Form):
    rooms = forms.CharField(
        label=_("Rooms"),
        help_text=_("One on each line. If you know its seats, add them after a comma: Great Hall, 200"),
        widget=forms.Textarea({"rows": 8}),
        max_length=limits.MAX_TEXT,
    )

    def clean_rooms(self) -> list[Values]:
        rooms = []
        for number, line in enumerate(map(str.strip, self.cleaned_data["rooms"].splitlines()), 1):
            if len(line) > limits.MAX_NAME:
                raise forms.ValidationError(_("Line %d is too long for a name.") % number)
            if match := _ROOM_LINE.fullmatch(line):
                rooms.append({"name": match[1], "capacity": int(match[2])})
            elif line:
                rooms.append({"name": line})
        if len(rooms) > MOST_ROOMS:
            raise forms.ValidationError(_("Add at most %d at a time.") % MOST_ROOMS)
        return rooms


@organiser_page(read=Role.EDITOR)
def add_several_rooms(request: HttpRequest, conference: Conference) -> HttpResponse:
    form = RoomsForm(posted(request))
    if form.is_valid():
        added = len(layout.add_rooms(conference, form.cleaned_data["rooms"]))
        messages.success(request, ngettext("%d room is added.", "%d rooms are added.", added) % added)
        return redirect("rooms", conference.slug)
    return render(request, "forms/page.html", {"form": form, "title": _("Add several rooms"), "button": _("Add them")})
