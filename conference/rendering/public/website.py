"""Puts the schedule on another website: as an embed, or as a static copy that works from any folder of any host."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.templatetags.static import static
from django.urls import reverse
from django.utils.html import escape
from django.utils.translation import gettext as _

from conference.domain.publishing import feeds
from conference.domain.publishing.exports import Download
from conference.domain.publishing.images import image_name
from conference.domain.publishing.published import public_history, published
from conference.errors import Refused
from conference.formats.exports import EXPORTS
from conference.formats.schedule_export.calendar import calendar_of, talk_events
from conference.models import Conference
from conference.rendering.assets import bundled, static_bytes
from conference.rendering.public import offline, pages
from conference.rendering.public.frame import ASSETS, Frames
from conference.rendering.public.schedule import Filters, schedule_page
from conference.rendering.public.visit import Page, Visit
from scheduling.programme import MeetingKey
from scheduling.publication.public import url_key

_FRAB_FEEDS = {"schedule.xml": "frab-xml", "schedule.json": "frab-json"}
_LINK = re.compile(r'="(?:(?<=href=")|(?<=src=")|(?<=action=")|(?<=data-root="))(/[^"?#]*)')
"""A path in an attribute. It starts with plain text and looks back for the name, which is far quicker to search for."""


def website(conference: Conference) -> Download:
    """Return the static copy of the public version."""
    if not (version := published(conference.slug)):
        raise Refused(_("Nothing is public yet. Publish the schedule first."))
    archive = BytesIO()
    with ZipFile(archive, "w", ZIP_DEFLATED) as zipped:
        for name, data in _files(Visit(version, is_copy=True)):
            zipped.writestr(name, data)
            zipped.getinfo(name).external_attr = 0o100644 << 16  # A web server must be able to read it.
    return Download(f"{conference.slug}-website.zip", "application/zip", archive.getvalue())


def embed_code(conference: Conference) -> str:
    """Return the HTML that shows the schedule inside another site's page, at the height that it needs."""
    source = settings.SITE_URL + reverse("public-embed", args=[conference.slug])
    script = settings.SITE_URL + static("publishing/embed.js")
    attributes = f'src="{source}" title="{escape(conference.name)}" width="100%" height="800" style="border: 0"'
    return f'<iframe data-slotwise {attributes}></iframe>\n<script src="{script}" async></script>'


def _files(visit: Visit) -> Iterator[tuple[str, bytes]]:
    version, frames, reading = visit.version, Frames(visit), list(offline.reading_pages(visit))
    for page in (*reading, *_other_pages(visit)):
        folder = page.path.removeprefix(visit.root)
        yield f"{folder}index.html", _relocated(visit, frames.around(page), "../" * folder.count("/")).encode()
    yield "offline.json", offline.bundle(visit, reading, lambda html: _relocated(visit, html, offline.ROOT_MARK))
    yield "worker.js", offline.worker(visit)
    yield "search.json", offline.search_index(version)
    yield "manifest.json", offline.manifest(version)
    yield from ((f"icon-{size}.png", offline.icon(version, size)) for size in offline.ICON_SIZES)
    yield from ((f"assets/{name}", bundled(name).body) for name in ASSETS)
    yield "static/publishing/embed.js", static_bytes("publishing/embed.js")
    shown = {image_name(address) for address in (visit.appearance.logo, *(p.photo for p in visit.programme.people))}
    for image in version.version.conference.image_set.filter(name__in=shown).iterator(chunk_size=50):
        yield f"images/{image.name}", bytes(image.data)
    yield from _feeds(visit) if visit.schedule.meetings else ()


def _other_pages(visit: Visit) -> Iterator[Page]:
    yield schedule_page(visit, Filters(), embedded=True)
    yield pages.programme(visit, with_abstracts=False)
    yield pages.signs(visit)
    for number in public_history(visit.version.version.conference).values_list("number", flat=True):
        yield pages.changes(visit, number)._replace(path=f"{visit.root}changes/{number}/")


def _feeds(visit: Visit) -> Iterator[tuple[str, bytes]]:
    """Yield the feeds, with links to the copy's own pages. Those are relative if the copy's address is not known."""
    root, programme = visit.appearance.website or "../", visit.programme
    edition = replace(
        feeds.edition_of(visit.version), url=root, talk_url=lambda talk: f"{root}talks/{url_key(talk)}/index.html"
    )
    yield from ((f"feeds/{name}", EXPORTS[kind].write(programme, edition)) for name, kind in _FRAB_FEEDS.items())
    events = talk_events(programme, edition)
    position = {key: at for at, key in enumerate(events)}

    def calendar(meetings: Iterable[MeetingKey], about: str = "") -> bytes:
        return calendar_of(
            programme, edition, (events[key] for key in sorted(meetings, key=position.__getitem__)), about
        )

    yield "feeds/schedule.ics", calendar(events)
    for scope, parts in feeds.parts(visit.version).items():
        yield from ((f"feeds/{scope}s/{key}.ics", calendar(part.meetings, part.name)) for key, part in parts.items())
    for key, meetings in visit.schedule.by_talk.items():
        yield f"feeds/talks/{key}.ics", calendar(meeting.key for meeting in meetings)


def _relocated(visit: Visit, html: str, root: str) -> str:
    """Make a page's links start from `root`, and name `index.html`, which not every host adds by itself.

    Users' text cannot match, since its quotation marks are escaped and its links are absolute.
    """

    def relative(match: re.Match[str]) -> str:
        path = match[1]
        inside = path.removeprefix(visit.root).removeprefix("/")
        return f'="{root}{inside}{"index.html" if path.endswith("/") else ""}'

    return _LINK.sub(relative, html)
