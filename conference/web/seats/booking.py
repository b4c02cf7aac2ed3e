"""The page on which people book and give up seats themselves, and the organiser's switch for it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from conference.domain.questionnaires.links import personal_token
from conference.domain.seats import booking
from conference.errors import Refused
from conference.models import Conference, Person
from conference.web.access import organiser_page
from conference.web.questionnaires.access import personal_page, render_personal_page


@organiser_page()
@require_POST
def allow_booking(request: HttpRequest, conference: Conference) -> HttpResponse:
    booking.set_self_booking(conference, request.POST.get("allowed") == "yes")
    return redirect("seats", conference.slug)


@require_http_methods(["GET", "HEAD", "POST"])
@personal_page
def own_seats(request: HttpRequest, person: Person) -> HttpResponse:
    refusal = ""
    if request.method == "POST":
        try:
            _change(person, request.POST.get("talk", ""), request.POST.get("run", ""))
        except Refused as error:
            refusal = str(error)
        else:
            messages.success(request, _("Your seats are changed."))
            return redirect("own-seats", personal_token(person))
    is_open = booking.may_book(person)
    context = {"is_open": is_open, "runs": booking.bookable(person) if is_open else [], "refusal": refusal}
    return render_personal_page(request, person, "seats", context, 409 if refusal else 200)


def _change(person: Person, talk: str, run: str) -> None:
    """Book the run with that number or, without one, give up the seat in the workshop."""
    if run.isdecimal():
        booking.book(person, talk, int(run[:9]))
    else:
        booking.give_up(person, talk)
