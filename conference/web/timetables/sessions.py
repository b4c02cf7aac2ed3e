"""The page for one session's name and chairs, to which the editor links."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from conference.domain.records.kinds import PEOPLE
from conference.domain.timetables.edits import edit
from conference.domain.timetables.reports import outline_of
from conference.errors import Conflict
from conference.models import Role, Timetable
from conference.models.base import NAME_LENGTH
from conference.web.access import organiser_page, signed_in
from conference.web.forms import posted
from conference.web.records.pickers import RowsPicker
from conference.web.timetables.choice import render_timetable_page, timetable_page
from scheduling.common.sessions import sessions as sessions_of
from scheduling.programme import SessionLabel
from scheduling.timetable.editing.operations import label_session


class _SessionForm(forms.Form):
    seen = forms.IntegerField(min_value=0, max_value=2**31 - 1, widget=forms.HiddenInput)
    name = forms.CharField(
        label=_("Name"),
        help_text=_("Leave it empty to name it after its track."),
        max_length=NAME_LENGTH,
        required=False,
    )

    def __init__(self, timetable: Timetable, data: Any, label: SessionLabel) -> None:
        super().__init__(data, initial={"seen": timetable.edits, "name": label.name, "chairs": label.chairs})
        self.fields["chairs"] = RowsPicker(
            timetable.conference,
            PEOPLE,
            label=_("Chairs"),
            help_text=_("Without any, the track's chairs are shown."),
            required=False,
        )


@organiser_page(read=Role.EDITOR)
@require_http_methods(["GET", "HEAD", "POST"])
@timetable_page
def session(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    programme = outline_of(timetable)
    key = request.GET.get("period", ""), request.GET.get("room", "")
    found = next((each for each in sessions_of(programme) if (each.period.id, each.room.id) == key), None)
    if found is None:
        raise Http404
    label = next((each for each in programme.session_labels if (each.period, each.room) == key), SessionLabel(*key))
    form = _SessionForm(timetable, posted(request), label)
    if form.is_valid():
        given = form.cleaned_data
        try:
            done = edit(
                timetable,
                signed_in(request),
                given["seen"],
                lambda view: label_session(view, key, given["name"], given["chairs"]),
            )
        except Conflict as conflict:
            messages.error(request, _("%s Save again to replace theirs.") % conflict)
            form = _SessionForm(timetable, request.POST.copy(), label)
            form.data["seen"] = timetable.edits  # type: ignore[index]
        else:
            messages.success(request, f"{done}.")
            return redirect(f"{reverse('session-table', args=[timetable.conference.slug])}?timetable={timetable.pk}")
    return render_timetable_page(request, timetable, "session", {"form": form, "session": found})
