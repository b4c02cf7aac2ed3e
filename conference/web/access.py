"""Access control for organisers' pages."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.cache import add_never_cache_headers
from django.utils.http import url_has_allowed_host_and_scheme

from conference.domain.history.recording import acting
from conference.errors import Refused
from conference.models import Membership, Organiser, Role

View = Callable[..., HttpResponseBase]


def organiser_page(*, read: Role = Role.VIEWER, write: Role = Role.EDITOR) -> Callable[[View], View]:
    """Make a decorator that opens a view to the members of a conference who have the `read` or `write` role.

    The view gets the conference in place of the route's `slug`. Anyone outside the team gets a 404. If the view raises
    `Refused`, the browser goes back to the page that sent the request, which shows the reason.
    """

    def decorate(view: View) -> View:
        @login_required
        @wraps(view)
        def guarded(request: HttpRequest, slug: str, **arguments: Any) -> HttpResponseBase:
            memberships = Membership.objects.select_related("conference__timetable")
            membership = get_object_or_404(memberships, conference__slug=slug, organiser=request.user)
            request.membership = membership  # type: ignore[attr-defined]
            reading = request.method in ("GET", "HEAD")
            if not membership.allows(read if reading else write) or not membership.allows(read):
                raise PermissionDenied
            try:
                with acting(membership.organiser_id):
                    response = view(request, membership.conference, **arguments)
            except Refused as refusal:
                messages.error(request, str(refusal))
                back = request.headers.get("Referer", "")
                if reading or not url_has_allowed_host_and_scheme(back, request.get_host()):
                    return redirect("overview", slug)
                return redirect(back)
            add_never_cache_headers(response)
            return response

        return guarded

    return decorate


def signed_in(request: HttpRequest) -> Organiser:
    """Return the organiser of a request that has passed `login_required` or `organiser_page`."""
    return cast(Organiser, request.user)


def client_address(request: HttpRequest) -> str:
    """Return the client's IP address as the outermost of our own proxies saw it, ignoring what the client claims."""
    hops = [hop.strip() for hop in request.headers.get("X-Forwarded-For", "").split(",") if hop.strip()]
    return hops[-settings.PROXIES] if 0 < settings.PROXIES <= len(hops) else request.META.get("REMOTE_ADDR", "")
