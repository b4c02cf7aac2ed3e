"""Serves the public pages, and the files that belong to them. Nothing here depends on who asks."""

import gzip
from collections.abc import Callable
from functools import wraps
from threading import Lock
from typing import Any, NamedTuple

from csp.decorators import csp_replace
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.cache import get_conditional_response
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.http import require_safe

from conference.domain.publishing.feeds import feed_of
from conference.domain.publishing.images import MEDIA_TYPES
from conference.domain.publishing.published import Published, published
from conference.models import Image
from conference.rendering.public import offline, pages
from conference.rendering.public.frame import Frames
from conference.rendering.public.schedule import Filters, read_filters, schedule_page
from conference.rendering.public.visit import Page, Visit, usual_visit
from conference.web.access import View
from conference.web.styles import allow_styles

_HTML, _JSON = "text/html; charset=utf-8", "application/json"
_LONGEST_ZONE = 64
_REFRESH_SECONDS = 60
_BUNDLING = Lock()
"""After a publication every phone asks for the bundle at once, and it should be built only once."""


class _Prepared(NamedTuple):
    """A body that is ready to send. Only the compressed form is kept, since nearly every client takes it."""

    zipped: bytes
    etag: str
    media_type: str
    styles: tuple[str, ...] = ()


def _prepared(body: bytes, media_type: str, *styles: str) -> _Prepared:
    return _Prepared(gzip.compress(body, 6, mtime=0), f"W/{feed_of(body).etag}", media_type, styles)


def _document(visit: Visit, page: Page) -> _Prepared:
    return _prepared(Frames(visit).around(page).encode(), _HTML, visit.brand.css, page.styles)


def _public(view: Callable[..., Page | _Prepared]) -> View:
    """Decorate a view, giving it a `Visit` in place of the slug. Before publication it is a 404."""

    @require_safe
    @wraps(view)
    def serve(request: HttpRequest, slug: str, **arguments: Any) -> HttpResponse:
        if not (version := published(slug)):
            raise Http404
        zone = request.GET.get("tz", "").strip()[:_LONGEST_ZONE]
        visit = Visit(version, zone) if zone else usual_visit(version)
        answer = view(request, visit, **arguments)
        return _send(request, _document(visit, answer) if isinstance(answer, Page) else answer)

    return serve


def _send(request: HttpRequest, prepared: _Prepared) -> HttpResponse:
    headers = {"ETag": prepared.etag, "Cache-Control": "no-cache", "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        response = HttpResponse(prepared.zipped, prepared.media_type, headers=headers | {"Content-Encoding": "gzip"})
    else:
        response = HttpResponse(gzip.decompress(prepared.zipped), prepared.media_type, headers=headers)
    response = get_conditional_response(request, prepared.etag, response=response) or response
    return allow_styles(response, *prepared.styles, linked_images=True)


def _schedule(request: HttpRequest, visit: Visit, *, embedded: bool = False, starred: bool = False) -> Page | _Prepared:
    filters = Filters() if starred else read_filters(visit, request.GET)
    if filters.narrowing or visit is not usual_visit(visit.version):
        return schedule_page(visit, filters, embedded=embedded, starred=starred)
    return visit.version.derived(_usual_schedule, filters, embedded, starred)


def _usual_schedule(version: Published, filters: Filters, embedded: bool, starred: bool) -> _Prepared:
    visit = usual_visit(version)
    return _document(visit, schedule_page(visit, filters, embedded=embedded, starred=starred))


@_public
def schedule(request: HttpRequest, visit: Visit) -> Page | _Prepared:
    return _schedule(request, visit)


@_public
def starred(request: HttpRequest, visit: Visit) -> Page | _Prepared:
    return _schedule(request, visit, starred=True)


@xframe_options_exempt
@csp_replace({"frame-ancestors": ["*"]})
@_public
def embed(request: HttpRequest, visit: Visit) -> Page | _Prepared:
    return _schedule(request, visit, embedded=True)


@_public
def plain_page(request: HttpRequest, visit: Visit, build: Callable[..., Page], **arguments: Any) -> Page:
    """Serve a page that depends on nothing but its path. The route says which function builds it."""
    return build(visit, **arguments)


@_public
def programme(request: HttpRequest, visit: Visit) -> Page:
    return pages.programme(visit, with_abstracts="abstracts" in request.GET)


@_public
def signs(request: HttpRequest, visit: Visit) -> Page:
    return pages.signs(visit, request.GET.get("room"))


def now(request: HttpRequest, slug: str) -> HttpResponse:
    refreshing = "refresh" in request.GET
    response: Any = _public(lambda _request, visit: pages.now(visit, refreshing=refreshing))(request, slug)
    if refreshing:
        response["Refresh"] = _REFRESH_SECONDS
    return response


@_public
def manifest(request: HttpRequest, visit: Visit) -> _Prepared:
    return _prepared(offline.manifest(visit.version), "application/manifest+json")


@_public
def worker(request: HttpRequest, visit: Visit) -> _Prepared:
    return _prepared(offline.worker(visit), "text/javascript; charset=utf-8")


@_public
def search_index(request: HttpRequest, visit: Visit) -> _Prepared:
    return visit.version.derived(_search_index)


def _search_index(version: Published) -> _Prepared:
    return _prepared(offline.search_index(version), _JSON)


@_public
def bundle(request: HttpRequest, visit: Visit) -> _Prepared:
    with _BUNDLING:
        return visit.version.derived(_bundle)


def _bundle(version: Published) -> _Prepared:
    visit = usual_visit(version)
    return _prepared(offline.bundle(visit, list(offline.reading_pages(visit))), _JSON)


@require_safe
def icon(request: HttpRequest, slug: str, size: int) -> HttpResponse:
    if size not in offline.ICON_SIZES or not (version := published(slug)):
        raise Http404
    return HttpResponse(version.derived(offline.icon, size), "image/png", headers={"Cache-Control": "max-age=3600"})


@require_safe
def image(request: HttpRequest, slug: str, name: str) -> HttpResponse:
    """Serve an uploaded image, even before publication: its random name is known only to those who may see it."""
    found = get_object_or_404(Image, conference__slug=slug, name=name)
    media_type = MEDIA_TYPES[name.rpartition(".")[2]]
    return HttpResponse(bytes(found.data), media_type, headers={"Cache-Control": "max-age=86400"})
