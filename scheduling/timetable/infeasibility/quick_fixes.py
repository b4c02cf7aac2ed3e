"""Finds fixes for the causes that the precheck proves, by counting alone, so that a page can offer them at once.

After such a fix the counting no longer finds the cause, and finds no new one. Unlike the fixes of a solve, it comes
with no timetable, so a solve may still find something else in the way.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from scheduling.common.timeline import Meeting
from scheduling.programme import Placement, Programme
from scheduling.result import Fix, Reason
from scheduling.timetable.infeasibility.candidates import candidates
from scheduling.timetable.infeasibility.counting.causes import count_causes
from scheduling.timetable.infeasibility.excerpt import excerpt, relaxation
from scheduling.timetable.infeasibility.fix_actions import ACTIONS, compound_fix
from scheduling.timetable.infeasibility.params import FIXES, PRECHECK
from scheduling.timetable.infeasibility.requirements import Requirement
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.rules import translate


def with_quick_fixes(programme: Programme, reasons: Sequence[Reason]) -> list[Reason]:
    """Return the precheck's reasons, the first few with fixes. The larger the conference, the fewer are tried."""
    first = reasons[: PRECHECK.max_fixed_causes]
    slots, meetings = sum(p.slot_count for p in programme.periods), sum(t.runs * t.parts for t in programme.talks)
    if not (work := len(first) * meetings * slots * len(programme.rooms)):
        return list(reasons)
    whole, tries = excerpt(programme), min(PRECHECK.max_fixes_tried, PRECHECK.counting_work // work)
    fixed = []
    for reason in first:
        others = {other.headline for other in reasons if other is not reason}
        helping = (fix for fix in islice(_changes(whole, reason), tries) if _leaves_only(whole, fix, reason, others))
        fixed.append(replace(reason, fixes=tuple(islice(helping, PRECHECK.max_fixes))))
    return [*fixed, *reasons[len(first) :]]


def _leaves_only(whole: Programme, fix: Fix, reason: Reason, others: set[str]) -> bool:
    """Return whether, after the fix, every cause that is about the reason's talks is one of the `others`."""
    causes = count_causes(ACTIONS[fix.action](whole, fix))
    return all(cause.message in others or set(cause.talks).isdisjoint(reason.talks) for cause in causes)


def _changes(whole: Programme, reason: Reason) -> Iterator[Fix]:
    """Yield the changes that are worth counting through, each once."""
    part, seen = relaxation(whole, reason.talks), set[Fix]()
    before = translate(part)
    for requirement in candidates(whole, reason, 1):
        for fix in _changes_to(requirement, part, before):
            if fix not in seen:
                seen.add(fix)
                yield fix


def _changes_to(requirement: Requirement, part: Programme, before: CostModel) -> Iterator[Fix]:
    """Yield the fixes of one requirement. Where they depend on a timetable, it is one of places that it closes."""
    if requirement.fixes is None:
        return
    yield from requirement.fixes(())
    after = translate(requirement.relax(part))
    opened = _opened_places(before, after) if after.room_cost.shape == before.room_cost.shape else []
    for meeting in opened[0] if opened else ():
        yield from requirement.fixes([meeting])
    if 0 < len(steps := list(requirement.fixes([places[0] for places in opened]))) <= FIXES.max_named:
        yield compound_fix(steps)


def _opened_places(before: CostModel, after: CostModel) -> list[list[Meeting]]:
    """Return, for each meeting that has any, a few of the places that only `after` allows, in different periods."""
    index, result = after.index, []
    for meeting, (talk, run, part) in enumerate(index.keys):
        slots, rooms = np.nonzero(after.places(meeting) & ~before.places(meeting))
        firsts = np.unique(index.slot_period[slots], return_index=True)[1][: PRECHECK.max_places_tried]
        places = []
        for slot, room in zip(slots[firsts].tolist(), rooms[firsts].tolist(), strict=True):
            period = index.slot_period[slot]
            ids = index.programme.periods[period].id, slot - int(index.first_slot[period]) + 1
            places.append(index.timeline.meeting(Placement(talk, *ids, index.programme.rooms[room].id, run, part)))
        if places:
            result.append(places)
    return result
