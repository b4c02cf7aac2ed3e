"""The editor's page. Its script, `timetables/editor/main.js`, does everything through the API."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from conference.models import Role, Timetable
from conference.web.access import organiser_page
from conference.web.timetables.choice import render_timetable_page, timetable_page

_WORDS = {
    "about": _("about {summary}"),
    "afterMidnight": _("after midnight"),
    "attended": _("{attended} of {wishes} wishes can be attended"),
    "better": _("Better on the whole"),
    "broken": _("Broken hard rules: {count}. Show"),
    "changed": _("Changed meanwhile. {what}"),
    "empty": _("Empty"),
    "found": _("{nth} of {total}: “{what}”, {where}."),
    "freeSession": _("Free"),
    "inTray": _("in the tray"),
    "goesOn": _("{what}, continued"),
    "heldFrom": _("{what}, in {room}"),
    "meeting": _("run {run}, part {part}"),
    "more": _("{count} more: search to find them"),
    "noMatch": _("No talk, presenter or room matches."),
    "noRooms": _("There is nothing to show: no room matches, or the conference has no rooms or times yet."),
    "noSuggestion": _("Every place breaks a hard rule. You can still put it there; it will be flagged."),
    "offline": _("The server did not answer. Check the connection; the grid shows what was last saved."),
    "pickedUp": _("Picked up {what}. Choose a place."),
    "pin": _("Pin"),
    "pinDay": _("Pin this day"),
    "pinned": _("Pinned"),
    "pinnedHelp": _("{what} is pinned. Unpin it to move it."),
    "putDown": _("Nothing was moved."),
    "roomRange": _("Rooms {first}–{last} of {total}"),
    "seats": _("{count} seats"),
    "session": _("Session"),
    "sessionIn": _("the session in {room}, {time}"),
    "suggested": _("Best places:"),
    "suggestedHere": _("Best places in view:"),
    "unpin": _("Unpin"),
    "unpinDay": _("Unpin this day"),
    "valid": _("No hard rule is broken"),
    "working": _("Trying every place…"),
    "worse": _("Worse on the whole"),
}


@organiser_page(read=Role.EDITOR)
@require_safe
@timetable_page
def editor(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    return render_timetable_page(request, timetable, "editor", {"words": _WORDS})
