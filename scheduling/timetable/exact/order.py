"""Models the position of a meeting among those of its track."""

import numpy as np

from scheduling.common.cpsat_builder import Sum, neg, total
from scheduling.timetable.exact.variables import Variables


def add_positions(variables: Variables) -> None:
    """Price each meeting that is not in its wanted position.

    Meetings are ranked by period, room and slot, with absent ones last. A meeting's position is the number of its
    track's meetings that rank before it.
    """
    builder, cost_model, tracks = variables.builder, variables.cost_model, variables.index.meeting_track
    if not cost_model.misplaced:
        return
    slots, rooms = len(variables.slot_period), len(variables.classes)
    last = len(variables.index.period) * rooms * slots
    ranks: dict[int, Sum] = {}

    def rank(meeting: int) -> Sum:
        if meeting not in ranks:
            ranks[meeting] = builder.number(last)
            places = variables.place[meeting].items()
            where = total(
                ((variables.slot_period[slot] * rooms + room) * slots + slot) * literal
                for (slot, room), literal in places
            )
            builder.require(ranks[meeting] == where + last * neg(variables.present(meeting)))
        return ranks[meeting]

    for meeting in np.flatnonzero(variables.scope.included & (cost_model.position >= 0)).tolist():
        before = []
        for other in np.flatnonzero(variables.scope.included & (tracks == tracks[meeting])).tolist():
            if other != meeting:
                before.append(builder.flag())
                gap = rank(meeting) - rank(other) + (other < meeting)
                builder.require(gap >= 1, before[-1])
                builder.require(gap <= 0, neg(before[-1]))
        in_place = total(before) == int(cost_model.position[meeting])
        builder.require(in_place, variables.present(meeting), neg(builder.breach(cost_model.misplaced)))
