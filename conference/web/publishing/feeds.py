"""Feeds for calendars and schedule apps, from the published version only."""

from collections.abc import Callable, Collection, Iterable
from functools import wraps

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from conference.domain.publishing import feeds
from conference.domain.publishing.published import CORS, Published, published
from conference.domain.publishing.schedule import schedule_of
from conference.formats.exports import EXPORTS
from conference.formats.problems import FormatError
from conference.formats.schedule_export.calendar import Appointment, ical
from conference.web.errors import not_found
from scheduling.programme import MeetingKey


def _public_feed(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Decorate a feed's view: give it the published version for the slug, and allow CORS on every answer, even a
    404.
    """

    @csrf_exempt
    @require_http_methods(["GET", "HEAD", "OPTIONS"])
    @wraps(view)
    def serve(request: HttpRequest, slug: str, **arguments: str) -> HttpResponse:
        if request.method == "OPTIONS":
            return HttpResponse(status=204, headers=CORS)
        try:
            if not (public := published(slug)):
                raise Http404
            response = view(request, public, **arguments)
        except (Http404, FormatError):
            response = not_found(request)
        for name, value in CORS.items():
            response[name] = value
        return response

    return serve


@_public_feed
def whole_feed(request: HttpRequest, public: Published, kind: str) -> HttpResponse:
    return _answer(request, feeds.whole_feed(public, kind), kind, "public")


@_public_feed
def part_feed(request: HttpRequest, public: Published, scope: str, key: str) -> HttpResponse:
    if not (feed := feeds.part_feed(public, scope, key)):
        raise Http404
    return _answer(request, feed, "ical", "public")


@_public_feed
def talk_feed(request: HttpRequest, public: Published, key: str) -> HttpResponse:
    if key not in schedule_of(public).by_talk:
        raise Http404
    return _answer(request, feeds.talks_feed(public, [key]), "ical", "public")


@_public_feed
def stars_feed(request: HttpRequest, public: Published) -> HttpResponse:
    """Answer with a calendar of the talks in `?talks=`, which says something about its reader and so is private."""
    return _answer(request, feeds.talks_feed(public, request.GET.get("talks", "").split(",")), "ical", "private")


def personal_feed(
    request: HttpRequest,
    public: Published,
    meetings: Collection[MeetingKey],
    name: str,
    appointments: Iterable[Appointment] = (),
) -> HttpResponse:
    """Answer with one person's calendar, for a view that has checked their link.

    Other sites' scripts cannot read it.
    """
    body = ical(public.with_internal, feeds.edition_of(public), set(meetings), name, appointments)
    return _answer(request, feeds.feed_of(body), "ical", "private")


def _answer(request: HttpRequest, feed: feeds.Feed, kind: str, audience: str) -> HttpResponse:
    headers = {"ETag": feed.etag, "Cache-Control": f"{audience}, no-cache"}
    response = HttpResponse(feed.body, EXPORTS[kind].media_type, headers=headers)
    return get_conditional_response(request, feed.etag, response=response) or response
