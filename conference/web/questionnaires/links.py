"""The organiser's pages for personal links. A link lets its holder answer, so viewers never see one."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from conference.domain.questionnaires.invitations import reissue_link, revoke_link, send_link
from conference.domain.questionnaires.links import links_csv, personal_link
from conference.errors import Refused
from conference.models import Conference, Role
from conference.rendering.downloads import csv_attachment
from conference.web.access import organiser_page
from conference.web.mail.outbox import report_queued


@require_http_methods(["GET", "HEAD", "POST"])
@organiser_page(read=Role.EDITOR)
def link(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    person = get_object_or_404(conference.person_set.select_related("link"), pk=pk)
    if request.method != "POST":
        return render(request, "questionnaires/link.html", {"person": person, "link": personal_link(person)})
    match request.POST.get("action"):
        case "revoke":
            revoke_link(person)
        case "reissue":
            reissue_link(person)
            messages.success(request, _("This is a new link, and the old one no longer works. It has not been sent."))
        case "send":
            send_link(person)
            report_queued(request, 1)
        case _unknown:
            raise Refused(_("Choose whether to send, reissue or revoke the link."))
    return redirect("personal-link", conference.slug, pk)


@require_safe
@organiser_page(read=Role.EDITOR)
def mail_merge(request: HttpRequest, conference: Conference) -> HttpResponse:
    return csv_attachment(f"{conference.slug}-links.csv", links_csv(conference, request.GET.get("for", "")))
