"""The pages that publish, withdraw and restore versions, and send the notices that follow a publication."""

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST

from conference.domain.publishing import notices as noticing
from conference.domain.publishing.notice_drafts import Notices, baseline
from conference.domain.publishing.readiness import readiness
from conference.domain.publishing.versions import publish, restore, timetable_of, withdraw
from conference.errors import Refused
from conference.logs import without_secrets
from conference.models import Conference, Version
from conference.rendering.public.website import embed_code
from conference.web.access import organiser_page
from conference.web.forms import posted
from conference.web.mail.outbox import NoteForm, report_queued
from conference.web.waiting import needs_waiting_page, waiting_page


class _PublishForm(forms.Form):
    name = forms.CharField(
        label=_("Name of this version"), help_text=_("Optional, and shown publicly."), required=False, max_length=200
    )


def _get_version(conference: Conference, number: int) -> Version:
    return get_object_or_404(conference.version_set, number=number)


@require_http_methods(["GET", "HEAD", "POST"])
@organiser_page()
def versions(request: HttpRequest, conference: Conference) -> HttpResponse:
    if needs_waiting_page(request, conference):
        return waiting_page(request)
    form = _PublishForm(posted(request))
    if form.is_valid():
        messages.success(request, _("“%s” is published.") % publish(conference, form.cleaned_data["name"]))
        return redirect("versions", conference.slug)
    context = {
        "form": form,
        "ready": readiness(conference),
        "versions": list(conference.version_set.defer("snapshot", "sequences")),
        "address": settings.SITE_URL + reverse("public-schedule", args=[conference.slug]),
        "embed_code": embed_code(conference),
    }
    return render(request, "publishing/versions.html", context)


@require_POST
@organiser_page()
def withdraw_version(request: HttpRequest, conference: Conference, number: int) -> HttpResponse:
    withdraw(version := _get_version(conference, number))
    messages.success(request, _("“%s” is withdrawn.") % version)
    return redirect("versions", conference.slug)


@require_POST
@organiser_page()
def restore_version(request: HttpRequest, conference: Conference, number: int) -> HttpResponse:
    version = _get_version(conference, number)
    if lost := restore(version):
        messages.warning(request, _("Left out, since the talk, room or period has been deleted: %d in all.") % lost)
    messages.success(request, _("“%s” is the draft again. The public sees it once you publish.") % version)
    return redirect("versions", conference.slug)


@require_POST
@organiser_page()
def compare(request: HttpRequest, conference: Conference, number: int) -> HttpResponse:
    """Open the comparison page on this version and the timetable in use."""
    version = _get_version(conference, number)
    if not conference.timetable:
        raise Refused(_("There is no timetable in use to compare it with."))
    copy = timetable_of(version)
    return redirect(reverse("compare", args=[conference.slug], query={"a": copy.pk, "b": conference.timetable_id}))


@require_http_methods(["GET", "HEAD", "POST"])
@organiser_page()
def notices(request: HttpRequest, conference: Conference, number: int) -> HttpResponse:
    version = _get_version(conference, number)
    if request.method == "POST":
        return _decide(request, version)
    if needs_waiting_page(request, conference):
        return waiting_page(request)
    found = Notices(version)
    page = Paginator(found, 50).get_page(request.GET.get("page"))
    context = {
        "version": version,
        "since": conference.version_set.defer("snapshot").filter(number=baseline(version)).first(),
        "pending": version.notices == Version.Notices.WAITING
        and not version.withdrawn
        and not conference.version_set.filter(number__gt=number).exists(),
        "page": page,
        "going": found.going,
        "without_address": found.without_address,
        "sample": next(((notice.subject, without_secrets(notice.body())) for notice in found[:1]), None),
        "note_form": NoteForm(),
    }
    return render(request, "publishing/notices.html", context)


def _decide(request: HttpRequest, version: Version) -> HttpResponse:
    """Carry out the button pressed on the notices page: leave a person out, put them back, skip or send."""
    conference, asked = version.conference, request.POST
    if chosen := asked.get("leave_out") or asked.get("put_back"):
        person = get_object_or_404(conference.person_set, pk=int(chosen[:18]) if chosen.isdecimal() else 0)
        noticing.leave_out(version, person, out="leave_out" in asked)
        return redirect(f"{request.get_full_path()}#person-{person.pk}")
    if "skip" in asked:
        noticing.skip_notices(version)
    elif "send" in asked:
        report_queued(request, noticing.send_notices(version, NoteForm.read(request)))
    return redirect("versions", conference.slug)
