"""Works out the overview's checklist, and runs the checks that need no solve."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import lru_cache
from uuid import UUID

from django.conf import settings
from django.contrib.humanize.templatetags.humanize import intcomma
from django.db.models import F
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from conference.domain.conferences.purposes import Purpose, road_of
from conference.domain.timetables.reports import quick_summary
from conference.models import Conference, Timetable
from conference.storage.programmes import cached_programme
from scheduling.audit.idle_inputs import idle_inputs
from scheduling.audit.times import doubtful_times
from scheduling.jobs import precheck
from scheduling.limits import refusal
from scheduling.programme import Period
from scheduling.result import Reason
from scheduling.seats.check import score
from scheduling.seats.problem import SeatsProblem
from scheduling.timetable.infeasibility.quick_fixes import with_quick_fixes
from scheduling.timetable.infeasibility.quick_test import QuickTest, quick_test

_MOST_SEATS_CHECKED = 10_000
"""Checking more would hold up the overview. The seats' own page always does."""


@dataclass(frozen=True)
class Step:
    """One line of the checklist."""

    name: str
    title: str
    done: bool
    detail: str
    """What has been entered or, if the step is not done, why it is needed."""
    optional: bool = False


@dataclass(frozen=True)
class Checks:
    """What the checks that need no solve have found."""

    reasons: dict[str, list[Reason]]
    """The findings of each job's precheck, by the job's name."""
    quick_test: QuickTest | None
    doubtful_times: list[str] = field(default_factory=list)
    idle_inputs: list[str] = field(default_factory=list)
    """A sentence for each kind of input that has no effect as things stand."""


def checklist(conference: Conference) -> list[Step]:
    """Return the steps that this conference needs, in the order of doing them.

    A conference of discussion groups alone needs no talks, times or rooms.
    """
    steps = []
    purpose, gives_out_seats, has_rounds = road_of(conference)
    if purpose != Purpose.TABLES or conference.talk_set.exists():
        steps += _timetable_steps(conference)
    if conference.purpose == Purpose.WORKSHOPS:
        need = _("A spreadsheet with a name and a number of seats for each is enough.")
        workshops = _step("talks", _("Workshops"), conference.talk_set.count(), ("%s workshop", "%s workshops"), need)
        steps = [workshops, *(step for step in steps if step.name not in ("talks", "wishes"))]
    if gives_out_seats:
        steps += [
            _step("rankings", _("Rankings"), conference.ranking_set.count(), ("%s ranking", "%s rankings"),
                  _("Which workshops each delegate likes best."), optional=True),
            _seats_step(conference),
        ]  # fmt: skip
    if has_rounds or purpose == Purpose.TABLES:
        steps += [
            _step("people", _("People"), conference.person_set.filter(attends=True).count(),
                  ("%s person takes part", "%s people take part"), _("Who takes part in the groups.")),
            *([] if has_rounds else [Step("rounds", _("Rounds"), False, _("How many rounds, and how many tables."))]),
            _step("groups", _("Discussion groups"), conference.groupplace_set.count(),
                  ("%s place given", "%s places given"), _("Work out who sits with whom.")),
        ]  # fmt: skip
    newest = conference.version_set.values_list("name", "withdrawn").first()
    published = newest[0] if newest and not newest[1] else None
    detail = _("Nothing is public until you publish.") if published is None else _("“%s” is public") % published
    on_paper = conference.purpose in (Purpose.WORKSHOPS, Purpose.TABLES)
    return [*steps, Step("publish", _("Publish"), published is not None, detail, optional=on_paper)]


def _timetable_steps(conference: Conference) -> list[Step]:
    talks = conference.talk_set.count()
    placed = _placed(conference.timetable) if conference.timetable else 0
    progress = _("%(placed)s of %(all)s placed") % {"placed": intcomma(placed), "all": intcomma(talks)}
    summary = quick_summary(conference.timetable) if conference.timetable and 0 < placed == talks else None
    if summary and not summary.valid:
        progress = _("Every talk is placed, but a rule that must hold is broken.")
    elif summary and summary.wishes:
        numbers = {"attended": intcomma(summary.attended), "all": intcomma(summary.wishes)}
        progress = _("%(attended)s of %(all)s wishes can be attended") % numbers
    return [
        _step("talks", _("Talks"), talks, ("%s talk", "%s talks"),
              _("A spreadsheet with a title, a length and presenters for each is enough.")),
        _step("periods", _("Days and times"), conference.period_set.count(), ("%s period", "%s periods"),
              _("Slotwise proposes days, hours and rooms that fit your talks.")),
        _step("rooms", _("Rooms"), conference.room_set.count(), ("%s room", "%s rooms"),
              _("One for each talk that can run at the same time.")),
        _step("wishes", _("Wishes"), conference.wish_set.count(), ("%s wish", "%s wishes"),
              _("If you know who wants to hear what, those talks are kept from clashing."), optional=True),
        Step("timetable", _("Timetable"), summary.valid if summary else 0 < placed == talks,
             progress if placed else _("Slotwise finds a time and a room for every talk.")),
    ]  # fmt: skip


