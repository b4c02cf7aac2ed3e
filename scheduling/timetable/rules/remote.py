"""The rule that remote presenters speak at a decent hour of their own day."""

from collections.abc import Iterator
from datetime import datetime

import numpy as np

from scheduling.common.wording import meeting_name
from scheduling.common.zones import zone
from scheduling.programme import Period, Programme, Talk, Weight
from scheduling.timetable.model.cost_model import CostModel, charge
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import Rule, Topic
from scheduling.timetable.rules.scopes import (
    OneMeeting,
)


def _zones(programme: Programme, talk: Talk) -> list[str]:
    """Return the zones that a talk is presented from: its own, or else its presenters'."""
    if talk.time_zone:
        return [talk.time_zone]
    people = (programme.person.get(person) for person in talk.presenters)
    return [person.time_zone for person in people if person and person.time_zone]


def _there(programme: Programme, moment: datetime, name: str) -> datetime:
    """Return a time of the conference on the clock of the named zone."""
    return moment.replace(tzinfo=zone(programme.settings.time_zone)).astimezone(zone(name))


def _penalty(programme: Programme, talk: Talk, period: Period, start: datetime, end: datetime, name: str) -> int:
    """Return the penalty for each slot of a talk from `start` to `end` that is presented from the named zone.

    A talk whose length is in slots has no sure clock time, so its whole period is judged.
    """
    if not talk.minutes:
        start, end = period.start, period.end
    settings = programme.settings
    first, last = (_there(programme, moment, name).time() for moment in (start, end))
    if first < settings.fair_hours_from or not settings.fair_hours_from <= last <= settings.fair_hours_to:
        return settings.bad_hours_penalty
    return settings.fair_hours_penalty if first < settings.good_hours_from or last > settings.good_hours_to else 0


def _check(view: TimetableView) -> Iterator[Finding]:
    programme = view.programme
    for m in view.meetings:
        costs = ((_penalty(programme, m.talk, m.period, m.start, m.end, z), z) for z in _zones(programme, m.talk))
        penalty, worst = max(costs, default=(0, ""))
        if penalty:
            clock = f"{_there(programme, m.start, worst):%H:%M}"
            message = f"{meeting_name(programme, m.key)} starts at {clock} where it is presented from ({worst})."
            yield Finding(message, [m], penalty * len(m.slots), m.talk.presenters)


def _translate(cost_model: CostModel, weight: Weight) -> None:
    """Charge each remote meeting, in each slot, the penalty of its worst-off zone for each slot that it spans."""
    index, programme = cost_model.index, cost_model.index.programme
    starts = [(period, period.slot_start(n + 1)) for period in programme.periods for n in range(period.slot_count)]
    known: dict[tuple[str, bool, int], list[int]] = {}
    for meeting, (talk_id, _, part) in enumerate(index.keys):
        talk, rows = programme.talk[talk_id], []
        for name in _zones(programme, talk):
            key = name, bool(talk.minutes), index.meeting_length[meeting]
            if key not in known:
                known[key] = [_penalty(programme, talk, p, at, at + talk.length(part, p), name) for p, at in starts]
            rows.append(known[key])
        if rows:
            charge(cost_model.slot_cost, meeting, weight, np.max(rows, axis=0) * index.span[meeting])


RULES = (
    Rule(
        name="time_zones",
        sentence="Remote presenters speak at a good hour of their own day.",
        topic=Topic.PRESENTERS,
        unit=("point for a bad local hour", "points for bad local hours"),
        concern="remote presenters' hours",
        important=200,
        nice=20,
        default="important",
        applies=lambda programme: any(_zones(programme, talk) for talk in programme.talks),
        check=_check,
        translate=_translate,
        scope=OneMeeting,
    ),
)
