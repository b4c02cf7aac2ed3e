"""The pages that set up the groups' members, rounds and pairs."""

from dataclasses import asdict

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from conference.domain.groups import members, rounds
from conference.domain.groups.queries import spellings
from conference.models import Conference, Round
from conference.storage.programmes import cached_programme
from conference.web.access import organiser_page
from conference.web.edits import edited, track_edits
from conference.web.forms import posted, refusals_shown
from conference.web.groups.forms import AbsenceForm, LimitForm, NamesForm, NewRoundsForm, PairForm, RoundForm
from scheduling.groups.problem import GroupsProblem


@organiser_page()
@require_http_methods(["GET", "HEAD", "POST"])
def setup(request: HttpRequest, conference: Conference) -> HttpResponse:
    programme, sent = cached_programme(conference, wishes=False), request.POST.get("form", "")
    data = {sent: request.POST}
    shown: dict[str, forms.Form] = {
        "names": NamesForm(data.get("names")),
        "rounds": NewRoundsForm(programme, data.get("rounds")),
        "pair": PairForm(data.get("pair")),
        "limit": LimitForm(data.get("limit"), initial={"max_meetings": conference.max_meetings}),
        "absence": AbsenceForm(programme, data.get("absence")),
    }
    if sent in shown and shown[sent].is_valid():
        with refusals_shown(shown[sent]):
            messages.success(request, _save(conference, shown[sent]))
            # The rounds page shows what an absence has unbalanced, and offers the repair.
            repair = sent == "absence" and conference.groupplace_set.exists()
            return redirect("groups" if repair else "groups-setup", conference.slug)
    problem = GroupsProblem(programme)
    keys = dict(conference.round_set.values_list("code", "pk"))
    context = {
        "forms": shown,
        "problem": problem,
        "names": spellings(programme),
        "rounds": [
            (round_, keys.get(round_.id, 0), list(map(problem.name, round_.leaders)), sorted(set(problem.sizes(index))))
            for index, round_ in enumerate(problem.rounds)
        ],
        "balanced": sorted({name or _("category") for name, _value in problem.kinds}),
        "page": Paginator(conference.pair_set.select_related("person", "other"), 50).get_page(request.GET.get("page")),
    }
    return render(request, "groups/setup.html", context)


def _save(conference: Conference, form: forms.Form) -> str:
    given = form.cleaned_data
    match form:
        case NamesForm():
            new, known = members.add_members(conference, given["names"].splitlines())
            return _("New people: {new:,}. Already here: {known:,}.").format(new=new, known=known)
        case NewRoundsForm():
            rounds.add_rounds(conference, form.round(), given["copies"])
        case PairForm():
            members.add_pair(conference, given["person"], given["other"], given["relation"])
        case LimitForm():
            members.set_max_meetings(conference, given["max_meetings"])
        case AbsenceForm():
            arriving = given["change"] == "arrives"
            person = rounds.set_absence(conference, given["who"], given["round"], arriving=arriving)
            words = _("{person} arrives for round {id}.") if arriving else _("{person} leaves before round {id}.")
            return words.format(person=person, id=given["round"])
    return _("Saved.")


@organiser_page()
@require_http_methods(["GET", "HEAD", "POST"])
def edit_round(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    row, programme = get_object_or_404(conference.round_set, pk=pk), cached_programme(conference, wishes=False)
    form = track_edits(RoundForm(programme, posted(request), initial=_initial(row)))
    if form.is_valid():
        with refusals_shown(form):
            rounds.update_round(row, **edited(form))
            messages.success(request, _("Saved."))
            return redirect("groups-setup", conference.slug)
    return render(request, "groups/round_form.html", {"round": row, "form": form})


def _initial(row: Round) -> dict[str, object]:
    programme = cached_programme(row.conference, wishes=False)
    names = spellings(programme)
    for stored in programme.rounds:
        if stored.id == row.code:
            people = {name: [names.get(code, code) for code in getattr(stored, name)] for name in ("leaders", "absent")}
            return asdict(stored) | {
                name: "\n".join(lines) for name, lines in {**people, "rooms": stored.rooms}.items()
            }
    return {}


@organiser_page()
@require_POST
def delete_round(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    rounds.delete_round(get_object_or_404(conference.round_set, pk=pk))
    messages.success(request, _("The round is deleted."))
    return redirect("groups-setup", conference.slug)


@organiser_page()
@require_POST
def delete_pair(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    members.delete_pair(get_object_or_404(conference.pair_set, pk=pk))
    messages.success(request, _("The pair is removed."))
    return redirect("groups-setup", conference.slug)
