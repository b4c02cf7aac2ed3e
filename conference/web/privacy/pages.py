"""The page on which a person's data is exported or erased."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from conference.domain.privacy.erasure import erase_subject
from conference.domain.privacy.queries import export_subject, find_subject
from conference.models import Conference, Role
from conference.web.access import organiser_page


@organiser_page(read=Role.EDITOR)
@require_http_methods(["GET", "HEAD", "POST"])
def personal_data(request: HttpRequest, conference: Conference) -> HttpResponse:
    """Find a person and export their data. They are named in a POST, so that no address gets into a log."""
    who = request.POST.get("person", "").replace("\0", "")
    subject = find_subject(conference, who) if request.method == "POST" else None
    if subject and "export" in request.POST:
        headers = {"Content-Disposition": 'attachment; filename="personal-data.json"'}
        return JsonResponse(export_subject(conference, subject), json_dumps_params={"indent": 2}, headers=headers)
    return render(request, "privacy/personal_data.html", {"subject": subject, "who": who})


@organiser_page(read=Role.OWNER, write=Role.OWNER)
@require_POST
def erase(request: HttpRequest, conference: Conference) -> HttpResponse:
    erase_subject(conference, find_subject(conference, request.POST.get("person", "").replace("\0", "")))
    messages.success(request, _("The person's data has been erased."))
    return redirect("personal-data", conference.slug)
