"""Reasons why a job is infeasible, with links to the records that they name. `parts/reasons.html` renders them."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.urls import reverse

from conference.models import Conference, Period, Person, Room, Talk
from scheduling.result import Reason

_MOST_LINKS = 12
_KINDS = (("talks", Talk, "talk"), ("people", Person, "person"), ("rooms", Room, "room"), ("periods", Period, "period"))


@dataclass(frozen=True, slots=True)
class LinkedReason:
    """A reason with links to the talks, people, rooms, periods and rounds that it names."""

    reason: Reason
    links: list[tuple[str, str]]
    """The URL and label of each link."""


def link_reasons(conference: Conference, reasons: Sequence[Reason]) -> list[LinkedReason]:
    """Look up the records that each reason names, and return the reasons with links to them."""
    result = [LinkedReason(reason, []) for reason in reasons]
    for kind, model, page in _KINDS:
        codes = {code for reason in reasons for code in getattr(reason, kind)[:_MOST_LINKS]}
        rows = {row.code: row for row in model.objects.filter(conference=conference, code__in=codes)}
        for item in result:
            named = [rows[code] for code in getattr(item.reason, kind)[:_MOST_LINKS] if code in rows]
            item.links.extend((reverse(page, args=[conference.slug, row.pk]), str(row)) for row in named)
    for item in result:
        item.links.extend(
            (reverse("groups", args=[conference.slug]), name) for name in item.reason.rounds[:_MOST_LINKS]
        )
    return result
