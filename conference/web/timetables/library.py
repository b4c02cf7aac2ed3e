"""The list of a conference's timetables."""

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from conference.domain.timetables import library
from conference.domain.timetables.queries import fetchable, timetables_of
from conference.errors import Refused
from conference.models import Conference, Timetable
from conference.web.access import organiser_page


class _NameForm(forms.Form):
    name = forms.CharField(max_length=library.NAME_LENGTH)


class _ReplacesForm(forms.Form):
    replaces = forms.IntegerField()
    edits = forms.IntegerField()


@organiser_page()
@require_http_methods(["GET", "HEAD", "POST"])
def timetables(request: HttpRequest, conference: Conference) -> HttpResponse:
    if request.method == "POST":
        return redirect(
            f"{reverse('editor', args=[conference.slug])}?timetable={library.start_timetable(conference).pk}"
        )
    page = Paginator(timetables_of(conference), 50).get_page(request.GET.get("page"))
    return render(request, "timetables/list.html", {"page": page})


@organiser_page()
@require_POST
def rename(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    timetable, form = _fetch(conference, pk), _NameForm(request.POST)
    if not form.is_valid():
        raise Refused(_("Give the timetable a name of at most %d characters.") % library.NAME_LENGTH)
    library.rename_timetable(timetable, form.cleaned_data["name"])
    return redirect("timetables", conference.slug)


@organiser_page()
@require_POST
def copy(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    messages.success(request, _("Made “%s”.") % library.start_timetable(conference, original=_fetch(conference, pk)))
    return redirect("timetables", conference.slug)


@organiser_page()
@require_POST
def delete(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    library.delete_timetable(timetable := _fetch(conference, pk))
    messages.success(request, _("Deleted “%s”.") % timetable)
    return redirect("timetables", conference.slug)


@organiser_page()
@require_POST
def use(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    timetable, form = _fetch(conference, pk), _ReplacesForm(request.POST)
    library.put_in_use(
        timetable, (form.cleaned_data["replaces"], form.cleaned_data["edits"]) if form.is_valid() else None
    )
    messages.success(request, _("“%s” is now in use.") % timetable)
    return redirect("timetable", conference.slug)


def _fetch(conference: Conference, pk: int) -> Timetable:
    return get_object_or_404(fetchable(conference), pk=pk)
