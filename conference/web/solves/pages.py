"""The solve pages: start one, watch it, stop it and use its answer."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from conference.domain.meaning.queries import comparison_of
from conference.domain.solves import answers, requests
from conference.domain.solves.progress import progress_of
from conference.domain.solves.queries import (
    DEFAULT_OPTIONS,
    MAX_SEED,
    MAX_SEEDS,
    SolveOptions,
    in_use,
    left_out,
    reasons_of,
    solves_of,
)
from conference.models import Conference, Solve
from conference.web.access import organiser_page
from conference.web.forms import posted
from conference.web.reasons import link_reasons
from conference.web.solves.curves import draw_curve
from scheduling.jobs import JOBS


class SolveForm(forms.Form):
    seconds = forms.FloatField(
        label=_("Time limit in seconds"),
        help_text=_("Leave it empty for a length that suits the conference. A solve ends once it stops improving."),
        required=False,
    )
    mode = forms.ChoiceField(
        label=_("What may change"), required=False, initial=DEFAULT_OPTIONS.mode, widget=forms.RadioSelect
    )
    method = forms.ChoiceField(label=_("Method"), required=False)
    seed = forms.IntegerField(
        label=_("Seed"),
        help_text=_("Another number gives another answer of about the same quality."),
        required=False,
        initial=DEFAULT_OPTIONS.seed,
        min_value=0,
        max_value=MAX_SEED,
    )
    seeds = forms.IntegerField(
        label=_("Seeds to try"),
        help_text=_("Each goes to the next free worker, and the best answer is kept."),
        required=False,
        initial=DEFAULT_OPTIONS.seeds,
        min_value=1,
        max_value=MAX_SEEDS,
    )
    use_all_time = forms.BooleanField(label=_("Use all the time, even when nothing improves"), required=False)
    review = forms.BooleanField(label=_("Let me look at the answer before it goes into use"), required=False)

    def __init__(self, job: str, data: Any) -> None:
        super().__init__(data)
        self.fields["mode"].choices = JOBS[job].modes.items()  # type: ignore[attr-defined]
        self.fields["method"].choices = JOBS[job].methods.items()  # type: ignore[attr-defined]


@organiser_page()
@require_http_methods(["GET", "HEAD", "POST"])
def solves(request: HttpRequest, conference: Conference) -> HttpResponse:
    job = request.POST.get("job") or request.GET.get("job", "timetable")
    if job not in JOBS:
        raise Http404
    form = SolveForm(job, posted(request))
    if form.is_valid():
        given = {name: value for name, value in form.cleaned_data.items() if value not in (None, "")}
        return redirect("solve", conference.slug, requests.start_solve(conference, job, SolveOptions(**given)).pk)
    page = Paginator(solves_of(conference), 25).get_page(request.GET.get("page"))
    context = {"form": form, "job": job, "jobs": Solve.Job.choices, "page": page}
    return render(request, "solves/list.html", context)


@organiser_page()
@require_safe
def solve(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    solve = _fetch(conference, pk)
    progress = progress_of(solve)
    context: dict[str, Any] = {"solve": solve, "progress": progress, "curve": draw_curve(progress)}
    context["overdue"] = timezone.now() - solve.created > settings.LOST_AFTER / 6
    if request.headers.get("HX-Request"):
        return render(request, "solves/progress.html", context) if solve.active else HttpResponseClientRefresh()
    context |= {
        "reasons": link_reasons(conference, reasons_of(solve)),
        "fix_url": reverse("solve-fix", args=[conference.slug, pk]),
        "left_out": left_out(solve),
        "again": {
            "seconds": _seconds_again(solve),
            "seed": (solve.seed + 1) % MAX_SEED,
        },
        "comparison": comparison_of(conference) if "off_theme" in solve.figures else None,
        "to_compare": solve.timetable_id and conference.timetable_id not in (None, solve.timetable_id),
        "in_use": in_use(solve),
        "method": JOBS[solve.job].methods.get(solve.method, solve.method),
        "mode": JOBS[solve.job].modes.get(solve.mode, solve.mode),
        "figures": [(name.replace("_", " "), value) for name, value in solve.figures.items()],
    }
    return render(request, "solves/detail.html", context)


@organiser_page()
@require_POST
def stop(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    requests.stop_solve(_fetch(conference, pk))
    return redirect("solve", conference.slug, pk)


@organiser_page()
@require_POST
def use(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    solve = _fetch(conference, pk)
    answers.use_answer(solve)
    messages.success(request, _("The answer of solve %d is now in use.") % solve.number)
    return redirect(solve.job, conference.slug)


class _FixForm(forms.Form):
    reason = forms.IntegerField()
    fix = forms.IntegerField()


@organiser_page()
@require_POST
def fix(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    solve, form = _fetch(conference, pk), _FixForm(request.POST)
    if form.is_valid():
        applied = answers.apply_offered_fix(solve, **form.cleaned_data)
        messages.success(request, _("Done: %s. Now solve again.") % applied.message.rstrip("."))
    return redirect("solve", conference.slug, pk)


@organiser_page()
@require_POST
def delete(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    requests.delete_solve(_fetch(conference, pk))
    return redirect("solves", conference.slug)


def _seconds_again(solve: Solve) -> float | None:
    """Return the time limit for solving again: a longer one if this found no answer, and otherwise the same choice."""
    if solve.outcome == Solve.Outcome.UNKNOWN:
        return min(4 * solve.seconds, settings.MAX_SOLVE_SECONDS)
    return None if solve.usual_length else min(solve.seconds, settings.MAX_SOLVE_SECONDS)


def _fetch(conference: Conference, pk: int) -> Solve:
    return get_object_or_404(solves_of(conference), pk=pk)
