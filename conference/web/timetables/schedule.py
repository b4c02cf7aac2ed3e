"""The timetable page: the grid with its filters, and the programme to print."""

from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from conference.domain.timetables.reports import outline_of, quick_summary
from conference.models import Timetable
from conference.rendering.grid import broken_notes, build_grid, days, hues, sheet_styles
from conference.rendering.grid.sheets import SIDEWAYS_ABOVE
from conference.web.access import organiser_page
from conference.web.styles import allow_styles
from conference.web.timetables.choice import render_timetable_page, timetable_page
from conference.web.waiting import needs_waiting_page, waiting_page
from scheduling.common.timeline import Meeting
from scheduling.programme import Programme
from scheduling.timetable.evaluation.assessment import assess

_COLUMNS_ON_PAPER = 8
_QUICK_MEETINGS = 1000


@organiser_page()
@require_safe
@timetable_page
def timetable(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    conference, assessment = timetable.conference, assess(outline_of(timetable))
    programme = assessment.view.programme
    room, track, text = (request.GET.get(name, "") for name in ("room", "track", "q"))
    kept = {m.key for m in assessment.view.meetings if _matches(programme, m, room, track, text.strip().casefold())}
    used_days = sorted({assessment.view.by_key[key].period.start.date() for key in kept})
    filtered = bool(room or track or text)
    view = request.GET.get("view") or ("compact" if len(programme.rooms) > SIDEWAYS_ABOVE and not filtered else "grid")
    day = _day(request, used_days, everything=view == "print" or (filtered and len(kept) < 300))
    if day is None and len(kept) > _QUICK_MEETINGS and needs_waiting_page(request, conference):
        return waiting_page(request)
    talks, talks_url = dict(conference.talk_set.values_list("code", "pk")), reverse("talks", args=[conference.slug])
    sheets = build_grid(
        programme,
        day=day,
        keep=lambda meeting: meeting.key in kept,
        link=lambda meeting: f"{talks_url}{talks.get(meeting.talk.id, 0)}/",
        notes=broken_notes(assessment) if view != "print" else None,
        sideways=view == "compact",
        columns=_COLUMNS_ON_PAPER if view == "print" else None,
    )
    colours = hues(programme)
    shown_tracks = sorted({entry.meeting.talk.track for sheet in sheets for entry in sheet.entries} - {""})
    context: dict[str, Any] = {
        "sheets": sheets,
        "styles": sheet_styles(sheets),
        "view": view,
        "day": day,
        "days": used_days if len(days(programme)) > 1 else [],
        "filtered": filtered,
        "rooms": programme.rooms,
        "tracks": sorted(programme.tracks, key=lambda each: each.label),
        "legend": [(programme.track[name], colours[name]) for name in shown_tracks],
        "summary": quick_summary(timetable),
        "broken": len(assessment.broken),
        "unplaced": len(assessment.unplaced),
    }
    return allow_styles(render_timetable_page(request, timetable, "schedule", context), context["styles"])


def _matches(programme: Programme, meeting: Meeting, room: str, track: str, text: str) -> bool:
    if room not in ("", meeting.room.id) or track not in ("", meeting.talk.track):
        return False
    words = [meeting.talk.label, meeting.room.label, *(programme.person[p].label for p in meeting.presenters)]
    return any(text in word.casefold() for word in words)


def _day(request: HttpRequest, offered: list[date], *, everything: bool) -> date | None:
    """Return the day to show, or None for all days."""
    asked = request.GET.get("day", "")
    if asked == "all" or (everything and not asked):
        return None
    return next((day for day in offered if day.isoformat() == asked), offered[0] if offered else None)
