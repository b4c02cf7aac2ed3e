"""The context of a request for a public page, and the decorator that provides it."""

from collections.abc import Callable
from datetime import datetime
from functools import wraps
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from conference.domain.publishing.published import Published, published
from conference.domain.publishing.schedule import schedule_of
from conference.web.access import View
from conference.web.grid import hues
from scheduling.common.timeline import Meeting
from scheduling.common.zones import zone
from scheduling.programme import Round
from scheduling.publication.public import url_key


class Link(NamedTuple):
    name: str
    url: str


class Item(NamedTuple):
    """A meeting as a list shows it."""

    meeting: Meeting
    start: datetime
    end: datetime
    url: str
    room: Link
    presenters: list[Link]
    track: str
    hue: str


class RoundItem(NamedTuple):
    round: Round
    start: datetime | None
    end: datetime | None
    rooms: list[str]


class Visit:
    """One request for a public page, with the published version and the time zone in which to show it."""

    def __init__(self, request: HttpRequest, version: Published) -> None:
        self.request, self.version, self.schedule = request, version, schedule_of(version)
        self.programme, self.slug = version.public, version.slug
        self.home_zone = self.programme.settings.time_zone
        self.asked_zone, self.zone_error = request.GET.get("tz", "").strip()[:64], ""
        try:
            self._zone = zone(self.asked_zone or self.home_zone)
        except ValueError as error:
            self._zone, self.asked_zone, self.zone_error = zone(self.home_zone), "", str(error)
        self._home = zone(self.home_zone)
        self.query = f"?{urlencode({'tz': self.asked_zone})}" if self.asked_zone else ""
        self._hues = hues(self.programme)

    def clock(self, moment: datetime) -> datetime:
        """Convert a naive time from the conference's time zone to the visitor's."""
        if not self.asked_zone:
            return moment
        return moment.replace(tzinfo=self._home).astimezone(self._zone).replace(tzinfo=None)

    def now(self) -> datetime:
        """Return the present moment as a naive time in the conference's time zone."""
        return timezone.now().astimezone(self._home).replace(tzinfo=None)

    def url(self, page: str, row_id: str) -> str:
        return reverse(f"public-{page}", args=[self.slug, url_key(row_id)]) + self.query

    def people(self, aliases: tuple[str, ...]) -> list[Link]:
        return [Link(self.programme.person[alias].label, self.url("presenter", alias)) for alias in aliases]

    def item(self, meeting: Meeting) -> Item:
        track = self.programme.track.get(meeting.talk.track)
        return Item(
            meeting,
            self.clock(meeting.start),
            self.clock(meeting.end),
            self.url("talk", meeting.talk.id),
            Link(meeting.room.label, self.url("room", meeting.room.id)),
            self.people(meeting.presenters),
            track.label if track else "",
            self._hues.get(meeting.talk.track, ""),
        )

    def rounds(self) -> list[RoundItem]:
        items = []
        for round_ in self.programme.rounds:
            period, rooms = (
                self.programme.period.get(round_.period),
                [self.programme.room[r].label for r in round_.rooms],
            )
            start, end = (self.clock(period.start), self.clock(period.end)) if period else (None, None)
            items.append(RoundItem(round_, start, end, rooms))
        return items

    def render(self, page: str, **context: Any) -> HttpResponse:
        response = render(self.request, f"publishing/public/{page}.html", {"visit": self, "page_name": page, **context})
        response["Cache-Control"] = "no-cache"
        return response


def public_page(view: Callable[..., HttpResponse]) -> View:
    """Decorate a public view, giving it a `Visit` in place of the request and slug. Before publication it is a 404."""

    @require_safe
    @wraps(view)
    def guarded(request: HttpRequest, slug: str, **arguments: Any) -> HttpResponse:
        if not (version := published(slug)):
            raise Http404
        return view(Visit(request, version), **arguments)

    return guarded
