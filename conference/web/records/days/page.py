"""The page for setting up the days, and the live picture beside it."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from conference.domain.records.days.draft import draft
from conference.domain.records.days.fit import loads, remarks
from conference.domain.records.days.plan import Plan
from conference.domain.records.days.queries import current_plan, room_uses_on_offer, why_no_plan
from conference.domain.records.days.saving import plan_fingerprint, set_up_days
from conference.errors import Invalid
from conference.models import Conference, Role
from conference.storage.programmes import cached_programme
from conference.web.access import organiser_page
from conference.web.forms import refusals_shown
from conference.web.records.days import picture
from conference.web.records.days.form import PlanForm, Typed
from scheduling.programme import Programme


@organiser_page(read=Role.EDITOR)
def days_page(request: HttpRequest, conference: Conference) -> HttpResponse:
    """Show the plan. A post adds or removes a row, asks for the picture alone, or else saves."""
    programme, data = cached_programme(conference, wishes=False), request.POST
    if why := why_no_plan(programme):
        return render(request, "records/days/page.html", {"why_not": why})
    stored, uses = current_plan(conference, programme), room_uses_on_offer(programme)
    menu = [("", _("Anything")), *((selector, _("Only %s") % name) for selector, name in uses.items())]
    context: dict[str, Any] = {"first": not programme.periods, "seen": plan_fingerprint(stored)}
    if request.method != "POST":
        context |= {"form": PlanForm(conference, menu, Typed.of_plan(stored)), **_preview(programme, stored, uses)}
        return render(request, "records/days/page.html", context)
    typed = Typed.of_post(data)
    editing = "add" in data or "remove" in data
    if "remove" in data:
        typed.remove(data.get("remove", ""))
    typed.add(data.get("add", ""))
    form = PlanForm(conference, menu, typed, data)
    plan = form.plan()
    context |= {"form": form, **_preview(programme, plan, uses, form)}
    if "preview" in data:
        return render(request, "records/days/preview.html", context)
    if editing:
        context |= {"form": PlanForm(conference, menu, typed), "seen": data.get("seen", "")}
    elif plan and "days" in context:
        with refusals_shown(form):
            set_up_days(conference, plan, confirmed=data.get("confirmed", ""), seen=data.get("seen", ""))
            messages.success(request, _("The days are saved."))
            return redirect("overview", conference.slug)
    return render(request, "records/days/page.html", context)


def _preview(
    programme: Programme, plan: Plan | None, uses: dict[str, str], form: PlanForm | None = None
) -> dict[str, Any]:
    """Return the context for `records/days/preview.html`: the pictures as `days`, or else the `faults` in the way."""
    if plan is None:
        return {"faults": form.all_errors() if form else []}
    try:
        drafted = draft(programme, plan)
    except Invalid as invalid:
        if form:
            form.show(invalid)
        return {"faults": list(invalid.errors.values())}
    slots = sorted({period.slot_minutes for period in drafted.periods if period.slot_minutes})
    return {
        "days": picture.pictures(drafted, plan, uses),
        "width": picture.WIDTH,
        "more_rooms": len(drafted.rooms[picture.MOST_ROOMS :]),
        "loads": [(load, uses.get(load.kept_for, load.kept_for)) for load in loads(drafted, plan)],
        "remarks": list(remarks(drafted, plan)),
        "slots": slots,
    }
