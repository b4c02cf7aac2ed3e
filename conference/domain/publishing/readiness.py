"""Works out what an organiser should know before publishing. A caution never prevents publishing."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple
from uuid import UUID

from django.conf import settings
from django.utils.translation import gettext as _

from conference.domain.publishing.published import published
from conference.models import Conference
from conference.storage.programmes import cached_programme
from scheduling.audit.double_bookings import double_bookings
from scheduling.audit.times import doubtful_times
from scheduling.common.wording import meeting_name
from scheduling.groups.check import Score
from scheduling.groups.problem import GroupsProblem
from scheduling.limits import size_refusal
from scheduling.programme import HARD, Programme
from scheduling.publication.public import public_part
from scheduling.seats.check import score
from scheduling.seats.problem import SeatsProblem
from scheduling.timetable.evaluation.assessment import Assessment, assess
from scheduling.timetable.evaluation.differences import differences
from scheduling.timetable.rules.chairs import all_chairs

_ABOUT_CHAIRS = "chair_sessions", "chair_available", "presenter_slots"


class Caution(NamedTuple):
    """One kind of problem in the draft, with a sentence or name for each case."""

    topic: str
    page: str
    """The name of the page on which to deal with it."""
    details: list[str]


class Readiness(NamedTuple):
    """The draft's problems, and how it differs from the public version."""

    publishable: bool
    cautions: list[Caution]
    changed_meetings: int
    changed_seats: int
    """The number of people whose workshop seats differ from the public version's."""
    changed_groups: int
    changed: bool
    """Whether anything public differs, titles and names included."""


def readiness(conference: Conference) -> Readiness:
    """Check the draft, and compare it with the public version."""
    version = published(conference.slug)
    cached = _readiness(conference, conference.revision, version and version.version.stamp)
    if still_open := [str(q) for q in conference.questionnaire_set.all() if q.is_open]:
        caution = Caution(_("Questionnaires that are still open"), "questionnaires", still_open)
        return cached._replace(cautions=[*cached.cautions, caution])
    return cached


@lru_cache(maxsize=8)
def _readiness(conference: Conference, revision: UUID, stamp: UUID | None) -> Readiness:
    draft, version = cached_programme(conference), published(conference.slug)
    public = version.programme if version else Programme()
    seats = _workshop_seats(draft) ^ _workshop_seats(public)
    groups = set(draft.groups) ^ set(public.groups)
    return Readiness(
        publishable=bool(draft.timetable or draft.groups),
        cautions=[caution for caution in cautions_about(draft) if caution.details],
        changed_meetings=len(differences(public, draft)),
        changed_seats=len({seat[0] for seat in seats}),
        changed_groups=len({place.person for place in groups}),
        changed=bool(seats or groups) or _shown(draft) != _shown(public),
    )


def _shown(programme: Programme) -> Programme:
    """Return what the public would see of a programme, in a form that can be compared."""
    return public_part(replace(programme, wishes=()).sorted(), str)


def _workshop_seats(programme: Programme) -> set[tuple[str, str, int]]:
    return {seat[:3] for seat in programme.seats if programme.talk[seat.talk].kind == "workshop"}


def cautions_about(programme: Programme) -> Iterator[Caution]:
    """Yield a caution for each kind of problem. Its details are empty if the programme has none of that kind."""
    report = assess(programme)
    yield Caution(
        _("Rules that must hold, and are broken"), "timetable", [violation.message for violation in report.broken]
    )
    unplaced = [meeting_name(programme, key) for key in report.unplaced]
    yield Caution(_("Not in the timetable, and so not published"), "timetable", unplaced)
    yield Caution(
        _("Rooms over capacity"), "timetable", [violation.message for violation in report.violations("overflow")]
    )
    yield Caution(_("Chairs who are not free"), "timetable", _busy_chairs(report))
    yield Caution(_("Times to check"), "periods", list(doubtful_times(programme)))
    yield Caution(_("Wanted for a group, but not free"), "groups", double_bookings(report.view))
    if (problem := SeatsProblem(programme)).runs and (programme.rankings or _workshop_seats(programme)):
        seats = score(problem, programme.seats)
        problems = seats.faults
        if empty := seats.figures["empty"]:
            problems.insert(0, _("Times when someone has no workshop: %d.") % empty)
        if undersized := seats.figures["undersized"]:
            problems.insert(0, _("Runs below their minimum size: %d.") % undersized)
        yield Caution(_("Workshop seats"), "seats", problems)
    if too_large := size_refusal(programme, "groups", settings.MAX_SOLVE_MEGABYTES):
        yield Caution(_("Discussion groups"), "groups", [too_large])
    elif programme.rounds:
        groups = Score(GroupsProblem(programme), programme.groups)
        problems = [_("Times when someone has no group: %d.") % len(groups.unseated)] if groups.unseated else []
        yield Caution(_("Discussion groups"), "groups", problems + [breach.message for breach in groups.broken])
    nameless = [person for person in report.view.by_presenter if not programme.person[person].name and "@" in person]
    yield Caution(_("Presenters known only by an address, which is never shown"), "people", sorted(nameless))


def _busy_chairs(report: Assessment) -> list[str]:
    """Return the clashes of chairs, even if their rules are off. Those of hard rules are listed as broken already."""
    chairs = all_chairs(report.view.programme)
    rules = [rule for rule in _ABOUT_CHAIRS if chairs and report.weights.get(rule) != HARD]
    return [each.message for rule in rules for each in report.violations(rule) if not chairs.isdisjoint(each.people)]
