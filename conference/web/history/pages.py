"""The history page with its undo buttons, and restoring a deleted conference."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from conference.domain.conferences.deletion import deleted_conferences, purge_conference, restore_conference
from conference.domain.history.queries import changes_of, details_of
from conference.domain.history.recording import KEPT_FOR, acting
from conference.domain.history.undo import undo
from conference.models import Conference
from conference.web.access import organiser_page, signed_in
from scheduling.common.zones import zone


@require_safe
@organiser_page()
def history(request: HttpRequest, conference: Conference) -> HttpResponse:
    page = Paginator(changes_of(conference), 50).get_page(request.GET.get("page"))
    context = {"page": page, "changes": [(change, details_of(change)) for change in page], "days": KEPT_FOR.days}
    with timezone.override(zone(conference.time_zone)):
        return render(request, "history/history.html", context)


@require_POST
@organiser_page()
def undo_change(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    get_object_or_404(changes_of(conference), pk=pk)
    leftovers = undo(conference, pk)
    messages.add_message(
        request, messages.WARNING if leftovers else messages.SUCCESS, " ".join([_("Undone."), *leftovers])
    )
    return redirect("history", conference.slug)


@require_POST
@login_required
def deleted_conference(request: HttpRequest, pk: int) -> HttpResponse:
    """Restore a deleted conference, or remove it for good."""
    conference = get_object_or_404(deleted_conferences(signed_in(request)), pk=pk)
    if "purge" in request.POST:
        purge_conference(conference)
        messages.success(request, _("“%s” is gone for good.") % conference.name)
        return redirect("home")
    with acting(signed_in(request).pk):
        restore_conference(conference)
    messages.success(request, _("“%s” is restored.") % conference.name)
    return redirect("overview", conference.slug)
