"""Tripathy's construction: from the largest audience down, each talk takes the best periods that are left."""

from collections.abc import Callable

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Ints, ints
from scheduling.timetable.search.annealing.search_thread import SearchThread
from scheduling.timetable.search.kernel.model import KernelModel

_FEW_SLOTS = 3


def construct(
    cost_model: CostModel, model: KernelModel, search_thread: SearchThread, stopped: Callable[[], bool]
) -> None:
    """Places what is unplaced where it costs least; then in the best period; then on the day after its last part.

    A talk whose audience is apart from one already placed costs nothing beside it, and so joins it in a good period.
    """
    index = cost_model.index
    weight = ints(period.weight for period in index.programme.periods)[index.slot_period]
    poorness = np.unique(-weight, return_inverse=True)[1] * (len(weight) + 2)
    for meeting in _order(cost_model, model):
        if stopped():
            return
        if search_thread.state.slot[meeting] < 0:
            earlier = search_thread.state.slot[meeting - 1] if index.keys[meeting][2] > 1 else -1
            days_off = np.abs(index.slot_day - index.slot_day[earlier] - 1) if earlier >= 0 else 0
            search_thread.place(meeting, poorness + days_off)


def _order(cost_model: CostModel, model: KernelModel) -> Ints:
    """Pins, plenaries and others with hardly a choice go first. Where sessions count, a track's talks stay together."""
    index = cost_model.index
    choices = np.diff(model.choice_from)
    audience = (np.diff(model.demand_from) / np.diff(index.first_run))[index.meeting_talk]
    length = model.length_span.max(axis=1, initial=0)[index.meeting_length]
    track = index.meeting_track * model.by_session
    track_size = np.bincount(track + 1)[track + 1]
    urgency = np.where(choices == 1, 0, np.where(cost_model.is_plenary | (choices <= _FEW_SLOTS), 1, 2))
    order = np.lexsort((-length, -audience, cost_model.position, track, -track_size, urgency))
    return order[choices[order] > 0]
