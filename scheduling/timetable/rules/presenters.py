"""The rules for presenters and volunteers: one place at a time, when they are there, and not too much."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property
from itertools import product

import numpy as np

from scheduling.common.timeline import Meeting
from scheduling.common.wording import counted, meeting_name, moment, person_name
from scheduling.programme import Programme, Weight
from scheduling.timetable.attendance.itineraries import collide
from scheduling.timetable.model.cost_model import CostModel, Offer, charge
from scheduling.timetable.model.view import TimetableView, overlapping
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import HardRule, Rule, Topic, set_price
from scheduling.timetable.rules.scopes import (
    OneMeeting,
    PairScope,
    SamePresenter,
)


def _presenter_overlap(view: TimetableView) -> Iterator[Finding]:
    programme = view.programme
    for person, presented in view.by_presenter.items():
        for a, b in overlapping(presented):
            if collide(a, b):
                first, second = (f"{meeting_name(programme, m.key)} in {m.room.label}" for m in (a, b))
                message = f"{person_name(programme, person)} is presenting {first} and {second} at once."
                yield Finding(message, [a, b], people=[person])


def _presenter_available(view: TimetableView) -> Iterator[Finding]:
    programme = view.programme
    for person, away in view.away.items():
        for m in view.by_presenter.get(person, ()):
            if m.touches(away):
                who, name = person_name(programme, person), meeting_name(programme, m.key)
                yield Finding(f"{who} is not available for {name} on {moment(m.start)}.", [m], people=[person])


def _changeover(view: TimetableView) -> Iterator[Finding]:
    programme, changeover = view.programme, view.programme.settings.changeover_minutes * 60
    for person, presented in view.by_presenter.items():
        for a, b in overlapping(presented, gap=max(changeover, view.timeline.walk)):
            needed = max(changeover, a.walk_to(b)) // 60
            if a.room is not b.room and 0 <= b.begins - a.ends < needed * 60:
                time = counted((b.begins - a.ends) // 60, "minute")
                first, second = (f"{meeting_name(programme, m.key)} in {m.room.label}" for m in (a, b))
                message = (
                    f"{person_name(programme, person)} has {time} to get from {first} to {second}, and needs {needed}."
                )
                yield Finding(message, [a, b], people=[person])


def _volunteers(view: TimetableView) -> Iterator[Finding]:
    programme = view.programme
    for meetings in view.by_run.values():
        talk, chosen = meetings[0].talk, sorted({meeting.placement.volunteer for meeting in meetings})
        if not talk.volunteers and chosen == [""]:
            continue
        name = meeting_name(programme, meetings[0].key)
        if "" in chosen and talk.volunteers:
            yield Finding(f"{name} needs one of its volunteers.", meetings)
        elif strangers := [p for p in chosen if p and (p not in talk.volunteers or p in talk.presenters)]:
            yield Finding(
                f"{person_name(programme, strangers[0])} is not a volunteer for {name}.", meetings, people=strangers
            )
        elif len(chosen) > 1:
            yield Finding(f"{name} changes its volunteer between parts.", meetings, people=chosen)


def _max_talks(view: TimetableView) -> Iterator[Finding]:
    for person_id, presented in view.by_presenter.items():
        person, load = view.programme.person.get(person_id), len({meeting.key[:2] for meeting in presented})
        if person and person.max_talks is not None and load > person.max_talks:
            agreed = counted(person.max_talks, "was", "were")
            message = f"{person.label} gives {counted(load, 'talk')}, but at most {agreed} agreed."
            yield Finding(message, presented, load - person.max_talks, [person_id])


def _volunteer_load(view: TimetableView) -> Iterator[Finding]:
    """Count the pairs among each volunteer's runs, which is least when the runs are spread evenly."""
    loads = Counter(meetings[0].placement.volunteer for meetings in view.by_run.values())
    for person, load in loads.items():
        if person and load > 1:
            presented = [meeting for meeting in view.by_presenter[person] if meeting.placement.volunteer == person]
            message = f"{person_name(view.programme, person)} volunteers for {load} runs."
            yield Finding(message, presented, load * (load - 1) // 2, [person])


def _translate_duties(cost_model: CostModel, _: Weight) -> None:
    index = cost_model.index
    for talk in index.programme.talks:
        for person in dict.fromkeys(talk.presenters):
            cost_model.duties.setdefault(index.person[person], []).extend(index.meetings(talk.id))


def _translate_offers(cost_model: CostModel, weight: Weight) -> None:
    """Add an offer for each run and each volunteer. A talk whose volunteers all present it already has no place."""
    index = cost_model.index
    for talk in index.programme.talks:
        willing = [index.person[person] for person in dict.fromkeys(talk.volunteers) if person not in talk.presenters]
        if talk.volunteers and not willing:
            charge(cost_model.slot_cost, list(index.meetings(talk.id)), weight)
        for run, person in product(index.runs(talk.id), willing):
            slots = np.zeros((talk.parts, len(index.slot_period)), np.int64)
            cost_model.offers.append(Offer(run, person, slots, np.zeros(len(index.room), np.int64)))


def _translate_available(cost_model: CostModel, weight: Weight) -> None:
    """Forbid the slots at which a presenter or a volunteer is away, and record `away` for attendance."""
    index = cost_model.index
    for number, person in enumerate(index.programme.people):
        if person.unavailable:
            away = cost_model.away[number] = index.timeline.intervals(person.unavailable)
            if rows := cost_model.duties.get(number):
                charge(cost_model.slot_cost, rows, weight, index.touches(index.ends[rows], away))
    for offer in cost_model.offers:
        ends = index.ends[list(index.parts(offer.run))]
        charge(offer.slot_cost, ..., weight, index.touches(ends, cost_model.away.get(offer.person, ())))


def _translate_changeover(cost_model: CostModel, _: Weight) -> None:
    """Set the times for changing rooms and sites. Attendance reads the second too."""
    index = cost_model.index
    cost_model.changeover, cost_model.walking = index.programme.settings.changeover_minutes * 60, index.timeline.walk
    if cost_model.walking:
        cost_model.room_site = np.unique([room.site for room in index.programme.rooms], return_inverse=True)[1]


def _translate_max_talks(cost_model: CostModel, _: Weight) -> None:
    people = enumerate(cost_model.index.programme.people)
    cost_model.most_runs = {number: person.max_talks for number, person in people if person.max_talks is not None}


def _presenting_elsewhere(programme: Programme, finding: Finding, dragged: Meeting) -> str:
    elsewhere = max(finding.meetings, key=lambda meeting: meeting is not dragged)
    return f"{person_name(programme, next(iter(finding.people)))} is presenting in {elsewhere.room.label}"


def _not_available(programme: Programme, finding: Finding, _: Meeting) -> str:
    return f"{person_name(programme, next(iter(finding.people)))} is not available"


class _PresentedNearby(PairScope):
    """The editor scope of one presenter's meetings that overlap, or lie closer than it takes to change rooms."""

    @cached_property
    def _gap(self) -> int:
        return max(self.view.programme.settings.changeover_minutes * 60, self.view.timeline.walk)

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        begins, ends, presented = meeting.begins - self._gap, meeting.ends + self._gap, self.view.by_presenter
        return [m for p in meeting.presenters for m in presented.get(p, ()) if m.begins < ends and begins < m.ends]

    def can_conflict(self, a: Meeting, b: Meeting) -> bool:
        near = a.begins < b.ends + self._gap and b.begins < a.ends + self._gap
        return near and not set(a.presenters).isdisjoint(b.presenters)


class _SameLoad(SamePresenter):
    """The editor scope of a run, and of every whole run that shares a presenter or a volunteer with it."""

    def applies(self) -> bool:
        programme = self.view.programme
        return (
            any(talk.volunteers for talk in programme.talks)
            or any(placement.volunteer for placement in programme.timetable)
            or any(person.max_talks is not None for person in programme.people)
        )

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        by_run, presented_with = self.view.by_run, super().around
        parts = by_run.get(meeting.key[:2], [])
        others = (other for part in (meeting, *parts) for other in presented_with(part))
        return parts + [part for other in others for part in by_run[other.key[:2]]]

    def signature(self, meeting: Meeting) -> Hashable:
        """A place matters only among several parts, since a run's volunteer is read from its earliest."""
        place = (meeting.begins, meeting.room.id) if meeting.talk.parts > 1 else ()
        return meeting.key, meeting.placement.volunteer, place


RULES = (
    # First, since the rules below add to its offers.
    HardRule(
        name="volunteers",
        sentence="One of a talk's volunteers gives each run.",
        check=_volunteers,
        translate=_translate_offers,
        scope=_SameLoad,
    ),
    HardRule(
        name="presenter_overlap",
        sentence="A presenter is in one place at a time.",
        check=_presenter_overlap,
        translate=_translate_duties,
        scope=_PresentedNearby,
        brief=_presenting_elsewhere,
    ),
    HardRule(
        name="presenter_available",
        sentence="People present only when they are available.",
        check=_presenter_available,
        translate=_translate_available,
        scope=OneMeeting,
        brief=_not_available,
    ),
    HardRule(
        name="changeover",
        sentence="A presenter has the time to get to another room, or to another site.",
        check=_changeover,
        translate=_translate_changeover,
        scope=_PresentedNearby,
        brief="No time to change rooms",
    ),
    HardRule(
        name="max_talks",
        sentence="No one gives more talks than their maximum.",
        check=_max_talks,
        translate=_translate_max_talks,
        scope=_SameLoad,
    ),
    Rule(
        name="volunteer_load",
        sentence="The runs are spread evenly among the volunteers.",
        topic=Topic.PRESENTERS,
        unit=("pair of runs with one volunteer", "pairs of runs with one volunteer"),
        important=100,
        nice=10,
        default="nice",
        applies=lambda programme: any(talk.volunteers for talk in programme.talks),
        check=_volunteer_load,
        translate=set_price("volunteer_load"),
        scope=_SameLoad,
    ),
)
