"""The pages for answering without email: printed cards, the poster for the wall, and entering a code."""

from urllib.parse import urlsplit

import segno
from django.conf import settings
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.safestring import SafeString, mark_safe
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from conference.domain.questionnaires.codes import cards_for, code_holder, entry_address
from conference.domain.questionnaires.links import personal_token
from conference.domain.questionnaires.queries import progress, questionnaires_for, registration_link
from conference.domain.questionnaires.visits import start_visit
from conference.errors import Refused, TooMany
from conference.models import Conference, Role
from conference.web.access import client_address, organiser_page
from conference.web.questionnaires.access import secret_page
from conference.web.without_email.visits import hand_on

_CARDS_A_PAGE = 240
"""A QR code takes some milliseconds to draw, so a large audience is printed in several goes."""


def _qr_code(address: str) -> SafeString:
    """Return an inline SVG. It is black on white in dark mode too, since not every camera reads the reverse."""
    code = segno.make(address, error="L", micro=False, mask=2)
    return mark_safe(code.svg_inline(omitsize=True, light="#fff", svgclass="qr", lineclass=None))


def _is_local() -> bool:
    """Return whether the site's address means "this computer", which no phone can follow."""
    return urlsplit(settings.SITE_URL).hostname in ("127.0.0.1", "localhost", "::1")


@require_safe
@organiser_page(read=Role.EDITOR)
def cards(request: HttpRequest, conference: Conference, kind: str) -> HttpResponse:
    questionnaire = get_object_or_404(conference.questionnaire_set, kind=kind)
    everyone = progress(questionnaire)
    waiting = everyone.filter(has_answer=False)
    only_waiting = request.GET.get("state") == "waiting"
    page = Paginator(cards_for(conference, waiting if only_waiting else everyone), _CARDS_A_PAGE).get_page(
        request.GET.get("page")
    )
    context = {
        "questionnaire": questionnaire,
        "page": page,
        "only_waiting": only_waiting,
        "waiting": waiting.count(),
        "people": everyone.count(),
        "cards": [(card, _qr_code(card.link)) for card in page],
        "entry": entry_address(),
        "is_local": _is_local(),
    }
    return render(request, "questionnaires/cards.html", context)


@require_safe
@organiser_page(read=Role.EDITOR)
def poster(request: HttpRequest, conference: Conference, kind: str) -> HttpResponse:
    questionnaire = get_object_or_404(conference.questionnaire_set, kind=kind)
    entry = registration_link(questionnaire) if questionnaire.walk_in else entry_address()
    context = {"questionnaire": questionnaire, "entry": entry, "qr_code": _qr_code(entry), "is_local": _is_local()}
    return render(request, "questionnaires/poster.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@secret_page
def enter_code(request: HttpRequest) -> HttpResponse:
    """Ask for a short code, and go to the questionnaire. The device counts as shared unless its user says otherwise."""
    refusal, status = "", 200
    if request.method == "POST":
        try:
            person = code_holder(request.POST.get("code", ""), client_address(request))
        except Refused as error:
            refusal, status = str(error), 429 if isinstance(error, TooMany) else 400
        else:
            token = personal_token(person) if "own" in request.POST else start_visit(person)
            asking = [questionnaire.kind for questionnaire in questionnaires_for(person) if questionnaire.is_open]
            return redirect("answer", token, asking[0]) if len(asking) == 1 else redirect("me", token)
    context = {"title": "Slotwise", "refusal": refusal, "is_done": "done" in request.GET and not refusal}
    return render(request, "questionnaires/personal/enter_code.html", context, status=status)


@require_POST
@secret_page
def finish_visit(request: HttpRequest) -> HttpResponse:
    return hand_on(request.POST.get("visit", ""), is_done="done" in request.GET)
