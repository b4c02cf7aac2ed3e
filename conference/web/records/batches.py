"""The list of talks or people as a table to type in, with changes for all the ticked rows."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from conference.domain.records import kinds
from conference.domain.records.batches import MOST_AT_ONCE, change_rows, delete_rows
from conference.domain.records.fields import Values
from conference.domain.records.kinds import Kind
from conference.domain.records.queries import fingerprint, rows_of, values_of
from conference.errors import Refused
from conference.models import Conference, Role
from conference.web.access import organiser_page
from conference.web.forms import posted
from conference.web.records.forms import FieldsForm
from conference.web.records.lists import PAGE_SIZE, listed_rows
from conference.web.records.wording import WORDING
from scheduling.common.wording import listed

_COLUMNS = {
    kinds.TALKS.name: ("title", "type", "minutes", "track", "tags"),
    kinds.PEOPLE.name: ("name", "email", "category", "affiliation"),
}
_MATERIALS = ("title", "slides", "video")
"""The columns of talks with `?materials`, which are filled in after the conference."""
_OWN = ("title", "name", "email", "slides", "video")
"""The columns that make no sense for several rows at once."""


def _form(conference: Conference, kind: Kind, names: tuple[str, ...], prefix: str, data: Any, initial: Values) -> Any:
    fields = {field.name: replace(field, help="", section="") for field in kind.fields}
    form = FieldsForm(conference, kind.model, [fields[name] for name in names], data, initial)
    form.prefix = prefix
    return form


def _fingerprint(values: Values, columns: tuple[str, ...]) -> str:
    return fingerprint({name: values[name] or "" for name in columns})


def _numbers(texts: list[str]) -> list[int]:
    return [int(text) for text in texts if text.isdecimal() and len(text) < 19]


@require_http_methods(["GET", "HEAD", "POST"])
@organiser_page(read=Role.EDITOR)
def edit_many(request: HttpRequest, conference: Conference, kind: Kind) -> HttpResponse:
    data, matching = posted(request), listed_rows(request, conference, kind)
    materials = kind is kinds.TALKS and "materials" in request.GET
    columns = _MATERIALS if materials else _COLUMNS[kind.name]
    page = Paginator(matching, PAGE_SIZE).get_page(request.GET.get("page"))
    shown = _numbers(request.POST.getlist("row"))[:PAGE_SIZE]
    rows = list(rows_of(conference, kind).filter(pk__in=shown) if data else page)
    forms = []
    for row, values in zip(rows, values_of(kind, rows), strict=True):
        form = _form(conference, kind, columns, str(row.pk), data, values)
        if form.is_valid() and _fingerprint(form.values, columns) == request.POST.get(f"{row.pk}-seen"):
            # It is as it was shown, so whatever someone else has changed in it since stays.
            form = _form(conference, kind, columns, str(row.pk), None, values)
        for name in columns:
            form.fields[name].widget.attrs["aria-label"] = f"{form.fields[name].label}: {row}"
            form.fields[name].help_text = ""
        forms.append((row, form, _fingerprint(values, columns)))
    for_all = _form(conference, kind, tuple(name for name in columns if name not in _OWN), "all", data, {})
    ticked, refusal = _numbers(request.POST.getlist("ticked")), ""
    if "every" in request.POST:
        ticked = list(matching.values_list("pk", flat=True)[: MOST_AT_ONCE + 1])
    try:
        if "delete" in request.POST:
            return _delete(request, conference, kind, ticked)
        edited = [(row, form, seen) for row, form, seen in forms if form.is_bound]
        if for_all.is_valid() and all(form.is_valid() for _row, form, _seen in edited):
            change_rows(conference, kind, _changes(request, edited, for_all, ticked))
            messages.success(request, _("Saved."))
            return redirect(request.get_full_path())
    except Refused as error:
        refusal = str(error)
    context = {"kind": kind, "wording": WORDING[kind.name], "page": page, "forms": forms, "for_all": for_all}
    return render(
        request, "records/many.html", context | {"ticked": ticked, "refusal": refusal, "materials": materials}
    )


def _delete(request: HttpRequest, conference: Conference, kind: Kind, ticked: list[int]) -> HttpResponse:
    if not ticked:
        raise Refused(_("Tick the rows to delete."))
    delete_rows(conference, kind, ticked)
    messages.success(request, _("%d deleted. You can undo that under History.") % len(ticked))
    return redirect(kind.name, conference.slug)


def _changes(request: HttpRequest, forms: list[Any], for_all: FieldsForm, ticked: list[int]) -> dict[int, Values]:
    """Return what differs in each row, with what was given for all the ticked ones laid over it."""
    shared = {name: value for name, value in for_all.cleaned_data.items() if value}
    if shared and not ticked:
        raise Refused(_("Nothing was saved. Tick the rows that are all to change."))
    changes = {pk: dict(shared) for pk in ticked if shared}
    overtaken = []
    for row, form, seen in forms:
        typed = {name: value for name, value in form.values.items() if (value or "") != (form.initial[name] or "")}
        if typed and request.POST.get(f"{row.pk}-seen") != seen:
            overtaken.append(f"“{row}”")
        if typed:
            changes[row.pk] = typed | changes.get(row.pk, {})
    if overtaken:
        raise Refused(_("Someone changed %s while you were editing. Save again to replace that.") % listed(overtaken))
    return changes
