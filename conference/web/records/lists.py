"""The list of each kind of row, and the names that pickers offer."""

from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, Exists, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from conference.domain.records import kinds
from conference.domain.records.kinds import Kind
from conference.domain.records.queries import named_rows, search, search_names
from conference.domain.records.rule_choices import idle_rules
from conference.models import Conference, Talk, Wish
from conference.web.access import organiser_page
from conference.web.records.pickers import picker_texts
from conference.web.records.wording import WORDING
from scheduling.seats.rules import IMPORTANT, NICE

PAGE_SIZE = 50
_OFFERED = 20


@organiser_page()
def row_list(request: HttpRequest, conference: Conference, kind: Kind) -> HttpResponse:
    text = request.GET.get("q", "").strip()[:200]
    rows, chosen = listed_rows(request, conference, kind), {}
    for field in kind.fields:
        if field.type == "row" and (code := request.GET.get(field.name)):
            chosen[field.name] = named_rows(conference, field.target, [code]).get(code, code)
    page = Paginator(_with_details(kind, rows), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"kind": kind, "wording": WORDING[kind.name], "page": page, "text": text, "chosen": chosen}
    context |= {"add_page": f"{kind.singular}-add", "filtered": bool(text or chosen or request.GET.get("show"))}
    if kind in (kinds.COMPANIONS, kinds.QUOTAS):
        context["levels"] = {"important": IMPORTANT, "nice": NICE}
    if kind in (kinds.TALKS, kinds.PEOPLE):
        context["many_page"] = f"{kind.name}-many"
    if kind is kinds.PREFERENCES:
        _name_subjects(conference, page)
    if kind in (kinds.PREFERENCES, kinds.SIMILAR_TRACKS):
        context["idle_rules"] = idle_rules(conference, kind)
    return render(request, f"records/lists/{kind.name}.html", context)


def listed_rows(request: HttpRequest, conference: Conference, kind: Kind) -> QuerySet[Any]:
    """Return the rows that the search and the filters in the address leave."""
    rows = search(conference, kind, request.GET.get("q", "").strip()[:200], request.GET)
    return _filtered(kind, rows, request.GET.get("show", ""))


def _filtered(kind: Kind, rows: QuerySet[Any], show: str) -> QuerySet[Any]:
    presents = Exists(Talk.presenters.through.objects.filter(person=OuterRef("pk")))
    views = {
        "talks": {"no-track": Q(track=None), **{name: Q(kind=name) for name in Talk.Kind.values}},
        "people": {
            "presenters": Q(presents),
            "remote": ~Q(time_zone=""),
            "no-wishes": ~Q(Exists(Wish.objects.filter(person=OuterRef("pk")))),
            "no-email": Q(email=""),
        },
    }
    return rows.filter(views.get(kind.name, {}).get(show, Q()))


def _with_details(kind: Kind, rows: QuerySet[Any]) -> QuerySet[Any]:
    if kind is kinds.TALKS:
        return rows.prefetch_related("presenters").annotate(wished=_count(Wish, "talk"))
    if kind is kinds.PEOPLE:
        return rows.annotate(wished=_count(Wish, "person"), presented=_count(Talk.presenters.through, "person"))
    if kind is kinds.TRACKS:
        return rows.prefetch_related("chairs").annotate(size=_count(Talk, "track"))
    return rows


def _count(model: Any, name: str) -> Coalesce:
    counts = model.objects.filter(**{name: OuterRef("pk")}).order_by().values(name).annotate(n=Count("pk"))
    return Coalesce(Subquery(counts.values("n")), 0)


def _name_subjects(conference: Conference, preferences: Any) -> None:
    rooms = {room.code: room for room in conference.room_set.all()}
    for about, kind in kinds.SUBJECTS.items():
        mine = [preference for preference in preferences if preference.about == about]
        subjects = named_rows(conference, kind.model, [preference.subject for preference in mine])
        for preference in mine:
            preference.named = subjects.get(preference.subject, preference.subject)
            preference.places = [*preference.times, *(rooms.get(room, room) for room in preference.rooms)]


@organiser_page()
def lookup(request: HttpRequest, conference: Conference, name: str) -> HttpResponse:
    kind = kinds.KINDS.get(name)
    if kind is None or not kind.coded:
        raise Http404
    rows = search_names(conference, kind, request.GET.get("q", "")[:200])[:_OFFERED]
    return JsonResponse({"names": picker_texts(conference, kind, rows)})
