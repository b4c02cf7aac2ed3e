"""Models the count limits and the coverage: at most, or at least, so many of some meetings in each window of time."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import repeat

import numpy as np

from scheduling.common.cpsat_builder import Lit, total
from scheduling.timetable.exact.variables import Variables
from scheduling.timetable.model.index import Flags


def add_count_limits(variables: Variables) -> None:
    """Price each limit's excess in each window. Call it after `add_presenters`, which chooses the volunteers."""
    builder, cost_model, index = variables.builder, variables.cost_model, variables.index
    for limit in cost_model.count_limits:
        counts: dict[int, Lit] = dict.fromkeys(limit.meetings.tolist(), True)
        for meeting in cost_model.offered_meetings(limit):
            counts[meeting] = variables.offer_taken.get((int(index.meeting_run[meeting]), limit.volunteer), False)
        for present in _members(variables, counts.items(), limit.windows).values():
            if len(present) > limit.most:
                builder.pay_excess(limit.price, total(present) - limit.most, len(present) - limit.most)


def add_coverage(variables: Variables) -> None:
    """Price each coverage's shortage in each window that holds one of its other meetings."""
    builder = variables.builder
    for coverage in variables.cost_model.coverage:
        covering = _members(variables, zip(coverage.meetings.tolist(), repeat(True)), coverage.windows)
        needing = _members(variables, zip(coverage.others.tolist(), repeat(True)), coverage.other_windows)
        for window, others in needing.items():
            shortage = coverage.least - total(covering[window])
            builder.pay_excess(coverage.price, shortage, coverage.least, builder.any_of(others))


def _members(variables: Variables, counts: Iterable[tuple[int, Lit]], windows: Flags) -> dict[int, list[Lit]]:
    """Return by window, for each meeting that may be in it, whether it is there and `counts`."""
    builder, members = variables.builder, defaultdict(list)
    for meeting, counted in counts:
        starts = defaultdict(list)
        for slot, literal in variables.start(meeting).items():
            for window in np.flatnonzero(windows[variables.index.meeting_length[meeting], slot]).tolist():
                starts[window].append(literal)
        for window, literals in starts.items():
            members[window].append(builder.all_of([counted, builder.one_of(literals)]))
    return members
