"""The pages that list whom to ask to choose again, and who is in which run."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from conference.domain.timetables.reports import assessment_of, outline_of, summary_of
from conference.models import Timetable
from conference.web.access import organiser_page
from conference.web.timetables.choice import render_timetable_page, timetable_page
from conference.web.waiting import needs_waiting_page, waiting_page
from scheduling.common.wording import talk_names
from scheduling.timetable.attendance.alternatives import alternatives
from scheduling.timetable.attendance.rosters import rosters
from scheduling.timetable.model.view import TimetableView


@organiser_page()
@require_safe
@timetable_page
def whom_to_ask(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    if needs_waiting_page(request, timetable.conference):
        return waiting_page(request)
    summary, view = summary_of(timetable), assessment_of(timetable).view
    programme, page = view.programme, Paginator(list(summary.missed), 25).get_page(request.GET.get("page"))
    rows = [
        (
            programme.person[asking.person],
            [(programme.talk[miss.talk], miss.cause, talk_names(programme, miss.instead, 3)) for miss in asking.misses],
            asking,
        )
        for asking in alternatives(view, list(page))
    ]
    return render_timetable_page(request, timetable, "askings", {"page": page, "rows": rows, "summary": summary})


@organiser_page()
@require_safe
@timetable_page
def runs(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    view = TimetableView(outline_of(timetable))
    if view.seated:
        if needs_waiting_page(request, timetable.conference):
            return waiting_page(request)
        view = assessment_of(timetable).view
    person, page = view.programme.person, Paginator(rosters(view), 50).get_page(request.GET.get("page"))
    rows = [
        (
            roster,
            [person[who].label for who in (roster.meetings[0] if roster.meetings else roster.talk).presenters],
            sorted(person[who].label for who in roster.people),
        )
        for roster in page
    ]
    return render_timetable_page(request, timetable, "runs", {"page": page, "rows": rows})
