"""The schedule as a grid or a list, searched and filtered, on a page of its own or inside another site's."""

import unicodedata
from datetime import date
from typing import NamedTuple

from csp.decorators import csp_replace
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.vary import vary_on_headers

from conference.domain.publishing.published import Published
from conference.domain.publishing.schedule import schedule_of
from conference.web.grid import build_grid, days
from conference.web.publishing.public.visit import Visit, public_page
from scheduling.common.timeline import Meeting
from scheduling.programme import Break, MeetingKey
from scheduling.publication.public import url_key

_ALL_DAYS_UP_TO = 300


class _Filters(NamedTuple):
    """The layout (grid or list) and the part of the schedule that a visitor asks for."""

    view: str
    day: date | None
    track: str = ""
    room: str = ""
    q: str = ""

    @property
    def narrowing(self) -> bool:
        return bool(self.track or self.room or self.q)


def _filters(visit: Visit) -> _Filters:
    """Read the filters from the query string.

    Unless a day is asked for, it is today during the conference, and the first day of a conference too large to show
    whole.
    """
    asked, offered = visit.request.GET, days(visit.programme)
    words = asked.get("q", "").strip()[:200]
    on_phone = "Mobi" in visit.request.headers.get("User-Agent", "")
    view = asked.get("view", "") if asked.get("view") in ("grid", "list") else "list" if words or on_phone else "grid"
    day = next((day for day in offered if day.isoformat() == asked.get("day")), None)
    filters = _Filters(view, day, asked.get("track", ""), asked.get("room", ""), words)
    if "day" in asked or filters.narrowing:
        return filters
    if (today := visit.now().date()) in offered:
        return filters._replace(day=today)
    return filters._replace(day=offered[0]) if len(visit.schedule.meetings) > _ALL_DAYS_UP_TO else filters


def _folded(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def _texts(version: Published) -> dict[MeetingKey, str]:
    schedule, texts = schedule_of(version), {}
    for meeting in schedule.meetings:
        talk, track = meeting.talk, schedule.programme.track.get(meeting.talk.track)
        names = (schedule.programme.person[person].label for person in meeting.presenters)
        where = (meeting.room.label, schedule.session_of[meeting.key].name, track.label if track else "")
        texts[meeting.key] = _folded(" ".join((talk.label, talk.abstract, *talk.keywords, *names, *where)))
    return texts


def _matching(visit: Visit, filters: _Filters) -> list[Meeting]:
    words = _folded(filters.q).split()
    texts = visit.version.derived(_texts) if words else {}
    return [
        meeting
        for meeting in (visit.schedule.by_room.get(filters.room, []) if filters.room else visit.schedule.meetings)
        if filters.day in (None, meeting.period.start.date())
        and (not filters.track or url_key(meeting.talk.track) == filters.track)
        and all(word in texts[meeting.key] for word in words)
    ]


def _results(visit: Visit, filters: _Filters) -> str:
    meetings = _matching(visit, filters)
    context: dict[str, object] = {"count": len(meetings), "filters": filters}
    if filters.view == "grid":
        keys = {meeting.key for meeting in meetings}
        context["sheets"] = build_grid(
            visit.programme,
            keep=lambda m: m.key in keys,
            link=lambda m: visit.url("talk", m.talk.id),
            clock=visit.clock,
        )
    else:
        shown = set() if filters.narrowing else {meeting.start.date() for meeting in meetings}
        pauses = [pause for pause in visit.programme.breaks if pause.start.date() in shown]
        moved = [Break(pause.title, visit.clock(pause.start), visit.clock(pause.end)) for pause in pauses]
        context["items"] = sorted([*moved, *map(visit.item, meetings)], key=lambda item: item.start)  # type: ignore[attr-defined]
    return render_to_string("publishing/public/results.html", context)


def _usual_results(version: Published, view: str, day: date | None) -> str:
    """Render the unfiltered schedule in the conference's time zone. The result is cached with the version."""
    return _results(Visit(HttpRequest(), version), _Filters(view, day))


def _page(visit: Visit, *, embedded: bool) -> HttpResponse:
    filters = _filters(visit)
    usual = not (filters.narrowing or visit.asked_zone)
    return visit.render(
        "schedule",
        results=visit.version.derived(_usual_results, filters.view, filters.day) if usual else _results(visit, filters),
        filters=filters,
        days=days(visit.programme),
        rooms=[(url_key(r.id), r) for r in visit.programme.rooms if url_key(r.id) in visit.schedule.by_room],
        embedded=embedded,
    )


@vary_on_headers("User-Agent")
@public_page
def schedule(visit: Visit) -> HttpResponse:
    return _page(visit, embedded=False)


@xframe_options_exempt
@csp_replace({"frame-ancestors": ["*"]})
@vary_on_headers("User-Agent")
@public_page
def embed(visit: Visit) -> HttpResponse:
    return _page(visit, embedded=True)
