"""Finds what is wrong with a plan by itself."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from conference.domain.records.days.plan import NIGHT_ENDS, Closure, FixedItem, Pause, Plan
from conference.formats import limits
from scheduling.programme import Programme

Faults = Iterator[tuple[str, str]]
"""Each fault's place, such as `days.0.end`, and a sentence."""


def plan_faults(programme: Programme, plan: Plan) -> Faults:
    """Yield the faults that keep a plan from being drafted."""
    yield from _day_faults(plan)
    yield from _room_faults(programme, plan)
    rooms = {*programme.room, *(room.key for room in plan.rooms)}
    for name in ("breaks", "closures", "fixed"):
        row: Pause | Closure | FixedItem
        for n, row in enumerate(getattr(plan, name)):
            if row.day is not None and not 1 <= row.day <= len(plan.days):
                yield f"{name}.{n}.day", _("There is no day %d.") % row.day
            for room in row.rooms if isinstance(row, Pause) else [row.room]:
                if room not in rooms:
                    yield f"{name}.{n}.room{'s' * isinstance(row, Pause)}", _("There is no room “%s”.") % room
    for n, pause in enumerate(plan.breaks):
        if pause.end in (None, pause.start) and (pause.title or pause.rooms):
            yield f"breaks.{n}.end", _("Say when it ends.")
        elif pause.rooms and not pause.title:
            yield f"breaks.{n}.title", _("Give it a title.")
    timed: dict[str, Sequence[Any]] = {"breaks": plan.breaks, "closures": plan.closures}
    for name, rows in timed.items():
        for n, each in enumerate(rows):
            if each.start and each.end and each.end < each.start and each.end >= NIGHT_ENDS:
                yield f"{name}.{n}.end", _("It must end after it starts.")
    yield from _fixed_faults(programme, plan)


def _day_faults(plan: Plan) -> Faults:
    if not plan.days:
        yield "days", _("Give at least one day.")
    years = range(limits.FIRST_YEAR, limits.LAST_YEAR)
    if wrong := [n for n, day in enumerate(plan.days) if any(d.year not in years for d in (day.date, day.was) if d)]:
        yield f"days.{wrong[0]}.date", _("Check the year.")
        return
    for (_first, earlier), (n, later) in pairwise(sorted(enumerate(plan.days), key=lambda row: row[1].span)):
        if earlier.date == later.date:
            yield f"days.{n}.date", _("This date is in the list twice.")
        elif later.span.start < earlier.span.end:
            yield f"days.{n}.start", _("The day before has not ended by then.")


def _room_faults(programme: Programme, plan: Plan) -> Faults:
    taken = {room.id for room in programme.rooms}
    for n, room in enumerate(plan.rooms):
        if room.id and room.id not in programme.room:
            yield f"rooms.{n}.name", _("There is no room “%s”.") % room.id
        elif not room.id and not room.name:
            yield f"rooms.{n}.name", _("Give a name.")
        elif not room.id and room.name in taken:
            yield f"rooms.{n}.name", _("“%s” is taken.") % room.name
        taken.add(room.key)


def _fixed_faults(programme: Programme, plan: Plan) -> Faults:
    seen = set()
    for n, item in enumerate(plan.fixed):
        if item.talk and item.talk not in programme.talk:
            yield f"fixed.{n}.talk", _("There is no talk “%s”.") % item.talk
        elif not item.key:
            yield f"fixed.{n}.talk", _("Choose a talk, or give a title.")
        elif item.key in seen or (not item.talk and item.title in programme.talk):
            yield f"fixed.{n}.talk", _("This is already in the list.")
        elif not item.talk and not item.minutes:
            yield f"fixed.{n}.minutes", _("“%s” is new, so say how long it is.") % item.title
        seen.add(item.key)
