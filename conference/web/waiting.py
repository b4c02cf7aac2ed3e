"""The "One moment" page, shown at once in place of a page that takes seconds for a huge conference.

It then requests the same URL again with `?wait=`, which gives the real page.
"""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from conference.models import Conference
from conference.storage.programmes import is_slow


def needs_waiting_page(request: HttpRequest, conference: Conference) -> bool:
    """Say whether a slow view should answer with `waiting_page` before it does its work."""
    return request.method == "GET" and "wait" not in request.GET and not request.htmx and is_slow(conference)  # type: ignore[attr-defined]


def waiting_page(request: HttpRequest) -> HttpResponse:
    return render(request, "waiting.html", {"messages": ()})  # They are kept for the page that follows.
