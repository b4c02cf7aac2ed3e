"""Says what a model decides: which meetings it includes, where each may go, and which rooms are interchangeable."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.index import Flags, Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.support import TermSupport
from scheduling.timetable.model.terms import Level

ROOM_CLASS_TERMS = TermSupport(
    "Merging rooms into classes",
    """
    slot_cost room_cost room_open move_cost is_plenary turnover
    overlap_pairs split_slots_pairs not_before_pairs split_overlap_pairs inseparable same_day count_limits
    coverage time_ties
    duties offers most_runs volunteer_load
    sectioned missed head_cost overflow
    """,
)
"""The terms under which rooms may be merged: each ignores rooms, or `room_classes` compares its data by room."""


@dataclass(frozen=True, slots=True)
class Scope:
    """The part of a timetable that is left to decide: the domains of the model's variables."""

    included: Flags
    """By meeting, whether it is in the model at all."""
    slots: Flags
    """By meeting and slot, whether it may start there."""
    rooms: Flags
    """By meeting and room, whether it may be there."""
    volunteer: Ints
    """By run: the person who must give it, or -1."""
    absence: Ints | None = None
    """By meeting. If given, any run may be left out at these prices."""

    @classmethod
    def of(cls, cost_model: CostModel, absence: Ints | None = None) -> Self:
        """Return the whole problem: every meeting, in every place that is not forbidden."""
        included, volunteer = np.ones(len(cost_model.index.keys), np.bool_), np.full(len(cost_model.index.run_talk), -1)
        return cls(included, cost_model.slot_cost < FORBIDDEN, cost_model.room_cost < FORBIDDEN, volunteer, absence)

    @property
    def optional(self) -> bool:
        """Whether runs may be left out."""
        return self.absence is not None

    def keeping(self, cost_model: CostModel, solution: Solution, kept: Flags) -> Self:
        """Narrow this scope, in place, so that the `kept` meetings stay as `solution` has them, placed or not."""
        self.included[kept & (solution.slot < 0)] = False
        self.slots[kept] &= np.arange(self.slots.shape[1]) == solution.slot[kept, None]
        self.rooms[kept] &= np.arange(self.rooms.shape[1]) == solution.room[kept, None]
        whole = np.bincount(cost_model.index.meeting_run[~kept], minlength=len(self.volunteer)) == 0
        self.volunteer[whole] = solution.volunteer[whole]
        return self


def counts_sessions(cost_model: CostModel) -> bool:
    """Return whether any term in use is counted over sessions."""
    return bool(cost_model.terms_in_use(Level.SESSION, Level.TRACK))


def room_classes(cost_model: CostModel, scope: Scope, merge: bool = True) -> list[list[int]]:
    """Return the rooms in classes that no cost term can tell apart.

    The model places a meeting in a class, which holds as many meetings at once as it has rooms.
    """
    rooms = range(len(cost_model.index.room))
    if not merge or not ROOM_CLASS_TERMS.covers(cost_model):
        return [[room] for room in rooms]
    classes: dict[tuple[object, ...], list[int]] = {}
    for room in rooms:
        columns = (
            cost_model.room_open[:, :, room],
            cost_model.turnover[room],
            cost_model.room_cost[scope.included, room],
            scope.rooms[scope.included, room],
            (cost_model.home_room == room) & (cost_model.move_cost > 0),
            np.array([offer.room_cost[room] for offer in cost_model.offers]),
            cost_model.room_capacity[room] * bool(cost_model.overflow),
        )
        classes.setdefault(tuple(column.tobytes() for column in columns), []).append(room)
    return list(classes.values())


def model_size(cost_model: CostModel) -> int:
    """Estimate how many variables and clauses the whole model has. It is built at about 100,000 a second."""
    scope, ticks = Scope.of(cost_model), len(cost_model.index.tick_begins)
    firsts = [rooms[0] for rooms in room_classes(cost_model, scope)]
    places = scope.slots.sum(axis=1) * scope.rooms[:, firsts].sum(axis=1)
    size = places.sum() + ticks * sum(
        len(pairs.prices) for pairs in (*cost_model.pairs.values(), cost_model.inseparable)
    )
    size += ticks * sum(len(tie.first) for tie in (*cost_model.time_ties, *cost_model.room_ties))
    if cost_model.missed or cost_model.hops:
        size += len(cost_model.wish_talk) * ticks
    if cost_model.hops:
        size += places[cost_model.index.first_meeting[cost_model.index.first_run[cost_model.wish_talk]]].sum()
    return int(size)
