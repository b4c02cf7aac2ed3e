"""A page that takes seconds for a huge conference says so at once, and then asks for itself again with `?wait=`."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from conference.models import Conference
from conference.storage.programmes import is_slow


def must_announce(request: HttpRequest, conference: Conference) -> bool:
    return request.method == "GET" and "wait" not in request.GET and not request.htmx and is_slow(conference)  # type: ignore[attr-defined]


def waiting_page(request: HttpRequest) -> HttpResponse:
    return render(request, "waiting.html", {"messages": ()})  # They are kept for the page that follows.
