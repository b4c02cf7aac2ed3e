"""The page that compares two timetables. It also previews a solve's changes before they are applied."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from conference.domain.timetables import comparisons
from conference.domain.timetables.queries import fetchable, overtaken
from conference.domain.timetables.reports import outline_of, quick_summary
from conference.models import Conference
from conference.web.access import organiser_page
from conference.web.timetables.choice import requested_timetable
from conference.web.waiting import needs_waiting_page, waiting_page
from scheduling.common.wording import talk_names
from scheduling.programme import Programme
from scheduling.timetable.evaluation.differences import Shift

_PEOPLE = 25


@organiser_page()
@require_safe
def compare(request: HttpRequest, conference: Conference) -> HttpResponse:
    a, everything = requested_timetable(request, conference, "a"), list(fetchable(conference))
    b = (
        requested_timetable(request, conference, "b")
        if request.GET.get("b")
        else next((t for t in everything if t != a), None)
    )
    context: dict[str, Any] = {"a": a, "b": b, "timetables": everything}
    if a and b:
        if needs_waiting_page(request, conference) and not (quick_summary(a) and quick_summary(b)):
            return waiting_page(request)
        comparison, programme = comparisons.compare(a, b), outline_of(b)
        page = Paginator(comparison.differences, 100).get_page(request.GET.get("page"))
        most = None if "everyone" in request.GET else _PEOPLE
        context |= {
            "comparison": comparison,
            "page": page,
            "moves": [(each, [programme.person[p].label for p in each.meeting.presenters]) for each in page],
            "gainers": _named(programme, comparison.gainers[:most]),
            "losers": _named(programme, comparison.losers[:most]),
            "cut": most and max(len(comparison.gainers), len(comparison.losers)) > most,
            "current": b.conference.timetable,
            "warning": overtaken(b),
        }
    return render(request, "timetables/compare.html", context)


def _named(programme: Programme, shifts: list[Shift]) -> list[tuple[str, str, str]]:
    return [
        (programme.person[s.person].label, talk_names(programme, s.gained, 4), talk_names(programme, s.lost, 4))
        for s in shifts
    ]
