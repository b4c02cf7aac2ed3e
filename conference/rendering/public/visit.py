"""One reading of a published version: in which time zone, and whether on the site or in a static copy."""

from dataclasses import replace
from datetime import date, datetime
from functools import cached_property
from typing import Any, NamedTuple
from urllib.parse import urlencode
from zlib import crc32

from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from conference.domain.publishing.feeds import webcal
from conference.domain.publishing.history import history_of
from conference.domain.publishing.published import Published
from conference.domain.publishing.schedule import schedule_of
from conference.rendering.brand import Brand, brand_of, picture_url
from conference.rendering.grid import Entry, days, entries_of
from conference.rendering.markup import tightened
from conference.rendering.public.facets import Facets
from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.common.zones import zone
from scheduling.programme import MeetingKey, Person, Round
from scheduling.publication.public import star_key, url_key

_FACES_ON_A_CARD = 3
_HUES = 12


class Face(NamedTuple):
    """A speaker as pages picture them. Their initials show where there is no photo, or it does not load."""

    person: Person
    url: str
    photo: str
    initials: str
    hue: str


class Card(NamedTuple):
    """What the public schedule adds to a meeting's entry in the grid."""

    star: str
    facets: str = ""
    """The numbers of the filters that it matches."""
    labels: tuple[str, ...] = ()
    faces: tuple[Face, ...] = ()
    moved: Meeting | None = None
    """Where it was before."""
    cancelled: bool = False


class RoundItem(NamedTuple):
    round: Round
    start: datetime | None
    end: datetime | None
    rooms: list[str]


class Page(NamedTuple):
    """A public page without the frame that they all share."""

    name: str
    """Its template, which also decides the link that the navigation marks."""
    title: str
    body: SafeString
    path: str = ""
    """Its own address, for link previews, which also show `description` and `image`."""
    description: str = ""
    image: str = ""
    styles: str = ""
    embedded: bool = False


