"""The conflict report, and the lists behind it."""

from collections.abc import Iterable
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from conference.domain.meaning.queries import comparison_of
from conference.domain.solves.queries import forecast_of
from conference.domain.solves.sizes import require_solvable_size
from conference.domain.timetables.queries import fetchable
from conference.domain.timetables.reports import Violations, quick_summary
from conference.models import Conference, Timetable
from conference.storage.programmes import cached_programme
from conference.web.access import organiser_page
from conference.web.timetables.choice import ready_summary, render_timetable_page, timetable_page
from conference.web.waiting import needs_waiting_page, waiting_page
from scheduling.programme import HARD
from scheduling.timetable.evaluation.summary import HeatRow, Summary
from scheduling.timetable.rules import HARD_RULES, RULES, Violation, rule_named

_ROWS = 10
_PAGE = 50
_NAMES = 40
_SHADES = 5


@organiser_page()
@require_safe
@timetable_page
def report(request: HttpRequest, timetable: Timetable) -> HttpResponse:
    require_solvable_size(timetable.conference, "timetable")
    if (summary := ready_summary(request, timetable)) is None:
        return waiting_page(request)
    conference, score = timetable.conference, summary.score
    pairs = score["clashes"].worst[:_ROWS] if "clashes" in score else ()
    losers = list(summary.missed.items())[:_ROWS]
    unplaced = list(dict.fromkeys(key[0] for key in summary.unplaced))
    people = _rows(conference.person_set, [*dict(losers), *(p for pair in pairs for p in pair.people[:_NAMES])])
    named = [*unplaced[:_NAMES], *(t for pair in pairs for t in pair.talks), *(t for _, (_, ts) in losers for t in ts)]
    talks = _rows(conference.talk_set, named)
    context = {
        "summary": summary,
        "score": score,
        "broken": [each for each in summary.scores if each.weight == HARD and each.count],
        "scores": [each for each in summary.scores if each.rule in RULES],
        "unplaced": _picked(talks, unplaced[:_NAMES]),
        "more_unplaced": len(unplaced) > _NAMES,
        "pairs": [(pair, _picked(talks, pair.talks), _picked(people, pair.people[:_NAMES])) for pair in pairs],
        "losers": [(people[who], _picked(talks, missed)) for who, (_, missed) in losers if who in people],
        "heat_map": _shaded(summary.heat_map),
        "comparison": comparison_of(conference) if {"off_theme", "parallel_themes"} & score.keys() else None,
        "turnout": summary.turnout,
        "forecast": forecast_of(timetable.solve) if summary.turnout and hasattr(timetable, "solve") else None,
    }
    return render_timetable_page(request, timetable, "report", context | _gain(timetable, summary))


@organiser_page()
@require_safe
@timetable_page
def violations(request: HttpRequest, timetable: Timetable, rule: str) -> HttpResponse:
    if rule not in RULES and rule not in HARD_RULES:
        raise Http404
    if (summary := ready_summary(request, timetable)) is None:
        return waiting_page(request)
    found, number = Violations(timetable, summary, rule), request.GET.get("page", "1")
    if not (number == "1" and found.in_summary(_PAGE)) and needs_waiting_page(request, timetable.conference):
        return waiting_page(request)
    page = Paginator(found, _PAGE).get_page(number)
    context = {
        "sentence": _sentence(timetable, rule),
        "page": page,
        "rows": _with_links(timetable.conference, list(page), everyone=rule == "clashes"),
    }
    return render_timetable_page(request, timetable, "violations", context)


def _sentence(timetable: Timetable, name: str) -> str:
    rule = rule_named(name)
    return rule.worded(rule.arguments(cached_programme(timetable.conference, timetable, wishes=False)))


def _with_links(conference: Conference, found: list[Violation], *, everyone: bool) -> list[tuple[Any, ...]]:
    most = None if everyone else _NAMES
    talks = _rows(conference.talk_set, (talk for violation in found for talk in violation.talks[:4]))
    people = _rows(conference.person_set, (person for violation in found for person in violation.people[:most]))
    return [(each, _picked(talks, each.talks[:4]), _picked(people, each.people[:most])) for each in found]


def _rows(manager: Any, codes: Iterable[str]) -> dict[str, Any]:
    wanted = sorted(set(codes))
    batches = (wanted[start : start + 5000] for start in range(0, len(wanted), 5000))
    return {row.code: row for batch in batches for row in manager.filter(code__in=batch)}


def _picked(rows: dict[str, Any], codes: Iterable[str]) -> list[Any]:
    return [rows[code] for code in codes if code in rows]


def _shaded(rows: tuple[HeatRow, ...]) -> list[tuple[HeatRow, list[tuple[int, int, bool]]]]:
    """Return each row of the heat map with each cell's count, shade and whether it is a clash."""
    top = max((count for i, row in enumerate(rows) for count in row.shared[:i]), default=0) or 1
    return [
        (row, [(n, min(-(-n * _SHADES // top), _SHADES), x) for n, x in zip(row.shared, row.clashing, strict=True)])
        for row in rows
        if len(rows) > 1
    ]


def _gain(timetable: Timetable, summary: Summary) -> dict[str, Any]:
    """Return the context that offers the latest solved timetable, if it is better than this one."""
    solved = fetchable(timetable.conference).filter(origin=Timetable.Origin.SOLVE, solve__mode="full")
    rival = solved.exclude(pk=timetable.pk).first()
    theirs = rival and quick_summary(rival)
    if theirs and theirs.valid and (theirs.cost < summary.cost or not summary.valid):
        return {"rival": rival, "theirs": theirs, "gain": theirs.attended - summary.attended}
    return {"unsolved": timetable.origin != Timetable.Origin.SOLVE}
