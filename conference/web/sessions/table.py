"""The table in which all sessions' names and chairs are edited, and the form for the pool of chairs."""

from collections import Counter
from dataclasses import dataclass
from typing import get_args

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from conference.domain.records.kinds import PEOPLE
from conference.domain.sessions.pool import set_pool
from conference.domain.sessions.queries import Board, Card, Ideas
from conference.domain.timetables.edits import edit
from conference.errors import Conflict, Refused
from conference.models import Conference, Role, Timetable
from conference.models.base import NAME_LENGTH
from conference.web.access import organiser_page, signed_in
from conference.web.records.pickers import RowsPicker
from conference.web.sessions.frame import back_to, decoded, encoded, render_page, seen
from conference.web.timetables.choice import timetable_page
from scheduling.common.sessions import own_labels
from scheduling.programme import Programme, SessionLabel
from scheduling.sessions.chairs import Source, candidates
from scheduling.sessions.labels import assign_chairs, key_of, label_sessions, name_sessions

_ROWS = 120
"""The most sessions on one page."""
_Shown = tuple[str, str, str, str]
"""A row as the page showed it: the period, the room, and the texts of the name and the chairs."""


class _RowForm(forms.Form):
    """One session's fields. `shown` tells what was changed, so that saving leaves others' edits of other rows alone."""

    shown = forms.CharField(widget=forms.HiddenInput, strip=False)
    name = forms.CharField(max_length=NAME_LENGTH, required=False)
    chairs = forms.CharField(required=False)


@dataclass(frozen=True, slots=True)
class _Row:
    card: Card
    form: _RowForm
    names: list[tuple[str, str]]
    """Other names, each with the value of the button that takes it."""
    chairs: list[tuple[str, str]]


class _PersonTexts:
    """Spells people so that a picker finds them again: by name, with the id only where the name would not do."""

    def __init__(self, programme: Programme) -> None:
        self._programme = programme
        self._uses = Counter(
            text for each in programme.people for text in {each.id.casefold(), each.name.casefold(), each.email}
        )

    def __call__(self, person: str) -> str:
        label = self._programme.person[person].label
        if label == person or (
            self._uses[label.casefold()] == 1 and label == " ".join(label.replace(";", " ").split())
        ):
            return label
        return f"{' '.join(label.replace(';', ',').split())} [{person}]"


