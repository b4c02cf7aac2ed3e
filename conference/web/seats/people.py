"""The pages that show each person's seats and why they got them, and make late changes."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods

from conference.domain.seats import allocation as actions
from conference.domain.seats.queries import current_allocation
from conference.errors import Refused
from conference.formats.values import loose
from conference.models import Conference, Person
from conference.storage.locks import conference_write
from conference.web.access import organiser_page
from conference.web.forms import posted, refusals_shown
from conference.web.seats.latecomers import LatecomerForm
from scheduling.common.wording import listed
from scheduling.seats.allocation import Allocation
from scheduling.seats.misses import missed_choices
from scheduling.seats.sittings import Sitting
from scheduling.seats.waiting import waiting_places


def _cell(allocation: Allocation, person: str, sitting: Sitting) -> dict[str, Any]:
    problem, run = allocation.problem, allocation.seat_in(person, sitting)
    rank = run and problem.rank(person, run)
    return {
        "period": sitting,
        "run": run,
        "rank": rank if rank != problem.unranked else None,
        "compulsory": run is not None and problem.must_take(person, run),
        "fixed": (person, run) in allocation.fixed,
        "due": sitting in problem.due(person),
        "lacking": not problem.optional and sitting in allocation.vacancies(person),
    }


@organiser_page()
@require_http_methods(["GET", "HEAD", "POST"])
def people(request: HttpRequest, conference: Conference) -> HttpResponse:
    """List people with their seats. A POST adds a latecomer and seats them."""
    late = LatecomerForm(conference, posted(request))
    if late.is_valid():
        with refusals_shown(late), conference_write(conference):
            row = late.save()
            messages.success(request, _register(row))
            return redirect("seats-person", conference.slug, row.pk)
    allocation = current_allocation(conference)
    problem, sought, show = allocation.problem, loose(request.GET.get("q", "")), request.GET.get("show", "")
    lacking = {person for person, _period in allocation.gaps()} if show == "empty" else set()
    found = [
        person
        for person in problem.programme.people
        if sought in loose(f"{person.label} {person.id} {person.email}")
        and {
            "empty": person.id in lacking,
            "silent": person.attends and not problem.answered(person.id),
            "out": not person.attends,
        }.get(show, person.attends or bool(sought))
    ]
    page = Paginator(sorted(found, key=lambda person: person.label.casefold()), 50).get_page(request.GET.get("page"))
    keys = dict(conference.person_set.filter(code__in=[person.id for person in page]).values_list("code", "pk"))
    rows = [
        (person, keys.get(person.id, 0), [_cell(allocation, person.id, sitting) for sitting in problem.sittings])
        for person in page
    ]
    filters = (
        ("", _("Everyone who attends")),
        ("empty", _("Lacking a seat")),
        ("silent", _("Never answered")),
        ("out", _("Not attending")),
    )
    context = {"page": page, "rows": rows, "periods": problem.sittings, "filters": filters, "show": show}
    return render(request, "seats/people.html", context | {"late": late})


@organiser_page()
@require_http_methods(["GET", "HEAD", "POST"])
def person(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    row = get_object_or_404(conference.person_set, pk=pk)
    if request.method == "POST":
        messages.success(request, _change(row, request.POST))
        return redirect("seats-person", conference.slug, pk)
    allocation = current_allocation(conference)
    problem, places = allocation.problem, waiting_places(allocation, row.code)
    misses = missed_choices(allocation, row.code, places)
    cells = [
        _cell(allocation, row.code, sitting)
        | {
            "misses": [miss for miss in misses if miss.sitting is sitting],
            "options": [(run, allocation.has_room(run)) for run in problem.free(row.code) if sitting in run.sittings],
        }
        for sitting in problem.sittings
    ]
    context = {
        "person": row,
        "cells": cells,
        "answered": problem.answered(row.code),
        "lacking": bool(allocation.vacancies(row.code)),
        "breaches": allocation.breaches_near([row.code], []),
        "waiting": places.items(),
    }
    return render(request, "seats/person.html", context)


def _register(person: Person) -> str:
    given = len(actions.register(person))
    return ngettext("%d free seat was given.", "%d free seats were given.", given) % given


def _change(person: Person, data: Any) -> str:
    number, _colon, talk = data.get("run", "").partition(":")
    match data.get("do"):
        case "withdraw":
            actions.withdraw(person)
            return _("{person} has withdrawn. No one else's seat has changed.").format(person=person)
        case "register":
            return _register(person)
        case "give" if number.isdecimal() and len(number) < 10:
            move, *others = actions.give_seat(person, talk, int(number), fixed="fixed" in data)
            friends = person.conference.person_set.filter(code__in=[other.person for other in others])
            words = (
                _("{person} has a seat in {run}, and so has {friends}.")
                if others
                else _("{person} has a seat in {run}.")
            )
            return words.format(person=person, run=move.run.label, friends=listed(map(str, friends), 5))
        case "release" if "\0" not in data.get("talk", ""):
            actions.release_seat(person, data.get("talk", ""))
            return _("The seat is free again.")
    raise Refused(_("Choose a workshop first."))
