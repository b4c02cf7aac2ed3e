"""The pages that show how the seats came out, and the demand for each workshop."""

from dataclasses import dataclass

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from conference.domain.seats import allocation as actions
from conference.domain.seats.queries import (
    RankCount,
    can_offer_all,
    can_plan_runs,
    count_unranked_wishes,
    current_allocation,
    seats_summary,
)
from conference.domain.solves.queries import in_use
from conference.domain.solves.sizes import require_solvable_size
from conference.errors import Refused
from conference.models import Conference
from conference.web.access import organiser_page
from conference.web.reasons import link_reasons
from scheduling.programme import HARD
from scheduling.seats.allocation import Allocation
from scheduling.seats.demand import demand
from scheduling.seats.promotion import Promotions

_MOST_BARS = 15


class FairnessForm(forms.Form):
    fairness = forms.IntegerField(
        label=_("Fairness"),
        help_text=_("Left: the lowest total of all ranks. Right: the best for whoever fares worst."),
        min_value=0,
        max_value=100,
        widget=forms.NumberInput({"type": "range"}),
    )


@dataclass(frozen=True, slots=True)
class _Bar:
    label: str
    seats: int
    percent: int


def _bars(histogram: list[RankCount]) -> list[_Bar]:
    ranked = {count.rank: count.seats for count in histogram if count.rank is not None}
    total = sum(count.seats for count in histogram)
    last = min(max(ranked, default=0), _MOST_BARS)
    counts = [(_("Choice %d") % rank, ranked.get(rank, 0)) for rank in range(1, last + 1)]
    tails = (
        (_("Lower"), sum(seats for rank, seats in ranked.items() if rank > last)),
        (_("Not ranked"), total - sum(ranked.values())),
    )
    counts += [(str(label), seats) for label, seats in tails if seats]
    return [_Bar(label, seats, round(100 * seats / total)) for label, seats in counts]


def _unmet_choices(allocation: Allocation) -> int:
    """Return how often someone has no seat in a workshop that they ranked, though they are below their limit."""
    problem, unmet = allocation.problem, 0
    for person in problem.people:
        own = {run.talk.id for run in allocation.runs_of[person]}
        ranked = {run.talk.id for run in problem.runs if problem.rank(person, run) < problem.unranked}
        unmet += max(min(len(ranked - own), problem.most(person) - len(own)), 0)
    return unmet


@organiser_page()
@require_safe
def overview(request: HttpRequest, conference: Conference) -> HttpResponse:
    summary = seats_summary(conference)
    allocation = summary.allocation
    problem = allocation.problem
    given = bool(summary.figures["seats"])
    chosen = [seat for seat in allocation.pairs() if not problem.must_take(*seat)]
    solve = conference.solve_set.filter(job="seats").defer("snapshot").first()
    context = {
        "problem": problem,
        "figures": summary.figures,
        "answered": sum(map(problem.answered, problem.people)),
        "idle_wishes": count_unranked_wishes(conference),
        "with_first": len({person for person, run in chosen if problem.rank(person, run) == 1}),
        "unmet": _unmet_choices(allocation) if given and problem.optional else 0,
        "compulsory": len(allocation.pairs()) - len(chosen),
        "can_offer_all": not problem.runs and can_offer_all(conference),
        "can_plan": can_plan_runs(conference),
        "short": any(reason.certain for reason in summary.reasons),
        "bars": _bars(summary.histogram),
        "broken": summary.broken if given else [],
        "undersized": allocation.undersized(),
        "reasons": link_reasons(conference, summary.reasons),
        "gains": [(problem.run[extra.talk, extra.run], extra) for extra in summary.extra_seats[:5]] if given else [],
        "anyone_waits": given and bool(Promotions(allocation).find()),
        "breaches": [breach.message for breach in allocation.breaches() if breach.weight != HARD],
        "solve": solve,
        "solve_in_use": solve and in_use(solve),
        "form": FairnessForm(initial={"fairness": conference.fairness}),
    }
    return render(request, "seats/overview.html", context)


@organiser_page()
@require_POST
def fairness(request: HttpRequest, conference: Conference) -> HttpResponse:
    form = FairnessForm(request.POST)
    if not form.is_valid():
        raise Refused(_("Fairness is a whole number from 0 to 100."))
    actions.set_fairness(conference, form.cleaned_data["fairness"])
    messages.success(request, _("Saved. It counts from the next time that seats are given out."))
    return redirect("seats", conference.slug)


@organiser_page()
@require_safe
def workshops(request: HttpRequest, conference: Conference) -> HttpResponse:
    require_solvable_size(conference, "seats")
    allocation = current_allocation(conference)
    talks = dict(conference.talk_set.filter(kind="workshop").values_list("code", "pk"))
    rows = [
        {"demand": row, "run": row.run, "talk": talks[row.run.talk.id], "seated": len(allocation.roster[row.run])}
        for row in demand(allocation.problem)
        if row.run.talk.id in talks
    ]
    return render(request, "seats/workshops.html", {"rows": rows})
