"""The pages that list an organiser's conferences, and create, set up, copy or delete one."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import Max, Min, OuterRef, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from conference.domain.conferences import deletion, lifecycle
from conference.domain.conferences.fields import SETTINGS
from conference.domain.conferences.queries import propose_copy, settings_of
from conference.domain.conferences.settings import save_settings
from conference.domain.conferences.showcase import open_showcase
from conference.examples.catalogue import EXAMPLES
from conference.formats.limits import MAX_NAME
from conference.models import Conference, Period, Role
from conference.web.access import organiser_page, signed_in
from conference.web.edits import edited, track_edits
from conference.web.forms import posted, refusals_shown
from conference.web.records.forms import FieldsForm, ZoneInput
from conference.web.records.inputs import day_field


class NewForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=MAX_NAME)
    purpose = forms.ChoiceField(
        label=_("What is it?"),
        choices=Conference.Purpose.choices,
        initial=Conference.Purpose.TALKS,
        required=False,
        widget=forms.RadioSelect,
    )
    time_zone = forms.CharField(
        label=_("Time zone"),
        help_text=_("Where it takes place, such as Europe/Oslo."),
        max_length=64,
        required=False,
        widget=ZoneInput({"data-own-zone": True}),
    )


@login_required
def home(request: HttpRequest) -> HttpResponse:
    organiser = signed_in(request)
    if request.POST.get("example") == "showcase":
        return redirect("overview", open_showcase(organiser).slug)
    if (example := request.POST.get("example", "")) in EXAMPLES:
        return redirect("overview", lifecycle.start_conference(organiser, example=example).slug)
    form = NewForm(posted(request))
    if form.is_valid():
        with refusals_shown(form):
            conference = lifecycle.start_conference(organiser, **form.cleaned_data)
            return redirect("upload" if "upload" in request.POST else "overview", conference.slug)
    periods = Period.objects.filter(conference=OuterRef("conference")).order_by().values("conference")
    memberships = organiser.memberships.filter(conference__deleted=None).select_related("conference")
    memberships = memberships.order_by("-conference__created", "-pk")
    memberships = memberships.annotate(
        first=Subquery(periods.annotate(day=Min("start")).values("day")),
        last=Subquery(periods.annotate(day=Max("start")).values("day")),
    )
    context = {"memberships": memberships, "form": form, "examples": EXAMPLES}
    return render(request, "conferences/home.html", context | {"deleted": deletion.deleted_conferences(organiser)})


@organiser_page()
def edit_settings(request: HttpRequest, conference: Conference) -> HttpResponse:
    form = track_edits(FieldsForm(conference, Conference, SETTINGS, posted(request), settings_of(conference)))
    if form.is_valid():
        with refusals_shown(form):
            save_settings(conference, {name: form.values[name] for name in edited(form)})
            messages.success(request, _("The settings are saved."))
            return redirect("settings", conference.slug)
    return render(request, "conferences/settings.html", {"form": form})


class CopyForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=MAX_NAME)
    first_day = day_field(label=_("First day"), help_text=_("Every period and break moves with it."), required=False)
    keep = forms.MultipleChoiceField(
        label=_("Also copy"),
        choices=[("team", _("The team")), ("people", _("People")), ("talks", _("Talks"))],
        initial=["team"],
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )


@organiser_page(read=Role.OWNER)
def copy_conference(request: HttpRequest, conference: Conference) -> HttpResponse:
    form = CopyForm(posted(request), initial=propose_copy(conference))
    if form.is_valid():
        with refusals_shown(form):
            copy = lifecycle.copy_conference(conference, signed_in(request), **form.cleaned_data)
            messages.success(request, _("This is the copy. The original has not changed."))
            return redirect("overview", copy.slug)
    lead = _("The copy has the same rooms, times, tracks, rounds and rules, but no wishes and no timetable.")
    context = {"form": form, "title": _("Copy for next year"), "lead": lead, "button": _("Make the copy")}
    return render(request, "forms/page.html", context)


class DeletionForm(forms.Form):
    slug = forms.CharField(widget=forms.TextInput({"autocomplete": "off"}))

    def __init__(self, data: Any, slug: str) -> None:
        super().__init__(data)
        self._slug = slug
        self.fields["slug"].label = _("To go ahead, type %s") % slug

    def clean_slug(self) -> str:
        if self.cleaned_data["slug"] != self._slug:
            raise forms.ValidationError(_("That is not the same. Nothing has been deleted."))
        return self._slug


@organiser_page(read=Role.OWNER)
def delete_conference(request: HttpRequest, conference: Conference) -> HttpResponse:
    form = DeletionForm(posted(request), conference.slug)
    if form.is_valid():
        deletion.delete_conference(conference)
        messages.success(request, _("“%s” is deleted.") % conference.name)
        return redirect("home")
    return render(request, "conferences/delete.html", {"form": form})
