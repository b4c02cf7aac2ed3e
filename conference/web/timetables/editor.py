"""The editor's page and its grid. Its script, `timetables/editor/main.js`, reads and edits through the API."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from conference.domain.solves.sizes import require_solvable_size
from conference.domain.timetables.reports import validity_of
from conference.models import Role, Timetable
from conference.rendering.grid import broken_notes, days
from conference.rendering.grid.board import build_board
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
    require_solvable_size(timetable.conference, "timetable")
    return render_timetable_page(request, timetable, "editor", {"words": _WORDS})


@organiser_page(read=Role.EDITOR)
@require_safe
@timetable_page
def board(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    """Answer with the grid of a `day` in each `room`: its HTML, its styles, and the rows that take a drop.

    A day or room that has been deleted meanwhile is left out, until the editor catches up.
    """
    assessment = validity_of(timetable)
    programme = assessment.view.programme
    day = next((day for day in days(programme) if day.isoformat() == request.GET.get("day")), None)
    rooms = programme.room.keys() & request.GET.getlist("room")
    if not day or not rooms:
        return JsonResponse({"html": "", "styles": "", "rooms": [], "rows": []})
    drawn = build_board(programme, day, rooms, broken_notes(assessment), compact="compact" in request.GET)
    return JsonResponse(
        {
            "html": render_to_string("grid/sheet.html", {"sheet": drawn.sheet, "board": drawn}),
            "styles": drawn.styles,
            "rooms": [room.id for room, _seats in drawn.sheet.rooms],
            "rows": [row._asdict() | {"place": str(row.place)} for row in drawn.rows],
        }
    )
