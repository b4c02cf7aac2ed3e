"""Puts a public page into the frame that they all share: the head, the conference's header, and the footer."""

from hashlib import blake2b
from typing import NamedTuple

from django.urls import reverse
from django.utils.dateformat import format as formatted
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from conference.domain.publishing.published import Published
from conference.rendering.assets import bundled
from conference.rendering.markup import markdown, plain
from conference.rendering.public.visit import Page, Visit

ASSETS = ("schedule.css", "schedule.js")
"""The bundles that every public page loads."""
_LONGEST_LEAD = 400
_SECTIONS = {"talk": "schedule", "room": "schedule", "presenter": "presenters"}


class _Shared(NamedTuple):
    """The parts of the frame that are the same for all pages of one kind."""

    header: SafeString
    footer: SafeString


class Frames:
    """Frames the pages of one visit, and renders what they have in common only once."""

    def __init__(self, visit: Visit) -> None:
        self._visit = visit
        self._icon = reverse("public-icon", args=[visit.slug, 512])
        self._description = plain(visit.appearance.introduction) or dates(visit)
        self._shared: dict[tuple[str, bool, str], _Shared] = {}

    def around(self, page: Page) -> str:
        """Return the whole document of a page."""
        visit = self._visit
        # Only in another time zone does the footer link to the page itself.
        kind = page.name, page.embedded, page.path.removesuffix(visit.query) if visit.query else ""
        if kind not in self._shared:
            self._shared[kind] = self._render_shared(page._replace(path=kind[2]))
        return visit.render(
            "frame",
            page=page,
            shared=self._shared[kind],
            edition=edition(visit.version),
            description=page.description or self._description,
            address=visit.absolute(page.path),
            preview=visit.absolute(page.image or self._icon),
        )

    def _render_shared(self, page: Page) -> _Shared:
        visit, section = self._visit, _SECTIONS.get(page.name, page.name)
        lead = _lead(visit.appearance.introduction) if page.name == "schedule" else ""
        return _Shared(
            visit.render("header", page=page, section=section, dates=dates(visit), lead=lead),
            visit.render("footer", page=page, calendar=visit.subscription("ical"), words=_words()),
        )


def dates(visit: Visit) -> str:
    """Return the conference's first and last day, as in "3–4 May 2027"."""
    if not visit.days:
        return ""
    first, last = visit.days[0], visit.days[-1]
    if first == last:
        return formatted(last, "l j F Y")
    if (first.year, first.month) == (last.year, last.month):
        return f"{first.day}–{formatted(last, 'j F Y')}"
    return f"{formatted(first, 'j F' if first.year == last.year else 'j F Y')} – {formatted(last, 'j F Y')}"


def edition(version: Published) -> str:
    """Return a name that changes with each version, change of appearance and upgrade, so that phones fetch anew."""
    sources = (str(version.version.stamp), *(bundled(name).digest for name in ASSETS))
    return blake2b("/".join(sources).encode(), digest_size=6).hexdigest()


def _lead(introduction: str) -> str:
    """Return the introduction's first paragraph, for the schedule's header."""
    first = introduction.partition("\n\n")[0]
    return markdown(first) if len(first) <= _LONGEST_LEAD else plain(first, _LONGEST_LEAD)


def _words() -> dict[str, str]:
    """Return the texts that the scripts show."""
    return {
        "star": _("Star: {title}"),
        "match": _("1 match"),
        "matches": _("{count} matches"),
        "clash": _("Clashes with {titles}"),
        "clashes": _("{count} of your starred talks clash."),
        "wishes": _("Your stars are saved as the wishes of {name}."),
        "closed": _("Wishes are closed, {name}. Stars that you change now stay on this device."),
    }