def _seats_step(conference: Conference) -> Step:
    """Build the step that is done once seats are given, no one lacks one, and they all still fit the conference."""
    unit, need = ("%s seat given", "%s seats given"), _("Give every delegate their workshops.")
    given = conference.seat_set.count()
    step = _step("seats", _("Workshop seats"), given, unit, need)
    if not 0 < given <= _MOST_SEATS_CHECKED:
        return step
    lacking, broken = _seat_faults(conference, conference.revision)
    if lacking:
        detail = ngettext("%(given)s, and %(n)s is lacking", "%(given)s, and %(n)s are lacking", lacking)
        return replace(step, done=False, detail=detail % {"given": step.detail, "n": intcomma(lacking)})
    return replace(step, done=False, detail=_("Some seats no longer fit the conference.")) if broken else step


@lru_cache(maxsize=16)
def _seat_faults(conference: Conference, revision: UUID) -> tuple[int, bool]:
    """Return how many seats people lack, and whether any that they have breaks a hard constraint."""
    programme = cached_programme(conference, wishes=False)
    scored = score(SeatsProblem(programme), programme.seats)
    return int(scored.figures["empty"] + scored.figures.get("compulsory", 0)), bool(scored.faults)


def _placed(timetable: Timetable) -> int:
    """Count the talks all of whose meetings `Programme.has_place_for` would accept, without loading the programme."""
    slots = {
        row.pk: Period(row.code, row.start, row.end, row.slot_minutes, slots=row.slots).slot_count
        for row in timetable.conference.period_set.all()
    }
    placements = timetable.placements.filter(run__lte=F("talk__runs"), part__lte=F("talk__parts"))
    rows = placements.values_list("talk", F("talk__runs") * F("talk__parts"), "period", "slot")
    placed = Counter((talk, meetings) for talk, meetings, period, slot in rows if slot <= slots.get(period, 0))
    return sum(count == meetings for (_talk, meetings), count in placed.items())


def _step(name: str, title: str, count: int, unit: tuple[str, str], need: str, optional: bool = False) -> Step:
    """Build a step that is done once `count` is above 0. `unit` words the count, and `need` is shown until then."""
    return Step(name, title, count > 0, ngettext(*unit, count) % intcomma(count) if count else need, optional)


def next_step(steps: list[Step]) -> Step | None:
    """Return the first required step that is not done, if any."""
    return next((step for step in steps if not step.done and not step.optional), None)


def ready_jobs(steps: list[Step]) -> tuple[str, ...]:
    """Return the jobs that the conference uses and has entered enough for."""
    listed, done = {step.name for step in steps}, {step.name for step in steps if step.done}
    needs = {"timetable": {"talks", "periods", "rooms"}, "seats": {"timetable"}, "groups": {"people"}}
    needs["groups"] |= listed & {"rounds"}
    return tuple(job for job, needed in needs.items() if job in listed and needed <= done)


def instant_checks(conference: Conference, jobs: tuple[str, ...]) -> Checks:
    """Run the prechecks of these jobs and the quick test, cached until the conference changes."""
    return _checked(conference, conference.revision, jobs)


@lru_cache(maxsize=16)
def _checked(conference: Conference, revision: UUID, jobs: tuple[str, ...]) -> Checks:
    if not jobs:
        return Checks({}, None)
    programme = cached_programme(conference)
    refusals = {job: refusal(programme, job, settings.MAX_SOLVE_MEGABYTES) for job in jobs}
    test = quick_test(programme) if "timetable" in jobs and programme.wishes and not refusals["timetable"] else None
    reasons = {job: [Reason(refusals[job])] if refusals[job] else precheck(programme, job) for job in jobs}
    if "timetable" in jobs and not refusals["timetable"]:
        reasons["timetable"] = with_quick_fixes(programme, reasons["timetable"])
    return Checks(reasons, test, list(doubtful_times(programme)), idle_inputs(programme))
