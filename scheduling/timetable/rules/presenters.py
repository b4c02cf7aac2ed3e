"""Presenters and volunteers: one place at a time, when they are there, and not too much."""

from collections import Counter
from collections.abc import Iterator
from itertools import product

import numpy as np

from scheduling.common.wording import counted, meeting_name, moment, person_name
from scheduling.programme import Weight
from scheduling.timetable.attendance.itineraries import collide
from scheduling.timetable.model.cost_model import CostModel, Offer, charge
from scheduling.timetable.model.view import TimetableView, overlapping
from scheduling.timetable.rules.rule import Finding, HardRule, Rule, set_price


def _presenter_overlap(view: TimetableView) -> Iterator[Finding]:
    programme = view.programme
    for person, given in view.by_presenter.items():
        for a, b in overlapping(given):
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
    programme, needed = view.programme, view.programme.settings.changeover_minutes
    for person, given in view.by_presenter.items():
        for a, b in overlapping(given, gap=needed * 60):
            if a.room is not b.room and not a.overlaps(b):
                time = counted((b.begins - a.ends) // 60, "minute")
                first, second = (f"{meeting_name(programme, m.key)} in {m.room.label}" for m in (a, b))
                message = (
                    f"{person_name(programme, person)} has {time} to get from {first} to {second}, and needs {needed}."
                )
                yield Finding(message, [a, b], people=[person])


def _volunteers(view: TimetableView) -> Iterator[Finding]:
    programme = view.programme
    for held in view.by_run.values():
        talk, chosen = held[0].talk, sorted({meeting.placement.volunteer for meeting in held})
        if not talk.volunteers and chosen == [""]:
            continue
        name = meeting_name(programme, held[0].key)
        if "" in chosen and talk.volunteers:
            yield Finding(f"{name} needs one of its volunteers.", held)
        elif strangers := [p for p in chosen if p and (p not in talk.volunteers or p in talk.presenters)]:
            yield Finding(
                f"{person_name(programme, strangers[0])} is not a volunteer for {name}.", held, people=strangers
            )
        elif len(chosen) > 1:
            yield Finding(f"{name} changes its volunteer between parts.", held, people=chosen)


def _max_talks(view: TimetableView) -> Iterator[Finding]:
    for person_id, given in view.by_presenter.items():
        person, load = view.programme.person.get(person_id), len({meeting.key[:2] for meeting in given})
        if person and person.max_talks is not None and load > person.max_talks:
            agreed = counted(person.max_talks, "was", "were")
            message = f"{person.label} gives {counted(load, 'talk')}, but at most {agreed} agreed."
            yield Finding(message, given, load - person.max_talks, [person_id])


def _volunteer_load(view: TimetableView) -> Iterator[Finding]:
    loads = Counter(held[0].placement.volunteer for held in view.by_run.values())
    for person, load in loads.items():
        if person and load > 1:
            given = [meeting for meeting in view.by_presenter[person] if meeting.placement.volunteer == person]
            message = f"{person_name(view.programme, person)} volunteers for {load} runs."
            yield Finding(message, given, load * (load - 1) // 2, [person])


def _shape_duties(cost_model: CostModel, _: Weight) -> None:
    index = cost_model.index
    for talk in index.programme.talks:
        for person in dict.fromkeys(talk.presenters):
            cost_model.duties.setdefault(index.person[person], []).extend(index.meetings(talk.id))


def _shape_offers(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    for talk in index.programme.talks:
        willing = [index.person[person] for person in dict.fromkeys(talk.volunteers) if person not in talk.presenters]
        if talk.volunteers and not willing:
            charge(cost_model.slot_cost, list(index.meetings(talk.id)), weight)
        for run, person in product(index.runs(talk.id), willing):
            slots = np.zeros((talk.parts, len(index.slot_period)), np.int64)
            cost_model.offers.append(Offer(run, person, slots, np.zeros(len(index.room), np.int64)))


def _shape_available(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    for number, person in enumerate(index.programme.people):
        if person.unavailable:
            away = cost_model.away[number] = index.timeline.intervals(person.unavailable)
            if rows := cost_model.duties.get(number):
                charge(cost_model.slot_cost, rows, weight, index.touches(index.ends[rows], away))
    for offer in cost_model.offers:
        ends = index.ends[list(index.parts(offer.run))]
        charge(offer.slot_cost, ..., weight, index.touches(ends, cost_model.away.get(offer.person, ())))


def _shape_changeover(cost_model: CostModel, _: Weight) -> None:
    cost_model.changeover = cost_model.index.programme.settings.changeover_minutes * 60


def _shape_max_talks(cost_model: CostModel, _: Weight) -> None:
    people = enumerate(cost_model.index.programme.people)
    cost_model.most_runs = {number: person.max_talks for number, person in people if person.max_talks is not None}


RULES = (
    # First, since the rules below add to its offers.
    HardRule(
        name="volunteers",
        sentence="One of a talk's volunteers gives each run.",
        check=_volunteers,
        translate=_shape_offers,
    ),
    HardRule(
        name="presenter_overlap",
        sentence="A presenter is in one place at a time.",
        check=_presenter_overlap,
        translate=_shape_duties,
    ),
    HardRule(
        name="presenter_available",
        sentence="People present only when they are available.",
        check=_presenter_available,
        translate=_shape_available,
    ),
    HardRule(
        name="changeover",
        sentence="A presenter has the changeover time to get to another room.",
        check=_changeover,
        translate=_shape_changeover,
    ),
    HardRule(
        name="max_talks",
        sentence="No one gives more talks than their maximum.",
        check=_max_talks,
        translate=_shape_max_talks,
    ),
    Rule(
        name="volunteer_load",
        sentence="The runs are spread evenly among the volunteers.",
        topic="Presenters and chairs",
        unit=("pair of runs with one volunteer", "pairs of runs with one volunteer"),
        important=100,
        nice=10,
        default="nice",
        applies=lambda programme: any(talk.volunteers for talk in programme.talks),
        check=_volunteer_load,
        translate=set_price("volunteer_load"),
    ),
)
