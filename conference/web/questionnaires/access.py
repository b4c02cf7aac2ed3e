"""Access control for the pages behind a secret link."""

from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from conference.domain.publishing.published import appearance_of, public_title
from conference.domain.questionnaires.links import link_holder, personal_token
from conference.domain.questionnaires.visits import is_visit
from conference.models import Conference, Person
from conference.rendering.brand import brand_of
from conference.web.access import View
from conference.web.styles import allow_styles


def secret_page(view: View) -> View:
    """Decorate a view whose URL is a credential, keeping that out of referrers, caches and search engines.

    Nobody can forge a request without the URL, so the view needs no CSRF token.
    """

    @csrf_exempt
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        response = view(request, **arguments)
        response["Referrer-Policy"], response["X-Robots-Tag"] = "no-referrer", "noindex"
        if not response.has_header("Cache-Control"):
            add_never_cache_headers(response)
        return response

    return guarded


def personal_page(view: View) -> View:
    """Decorate a view behind a personal link, giving it the person in place of the route's `token`."""

    @secret_page
    @wraps(view)
    def guarded(request: HttpRequest, token: str, **arguments: Any) -> HttpResponseBase:
        person = link_holder(token)
        if person is None and is_visit(token) and request.method != "POST":
            return redirect("enter-code")
        return view(request, person, **arguments) if person else dead_link(request)

    return guarded


def render_personal_page(
    request: HttpRequest, person: Person, page: str, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    """Render one of the templates in `questionnaires/personal/` for the holder of a personal link."""
    frame = {"person": person, "token": personal_token(person), "title": public_title(person.conference)}
    return render_branded(request, person.conference, page, frame | context, status)


def render_branded(
    request: HttpRequest, conference: Conference, page: str, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    """Render one of the templates in `questionnaires/personal/` with the conference's logo and colour."""
    brand = brand_of(appearance_of(conference), conference.slug)
    response = render(request, f"questionnaires/personal/{page}.html", {"brand": brand} | context, status=status)
    return allow_styles(response, brand.css, linked_images=True)


def dead_link(request: HttpRequest) -> HttpResponse:
    detail = _("It may be incomplete, or have expired or been replaced. Ask the organisers for a new one.")
    return render(request, "error.html", {"title": _("This link does not work"), "detail": detail}, status=404)
