"""Works out how long meetings hold the floors of their rooms, turnover time included, for both solvers."""

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Ints


class Holding:
    """The ticks and slots for which a meeting keeps others out of its room. Floors are numbered as their rooms.

    The tables have one layer for each distinct turnover time, so that their size does not grow with the rooms.
    """

    def __init__(self, cost_model: CostModel) -> None:
        index = cost_model.index
        self.floors: list[list[int]] = [np.flatnonzero(row).tolist() for row in cost_model.room_floors]
        """By room: the floors that it takes."""
        seconds, self.floor_layer = np.unique(cost_model.turnover, return_inverse=True)
        self.room_layer: Ints = (cost_model.room_floors * self.floor_layer).max(axis=1, initial=0)
        """By room: the layer of the longest turnover among its floors. `floor_layer` has that of its own floor."""
        ends = index.length_ends + seconds[:, None, None]
        self.end_tick: Ints = np.searchsorted(index.tick_begins, ends)
        """By layer, `meeting_length` and slot: the first tick at which the floor is free again."""
        slots_left = index.first_slot[index.slot_period + 1] - np.arange(len(index.slot_period))
        self.span: Ints = np.maximum(index.length_span, np.minimum(index.slots_until(ends), slots_left))
        """By layer, `meeting_length` and slot: how many slots of its period the meeting holds."""
