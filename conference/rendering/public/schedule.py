"""The schedule itself, as a grid or a list, searched and filtered.

A page without filters holds every day, with all but the opening one hidden, and `schedule.js` filters it in the
browser. The query string does the same on the server, for links and for browsers without scripts.
"""

from datetime import date
from typing import NamedTuple
from urllib.parse import urlencode

from django.http import QueryDict
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from conference.domain.publishing.published import Published
from conference.rendering.grid import Entry, lay_out, sheet_styles
from conference.rendering.markup import tightened
from conference.rendering.public.facets import PARAMETERS, Facets, folded, search_texts
from conference.rendering.public.visit import Page, Visit, usual_visit
from scheduling.common.grouping import grouped

_ALL_DAYS_UP_TO = 300
_LONGEST_SEARCH = 200


class Filters(NamedTuple):
    """The part of the schedule that a visitor asks for, and its layout."""

    view: str = ""
    """`grid`, `list`, or empty for whichever fits the screen."""
    day: date | None = None
    """The day that is shown; None for all."""
    only_that_day: bool = False
    """Whether the other days are left out, and not merely hidden."""
    q: str = ""
    chosen: tuple[tuple[str, str], ...] = ()
    """The parameter and value of each option that talks must match."""

    @property
    def narrowing(self) -> bool:
        return bool(self.q or self.chosen)


class _Drawn(NamedTuple):
    """Some entries laid out and rendered."""

    days: dict[date, SafeString]
    styles: str
    hours: dict[date, tuple[int, int]]
    """Each day's first start and last end, as Unix times."""


def read_filters(visit: Visit, asked: QueryDict) -> Filters:
    """Read the filters from a query string.

    Unless a day is asked for, it is today during the conference, and the first day of a conference too large to show
    whole.
    """
    day = next((day for day in visit.days if day.isoformat() == asked.get("day")), None)
    filters = Filters(
        view=view if (view := asked.get("view", "")) in ("grid", "list") else "",
        day=day,
        only_that_day=day is not None,
        q=asked.get("q", "").strip()[:_LONGEST_SEARCH],
        chosen=tuple((name, value) for name in PARAMETERS for value in asked.getlist(name) if value),
    )
    if "day" in asked or filters.narrowing:
        return filters
    if (today := visit.now().date()) in visit.days:
        return filters._replace(day=today)
    return filters._replace(day=visit.days[0]) if len(visit.schedule.meetings) > _ALL_DAYS_UP_TO else filters


def schedule_page(visit: Visit, filters: Filters, *, embedded: bool = False, starred: bool = False) -> Page:
    """Return the schedule. With `starred` it is "My day", in which the browser hides all but the starred talks."""
    whole = _draw(visit, list(visit.entries.values())) if visit.asked_zone else visit.version.derived(_drawn_whole)
    matching = _matching(visit, filters) if filters.narrowing else []
    drawn = _draw(visit, matching) if filters.narrowing else whole
    cancelled = grouped(() if filters.narrowing else visit.cancelled, lambda e: e.meeting.period.start.date())
    sections = [
        {"day": day, "sheet": drawn.days.get(day, ""), "hours": drawn.hours.get(day), "cancelled": cancelled.get(day)}
        for day in sorted(drawn.days.keys() | cancelled.keys())
        if day == filters.day or not filters.only_that_day
    ]
    name = "starred" if starred else "schedule"
    path = reverse("public-embed" if embedded else f"public-{name}", args=[visit.slug])

    def link(**changes: str) -> str:
        kept = {"day": filters.day if filters.only_that_day else "", "view": filters.view, "q": filters.q}
        pairs = [*(kept | {"tz": visit.asked_zone} | changes).items(), *filters.chosen]
        return f"{path}?{urlencode([(key, value) for key, value in pairs if value])}"

    tracks = [value for parameter, value in filters.chosen if parameter == "track" and value in visit.schedule.tracks]
    body = visit.render(
        name,
        filters=filters,
        path=path,
        sections=sections,
        count=len(matching),
        is_long=len(visit.entries) > _ALL_DAYS_UP_TO and not embedded,
        layout="list" if starred else filters.view or ("list" if filters.narrowing else "fits"),
        day_links=[(day, f"#day-{day}" if visit.is_copy else link(day=str(day))) for day in whole.days],
        links={"all": link(day="all"), "grid": link(view="grid"), "list": link(view="list")},
        menus=[
            [(option, number, option[:2] in filters.chosen) for option, number in menu]
            for menu in visit.version.derived(Facets).menus()
        ],
        track_calendar=visit.subscription("track", tracks[0]) if tracks else "",
    )
    # A filtered page has the whole schedule's styles too, since the script puts that in when a filter is changed.
    styles = whole.styles + (drawn.styles if filters.narrowing else "")
    return Page(name, _("My day") if starred else _("Schedule"), body, path, styles=styles, embedded=embedded)


def _matching(visit: Visit, filters: Filters) -> list[Entry]:
    words, options = folded(filters.q).split(), visit.version.derived(Facets).of
    texts = visit.version.derived(search_texts) if words else {}
    return [
        entry
        for key, entry in visit.entries.items()
        if filters.day in (None, entry.meeting.period.start.date())
        and {option[:2] for option in options[key]}.issuperset(filters.chosen)
        and all(word in texts[key] for word in words)
    ]


def _drawn_whole(version: Published) -> _Drawn:
    visit = usual_visit(version)
    return _draw(visit, list(visit.entries.values()))


def _draw(visit: Visit, entries: list[Entry]) -> _Drawn:
    sheets = lay_out(visit.programme, entries, clock=visit.clock, sideways=None)
    return _Drawn(
        {sheet.day: tightened(visit.render("sheet", sheet=sheet)) for sheet in sheets},
        sheet_styles(sheets),
        {sheet.day: (sheet.entries[0].since, max(entry.until for entry in sheet.entries)) for sheet in sheets},
    )
