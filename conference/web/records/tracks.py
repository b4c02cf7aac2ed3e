"""The page that suggests tracks, for the organiser to accept or change."""

from collections import defaultdict
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from conference.domain.meaning.queries import comparison_of
from conference.domain.records.suggestions import accept_tracks
from conference.domain.records.tracks import suggested_tracks, usual_session
from conference.errors import Refused
from conference.formats.limits import MAX_NAME
from conference.models import Conference
from conference.web.access import organiser_page
from conference.web.waiting import needs_waiting_page, waiting_page

_MOST_OPTIONS = 10_000
"""The most `<option>` elements on the page. With more, a talk is moved by typing a track's number."""


class SizeForm(forms.Form):
    session = forms.IntegerField(label=_("Talks in a session"), min_value=1, max_value=100)
    tracks = forms.IntegerField(label=_("New tracks, if you know"), min_value=1, max_value=500, required=False)


@organiser_page()
def track_suggestions(request: HttpRequest, conference: Conference) -> HttpResponse:
    if request.method == "POST":
        tracks = len(set(accept_tracks(conference, _accepted(conference, request.POST))))
        messages.success(request, ngettext("%d track has new talks.", "%d tracks have new talks.", tracks) % tracks)
        return redirect("tracks", conference.slug)
    if request.GET and needs_waiting_page(request, conference):
        return waiting_page(request)
    waiting = conference.talk_set.filter(track=None, kind="talk").values_list("pk", "code", "title")
    talks = {code: (f"talk-{pk}", title or code) for pk, code, title in waiting}
    form = SizeForm(request.GET) if request.GET else SizeForm(initial={"session": usual_session(conference)})
    context: dict[str, Any] = {"form": form, "waiting": len(talks), "comparison": comparison_of(conference)}
    if form.is_valid():
        suggestions = suggested_tracks(conference, **form.cleaned_data)
        groups = [(s, [talks[code] for code in s.talks if code in talks]) for s in suggestions]
        context |= {"groups": groups, "asked": True, "listed": len(suggestions) * len(talks) <= _MOST_OPTIONS}
        context["last"] = str(len(groups))
        context["left_out"] = len(talks) - sum(len(members) for _s, members in groups)
    return render(request, "records/track_suggestions.html", context)


def _accepted(conference: Conference, data: QueryDict) -> list[tuple[str, list[str]]]:
    members = defaultdict(list)
    for pk, code in conference.talk_set.values_list("pk", "code"):
        members[str(data.get(f"talk-{pk}", "")).strip()].append(code)
    accepted = []
    for number in dict.fromkeys(data.getlist("accept")):
        name = str(data.get(f"name-{number}", "")).strip()
        if number and members[number]:
            if not name or len(name) > MAX_NAME or "\0" in name:
                raise Refused(_("Give each track that you accept a name."))
            accepted.append((name, members[number]))
    return accepted
