"""The conflict matrix, the names behind its cells, and suggested runs."""

from math import ceil
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from conference.domain.records import demand
from conference.domain.records.kinds import TALKS
from conference.domain.records.queries import search
from conference.domain.records.suggestions import accept_runs
from conference.formats.cells.delimited import write_csv
from conference.formats.limits import MAX_INTEGER
from conference.models import Conference, Talk
from conference.rendering.downloads import csv_attachment
from conference.web.access import organiser_page
from conference.web.records.lists import PAGE_SIZE
from scheduling.demand.matrix import ConflictMatrix

_WINDOW, _SHADES = 20, 4


@organiser_page()
def conflict_matrix(request: HttpRequest, conference: Conference) -> HttpResponse:
    text, matrix = request.GET.get("q", "").strip()[:200], demand.conflict_matrix(conference)
    talks = demand.counted_talks(matrix, search(conference, TALKS, text))
    if request.GET.get("show") == "popular":
        talks.sort(key=lambda talk: -matrix.totals[talk.pk])
    if "csv" in request.GET:
        return csv_attachment("conflict-matrix.csv", demand.matrix_csv(matrix, talks))
    windows = Paginator(list(enumerate(talks, 1)), _WINDOW)
    rows, columns = (windows.get_page(request.GET.get(name)) for name in ("rows", "columns"))
    context = {"text": text, "rows": rows, "columns": columns, "lines": _lines(matrix, list(rows), list(columns))}
    context["windows"] = [(n, (n - 1) * _WINDOW + 1, min(n * _WINDOW, len(talks))) for n in windows.page_range]
    return render(request, "records/matrix.html", context | {"wished": any(matrix.totals.values())})


def _lines(matrix: ConflictMatrix, rows: list[tuple[int, Talk]], columns: list[tuple[int, Talk]]) -> list[Any]:
    """Return each row's number and talk, with the talk, count and shade of each of its cells."""
    counts = matrix.block([talk.pk for _n, talk in rows], [talk.pk for _n, talk in columns]).tolist()
    cells = [[(other, n) for (_n, other), n in zip(columns, line, strict=True)] for line in counts]
    lines = list(zip(rows, cells, strict=True))
    most = max((n for (_n, talk), line in lines for other, n in line if other != talk), default=0) or 1
    return [(*row, [(other, n, min(ceil(_SHADES * n / most), _SHADES)) for other, n in line]) for row, line in lines]


@organiser_page()
def shared_audience(request: HttpRequest, conference: Conference, pk: int, other_pk: int) -> HttpResponse:
    talk, other = (get_object_or_404(conference.talk_set, pk=key) for key in (pk, other_pk))
    people = demand.chose_both(conference, talk, other)
    if "csv" in request.GET:
        return csv_attachment(
            "people.csv", write_csv([("person", "name", "email"), *people.values_list("code", "name", "email")])
        )
    context = {"talk": talk, "other": other, "page": Paginator(people, 3 * PAGE_SIZE).get_page(request.GET.get("page"))}
    if talk == other:
        context["partners"] = _partners(conference, talk)
    return render(request, "records/shared_audience.html", context)


def _partners(conference: Conference, talk: Talk) -> list[tuple[Talk, int]]:
    """Return the talks that share most of this one's audience, each with the number of people shared."""
    matrix = demand.conflict_matrix(conference)
    others = demand.counted_talks(matrix, conference.talk_set.exclude(pk=talk.pk))
    counts = matrix.block([talk.pk], [other.pk for other in others])[0].tolist() if talk.pk in matrix.totals else []
    return sorted((pair for pair in zip(others, counts, strict=False) if pair[1]), key=lambda pair: -pair[1])[:_WINDOW]


class LimitForm(forms.Form):
    limit = forms.IntegerField(
        label=_("Seats in a run, for talks without a limit"), min_value=1, max_value=MAX_INTEGER, required=False
    )


@organiser_page()
def suggested_runs(request: HttpRequest, conference: Conference) -> HttpResponse:
    form = LimitForm(request.GET)
    limit = form.cleaned_data["limit"] if form.is_valid() else None
    keys = dict(conference.talk_set.values_list("code", "pk"))
    if request.method == "POST":
        ticked = set(request.POST.getlist("talk"))
        changed = len(accept_runs(conference, [code for code, pk in keys.items() if str(pk) in ticked], limit))
        messages.success(request, ngettext("%d talk is changed.", "%d talks are changed.", changed) % changed)
        return redirect(request.get_full_path())
    suggestions = [(keys[s.talk.id], s) for s in demand.suggested_runs(conference, limit) if s.talk.id in keys]
    page = Paginator(suggestions, PAGE_SIZE).get_page(request.GET.get("page"))
    changes = sum(suggestion.runs != suggestion.talk.runs for _pk, suggestion in suggestions)
    return render(request, "records/runs.html", {"form": form, "page": page, "changes": changes})
