"""The pages on which someone joins through a questionnaire's open link, with or without an address."""

from datetime import timedelta
from uuid import UUID

from django import forms
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from conference.domain.publishing.published import public_title, published
from conference.domain.questionnaires import registration
from conference.domain.questionnaires.links import link_holder, personal_token
from conference.domain.questionnaires.queries import is_for, open_to_all
from conference.errors import Refused, TooMany
from conference.models import Person, Questionnaire
from conference.web.access import client_address
from conference.web.forms import posted
from conference.web.questionnaires.access import dead_link, render_branded, secret_page

_COOKIE, _REMEMBERED_FOR = "walk_in", timedelta(days=30)
"""The cookie holds a walk-in's personal token, and is sent only to the open link."""


class _RegistrationForm(forms.Form):
    name = forms.CharField(label=_("Your name"), max_length=200, widget=forms.TextInput({"autocomplete": "name"}))
    email = forms.EmailField(
        label=_("Your email address"), max_length=254, widget=forms.EmailInput({"autocomplete": "email"})
    )


class _WalkInForm(forms.Form):
    name = forms.CharField(
        label=_("Your name"), max_length=200, required=False, widget=forms.TextInput({"autocomplete": "name"})
    )


@require_http_methods(["GET", "HEAD", "POST"])
@secret_page
def register(request: HttpRequest, key: UUID) -> HttpResponse:
    if not (questionnaire := open_to_all(key)):
        return dead_link(request)
    if questionnaire.walk_in:
        return _walk_in(request, questionnaire)
    form, sent, status = _RegistrationForm(posted(request)), False, 200
    if form.is_valid():
        try:
            registration.request_registration(questionnaire, network=client_address(request), **form.cleaned_data)
            sent = True
        except Refused as refusal:
            form.add_error(None, str(refusal))
            status = 429 if isinstance(refusal, TooMany) else 409
    context = {
        "title": public_title(questionnaire.conference),
        "questionnaire": questionnaire,
        "form": form,
        "sent": sent,
    }
    return render_branded(request, questionnaire.conference, "register", context, status=status)


def _walk_in(request: HttpRequest, questionnaire: Questionnaire) -> HttpResponse:
    """Add a visitor at the press of a button. The same address later leads their browser back to their own pages."""
    conference, known = questionnaire.conference, link_holder(request.COOKIES.get(_COOKIE, ""))
    is_published = published(conference.slug) is not None
    if known and known.conference_id == conference.pk:
        is_asking = questionnaire.is_open and not is_published
        return _to_questions(questionnaire, known) if is_asking else redirect("me", personal_token(known))
    if is_published and not questionnaire.is_open:
        return redirect("public-schedule", conference.slug)
    form, status = _WalkInForm(posted(request)), 200
    if questionnaire.kind == Questionnaire.Kind.WISHES:
        form.fields["name"].help_text = _("Optional. Only the organisers see it.")
    if form.is_valid():
        try:
            person = registration.add_walk_in(questionnaire, form.cleaned_data["name"], client_address(request))
        except Refused as refusal:
            form.add_error(None, str(refusal))
            status = 429 if isinstance(refusal, TooMany) else 409
        else:
            response = _to_questions(questionnaire, person)
            response.set_cookie(
                _COOKIE,
                personal_token(person),
                max_age=_REMEMBERED_FOR,
                path=request.path,
                secure=settings.SESSION_COOKIE_SECURE,
                httponly=True,
                samesite="Lax",
            )
            return response
    context = {"title": public_title(conference), "questionnaire": questionnaire, "form": form}
    return render_branded(request, conference, "register", context | {"is_published": is_published}, status=status)


def _to_questions(questionnaire: Questionnaire, person: Person) -> HttpResponse:
    """Redirect to the questionnaire or, if it does not ask this person, to their own page."""
    if not is_for(questionnaire, person):
        return redirect("me", personal_token(person))
    return redirect("answer", personal_token(person), questionnaire.kind)


@require_http_methods(["GET", "HEAD", "POST"])
@secret_page
def confirm(request: HttpRequest, token: str) -> HttpResponse:
    """Confirm a registration. That takes the press of a button, since mail scanners open every link."""
    if not (pending := registration.pending_registration(token)):
        return dead_link(request)
    questionnaire, name, email = pending
    context = {"title": public_title(questionnaire.conference), "name": name, "email": email}
    if request.method != "POST":
        return render_branded(request, questionnaire.conference, "confirm", context)
    try:
        person = registration.confirm_registration(questionnaire, name, email)
    except Refused as refusal:
        return render_branded(request, questionnaire.conference, "confirm", context | {"refusal": refusal}, status=409)
    return _to_questions(questionnaire, person)
