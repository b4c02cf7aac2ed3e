"""The place of a meeting among those of its track."""

import numpy as np

from scheduling.common.cpsat_builder import Sum, neg, total
from scheduling.timetable.exact.variables import Variables


def add_positions(v: Variables) -> None:
    builder, cost_model, tracks = v.builder, v.cost_model, v.index.meeting_track
    if not cost_model.misplaced:
        return
    slots, rooms = len(v.slot_period), len(v.classes)
    last = len(v.index.period) * rooms * slots
    ranks: dict[int, Sum] = {}

    def rank(meeting: int) -> Sum:
        if meeting not in ranks:
            ranks[meeting] = builder.number(last)
            places = v.place[meeting].items()
            where = total(((v.slot_period[slot] * rooms + room) * slots + slot) * x for (slot, room), x in places)
            builder.require(ranks[meeting] == where + last * neg(v.present(meeting)))
        return ranks[meeting]

    for meeting in np.flatnonzero(v.scope.held & (cost_model.position >= 0)).tolist():
        before = []
        for other in np.flatnonzero(v.scope.held & (tracks == tracks[meeting])).tolist():
            if other != meeting:
                before.append(builder.flag())
                gap = rank(meeting) - rank(other) + (other < meeting)
                builder.require(gap >= 1, before[-1])
                builder.require(gap <= 0, neg(before[-1]))
        in_place = total(before) == int(cost_model.position[meeting])
        builder.require(in_place, v.present(meeting), neg(builder.breach(cost_model.misplaced)))
