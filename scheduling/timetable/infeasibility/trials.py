"""Asks CP-SAT, or the local search, whether an excerpt of the conference can be timetabled."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from scheduling.control import Control
from scheduling.programme import MeetingKey, Placement, Programme
from scheduling.result import Status
from scheduling.timetable.exact.scope import Scope
from scheduling.timetable.exact.solving import Solve
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import translate
from scheduling.timetable.search.parallel import ParallelSearch

Timetable = tuple[Placement, ...]

_PINNED = 100_000
"""The price of leaving out a pinned meeting, where any other costs 1."""


class Trial(NamedTuple):
    """What one solve found: its status, a timetable if there is one, and a lower bound on the cost."""

    status: Status
    timetable: Timetable = ()
    bound: int = 0


def omission_prices(programme: Programme, worth: Mapping[str, int] | None = None) -> dict[MeetingKey, int]:
    """Return the price of leaving out each meeting. A pin stays, however many others must go for it.

    `worth`, by talk, decides only between timetables that leave out equally many meetings.
    """
    pinned = {placement.key for placement in programme.timetable if placement.pinned}
    extra = {key: (worth or {}).get(talk.id, 0) for talk in programme.talks for key in talk.meetings}
    unit = sum(extra.values()) + 1
    return {key: unit * (_PINNED if key in pinned else 1) + more for key, more in extra.items()}


def run_trial(
    cost_model: CostModel,
    control: Control,
    start: Timetable = (),
    free: Collection[str] | None = None,
    *,
    optional: bool = False,
    worth: Mapping[str, int] | None = None,
    floor: int = 0,
) -> Trial:
    """Solve a cost model that is expected to be easy, with `start` as the warm start.

    If `free` is given, only those talks, and those that `start` has not wholly placed, may differ from `start`. With
    `optional`, runs may be left out at their `omission_prices`, given `worth`. `floor` is a known lower bound on the
    cost.
    """
    index = cost_model.index
    scope = Scope.of(cost_model, ints(omission_prices(index.programme, worth).values()) if optional else None)
    hint = _solution(cost_model, start)
    if free is not None:
        moving = [*(index.talk[talk] for talk in free if talk in index.talk), *index.meeting_talk[hint.slot < 0]]
        scope = scope.keeping(cost_model, hint, ~np.isin(index.meeting_talk, moving))
    outcome = Solve(cost_model, control, easy=True, bound=floor).within(
        scope, hint if start and free is None else None, free is None
    )
    return Trial(
        outcome.status, outcome.solution.applied(cost_model).timetable if outcome.solution else (), outcome.bound or 0
    )


def search_trial(cost_model: CostModel, control: Control, start: Timetable) -> Timetable:
    """Return a timetable that the local search finds from `start`, or none. It proves nothing, but scales.

    Once it is feasible the search goes on for twice as long again, to lower the cost.
    """
    search, began = ParallelSearch(cost_model, control, lambda *_: None), control.elapsed
    search.construct(_solution(cost_model, start))
    search.search(control, until_feasible=True)
    if not search.feasible:
        return ()
    if search.score.cost:
        search.search(replace(control, seconds=min(control.seconds, control.elapsed + 2 * (control.elapsed - began))))
    return search.solution.applied(cost_model).timetable


def _solution(cost_model: CostModel, timetable: Timetable) -> Solution:
    """Return as much of the timetable as the cost model has meetings and rooms for."""
    index, solution = cost_model.index, Solution.empty(cost_model)
    for placement in timetable:
        if (meeting := index.meeting.get(placement.key)) is not None and placement.room in index.room:
            solution.slot[meeting] = index.slot(placement.period, placement.slot)
            solution.room[meeting] = index.room[placement.room]
            solution.volunteer[index.meeting_run[meeting]] = index.person.get(placement.volunteer, -1)
    return solution


def try_to_place(programme: Programme, control: Control) -> Trial:
    """Look for a timetable of the whole programme. The status is `unknown` if the time is already up."""
    return Trial("unknown") if control.should_stop() else run_trial(translate(programme), control)
