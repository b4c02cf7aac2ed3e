"""The pages that show each round's groups and figures, swap people by hand, and print lists and cards."""

from collections import defaultdict

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from conference.domain.groups import places, rounds
from conference.domain.groups.queries import current_score, groups_summary
from conference.errors import Refused
from conference.formats.values import loose
from conference.models import Conference
from conference.storage.programmes import cached_programme
from conference.web.access import organiser_page
from conference.web.groups.heat import heat_map
from conference.web.reasons import link_reasons
from scheduling.groups.check import Score
from scheduling.groups.routes import routes, tables
from scheduling.programme import Person

_CARDS_A_PAGE = 500


@organiser_page()
@require_http_methods(["GET", "HEAD", "POST"])
def round_groups(request: HttpRequest, conference: Conference, pk: int | None = None) -> HttpResponse:
    """Show a round's groups; without `pk`, those of the first that is not finished. A POST swaps two people."""
    every = list(conference.round_set.all())
    current = next((row for row in every if not row.finished), every[-1] if every else None)
    if pk is not None:
        current = get_object_or_404(conference.round_set, pk=pk)
    if request.method == "POST" and current:
        messages.success(request, _swap(conference, current.code, request.POST.getlist("person")))
        return redirect("groups-round", conference.slug, current.pk)
    if not every:
        return render(request, "groups/round.html")
    score, summary = current_score(conference), groups_summary(conference)
    programme = score.problem.programme
    context = {
        "rounds": every,
        "current": current,
        "score": score,
        "mixed": bool(programme.groups),
        "bounds": summary.bounds,
        "reasons": link_reasons(conference, summary.reasons),
        "tables": [table for table in tables(programme) if current and table.round.id == current.code],
        "unseated": sorted({score.problem.name(member) for _round, member in score.unseated}),
        "sitting_out": _sitting_out(score).get(current.code, []) if current else [],
        "solve": conference.solve_set.filter(job="groups").defer("snapshot", "result").first(),
    }
    return render(request, "groups/round.html", context)


def _sitting_out(score: Score) -> dict[str, list[Person]]:
    """Return, by round's id, the people who sit it out."""
    problem = score.problem
    return {
        problem.rounds[index].id: [problem.programme.person[problem.members[member]] for member in members]
        for index, members in score.sitting_out.items()
    }


def _swap(conference: Conference, round_id: str, people: list[str]) -> str:
    if len(people) != 2:
        raise Refused(_("Tick exactly two people to swap."))
    before = current_score(conference).figures
    places.swap(conference, round_id, *people)
    after = current_score(conference).figures
    words = _("Swapped. Pairs who never meet: {0[strangers]:,} before, {1[strangers]:,} now.")
    return words.format(before, after)


@organiser_page()
@require_POST
def finish(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    rounds.finish_round(get_object_or_404(conference.round_set, pk=pk), finished=request.POST.get("finished") == "yes")
    return redirect("groups-round", conference.slug, pk)


@organiser_page()
@require_safe
def meetings(request: HttpRequest, conference: Conference) -> HttpResponse:
    heat = heat_map(current_score(conference), request.GET.get("page"), request.GET.get("across"))
    return render(request, "groups/meetings.html", {"heat": heat, "page": heat.down})


@organiser_page()
@require_safe
def table_lists(request: HttpRequest, conference: Conference) -> HttpResponse:
    return render(request, "groups/tables.html", {"tables": tables(cached_programme(conference, wishes=False))})


@organiser_page()
@require_safe
def cards(request: HttpRequest, conference: Conference) -> HttpResponse:
    programme, sought = cached_programme(conference, wishes=False), loose(request.GET.get("q", ""))
    tables_of, rests = routes(programme), defaultdict(list)
    for round_id, people in _sitting_out(current_score(conference)).items():
        for person in people:
            rests[person.id].append(round_id)
    people = [person for person in programme.people if person.id in tables_of or person.id in rests]
    people = sorted((p for p in people if sought in loose(p.label)), key=lambda person: person.label.casefold())
    page = Paginator(people, _CARDS_A_PAGE).get_page(request.GET.get("page"))
    shown = [(person, tables_of.get(person.id, []), rests[person.id]) for person in page]
    return render(request, "groups/cards.html", {"page": page, "cards": shown, "folded": "folded" in request.GET})
