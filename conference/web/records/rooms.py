"""Adding several rooms at once."""

import re

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from conference.domain.records import layout
from conference.domain.records.fields import Values
from conference.domain.records.proposals import MOST_ROOMS
from conference.formats import limits
from conference.models import Conference, Role
from conference.web.access import organiser_page
from conference.web.forms import posted

_ROOM_LINE = re.compile(r"(.*\S)\s*[,;\t]\s*(\d{1,9})")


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
