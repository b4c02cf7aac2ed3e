"""The page behind the `List-Unsubscribe` header of a mailing."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods

from conference.domain.mail.unsubscribing import is_unsubscribed, mailing_at, set_unsubscribed
from conference.domain.publishing.published import public_title
from conference.web.questionnaires.access import dead_link, secret_page


@require_http_methods(["GET", "HEAD", "POST"])
@secret_page
def unsubscribe(request: HttpRequest, token: str) -> HttpResponse:
    """Stop the mailings on a POST, which is also what a mail program's own button sends. Scanners only GET."""
    mail = mailing_at(token)
    if mail is None or mail.person is None:
        return dead_link(request)
    if request.method == "POST":
        set_unsubscribed(mail.person, mail.to, "again" not in request.POST)
    context = {"title": public_title(mail.person.conference), "unsubscribed": is_unsubscribed(mail)}
    return render(request, "mail/unsubscribe.html", context)
