"""Models the count limits: at most so many of some meetings in each window of time."""

from collections import defaultdict

import numpy as np

from scheduling.common.cpsat_builder import Lit, total
from scheduling.timetable.exact.variables import Variables


def add_count_limits(variables: Variables) -> None:
    """Price each limit's excess in each window. Call it after `add_presenters`, which chooses the volunteers."""
    builder, cost_model, index = variables.builder, variables.cost_model, variables.index
    for limit in cost_model.count_limits:
        counts: dict[int, Lit] = dict.fromkeys(limit.meetings.tolist(), True)
        for meeting in cost_model.offered_meetings(limit):
            counts[meeting] = variables.offer_taken.get((int(index.meeting_run[meeting]), limit.volunteer), False)
        members: dict[int, list[Lit]] = defaultdict(list)
        for meeting, counted in counts.items():
            starts = defaultdict(list)
            for slot, literal in variables.start(meeting).items():
                for window in np.flatnonzero(limit.windows[index.meeting_length[meeting], slot]).tolist():
                    starts[window].append(literal)
            for window, literals in starts.items():
                members[window].append(builder.all_of([counted, builder.one_of(literals)]))
        for present in members.values():
            if len(present) > limit.most:
                builder.pay_excess(limit.price, total(present) - limit.most, len(present) - limit.most)
