"""The greedy construction of a first timetable, after Tripathy: the largest audiences take the best periods."""

from collections.abc import Callable

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Ints, ints
from scheduling.timetable.search.annealing.search_thread import SearchThread
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.params import CONSTRUCTION


def construct(
    cost_model: CostModel, model: KernelModel, search_thread: SearchThread, stopped: Callable[[], bool]
) -> None:
    """Place the thread's unplaced meetings one by one, each where it costs least, until done or `stopped`.

    Among equally cheap slots, a meeting takes the period of the highest weight, and then the day after its previous
    part. A talk that shares no audience with one already placed costs nothing beside it, and so joins it in a good
    period.
    """
    index = cost_model.index
    period_weight = ints(period.weight for period in index.programme.periods)[index.slot_period]
    # By slot: 0 for the best periods, and spaced so that the rank outweighs any number of days.
    period_rank = np.unique(-period_weight, return_inverse=True)[1] * (len(period_weight) + 2)
    for meeting in _placing_order(cost_model, model):
        if stopped():
            return
        if search_thread.state.slot[meeting] < 0:
            _, _, part = index.keys[meeting]
            previous_slot = search_thread.state.slot[meeting - 1] if part > 1 else -1
            days_off = np.abs(index.slot_day - index.slot_day[previous_slot] - 1) if previous_slot >= 0 else 0
            search_thread.place(meeting, period_rank + days_off)


def _placing_order(cost_model: CostModel, model: KernelModel) -> Ints:
    """Return the meetings that have any allowed slot, in the order in which to place them.

    Those with one slot come first, then plenaries and those with few. Where sessions have a cost, a track's talks stay
    together, the largest track first. After that, larger audiences and longer meetings go first.
    """
    index = cost_model.index
    choices = np.diff(model.choice_from)
    audience = (np.diff(model.demand_from) / np.diff(index.first_run))[index.meeting_talk]
    length = model.length_span.max(axis=1, initial=0)[index.meeting_length]
    track = index.meeting_track if model.by_session else np.zeros_like(index.meeting_track)
    track_size = np.bincount(track + 1)[track + 1]
    urgency = np.where(choices == 1, 0, np.where(cost_model.is_plenary | (choices <= CONSTRUCTION.few_slots), 1, 2))
    order = np.lexsort((-length, -audience, cost_model.position, track, -track_size, urgency))  # The last key leads.
    return order[choices[order] > 0]
