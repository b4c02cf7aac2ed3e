"""The pages on which organisers set up questionnaires, invite people and follow the answers."""

from datetime import datetime, time, timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from conference.domain.publishing.published import published
from conference.domain.questionnaires import invitations, opening, results
from conference.domain.questionnaires.queries import progress, recipients, registration_link
from conference.models import Conference, Questionnaire, Role
from conference.web.access import organiser_page
from conference.web.edits import edited, track_edits
from conference.web.forms import posted, refusals_shown
from conference.web.mail.outbox import NoteForm, report_queued
from conference.web.records.inputs import MomentField

Kind = Questionnaire.Kind
_STATES = {"answered": Q(has_answer=True), "waiting": Q(has_answer=False), "uninvited": Q(invited=None)}


class _SettingsForm(forms.Form):
    def __init__(self, conference: Conference, kind: str, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["deadline"] = MomentField(
            label=_("Deadline"), help_text=_("In %s. Answers can be changed until then.") % conference.time_zone
        )
        self.fields["introduction"] = forms.CharField(
            label=_("Introduction"),
            help_text=_("Optional. Shown above the questions and in the invitation."),
            required=False,
            max_length=5000,
            widget=forms.Textarea({"rows": 3}),
        )
        if kind != Kind.AVAILABILITY:
            label = _("Let anyone with an open link register, by confirming their address")
            self.fields["open_registration"] = forms.BooleanField(label=label, required=False)
            self.fields["walk_in"] = forms.BooleanField(
                label=_("Let anyone answer at once from a QR code, with no address"),
                help_text=_("For people in one room. A phone counts once, but nothing stops someone using another."),
                required=False,
            )
        if kind == Kind.RANKINGS:
            self.fields["asks_friend"] = forms.BooleanField(
                label=_("Let people name a friend to be with"),
                help_text=_("They type a name and see no list, but do learn whether that person takes part."),
                required=False,
            )


def _proposed_deadline(conference: Conference) -> datetime:
    """Return the end of the day in a fortnight, or the conference's eve if that is sooner. It is today at least."""
    today = Questionnaire(conference=conference).now.date()
    day = today + timedelta(days=14)
    if (first := conference.period_set.order_by("start").first()) and first.start.date() >= today:
        day = max(min(day, first.start.date() - timedelta(days=1)), today)
    return datetime.combine(day, time(23, 59))


def _get_questionnaire(conference: Conference, kind: str) -> Questionnaire:
    return get_object_or_404(conference.questionnaire_set, kind=kind)


@require_safe
@organiser_page()
def overview(request: HttpRequest, conference: Conference) -> HttpResponse:
    opened = {q.kind: (q, results.tally(q)) for q in conference.questionnaire_set.all()}
    kinds = [(kind, label, *opened.get(kind, (None, None))) for kind, label in Kind.choices]
    return render(request, "questionnaires/questionnaires.html", {"kinds": kinds})


@require_http_methods(["GET", "HEAD", "POST"])
@organiser_page(read=Role.EDITOR)
def set_up(request: HttpRequest, conference: Conference, kind: str) -> HttpResponse:
    if kind not in Kind.values:
        raise Http404
    questionnaire = conference.questionnaire_set.filter(kind=kind).first()
    initial = vars(questionnaire) if questionnaire else {"deadline": _proposed_deadline(conference)}
    form = track_edits(_SettingsForm(conference, kind, posted(request), initial=initial))
    if form.is_valid():
        with refusals_shown(form):
            if questionnaire:
                opening.change_questionnaire(questionnaire, **edited(form))
            else:
                opening.open_questionnaire(conference, kind, **form.cleaned_data)
            page = "questionnaire-poster" if edited(form).get("walk_in") else "questionnaire"
            return redirect(page, conference.slug, kind)
    return render(
        request, "questionnaires/set_up.html", {"form": form, "label": Kind(kind).label, "questionnaire": questionnaire}
    )


@require_safe
@organiser_page()
def detail(request: HttpRequest, conference: Conference, kind: str) -> HttpResponse:
    questionnaire, words = _get_questionnaire(conference, kind), request.GET.get("q", "").strip()
    people = progress(questionnaire).filter(_STATES.get(request.GET.get("state", ""), Q()))
    if words:
        people = people.filter(Q(name__icontains=words) | Q(email__icontains=words) | Q(code__icontains=words))
    context = {
        "questionnaire": questionnaire,
        "tally": results.tally(questionnaire),
        "page": Paginator(people.order_by("name", "code"), 50).get_page(request.GET.get("page")),
        "to_invite": recipients(questionnaire, reminder=False).count(),
        "to_remind": recipients(questionnaire, reminder=True).count(),
        "open_link": registration_link(questionnaire),
        "note_form": NoteForm(),
        "is_published": published(conference.slug) is not None,
    }
    return render(request, "questionnaires/questionnaire.html", context)


@require_safe
@organiser_page()
def demand(request: HttpRequest, conference: Conference, kind: str) -> HttpResponse:
    questionnaire = _get_questionnaire(conference, kind)
    rows = results.demand_for(questionnaire)
    context = {
        "questionnaire": questionnaire,
        "page": Paginator(rows, 200).get_page(request.GET.get("page")),
        "most": max((row.first if kind == Kind.RANKINGS else row.total for row in rows), default=0) or 1,
    }
    return render(request, "questionnaires/demand.html", context)


@require_POST
@organiser_page()
def invite(request: HttpRequest, conference: Conference, kind: str) -> HttpResponse:
    reminder, note = "reminder" in request.POST, NoteForm.read(request)
    report_queued(request, invitations.invite(_get_questionnaire(conference, kind), reminder=reminder, note=note))
    return redirect("questionnaire", conference.slug, kind)


@require_POST
@organiser_page()
def close(request: HttpRequest, conference: Conference, kind: str) -> HttpResponse:
    opening.close_questionnaire(_get_questionnaire(conference, kind))
    return redirect("questionnaire", conference.slug, kind)


@require_POST
@organiser_page()
def delete(request: HttpRequest, conference: Conference, kind: str) -> HttpResponse:
    opening.delete_questionnaire(_get_questionnaire(conference, kind))
    messages.success(request, _("The questionnaire is deleted. Its answers are kept."))
    return redirect("questionnaires", conference.slug)
