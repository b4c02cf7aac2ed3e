"""The Export page and its files."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from conference.domain.publishing.exports import MEDIA_TYPES, export_file, table_sizes, unprintable
from conference.domain.publishing.feeds import feed_url, parts
from conference.domain.publishing.published import Published, published
from conference.models import Conference
from conference.rendering.downloads import attachment
from conference.rendering.public.website import website
from conference.web.access import organiser_page

_Links = list[tuple[str, str]]


@require_safe
@organiser_page()
def exports(request: HttpRequest, conference: Conference) -> HttpResponse:
    sizes, public = table_sizes(conference), published(conference.slug)
    context = {
        "conference": conference,
        "filled": [(f"{name}.csv", size) for name, size in sizes.items() if size],
        "blank": [f"{name}.csv" for name, size in sizes.items() if not size],
        "has_timetable": bool(sizes["timetable"]),
        "unprintable": unprintable(conference),
        "version": public and public.version,
        "feeds": _whole_feeds(conference.slug),
        "calendars": _calendars(public) if public else [],
    }
    return render(request, "publishing/exports.html", context)


@require_safe
@organiser_page()
def download(request: HttpRequest, conference: Conference, name: str) -> HttpResponse:
    if name not in MEDIA_TYPES:
        raise Http404
    return attachment(*export_file(conference, name))


@require_safe
@organiser_page()
def static_copy(request: HttpRequest, conference: Conference) -> HttpResponse:
    return attachment(*website(conference))


def _whole_feeds(slug: str) -> _Links:
    return [
        (_("iCalendar, for any calendar app"), feed_url("ical", slug)),
        (_("frab XML, for apps such as Giggity and EventFahrplan"), feed_url("xml", slug)),
        (_("frab JSON, for signs and websites"), feed_url("json", slug)),
    ]


def _calendars(public: Published) -> list[tuple[str, _Links]]:
    headings = {"room": _("Rooms"), "track": _("Tracks"), "presenter": _("Presenters")}
    return [
        (headings[scope], [(part.name, feed_url(scope, public.slug, key)) for key, part in found.items()])
        for scope, found in parts(public).items()
        if found
    ]
