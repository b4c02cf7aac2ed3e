"""Finds the organiser's own limits, at once or for each day, that leave their talks too little time."""

from collections.abc import Iterator

import numpy as np

from scheduling.common.hall import shortages
from scheduling.common.wording import counted
from scheduling.result import Reason
from scheduling.timetable.constraints.selections import Selections
from scheduling.timetable.infeasibility.counting.claims import Claims


def tight_limits(claims: Claims) -> Iterator[Reason]:
    """Yield the talks that a hard constraint allows too few days, or too few slots."""
    index = claims.cost_model.index
    for selection in Selections(claims.programme).all:
        relation, talks = selection.constraint.relation, [talk for talk in selection.talks if talk in claims.ticks]
        if relation in ("most_a_day", "spread") and (meetings := [m for t in talks for m in index.meetings(t)]):
            if len(meetings) <= selection.limit:
                continue
            days = np.array([claims.places[m].any(axis=1) @ index.day_windows[0] for m in meetings])
            for shortage in shortages(np.ones(len(days), np.int64), days, np.full(days.shape[1], selection.limit)):
                ending = f"there are {shortage.needed:,} for {counted(int(shortage.reached.sum()), 'day')}"
                short = tuple(claims.talk_of(meetings[claim]) for claim in shortage.claims)
                if relation == "spread":  # An even share depends on all the talks.
                    short = selection.talks
                yield Reason(f"{selection.sentence.removesuffix('.')}, but {ending}.", short)
        elif relation in ("most_at_once", "apart"):
            for short_of_time, shortage in claims.time_shortages(talks, selection.limit if relation != "apart" else 1):
                needed, lacking = claims.time(shortage.needed), claims.time(shortage.needed - shortage.available)
                ending = f"they take {needed}, which is {lacking} more than that leaves them"
                yield Reason(f"{selection.sentence.removesuffix('.')}, but {ending}.", tuple(short_of_time))
