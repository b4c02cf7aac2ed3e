"""The context processor that gives every template the conference's menu and the organiser's role."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from conference.domain.conferences.purposes import Purpose, road_of
from conference.models import Conference, Role

_PAGES = {
    "overview": _("Overview"),
    "upload": _("Upload"),
    "talks": _("Talks"),
    "people": _("People"),
    "rooms": _("Rooms"),
    "periods": _("Times"),
    "tracks": _("Tracks"),
    "wishes": _("Wishes"),
    "questionnaires": _("Questionnaires"),
    "rules": _("Rules"),
    "solves": _("Solve"),
    "sessions": _("Sessions"),
    "timetable": _("Timetable"),
    "seats": _("Seats"),
    "groups": _("Groups"),
    "versions": _("Publish"),
    "outbox": _("Outbox"),
    "exports": _("Export"),
    "history": _("History"),
    "team": _("Team"),
    "personal-data": _("Personal data"),
    "settings": _("Settings"),
}
"""The label of each page that the menu leads to, by its route's name and in the menu's order."""
_ROADS = {
    Purpose.TALKS: "overview upload talks people periods questionnaires rules solves timetable versions",
    Purpose.ACADEMIC: "overview upload talks people periods solves sessions timetable versions exports",
    Purpose.WORKSHOPS: "overview upload talks people questionnaires seats",
    Purpose.TABLES: "overview upload people groups",
}
"""The pages that each kind of event needs. The others are under "More"."""


def _road(conference: Conference) -> set[str]:
    """Return the pages of the conference's purpose, and those of any other job that it has begun."""
    road = road_of(conference)
    begun = {"seats": road.gives_out_seats, "groups": road.has_rounds}
    return {*_ROADS[road.purpose].split(), *(name for name, is_begun in begun.items() if is_begun)}


def navigation(request: HttpRequest) -> dict[str, Any]:
    membership = getattr(request, "membership", None)
    if membership is None:
        return {}
    conference, labels = membership.conference, dict(_PAGES)
    if conference.purpose == Purpose.WORKSHOPS:
        labels["talks"] = _("Workshops")
    road, links = _road(conference), {name: (reverse(name, args=[conference.slug]), labels[name]) for name in labels}
    current = max((url for url, _label in links.values() if request.path.startswith(url)), key=len, default="")
    more = [link for name, link in links.items() if name not in road]
    return {
        "conference": conference,
        "can_edit": membership.allows(Role.EDITOR),
        "is_owner": membership.allows(Role.OWNER),
        "has_mail_server": settings.HAS_MAIL_SERVER,
        "has_mail_sender": settings.HAS_SENDER,
        "menu": [link for name, link in links.items() if name in road],
        "menu_more": more,
        "menu_more_open": current in dict(more),
        "menu_current": current,
    }
