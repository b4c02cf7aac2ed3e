"""The rules that hold a timetable against an earlier one: pins and locks stay, and moves count."""

from collections.abc import Iterator
from functools import partial

from scheduling.common.sessions import locked_sessions
from scheduling.common.timeline import Interval, Meeting, Timeline
from scheduling.common.wording import meeting_name, whereabouts
from scheduling.programme import Programme, Weight
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import HardRule, Rule, Topic
from scheduling.timetable.rules.scopes import (
    OneMeeting,
    PricedElsewhere,
)


def _moves(view: TimetableView) -> Iterator[tuple[Meeting, Meeting]]:
    """Yield each meeting whose time or room differs from the earlier timetable, as it was and as it is."""
    programme = view.programme
    for placement in view.earlier:
        now = view.by_key.get(placement.key)
        if (
            now
            and now.placement != placement
            and placement.period in programme.period
            and placement.room in programme.room
        ):
            before = view.timeline.meeting(placement)
            if before.begins != now.begins or before.room is not now.room:
                yield before, now


def _pins(view: TimetableView) -> Iterator[Finding]:
    for before, now in _moves(view):
        if before.placement.pinned:
            name = meeting_name(view.programme, now.key)
            yield Finding(f"{name} is pinned {whereabouts(before)}, but is {whereabouts(now)}.", [now])


def _moved(view: TimetableView) -> Iterator[Finding]:
    for before, now in _moves(view):
        name = meeting_name(view.programme, now.key)
        yield Finding(f"{name} was {whereabouts(before)}, and is now {whereabouts(now)}.", [now])


def _translate(cost_model: CostModel, weight: Weight, only_pinned: bool) -> None:
    index = cost_model.index
    for p in index.programme.timetable:
        if p.key in index.meeting and (p.pinned or not only_pinned):
            cost_model.keep(index.meeting[p.key], index.slot(p.period, p.slot), index.room[p.room], weight)


def _spare_times(programme: Programme, timeline: Timeline) -> dict[str, list[Interval]]:
    """Return by room the stretches of its locked sessions that no pinned meeting takes."""
    spare: dict[str, list[Interval]] = {}
    for period, room in locked_sessions(programme):
        ((free_from, end),) = timeline.intervals((period,))
        pinned = (timeline.meeting(p) for p in programme.timetable if p.pinned and p.room == room)
        for begins, ends in (*sorted((m.begins, m.ends) for m in pinned), (end, end)):
            if free_from < min(begins, end):
                spare.setdefault(room, []).append((free_from, min(begins, end)))
            free_from = max(free_from, ends)
    return spare


def _locks(view: TimetableView) -> Iterator[Finding]:
    spare = _spare_times(view.programme, view.timeline)
    for m in view.meetings if spare else ():
        if m.touches(spare.get(m.room.id, ())):
            yield Finding(f"{meeting_name(view.programme, m.key)} is {whereabouts(m)}, in a locked session.", [m])


def _translate_locks(cost_model: CostModel, _: Weight) -> None:
    index = cost_model.index
    for room, intervals in _spare_times(index.programme, index.timeline).items():
        cost_model.close_room(index.room[room], intervals)


RULES = (
    HardRule(
        name="pins",
        sentence="A pinned talk keeps its time and room.",
        check=_pins,
        translate=partial(_translate, only_pinned=True),
        scope=PricedElsewhere,
    ),
    HardRule(
        name="locks",
        sentence="A locked session takes no further talks.",
        check=_locks,
        translate=_translate_locks,
        scope=OneMeeting,
        brief="Session locked",
    ),
    Rule(
        name="moved",
        sentence="Talks stay where the current timetable has them.",
        topic=Topic.CHANGES,
        unit=("moved talk", "moved talks"),
        important=1000,
        nice=50,
        applies=lambda programme: bool(programme.timetable),
        check=_moved,
        translate=partial(_translate, only_pinned=False),
        scope=PricedElsewhere,
    ),
)