@organiser_page()
@require_http_methods(["GET", "HEAD", "POST"])
@timetable_page
def names_and_chairs(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    posted: list[_RowForm] = []
    if request.method == "POST":
        posted = _posted_rows(request)
        labels = _changed_labels(timetable.conference, posted)
        if not any(form.errors for form in posted):
            try:
                messages.success(request, f"{_save(request, timetable, labels)}.")
                return back_to("session-table", timetable, request.GET.get("page"))
            except Conflict as conflict:
                messages.error(request, _("%s Save again to replace theirs.") % conflict)
    board = Board(timetable)
    programme, page = board.programme, Paginator(board.positions, _ROWS).get_page(request.GET.get("page"))
    typed = {decoded(form.data[form.add_prefix("shown")], _Shown)[:2]: form for form in posted if _is_changed(form)}
    texts, labels_now, rows = _PersonTexts(programme), own_labels(programme), []
    for number, (card, ideas) in enumerate(zip(board.cards(list(page)), board.ideas(list(page)), strict=True)):
        key = key_of(card.session)
        rows.append(_row(number, card, ideas, labels_now.get(key, SessionLabel(*key)), texts, typed.get(key)))
    context = {
        "page": page,
        "rows": rows,
        "pool": len(candidates(programme, "pool")),
        "without_chair": board.without_chair,
        "nameless": any(not row.card.session.name and row.names for row in rows),
    }
    return render_page(request, timetable, "table", context)


def _posted_rows(request: HttpRequest) -> list[_RowForm]:
    """Return the posted rows, in which the suggestion whose button was pressed has replaced what was typed."""
    data = request.POST.copy()
    if "take" in data:
        field, text = decoded(request.POST.get("take", ""), tuple[str, str])
        data[field] = text
    return [_RowForm(data, prefix=str(number)) for number in range(_ROWS) if f"{number}-shown" in data]


def _is_changed(form: _RowForm) -> bool:
    typed = tuple(form.data.get(form.add_prefix(field), "").strip() for field in ("name", "chairs"))
    return typed != decoded(form.data[form.add_prefix("shown")], _Shown)[2:]


def _changed_labels(conference: Conference, posted: list[_RowForm]) -> list[SessionLabel]:
    """Return the labels of the rows that were changed. What is wrong with one is added to its form's errors."""
    picker, labels = RowsPicker(conference, PEOPLE, required=False), []
    for form in filter(_is_changed, posted):
        if form.is_valid():
            period, room, *_texts = decoded(form.cleaned_data["shown"], _Shown)
            try:
                chairs = picker.clean([form.cleaned_data["chairs"]])
            except forms.ValidationError as error:
                form.add_error("chairs", error)
            else:
                labels.append(SessionLabel(period, room, form.cleaned_data["name"], tuple(chairs)))
    return labels


def _save(request: HttpRequest, timetable: Timetable, labels: list[SessionLabel]) -> str:
    """Save the changed rows, and then do what the pressed button asks for. Return what was done."""
    organiser, action = signed_in(request), request.POST.get("action", "")
    done = [edit(timetable, organiser, seen(request), lambda view: label_sessions(view, labels))] if labels else []
    what, _sep, afresh = action.partition("-")
    if what == "names":
        done.append(edit(timetable, organiser, timetable.edits, lambda view: name_sessions(view, bool(afresh))))
    for source in get_args(Source):
        if what == source:
            done.append(_assign(request, timetable, source, bool(afresh)))
    return ". ".join(done) or _("Nothing changed")


def _assign(request: HttpRequest, timetable: Timetable, source: Source, afresh: bool) -> str:
    return edit(timetable, signed_in(request), timetable.edits, lambda view: assign_chairs(view, source, afresh))


def _row(
    number: int, card: Card, ideas: Ideas, label: SessionLabel, texts: _PersonTexts, typed: _RowForm | None
) -> _Row:
    """Return one row, with what was `typed` into it and its errors if that could not be saved."""
    values = {"name": " ".join(label.name.split()), "chairs": "; ".join(map(texts, label.chairs))}
    values["shown"] = encoded([label.period, label.room, values["name"], values["chairs"]])
    form = _RowForm(initial=values, prefix=str(number))
    if typed:
        kept = {field: typed.data.get(typed.add_prefix(field), "") for field in ("name", "chairs")}
        form = _RowForm({form.add_prefix(field): text for field, text in (values | kept).items()}, prefix=str(number))
        form.errors.update(typed.errors)
    track = card.session.track
    form.fields["name"].widget.attrs["placeholder"] = card.session.name if track else ""
    form.fields["chairs"].widget.attrs["placeholder"] = "; ".join(map(texts, track.chairs if track else ()))
    names = [(name, encoded([form.add_prefix("name"), name])) for name in ideas.names]
    chairs = [(each.label, encoded([form.add_prefix("chairs"), texts(each.id)])) for each in ideas.chairs]
    return _Row(card, form, names, chairs)


class _PoolForm(forms.Form):
    def __init__(self, request: HttpRequest, conference: Conference) -> None:
        pool = list(conference.person_set.filter(can_chair=True).values_list("code", flat=True))
        super().__init__(request.POST if request.method == "POST" else None, initial={"people": pool})
        self.fields["people"] = RowsPicker(
            conference,
            PEOPLE,
            creates=True,
            required=False,
            label=_("Who is willing to chair"),
            help_text=_("Type or paste names, with ; between them. A name that is new is added to your people."),
        )


@organiser_page(read=Role.EDITOR)
@require_http_methods(["GET", "HEAD", "POST"])
@timetable_page
def pool(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    form = _PoolForm(request, timetable.conference)
    if form.is_valid():
        try:
            set_pool(timetable.conference, form.cleaned_data["people"])
        except Refused as refusal:
            form.add_error("people", str(refusal))
        else:
            messages.success(request, _("The pool is saved. Now assign chairs from it."))
            return back_to("session-table", timetable)
    return render_page(request, timetable, "pool", {"form": form})
