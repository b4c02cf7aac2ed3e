"""The grid on which many people, rooms or talks are marked unavailable at once."""

import re

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from conference.domain.records.availability import mark_unavailable
from conference.domain.records.kinds import Kind
from conference.domain.records.queries import search
from conference.models import Conference
from conference.web.access import organiser_page
from conference.web.records.wording import WORDING

_MOST_CELLS = 1500
_CELL = re.compile(r"(\d{1,18})-(\d{1,18})", re.ASCII)


def _cells(texts: list[str]) -> set[tuple[int, int]]:
    return {(int(match[1]), int(match[2])) for match in map(_CELL.fullmatch, texts) if match}


@organiser_page()
def availability(request: HttpRequest, conference: Conference, kind: Kind) -> HttpResponse:
    if request.method == "POST":
        # Only the ticks that changed, so that two organisers can work on one grid.
        ticked, before = _cells(request.POST.getlist("away")), _cells(request.POST.get("before", "").split())
        mark_unavailable(conference, kind, {cell: cell in ticked for cell in ticked ^ before})
        messages.success(request, _("The availability is saved."))
        return redirect(request.get_full_path())
    text, periods = request.GET.get("q", "").strip()[:200], list(conference.period_set.all())
    size = min(max(_MOST_CELLS // max(len(periods), 1), 1), 50)
    page = Paginator(search(conference, kind, text), size).get_page(request.GET.get("page"))
    ids = {period.code for period in periods}
    grid = [
        (row, [(f"{row.pk}-{p.pk}", p.code, p.code in row.unavailable) for p in periods], set(row.unavailable) - ids)
        for row in page
    ]
    marked = " ".join(key for _row, cells, _spans in grid for key, _code, away in cells if away)
    context = {"kind": kind, "wording": WORDING[kind.name], "text": text, "page": page}
    return render(request, "records/availability.html", context | {"periods": periods, "grid": grid, "before": marked})
