"""The board of sessions as cards, and the page on which one talk is moved. Both work without JavaScript."""

from hashlib import blake2b
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from conference.domain.sessions.queries import Board, Card, Destination, Destinations
from conference.domain.timetables import edits
from conference.domain.timetables.queries import next_step
from conference.domain.timetables.reports import outline_of, validity_of
from conference.errors import Refused
from conference.models import Role, Timetable
from conference.web.access import organiser_page, signed_in
from conference.web.sessions.frame import back_to, decoded, encoded, render_page, seen
from conference.web.timetables.choice import timetable_page
from scheduling.common.sessions import Session
from scheduling.common.timeline import Meeting
from scheduling.programme import MeetingKey
from scheduling.sessions.exchanges import exchange
from scheduling.sessions.fit import grade
from scheduling.sessions.labels import key_of, replace_unfit_chairs
from scheduling.timetable.editing.moves import SessionKey
from scheduling.timetable.editing.operations import lock_session

_CARDS, _DESTINATIONS = 120, 8
"""How many are on one page."""


def _anchor(session: SessionKey) -> str:
    return f"s-{blake2b(encoded(session).encode(), digest_size=5).hexdigest()}"


def _move_url(timetable: Timetable, meeting: Meeting, to: Session | None = None) -> str:
    query = {"timetable": timetable.pk, "meeting": encoded(meeting.key)} | ({"to": encoded(key_of(to))} if to else {})
    return f"{reverse('session-move', args=[timetable.conference.slug])}?{urlencode(query)}"


def _shown(timetable: Timetable, card: Card) -> dict[str, Any]:
    """Return a card with the addresses and form values that its template needs."""
    session, misfit = card.session, card.misfit
    return {
        "card": card,
        "period": session.period,
        "key": encoded(key_of(session)),
        "anchor": _anchor(key_of(session)),
        "talks": [(meeting, encoded(meeting.key), _move_url(timetable, meeting)) for meeting in session.meetings],
        "better_url": misfit and misfit.better and _move_url(timetable, misfit.meeting, misfit.better),
    }


@organiser_page()
@require_http_methods(["GET", "HEAD", "POST"])
@timetable_page
def board(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    organiser = signed_in(request)
    if request.method == "POST":
        if "undo" in request.POST:
            messages.success(request, f"{edits.undo(timetable, organiser)}.")
            return back_to("sessions", timetable, request.GET.get("page"))
        if "replace_chairs" in request.POST:
            messages.success(request, f"{edits.edit(timetable, organiser, seen(request), replace_unfit_chairs)}.")
            return back_to("sessions", timetable, request.GET.get("page"))
        locks = "lock" in request.POST
        session = decoded(request.POST.get("lock" if locks else "unlock", ""), SessionKey)
        edits.edit(timetable, organiser, seen(request), lambda view: lock_session(view, session, locks))
        return back_to("sessions", timetable, request.GET.get("page"), _anchor(session))
    whole = Board(timetable)
    page = Paginator(whole.positions, _CARDS).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "cards": [_shown(timetable, card) for card in whole.cards(list(page))],
        "without_chair": whole.without_chair,
        "unfit_chairs": whole.unfit_chairs,
        "broken": bool(validity_of(timetable).broken),
        "last_edit": next_step(timetable, organiser, back=True),
    }
    return render_page(request, timetable, "board", context)


@organiser_page(read=Role.EDITOR)
@require_http_methods(["GET", "HEAD", "POST"])
@timetable_page
def move(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    if request.method == "POST":
        key = decoded(request.GET.get("meeting", ""), MeetingKey)
        target = decoded(request.POST.get("to", ""), SessionKey)
        partners = decoded(request.POST.get("partners", "[]"), list[MeetingKey])
        done = edits.edit(timetable, signed_in(request), seen(request), lambda v: exchange(v, key, target, partners))
        messages.success(request, f"{done}.")
        return back_to("sessions", timetable, _page_of(timetable, target))
    try:
        found = Destinations(timetable, decoded(request.GET.get("meeting", ""), MeetingKey))
    except Refused:
        raise Http404 from None
    asked_first = sorted(found.sessions, key=lambda session: encoded(key_of(session)) != request.GET.get("to"))
    page = Paginator(asked_first, _DESTINATIONS).get_page(request.GET.get("page"))
    destinations = [_choices(found.describe(session), request.GET.get("partners")) for session in page]
    programme, talk = outline_of(timetable), found.meeting.talk
    context = {
        "meeting": found.meeting,
        "people": [programme.person[each].label for each in dict.fromkeys((*talk.authors, *talk.presenters))],
        "home": found.home,
        "grade": grade(found.fit(found.home)),
        "page": page,
        "destinations": destinations,
    }
    return render_page(request, timetable, "move", context)


def _choices(destination: Destination, asked: str | None) -> dict[str, Any]:
    """Return a destination with the values of its form. The `asked` option is chosen, or else the first."""
    options = {encoded([meeting.key for meeting in option.partners]): option for option in destination.options}
    chosen = asked if asked in options else next(iter(options), "")
    return {"to": destination, "key": encoded(key_of(destination.session)), "options": options, "chosen": chosen}


def _page_of(timetable: Timetable, session: SessionKey) -> int:
    """Return the page of the board that shows a session."""
    keys = Board(timetable).keys
    return keys.index(session) // _CARDS + 1 if session in keys else 1
