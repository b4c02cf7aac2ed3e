"""The files by which a phone installs the schedule and reads it without a network.

All pages come in one bundle, from which the service worker puts together the one that is asked for. Fetching each
by itself would be some thousand requests from every visitor of a large conference.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from io import BytesIO

import msgspec
from django.conf import settings
from django.utils.html import escape
from django.utils.safestring import SafeString
from PIL import Image, ImageDraw, ImageOps

from conference.domain.publishing.feeds import edition_of
from conference.domain.publishing.images import encoded, image_name
from conference.domain.publishing.published import Published
from conference.domain.publishing.schedule import schedule_of
from conference.rendering.assets import bundle_url, static_bytes
from conference.rendering.brand import text_on
from conference.rendering.policy import extra_sources
from conference.rendering.public import pages
from conference.rendering.public.facets import search_texts
from conference.rendering.public.frame import ASSETS, Frames, edition
from conference.rendering.public.schedule import Filters, schedule_page
from conference.rendering.public.visit import Page, Visit, usual_visit
from scheduling.publication.public import star_key, url_key

ICON_SIZES = (192, 512)
ROOT_MARK = "\ue000root"
"""Stands in the bundle of a static copy for the folder that it is in, which only the browser knows."""
_TITLE_MARK, _BODY_MARK = "\ue000title", "\ue000body"
_SAFE_SHARE = 0.62
"""The share of an icon's side that stays in sight when a phone cuts it to a circle."""
_BARS = ((0, 0, 0.28, 0.56), (0, 0.64, 0.28, 1), (0.36, 0, 0.64, 0.3), (0.36, 0.38, 0.64, 1), (0.72, 0.2, 1, 0.76))


def reading_pages(visit: Visit) -> Iterator[Page]:
    """Yield the pages that a delegate reads: all but those to print or embed, and those that depend on the time."""
    schedule = visit.schedule
    yield schedule_page(visit, Filters())
    yield schedule_page(visit, Filters(), starred=True)
    yield from (pages.about(visit), pages.presenters(visit), pages.changes(visit))
    talks = dict.fromkeys([*schedule.by_talk, *(url_key(entry.talk.id) for entry in visit.cancelled)])
    yield from (pages.talk(visit, key) for key in talks)
    yield from (pages.presenter(visit, key) for key in schedule.by_person)
    yield from (pages.room(visit, key) for key in schedule.by_room)


def bundle(visit: Visit, held: list[Page], relocate: Callable[[str], str] = str) -> bytes:
    """Return the pages as JSON for `worker.js`: each one's title and body, and a frame for each kind of page."""
    blanks = {page.name: Page(page.name, _TITLE_MARK, SafeString(_BODY_MARK), styles=page.styles) for page in held}
    extra = extra_sources(visit.brand.css, *(blank.styles for blank in blanks.values()), linked_images=True)
    directives = settings.CONTENT_SECURITY_POLICY["DIRECTIVES"].items()
    return msgspec.json.encode(
        {
            "policy": "; ".join(" ".join([name, *sources, *extra.get(name, ())]) for name, sources in directives),
            "frames": {name: relocate(Frames(visit).around(blank)) for name, blank in blanks.items()},
            "pages": {
                page.path.removeprefix(visit.root): [page.name, escape(page.title), relocate(page.body)]
                for page in held
            },
        },
        enc_hook=lambda safe: "".join([safe, ""]),  # msgspec takes no subclass of `str`.
    )


def worker(visit: Visit) -> bytes:
    """Return the service worker. It begins with the edition's name, so a browser sees each new edition as an update."""
    prefix = "." if visit.is_copy else ""
    files = ["offline.json", "search.json", "feeds/schedule.ics", "manifest.json"]
    files += [f"icon-{size}.png" for size in ICON_SIZES]
    files += [prefix + bundle_url(name) for name in ASSETS]
    files += [f"images/{logo}"] if (logo := image_name(visit.appearance.logo)) else []
    head = msgspec.json.encode({"name": edition(visit.version), "files": files})
    return b"const EDITION = " + head + b";\n" + static_bytes("publishing/worker.js")


def search_index(version: Published) -> bytes:
    """Return, as JSON by `star_key`, the words that find each talk and the UIDs of its entries in the calendar."""
    texts, identity = version.derived(search_texts), edition_of(version)
    words, uids = defaultdict[str, str](str), defaultdict(list)
    for meeting in schedule_of(version).meetings:
        words[star_key(meeting)] += f" {texts[meeting.key]}"
        uids[star_key(meeting)].append(identity.guid("meeting", *meeting.key))
    return msgspec.json.encode({"words": words, "uids": uids})


def manifest(version: Published) -> bytes:
    """Return the web app manifest. Its addresses are relative, so it holds in any folder."""
    visit = usual_visit(version)
    icons = [
        {"src": f"icon-{size}.png", "sizes": f"{size}x{size}", "type": "image/png", "purpose": "any maskable"}
        for size in ICON_SIZES
    ]
    colours = {"theme_color": visit.brand.colour, "background_color": visit.brand.colour}
    return msgspec.json.encode(
        {"name": visit.name, "start_url": "./", "scope": "./", "display": "standalone", "icons": icons, **colours}
    )


def icon(version: Published, size: int) -> bytes:
    """Return a square PNG of the uploaded logo or, without one, of a small timetable in the conference's colour."""
    colour, inner = usual_visit(version).brand.colour, int(size * _SAFE_SHARE)
    logo = version.version.conference.image_set.filter(name=image_name(version.appearance.logo)).first()
    square = Image.new("RGB", (size, size), "white" if logo else colour)
    if logo:
        fitted = ImageOps.contain(Image.open(BytesIO(logo.data)).convert("RGBA"), (inner, inner))
        square.paste(fitted, ((size - fitted.width) // 2, (size - fitted.height) // 2), fitted)
    else:
        for bar in _BARS:
            box = [(size - inner) / 2 + share * inner for share in bar]
            ImageDraw.Draw(square).rounded_rectangle(box, size // 32, text_on(colour))
    return encoded(square, "PNG")
