"""Answers a conference that cannot be timetabled with the causes, their fixes and the best partial timetable."""

from collections.abc import Sequence
from dataclasses import replace

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.programme import Placement, Programme
from scheduling.result import Result, Status
from scheduling.timetable.attendance.reseating import seat_delegates
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.infeasibility.cores import find_causes
from scheduling.timetable.infeasibility.excerpt import excerpt
from scheduling.timetable.infeasibility.fixes import with_fixes
from scheduling.timetable.infeasibility.least_wanted import keeping_most_wanted, without_least_wanted
from scheduling.timetable.infeasibility.partial import all_but_the_causes, best_partial


def explain(programme: Programme, control: Control, start: Sequence[Placement] = ()) -> Result:
    """Return why the conference has no timetable. The status is `impossible` only with a proof.

    `start` is a feasible partial timetable, if one is known. The result's timetable leaves out as little as could be
    found in the time, and of that the least wanted. It is neither optimised nor scored.
    """
    hard_only = excerpt(programme)
    reasons, rest = find_causes(hard_only, share(control, 0.7), tuple(start))
    others = all_but_the_causes(hard_only, share(control, 0.5), reasons, tuple(start))
    timetable = best_partial(hard_only, share(control, 0.3 if reasons else 0.6), reasons, (others, tuple(start), rest))
    timetable = keeping_most_wanted(programme, share(control, 0.25), reasons, timetable)
    deleting = without_least_wanted(programme, share(control, 0.3), reasons[0], timetable) if len(reasons) == 1 else []
    fixed = [
        with_fixes(hard_only, share(control, 1 / (len(reasons) - n)), reason, reasons, others or timetable)
        for n, reason in enumerate(reasons)
    ]
    fixed = [replace(reason, fixes=(*reason.fixes, *deleting)) for reason in fixed]
    assessment = assess(replace(hard_only, timetable=timetable), earlier=programme.timetable)
    status: Status = "impossible" if reasons else "feasible" if assessment.valid else "unknown"
    seats = seat_delegates(replace(programme, timetable=timetable))
    return Result(status, timetable, seats, figures={"unplaced": len(assessment.unplaced)}, reasons=tuple(fixed))
