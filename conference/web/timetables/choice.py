"""Helpers that find the timetable which a page is about, and render the page within their shared frame."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from conference.domain.timetables.queries import fetchable
from conference.domain.timetables.reports import quick_summary, summary_of
from conference.models import Conference, Timetable
from conference.web.waiting import needs_waiting_page
from scheduling.timetable.evaluation.summary import Summary

_View = Callable[..., HttpResponse]


def requested_timetable(request: HttpRequest, conference: Conference, parameter: str) -> Timetable | None:
    """Return the timetable that the query `parameter` names, or else the one in use, if there is one."""
    given = request.GET.get(parameter, "")
    if not given:
        return fetchable(conference).filter(pk=conference.timetable_id or 0).first()
    if not (given.isascii() and given.isdecimal() and len(given) < 19):
        raise Http404
    return get_object_or_404(fetchable(conference), pk=given)


def timetable_page(view: _View) -> _View:
    """Decorate a view, giving it the timetable of `?timetable=` in place of the conference."""

    @wraps(view)
    def found(request: HttpRequest, conference: Conference, **arguments: Any) -> HttpResponse:
        timetable = requested_timetable(request, conference, "timetable")
        if timetable is None:
            context = {"has_talks": conference.talk_set.exists(), "has_others": conference.timetable_set.exists()}
            return render(request, "timetables/none.html", context)
        return view(request, timetable, **arguments)

    return found


def render_timetable_page(
    request: HttpRequest, timetable: Timetable, template: str, context: dict[str, Any]
) -> HttpResponse:
    """Render `timetables/<template>.html` with the context that its frame needs."""
    frame = {"timetable": timetable, "in_use": timetable.conference.timetable_id == timetable.pk}
    return render(request, f"timetables/{template}.html", frame | context)


def ready_summary(request: HttpRequest, timetable: Timetable) -> Summary | None:
    """Return the timetable's summary, or None if it is slow to compute and the view should send `waiting_page`
    first.
    """
    if summary := quick_summary(timetable):
        return summary
    return None if needs_waiting_page(request, timetable.conference) else summary_of(timetable)
