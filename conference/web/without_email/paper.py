"""The paper form of a questionnaire, and the page on which an organiser types the answers in."""

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_safe

from conference.domain.groups.queries import Directory, spellings
from conference.domain.questionnaires.paper import numbered_talks, split_choices, type_in
from conference.domain.questionnaires.queries import progress
from conference.models import Conference, Questionnaire, Role
from conference.storage.programmes import cached_programme
from conference.web.access import organiser_page
from conference.web.forms import posted, refusals_shown
from scheduling.seats.attributes import audience


class _AnswerForm(forms.Form):
    person = forms.CharField(
        label=_("Name"), widget=forms.TextInput({"list": "names", "autocomplete": "off", "autofocus": True})
    )
    choices = forms.CharField(
        label=_("Choices"),
        help_text=_("The best first: numbers such as 3 7 1, or the starts of titles with commas. Enter saves."),
        widget=forms.TextInput({"autocomplete": "off"}),
        max_length=5000,
    )


def _questionnaire(conference: Conference, kind: str) -> Questionnaire:
    if kind == Questionnaire.Kind.AVAILABILITY:
        raise Http404
    return get_object_or_404(conference.questionnaire_set, kind=kind)


@require_safe
@organiser_page(read=Role.EDITOR)
def paper_form(request: HttpRequest, conference: Conference, kind: str) -> HttpResponse:
    questionnaire = _questionnaire(conference, kind)
    talks = [(talk, audience(tuple(talk.open_to))) for talk in numbered_talks(questionnaire)]
    return render(request, "questionnaires/paper_form.html", {"questionnaire": questionnaire, "talks": talks})


@require_http_methods(["GET", "HEAD", "POST"])
@organiser_page(read=Role.EDITOR)
def typing(request: HttpRequest, conference: Conference, kind: str) -> HttpResponse:
    questionnaire, form = _questionnaire(conference, kind), _AnswerForm(posted(request))
    if form.is_valid():
        with refusals_shown(form):
            person = Directory(conference).get(form.cleaned_data["person"])
            talks = type_in(questionnaire, person, split_choices(form.cleaned_data["choices"]))
            titles = ", ".join(talk.title or talk.code for talk in talks)
            messages.success(request, _("Saved for {person}: {titles}.").format(person=person, titles=titles))
            return redirect("questionnaire-typing", conference.slug, kind)
    names = spellings(cached_programme(conference, wishes=False))
    people = list(progress(questionnaire).order_by("name"))
    context = {
        "questionnaire": questionnaire,
        "form": form,
        "talks": numbered_talks(questionnaire),
        "people": [(names.get(person.code, person.code), person) for person in people],
        "waiting": sum(not person.has_answer for person in people),
    }
    return render(request, "questionnaires/typing.html", context)
