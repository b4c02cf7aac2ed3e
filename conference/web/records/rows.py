"""Adding, editing and deleting one row."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from conference.domain.questionnaires.links import personal_token
from conference.domain.records import kinds
from conference.domain.records.consequences import consequences
from conference.domain.records.deletion import delete_row
from conference.domain.records.fields import Field, Values
from conference.domain.records.kinds import Kind
from conference.domain.records.proposals import usual_minutes
from conference.domain.records.queries import fingerprint, rows_of, values_of
from conference.domain.records.rows import default_values, save_row
from conference.domain.records.talk_types import length_of_type
from conference.models import Conference, Preference, Role
from conference.web.access import organiser_page
from conference.web.forms import posted, refusals_shown
from conference.web.records.forms import FieldsForm
from conference.web.records.wording import WORDING


@organiser_page(read=Role.EDITOR)
def add_row(request: HttpRequest, conference: Conference, kind: Kind) -> HttpResponse:
    named = {field.name for field in kind.fields if field.type == "row"} | {"about", "subject"}
    initial = default_values(kind) | {name: request.GET[name] for name in named if name in request.GET}
    if kind in (kinds.TALKS, kinds.PERIODS):
        minutes = usual_minutes(conference)
        initial |= {"minutes": [] if conference.talktype_set.exists() else [minutes], "slot_minutes": minutes}
    return _edit(request, conference, kind, None, initial)


@organiser_page()
def edit_row(request: HttpRequest, conference: Conference, kind: Kind, pk: int) -> HttpResponse:
    row = get_object_or_404(rows_of(conference, kind), pk=pk)
    return _edit(request, conference, kind, row, values_of(kind, [row])[0])


def _edit(request: HttpRequest, conference: Conference, kind: Kind, row: Any, initial: Values) -> HttpResponse:
    fields, fixed = [field for field in kind.fields if not (row and field.name == "id")], {}
    if kind is kinds.PREFERENCES:
        fixed["about"] = initial["about"] if initial["about"] in kinds.SUBJECTS else "talk"
        fields = _preference_fields(fixed["about"])
    form = FieldsForm(conference, kind.model, fields, posted(request), initial)
    if form.is_valid():
        token = personal_token(row) if kind is kinds.PEOPLE and row else ""
        with refusals_shown(form):
            seen, confirmed = request.POST.get("seen", ""), request.POST.get("confirmed", "")
            values = form.values | fixed
            if kind is kinds.TALKS and not row:
                values = _with_length(conference, values)
            saved = save_row(conference, kind, values, row and row.pk, seen=seen, confirmed=confirmed)
            messages.success(request, _("“%s” is saved.") % _label(kind, saved))
            if token and personal_token(saved) != token:
                messages.warning(
                    request, _("The link that went to the old address no longer works. Send this new one.")
                )
                return redirect("personal-link", conference.slug, saved.pk)
            return (
                redirect(request.get_full_path()) if "again" in request.POST else redirect(kind.name, conference.slug)
            )
    context = {"kind": kind, "wording": WORDING[kind.name], "form": form, "row": row}
    if row:
        context |= {"label": _label(kind, row), "seen": fingerprint(initial), "delete_page": f"{kind.singular}-delete"}
        context["preferences"] = conference.preference_set.filter(about=kind.singular, subject=initial["id"])
    return render(request, "records/row.html", context)


def _with_length(conference: Conference, talk: Values) -> Values:
    """Give a new talk the usual length if it has none, and no type that brings one."""
    if talk["minutes"] or talk["slots"] or length_of_type(conference, talk["type"]):
        return talk
    return talk | {"minutes": [usual_minutes(conference)]}


def _preference_fields(about: str) -> list[Field]:
    fields = {field.name: field for field in kinds.PREFERENCES.fields if field.name != "about"}
    label, model = Preference.About(about).label, kinds.SUBJECTS[about].model
    fields["subject"] = replace(fields["subject"], type="row", label=label, help="", target=model)
    return [field for field in fields.values() if (about, field.name) != ("room", "rooms")]


def _label(kind: Kind, row: Any) -> str:
    if kind is kinds.PREFERENCES:
        return _("Preference of %s") % row.subject
    named = [str(getattr(row, field.name)) for field in kind.fields if field.type == "row" and field.required]
    return " · ".join(named) or str(row)


@organiser_page(read=Role.EDITOR)
def confirm_deletion(request: HttpRequest, conference: Conference, kind: Kind, pk: int) -> HttpResponse:
    row = get_object_or_404(rows_of(conference, kind), pk=pk)
    label = _label(kind, row)
    if request.method == "POST":
        delete_row(conference, kind, row)
        messages.success(request, _("“%s” is deleted. You can undo that under History.") % label)
        return redirect(kind.name, conference.slug)
    context = {"kind": kind, "row": row, "label": label, "consequences": consequences(conference, kind, row)}
    return render(request, "records/delete.html", context)
