"""The context processor that gives every template the conference's menu and the organiser's role."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from conference.models import Role

_MENU = (
    ("", [("overview", _("Overview"))]),
    (
        _("Put in"),
        [
            ("upload", _("Upload")),
            ("talks", _("Talks")),
            ("people", _("People")),
            ("rooms", _("Rooms")),
            ("periods", _("Times")),
            ("tracks", _("Tracks")),
            ("wishes", _("Wishes")),
            ("questionnaires", _("Questionnaires")),
            ("rules", _("Rules")),
        ],
    ),
    (
        _("Work out"),
        [("solves", _("Solve")), ("timetable", _("Timetable")), ("seats", _("Seats")), ("groups", _("Groups"))],
    ),
    (_("Share"), [("versions", _("Publish")), ("outbox", _("Outbox")), ("exports", _("Export"))]),
    (
        _("Manage"),
        [
            ("history", _("History")),
            ("team", _("Team")),
            ("personal-data", _("Personal data")),
            ("settings", _("Settings")),
        ],
    ),
)


def navigation(request: HttpRequest) -> dict[str, Any]:
    membership = getattr(request, "membership", None)
    if membership is None:
        return {}
    slug = membership.conference.slug
    menu = [(heading, [(reverse(name, args=[slug]), label) for name, label in pages]) for heading, pages in _MENU]
    around = [url for _heading, links in menu for url, _label in links if request.path.startswith(url)]
    return {
        "conference": membership.conference,
        "can_edit": membership.allows(Role.EDITOR),
        "is_owner": membership.allows(Role.OWNER),
        "has_mail_server": settings.HAS_MAIL_SERVER,
        "has_mail_sender": settings.HAS_SENDER,
        "menu": menu,
        "menu_current": max(around, key=len, default=""),
    }
