"""The pages of each run's roster, sign-in sheet and waiting list."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from conference.domain.seats import allocation as actions
from conference.domain.seats.queries import current_allocation
from conference.domain.solves.sizes import require_solvable_size
from conference.formats.cells.delimited import write_csv
from conference.models import Conference
from conference.rendering.downloads import csv_attachment
from conference.web.access import organiser_page
from scheduling.common.wording import listed
from scheduling.seats.allocation import Allocation
from scheduling.seats.attributes import audience
from scheduling.seats.moves import Move
from scheduling.seats.problem import Run
from scheduling.seats.promotion import Promotions
from scheduling.seats.waiting import waiting_list


def _run(conference: Conference, allocation: Allocation, pk: int, number: int) -> Run:
    talk = get_object_or_404(conference.talk_set, pk=pk)
    if (run := allocation.problem.run.get((talk.code, number))) is None:
        raise Http404
    return run


def _row(allocation: Allocation, person: str, run: Run, keys: dict[str, int]) -> dict[str, Any]:
    problem = allocation.problem
    rank = problem.rank(person, run)
    return {"name": problem.name(person), "pk": keys.get(person, 0), "rank": rank if rank < problem.unranked else None}


def _told(conference: Conference, moves: list[Move]) -> str:
    """Return a sentence that says who went where, so that the organiser can tell them."""
    names = {person.code: str(person) for person in conference.person_set.all()} if moves else {}
    went = (_("{person} to {run}").format(person=names.get(m.person, m.person), run=m.run.label) for m in moves)
    return _("Moved, at no loss to anyone: %s.") % listed(went) if moves else ""


@organiser_page()
@require_http_methods(["GET", "HEAD", "POST"])
def roster(request: HttpRequest, conference: Conference, pk: int, number: int) -> HttpResponse:
    """Show a run's roster and waiting list. A POST promotes the first on that list."""
    require_solvable_size(conference, "seats")
    allocation = current_allocation(conference)
    run = _run(conference, allocation, pk, number)
    if request.method == "POST":
        move, *others = actions.promote(conference, *run.key)
        words = _("{person} now has a seat here, and leaves one in {run}.") if move.instead else _("{person} is in.")
        name = allocation.problem.name(move.person)
        done = words.format(person=name, run=listed(left.label for left in move.leaves))
        messages.success(request, f"{done} {_told(conference, others)}".strip())
        return redirect("seats-run", conference.slug, pk, number)
    keys = dict(conference.person_set.values_list("code", "pk"))
    page = Paginator(waiting_list(allocation, run), 50).get_page(request.GET.get("page"))
    context = {
        "run": run,
        "pk": pk,
        "seated": [
            _row(allocation, person.id, run, keys) | {"fixed": (person.id, run) in allocation.fixed}
            for person in allocation.people_in(run)
        ],
        "page": page,
        "waiting": [_row(allocation, move.person, run, keys) | {"instead": move.instead} for move in page],
        "has_room": allocation.has_room(run),
        "can_promote": bool(page) and bool(Promotions(allocation).find(lambda move: move.run is run)),
        "audience": audience(run.talk.open_to),
    }
    return render(request, "seats/roster.html", context)


@organiser_page()
@require_POST
def promote_all(request: HttpRequest, conference: Conference) -> HttpResponse:
    moves = actions.promote_all(conference)
    done = ngettext("%d move was made.", "%d moves were made.", len(moves)) % len(moves)
    messages.success(request, f"{done} {_told(conference, moves)}".strip())
    return redirect("seats", conference.slug)


@organiser_page()
@require_safe
def sheets(request: HttpRequest, conference: Conference, pk: int | None = None, number: int = 1) -> HttpResponse:
    allocation = current_allocation(conference)
    runs = allocation.problem.runs if pk is None else [_run(conference, allocation, pk, number)]
    person = allocation.problem.programme.person
    printed = [
        (run, [person[code].label for code in run.talk.presenters], allocation.people_in(run))
        for run in runs
        if allocation.roster[run]
    ]
    printed.sort(key=lambda sheet: (sheet[1], sheet[0].meetings[0].start))  # Each presenter's lists come as one pile.
    return render(request, "seats/sheets.html", {"sheets": printed})


@organiser_page()
@require_safe
def rosters_file(request: HttpRequest, conference: Conference) -> HttpResponse:
    allocation = current_allocation(conference)
    rows = [
        (run.talk.label, run.number, run.periods[0], run.meetings[0].room.label, person.id, person.label, person.email)
        for run in allocation.problem.runs
        for person in allocation.people_in(run)
    ]
    header = ("workshop", "run", "period", "room", "person", "name", "email")
    return csv_attachment("rosters.csv", write_csv([header, *rows]))
