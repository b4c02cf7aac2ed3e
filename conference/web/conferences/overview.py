"""A conference's overview page, with its checklist, next step and feasibility checks."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from conference.domain.conferences.checklist import checklist, instant_checks, next_step, ready_jobs
from conference.domain.publishing.readiness import readiness
from conference.domain.records.queries import named_rows
from conference.domain.seats.queries import can_offer_all, is_workshop_day
from conference.domain.sessions.queries import makes_themed_sessions
from conference.models import Conference, Talk
from conference.models.solves import Solve
from conference.web.access import organiser_page
from conference.web.reasons import link_reasons
from conference.web.waiting import needs_waiting_page, waiting_page

_JOBS = {"timetable": _("Timetable"), "seats": _("Workshop seats"), "groups": _("Discussion groups")}
_PAGES = {"publish": "versions", "rounds": "groups-setup"}
_REASONS, _COMBINATIONS = 20, 12
_LARGE = 20_000
"""The number of wishes and rankings above which the checks load after the page, so as not to hold it up."""


def _checks(conference: Conference, jobs: tuple[str, ...]) -> dict[str, Any]:
    """Run the prechecks of `jobs`, and return the context for `conferences/parts/checks.html`."""
    found = instant_checks(conference, jobs)
    shown = found.quick_test.combinations[:_COMBINATIONS] if found.quick_test else ()
    talks = named_rows(conference, Talk, (code for combination in shown for code in combination.talks))
    return {
        "test": found.quick_test,
        "doubtful_times": found.doubtful_times,
        "idle_inputs": found.idle_inputs,
        "combinations": [([talks.get(code, code) for code in ids], saving) for ids, saving in shown],
        "checks": [
            (_JOBS[job], link_reasons(conference, reasons[:_REASONS]), len(reasons[_REASONS:]))
            for job, reasons in found.reasons.items()
        ],
        "blocked": [job for job, reasons in found.reasons.items() if any(reason.certain for reason in reasons)],
    }


def _solve_status(conference: Conference) -> dict[str, Any]:
    """Return whether a solve is running, the latest proved the job infeasible, or the timetable is older than the
    data.
    """
    solves = conference.solve_set.only("conference", "input_revision", "job", "outcome")
    fresh = solves.filter(input_revision=conference.input_revision).exclude(outcome="")
    latest = fresh.first()
    solved = solves.filter(timetable=conference.timetable_id or 0).exists()
    return {
        "solving": solves.filter(status__in=Solve.ACTIVE).values_list("pk", flat=True).first(),
        "impossible": latest if latest and latest.outcome == Solve.Outcome.IMPOSSIBLE else None,
        "outdated": solved and not fresh.filter(job="timetable").exists(),
    }


@organiser_page()
def overview(request: HttpRequest, conference: Conference) -> HttpResponse:
    steps = checklist(conference)
    jobs = ready_jobs(steps)
    deferred = conference.wish_set.count() + conference.ranking_set.count() > _LARGE
    context: dict[str, Any] = {
        "steps": [(step, _PAGES.get(step.name, step.name)) for step in steps],
        "next": next_step(steps),
        "can_offer_all": can_offer_all(conference),
        "has_seats": conference.seat_set.exists(),
        "workshop_day": is_workshop_day(conference),
    }
    context["themed"] = "timetable" in jobs and makes_themed_sessions(conference)
    context |= {"jobs": jobs, "deferred": deferred, **_solve_status(conference)}
    context["is_public"] = steps[-1].done
    context["unpublished"] = not context["next"] and steps[-1].done and not deferred and readiness(conference).changed
    return render(request, "conferences/overview.html", context if deferred else context | _checks(conference, jobs))


@organiser_page()
def checks(request: HttpRequest, conference: Conference) -> HttpResponse:
    if needs_waiting_page(request, conference):
        return waiting_page(request)
    template = "conferences/parts/checks.html" if request.headers.get("HX-Request") else "conferences/checks.html"
    return render(request, template, _checks(conference, ready_jobs(checklist(conference))))
