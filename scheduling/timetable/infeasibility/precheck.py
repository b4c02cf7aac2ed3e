"""Instant checks before a solve: the causes of failure that counting alone can find."""

from itertools import islice

from scheduling.programme import Programme
from scheduling.result import Reason
from scheduling.timetable.infeasibility.counting import count_causes
from scheduling.timetable.infeasibility.demands import limits
from scheduling.timetable.infeasibility.excerpt import fragment
from scheduling.timetable.infeasibility.limits import binding, told

_MOST_DETAILED = 10
_MOST_TALKS = 30
_MOST_LIMITS = 24


def precheck(programme: Programme) -> list[Reason]:
    """Every reason is certain. An empty list does not prove that a timetable exists."""
    found = list(count_causes(programme))
    return [_detailed(programme, reason) for reason in found[:_MOST_DETAILED]] + found[_MOST_DETAILED:]


def _detailed(programme: Programme, reason: Reason) -> Reason:
    """Adds the limits that lead to the count, where they are quick to find and few enough to read."""
    if len(reason.talks) > _MOST_TALKS or not (programme.periods and programme.rooms):
        return reason
    part = fragment(programme, reason.talks)
    candidates = [
        limit for limit in islice(limits(part), 4 * _MOST_LIMITS) if not limit.counted or len(reason.talks) == 1
    ]
    same = {found.message for found in count_causes(part) if found.talks == reason.talks}
    needed = (
        binding(part, candidates, lambda lifted: any(r.message in same for r in count_causes(lifted))) if same else []
    )
    return told(reason, needed[:_MOST_LIMITS])
