"""The pages on which someone registers through a questionnaire's open link and confirms their address."""

from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from conference.domain.publishing.published import public_title
from conference.domain.questionnaires import registration
from conference.domain.questionnaires.links import personal_token
from conference.domain.questionnaires.queries import is_for, open_to_all
from conference.errors import Refused, TooMany
from conference.web.access import client_address
from conference.web.questionnaires.access import dead_link, render_branded, secret_page
from conference.web.records.forms import posted


class _RegistrationForm(forms.Form):
    name = forms.CharField(label=_("Your name"), max_length=200, widget=forms.TextInput({"autocomplete": "name"}))
    email = forms.EmailField(
        label=_("Your email address"), max_length=254, widget=forms.EmailInput({"autocomplete": "email"})
    )


@require_http_methods(["GET", "HEAD", "POST"])
@secret_page
def register(request: HttpRequest, key: UUID) -> HttpResponse:
    if not (questionnaire := open_to_all(key)):
        return dead_link(request)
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
    if not is_for(questionnaire, person):
        return redirect("me", personal_token(person))
    return redirect("answer", personal_token(person), questionnaire.kind)
