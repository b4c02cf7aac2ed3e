"""Reasons why a job is infeasible, with links to the records that they name. `parts/reasons.html` renders them."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.urls import reverse

from conference.models import Conference, Period, Person, Room, Talk
from scheduling.result import Reason

_MOST_LINKS = 12
_KINDS = (("talks", Talk, "talk"), ("people", Person, "person"), ("rooms", Room, "room"), ("periods", Period, "period"))
_PAGES = ("talks", "rules", "settings", "breaks", "timetable")
"""The places of a `Detail` that are a page of that name, and not one record."""


@dataclass(frozen=True, slots=True)
class LinkedReason:
    """A reason with links to the talks, people, rooms, periods and rounds that it names."""

    reason: Reason
    links: list[tuple[str, str]]
    """The URL and label of each link."""
    details: list[tuple[str, str]]
    """For each detail, the URL of the page where it is set or else the empty string, and its sentence."""


def link_reasons(conference: Conference, reasons: Sequence[Reason]) -> list[LinkedReason]:
    """Look up the records that each reason names, and return the reasons with links to them."""
    result = [LinkedReason(reason, [], []) for reason in reasons]
    urls = {(page, ""): reverse(page, args=[conference.slug]) for page in _PAGES}
    for kind, model, page in _KINDS:
        codes = {code for reason in reasons for code in getattr(reason, kind)[:_MOST_LINKS]}
        codes |= {detail.subject for reason in reasons for detail in reason.details if detail.place == page}
        rows = {row.code: row for row in model.objects.filter(conference=conference, code__in=codes)}
        urls |= {(page, code): reverse(page, args=[conference.slug, row.pk]) for code, row in rows.items()}
        for item in result:
            named = (code for code in getattr(item.reason, kind)[:_MOST_LINKS] if code in rows)
            item.links.extend((urls[page, code], str(rows[code])) for code in named)
    for item in result:
        item.links.extend(
            (reverse("groups", args=[conference.slug]), name) for name in item.reason.rounds[:_MOST_LINKS]
        )
        item.details.extend((urls.get((d.place, d.subject), ""), d.message) for d in item.reason.details)
    return result
