"""The button that applies a fix which the instant checks offer."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from conference.domain.conferences.fixes import apply_checked_fix
from conference.models import Conference
from conference.web.access import organiser_page


@organiser_page()
@require_POST
def fix(request: HttpRequest, conference: Conference) -> HttpResponse:
    applied = apply_checked_fix(conference, request.POST.get("message", ""))
    messages.success(request, _("Done: %s.") % applied.message.rstrip("."))
    return redirect("overview", conference.slug)
