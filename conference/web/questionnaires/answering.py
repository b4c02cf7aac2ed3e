"""The questionnaires as delegates see them. Each is a plain form, which `answers.js` saves piece by piece."""

from collections.abc import Callable
from datetime import date
from functools import lru_cache
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from conference.domain.questionnaires import answers, questions
from conference.domain.questionnaires.friends import friend_of
from conference.domain.questionnaires.links import personal_token
from conference.domain.questionnaires.queries import (
    KEEN,
    Availability,
    availability_of,
    questionnaires_for,
    ranks_of,
    wishes_of,
)
from conference.domain.questionnaires.questions import Choice
from conference.domain.questionnaires.suggestions import suggested_talks
from conference.errors import Conflict, Refused
from conference.models import Person, Questionnaire
from conference.rendering.markup import markdown
from conference.web.questionnaires.access import personal_page, render_personal_page
from conference.web.without_email.visits import hand_on
from scheduling.common.grouping import grouped
from scheduling.programme import NEVER
from scheduling.publication.public import url_key

Kind = Questionnaire.Kind


@require_http_methods(["GET", "HEAD", "POST"])
@personal_page
def answer(request: HttpRequest, person: Person, kind: str) -> HttpResponse:
    if kind not in _FORMS or not (found := questionnaires_for(person, kind)):
        raise Http404
    questionnaire, (show, save) = found[0], _FORMS[kind]
    context: dict[str, Any] = {"questionnaire": questionnaire}
    status, scripted = 200, request.headers.get("Accept") == "application/json"
    if request.method == "POST":
        try:
            save(questionnaire, person, request.POST)
        except Refused as refusal:
            status, context["refusal"] = 409 if isinstance(refusal, Conflict) else 400, str(refusal)
        if scripted:
            return JsonResponse({"detail": context.get("refusal", _("Saved"))}, status=status)
        if status == 200 and person.visit_token:
            return hand_on(person.visit_token, is_done=True)
        if status == 200:
            messages.success(request, _("Thank you: your answer is saved."))
            return redirect("me", personal_token(person))
    return render_personal_page(request, person, kind, context | show(person), status)


@require_safe
@personal_page
def abstract(request: HttpRequest, person: Person, key: str) -> HttpResponse:
    offered = questions.choices(person.conference).values() if _is_asked(person) else ()
    if not (choice := next((choice for choice in offered if choice.key == key), None)):
        raise Http404
    return render_personal_page(request, person, "abstract", {"choice": choice, "abstract": markdown(choice.abstract)})


def _is_asked(person: Person) -> bool:
    return any(questionnaire.kind != Kind.AVAILABILITY for questionnaire in questionnaires_for(person))


def _numbers(form: QueryDict, prefix: str) -> dict[str, int]:
    try:
        return {name.removeprefix(prefix): int(str(form[name]) or 0) for name in form if name.startswith(prefix)}
    except ValueError:
        raise Refused(_("An answer was not a number. Nothing was saved.")) from None


def _show_wishes(person: Person) -> dict[str, Any]:
    wishes, offered = wishes_of(person), questions.wishable(person.conference)
    tracks = grouped(offered, lambda choice: choice.track)
    rows = {t: [_wish_row(c, min(wishes.get(c.talk, 0), KEEN)) for c in held] for t, held in tracks.items()}
    suggested, described = (
        suggested_talks(person.conference, offered, wishes),
        any(c.abstract or c.keywords for c in offered),
    )
    return {"tracks": list(rows.items()), "suggested": suggested, "can_suggest": described}


@lru_cache(maxsize=8192)
def _wish_row(choice: Choice, level: int) -> str:
    """Render one talk's row of the wishes form. It is cached, since 300 of them would take most of the page's time."""
    return render_to_string("questionnaires/personal/wish.html", {"choice": choice, "level": level})


def _save_wishes(questionnaire: Questionnaire, person: Person, form: QueryDict) -> None:
    given = _numbers(form, "wish:")
    # Few ids are spelled differently in a form, and only for those do the talks need looking up.
    talks = {c.key: c.talk for c in questions.choices(person.conference).values()} if "~" in "".join(given) else {}
    answers.save_wishes(questionnaire, person, {talks.get(key, key): weight for key, weight in given.items()})


def _show_rankings(person: Person) -> dict[str, Any]:
    ballots, choices = questions.ballots_for(person), questions.choices(person.conference)
    if questions.ranks_whole_workshops(person.conference):
        ballots = questions.as_one(ballots)
    stored = ranks_of(person, [run for ballot in ballots for run in ballot.runs])
    ranks = {run: rank for run, rank in stored.items() if rank != NEVER}
    shown = []
    for when, runs in ballots:
        ordered = sorted(runs, key=lambda run: (run not in ranks, ranks.get(run), choices[run[0]].title.casefold()))
        rows = [
            (choices[talk], run, min(ranks.get((talk, run), 0), len(runs)), stored.get((talk, run)) == NEVER)
            for talk, run in ordered
        ]
        shown.append((when, rows))
    return {"ballots": shown, "friend": friend_of(person)}


def _save_rankings(questionnaire: Questionnaire, person: Person, form: QueryDict) -> None:
    """Save the ranks, and then the friend, so that a name which is not found loses no rank."""
    ballots = questions.ballots(person.conference)
    if all(name.split(":")[1] == "0" for name in form if name.startswith(("rank:", "never:"))):
        ballots = questions.as_one(ballots)
    runs = {f"{run}:{url_key(talk)}": (talk, run) for ballot in ballots for talk, run in ballot.runs}
    ticks = _numbers(form, "never:")
    given = dict.fromkeys(ticks, 0) | _numbers(form, "rank:")
    if given.keys() - runs.keys():
        raise Refused(_("The workshops have changed since this page was opened, so this was not saved. Reload it."))
    refused = {runs[name][0] for name, ticked in ticks.items() if ticked}
    ranks = {runs[name]: rank for name, rank in given.items()} | {r: NEVER for r in runs.values() if r[0] in refused}
    answers.save_ranks(questionnaire, person, ranks)
    if "friend" in form:
        answers.save_friend(questionnaire, person, str(form["friend"]))


def _show_availability(person: Person) -> dict[str, Any]:
    days = grouped(questions.stretches(person.conference), lambda stretch: stretch.start.date())
    return {"days": sorted(days.items()), "answer": availability_of(person)}


def _save_availability(questionnaire: Questionnaire, person: Person, form: QueryDict) -> None:
    try:
        days = [date.fromisoformat(day) for day in form.getlist("preferred")]
    except ValueError:
        raise Refused(_("A preferred day was not a date. Nothing was saved.")) from None
    answers.save_availability(questionnaire, person, Availability(form.getlist("unavailable"), days))


_FORMS: dict[str, tuple[Callable[[Person], dict[str, Any]], Callable[[Questionnaire, Person, QueryDict], None]]] = {
    Kind.WISHES: (_show_wishes, _save_wishes),
    Kind.RANKINGS: (_show_rankings, _save_rankings),
    Kind.AVAILABILITY: (_show_availability, _save_availability),
}