class Visit:
    """A published version as one visitor reads it. `usual_visit` gives the one that most visitors share."""

    def __init__(self, version: Published, asked_zone: str = "", *, is_copy: bool = False) -> None:
        self.version, self.schedule, self.is_copy = version, schedule_of(version), is_copy
        self.programme, self.slug, self.appearance = version.public, version.slug, version.appearance
        self.home_zone = self.programme.settings.time_zone
        self.asked_zone, self.zone_error = asked_zone, ""
        try:
            self._zone = zone(asked_zone or self.home_zone)
        except ValueError as error:
            self._zone, self.asked_zone, self.zone_error = zone(self.home_zone), "", str(error)
        self._home = zone(self.home_zone)
        self.query = f"?{urlencode({'tz': self.asked_zone})}" if self.asked_zone else ""
        self.root = reverse("public-schedule", args=[self.slug])
        self.name = self.programme.settings.name or self.slug
        self.identity = version.alias("")
        """A name for the conference that outlives its slug. Browsers keep their stars under it."""
        self.days = days(self.programme)
        self.brand: Brand = version.derived(_brand)
        self._cards: dict[MeetingKey, SafeString] = {}

    def clock(self, moment: datetime) -> datetime:
        """Convert a naive time from the conference's time zone to the visitor's."""
        if not self.asked_zone:
            return moment
        return moment.replace(tzinfo=self._home).astimezone(self._zone).replace(tzinfo=None)

    def now(self) -> datetime:
        """Return the present moment as a naive time in the conference's time zone."""
        return timezone.now().astimezone(self._home).replace(tzinfo=None)

    def url(self, page: str, row_id: str) -> str:
        """Return the link to the page of a talk, room or presenter."""
        return reverse(f"public-{page}", args=[self.slug, url_key(row_id)]) + self.query

    def absolute(self, path: str) -> str:
        """Return the full address of a path, or "" in a copy whose address is not known."""
        if not path.startswith("/"):
            return path
        if not self.is_copy:
            return settings.SITE_URL + path
        return self.appearance.website and self.appearance.website + path.removeprefix(self.root)

    def subscription(self, feed: str, *key: str) -> str:
        """Return the link that subscribes to a calendar. Where it can only be a path, `public.js` completes it."""
        path = reverse(f"feed-{feed}", args=[self.slug, *key])
        return webcal(address) if (address := self.absolute(path)) else path

    def face(self, alias: str) -> Face:
        person = self.programme.person[alias]
        words = person.label.split()
        initials = "".join(word[0] for word in (words[:1] + words[1:][-1:])).upper()
        hue = f"hue-{crc32(alias.encode()) % _HUES}"
        return Face(person, self.url("presenter", alias), picture_url(person.photo, self.slug), initials, hue)

    @cached_property
    def entries(self) -> dict[MeetingKey, Entry]:
        """The entry of each meeting, in order of time."""
        facets, moved = self.version.derived(Facets), history_of(self.version).moved

        def card(meeting: Meeting) -> Card:
            pictured = [alias for alias in meeting.presenters if self.programme.person[alias].photo]
            materials = ((_("Slides"), meeting.talk.slides), (_("Video"), meeting.talk.video))
            return Card(
                star_key(meeting),
                " ".join(str(facets.numbers[option]) for option in facets.of[meeting.key]),
                (*facets.labels(meeting.key), *(label for label, link in materials if link)),
                tuple(map(self.face, pictured[:_FACES_ON_A_CARD])),
                moved.get(meeting.key),
            )

        entries = entries_of(self.programme, link=lambda meeting: self.url("talk", meeting.talk.id), clock=self.clock)
        return {entry.meeting.key: replace(entry, public=card(entry.meeting)) for entry in entries}

    @cached_property
    def cancelled(self) -> list[Entry]:
        """The entries of the cancelled meetings, each as the last version that had it showed it."""
        entries = []
        for gone in grouped(history_of(self.version).cancelled, lambda each: id(each.programme)).values():
            keys = {each.meeting.key for each in gone}
            earlier = entries_of(gone[0].programme, link=lambda m: self.url("talk", m.talk.id), clock=self.clock)
            entries += [entry for entry in earlier if entry.meeting.key in keys]
        marked = (replace(entry, public=Card(star_key(entry.meeting), cancelled=True)) for entry in entries)
        return sorted(marked, key=lambda entry: entry.since)

    def card(self, meeting: Meeting) -> SafeString:
        """Return a meeting's card. Several pages show each, so it is rendered once."""
        if meeting.key not in self._cards:
            card = render_to_string("grid/talk.html", {"entry": self.entries[meeting.key]})
            self._cards[meeting.key] = tightened(card)
        return self._cards[meeting.key]

    def by_day(self, meetings: list[Meeting]) -> dict[date, list[SafeString]]:
        """Return the meetings' cards, by the day on which the visitor's clock has them."""
        days = grouped(meetings, lambda meeting: self.entries[meeting.key].start.date())
        return {day: list(map(self.card, held)) for day, held in days.items()}

    def rounds(self) -> list[RoundItem]:
        items = []
        for round_ in self.programme.rounds:
            period = self.programme.period.get(round_.period)
            start, end = (self.clock(period.start), self.clock(period.end)) if period else (None, None)
            items.append(RoundItem(round_, start, end, [self.programme.room[room].label for room in round_.rooms]))
        return items

    def render(self, template: str, **context: Any) -> SafeString:
        """Render one of the templates in `publishing/public/`. None sees the request, so none can be personal."""
        return mark_safe(render_to_string(f"publishing/public/{template}.html", {"visit": self, **context}))


def usual_visit(version: Published) -> Visit:
    """Return the visit in the conference's own time zone, which is cached with the version."""
    return version.derived(Visit)


def _brand(version: Published) -> Brand:
    return brand_of(version.appearance, version.slug)
