"""The pages on which organisers set how the public schedule looks, and on which speakers' profiles are given."""

from functools import partial

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from conference.domain.publishing.appearance import is_speaker, save_appearance, save_profile, speakers
from conference.domain.publishing.published import appearance_of, published
from conference.domain.questionnaires.links import personal_token
from conference.models import Conference, Person
from conference.rendering.brand import picture_url
from conference.web.access import organiser_page
from conference.web.publishing.forms import AppearanceForm, ProfileForm
from conference.web.questionnaires.access import personal_page, render_personal_page
from conference.web.styles import allow_styles

_SPEAKERS_ON_A_PAGE = 100
_form_page = require_http_methods(["GET", "HEAD", "POST"])


def _posted(request: HttpRequest) -> tuple[object, ...]:
    return (request.POST, request.FILES) if request.method == "POST" else ()


@_form_page
@organiser_page()
def appearance(request: HttpRequest, conference: Conference) -> HttpResponse:
    current = appearance_of(conference)
    form = AppearanceForm(current, *_posted(request))
    if form.save(partial(save_appearance, conference)):
        messages.success(request, _("The appearance is saved."))
        return redirect("appearance", conference.slug)
    context = {
        "form": form,
        "logo": picture_url(current.logo, conference.slug),
        "is_public": published(conference.slug),
    }
    return allow_styles(render(request, "publishing/appearance.html", context), linked_images=True)


@require_safe
@organiser_page()
def profiles(request: HttpRequest, conference: Conference) -> HttpResponse:
    people = speakers(conference).order_by("name", "code")
    page = Paginator(people, _SPEAKERS_ON_A_PAGE).get_page(request.GET.get("page"))
    context = {"page": page, "rows": [(person, picture_url(person.photo, conference.slug)) for person in page]}
    return allow_styles(render(request, "publishing/profiles.html", context), linked_images=True)


@_form_page
@organiser_page()
def profile(request: HttpRequest, conference: Conference, pk: int) -> HttpResponse:
    person = get_object_or_404(conference.person_set, pk=pk)
    form = ProfileForm(person, *_posted(request))
    if form.save(partial(save_profile, person)):
        messages.success(request, _("The profile of %s is saved, for the next version that you publish.") % person)
        return redirect("profiles", conference.slug)
    context = {"form": form, "person": person, "photo": picture_url(person.photo, conference.slug)}
    return allow_styles(render(request, "publishing/profile.html", context), linked_images=True)


@_form_page
@personal_page
def own_profile(request: HttpRequest, person: Person) -> HttpResponse:
    if not is_speaker(person):
        raise Http404
    form = ProfileForm(person, *_posted(request))
    if form.save(partial(save_profile, person)):
        messages.success(
            request, _("Thank you. Your profile will appear when the organisers next publish the schedule.")
        )
        return redirect("me", personal_token(person))
    context = {"form": form, "photo": picture_url(person.photo, person.conference.slug)}
    return render_personal_page(request, person, "profile", context)
