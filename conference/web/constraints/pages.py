"""The pages that add, change and delete a constraint, and the Rules page's section about them."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from conference.domain.constraints import rows
from conference.domain.constraints.queries import other_rules, selectable, stated_constraints
from conference.errors import Invalid
from conference.models import Conference, Role
from conference.web.access import organiser_page
from conference.web.constraints.forms import ConstraintForm
from conference.web.forms import posted
from scheduling.programme import Programme

_MOST_OTHERS = 200
"""The most `not_with`, `after` and preferences that the Rules page lists."""


def own_rules(conference: Conference, programme: Programme) -> dict[str, Any]:
    """Return the context of `constraints/section.html`."""
    others = other_rules(conference, programme)
    return {
        "constraints": stated_constraints(programme, list(conference.constraint_set.all())),
        "others": others[:_MOST_OTHERS],
        "other_count": len(others),
        "sentence": ConstraintForm(conference, programme, None),
    }


@organiser_page(read=Role.EDITOR)
def add(request: HttpRequest, conference: Conference) -> HttpResponse:
    return _form_page(request, conference, None)


@organiser_page()
def change(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    return _form_page(request, conference, get_object_or_404(conference.constraint_set, pk=pk))


def _form_page(request: HttpRequest, conference: Conference, row: Any) -> HttpResponse:
    programme = selectable(conference)
    form = ConstraintForm(conference, programme, posted(request), row and rows.value_of(row))
    if form.is_valid():
        try:
            constraint = form.constraint()
            saved = (
                rows.change_constraint(conference, row.pk, constraint)
                if row
                else rows.add_constraint(conference, constraint)
            )
        except Invalid as invalid:
            form.show(invalid)
        else:
            (stated,) = stated_constraints(programme, [saved])
            say = messages.warning if stated.notes else messages.success
            say(request, " ".join([_("Saved: %s") % stated.sentence, *(stated.notes or [_("It counts from now on.")])]))
            return redirect("rules", conference.slug)
    stored = stated_constraints(programme, [row])[0] if row else None
    return render(request, "constraints/page.html", {"sentence": form, "stored": stored})


@organiser_page()
@require_POST
def delete(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    rows.delete_constraint(conference, get_object_or_404(conference.constraint_set, pk=pk).pk)
    messages.success(request, _("The rule is deleted."))
    return redirect("rules", conference.slug)
