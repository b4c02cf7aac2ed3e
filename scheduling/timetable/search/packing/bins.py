"""Decides which meetings the packing moves, and finds the free stretches of slots around the others."""

from itertools import groupby
from typing import NamedTuple

import numpy as np

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.index import Flags, Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.kernel.model import KernelModel


class Bin(NamedTuple):
    """An unbroken stretch of free slots in one session, from `first` up to but not including `end`."""

    period: int
    room: int
    first: int
    end: int


def movable_meetings(cost_model: CostModel, model: KernelModel) -> Flags:
    """Return, by meeting, whether it can be an item: it meets once, in one period, and may take any place in a bin.

    The others stay where they are while the packing runs, which keeps the constraints that tie them to one another.
    """
    index = cost_model.index
    meets_once = np.bincount(index.meeting_talk)[index.meeting_talk] == 1
    has_volunteer = np.diff(model.offer_from)[index.meeting_run] > 0
    special = cost_model.is_plenary | cost_model.is_poster | index.length_spans_breaks[index.meeting_length]
    movable = meets_once & ~has_volunteer & ~special & (np.diff(model.choice_from) > 1)
    in_order = cost_model.not_before_pairs
    movable[in_order.first] = movable[in_order.second] = False
    return movable & (np.diff(model.tie_from) == 0)


def usable_sessions(cost_model: CostModel, start: Solution) -> Flags:
    """Return, by period and room, sessions that share no floor: a hall or its parts, as `start` uses more."""
    index, floors = cost_model.index, cost_model.room_floors
    usable, used = index.full(False, "period", "room"), index.full(0, "period", "room")
    np.add.at(used, (index.slot_period[start.slot], start.room), 1)
    for period, counts in enumerate(used):
        taken = index.full(False, "room")
        for room in np.lexsort((floors.sum(axis=1), -counts)):
            if not (taken & floors[room]).any():
                usable[period, room] = True
                taken |= floors[room]
    return usable


def free_bins(cost_model: CostModel, start: Solution, is_item: Flags, usable: Flags) -> list[Bin]:
    """Return the bins of the usable sessions, by period: where an item may be, beside the meetings that stay."""
    index = cost_model.index
    free, covered = usable[index.slot_period], index.full(False, "slot", "room")
    for length in np.unique(index.meeting_length[is_item]):
        allowed = (cost_model.slot_cost[is_item & (index.meeting_length == length)] < FORBIDDEN).any(axis=0)
        slots, rooms = np.nonzero(cost_model.room_open[length] & allowed[:, None])
        spans = index.length_span[length, slots]
        for later in range(spans.max(initial=0)):
            covered[slots[later < spans] + later, rooms[later < spans]] = True
    for meeting in np.flatnonzero(~is_item):
        slot, room = start.slot[meeting], start.room[meeting]
        begins, ends = index.slot_begins[slot], index.length_ends[index.meeting_length[meeting], slot]
        same_floor = (cost_model.room_floors & cost_model.room_floors[room]).any(axis=1)
        turnover = cost_model.turnover[cost_model.room_floors[room]].max()
        free[np.ix_((index.slot_begins < ends + turnover) & (begins < index.slot_ends), same_floor)] = False
        if cost_model.is_plenary[meeting]:
            free[np.ix_((index.slot_begins < ends) & (begins < index.slot_ends), ~cost_model.open_in_plenary)] = False
    free &= covered
    return [
        Bin(period, room, stretch[0], stretch[-1] + 1)
        for period, room in np.argwhere(usable).tolist()
        for is_free, slots in groupby(index.slots(period), free[:, room].__getitem__)
        if is_free and (stretch := list(slots))
    ]


def held_slots(cost_model: CostModel, bins: list[Bin]) -> Ints:
    """Return, by bin and length class, the slots from such a meeting's start to the earliest start of the next."""
    index = cost_model.index
    first, rooms = [each.first for each in bins], [each.room for each in bins]
    turnover = (cost_model.room_floors * cost_model.turnover).max(axis=1)[rooms]
    seconds = index.length_ends[:, first] - index.slot_begins[first] + turnover
    return np.ascontiguousarray(-(-seconds // (index.slot_ends - index.slot_begins)[first]).T)


def allowed_starts(cost_model: CostModel, each: Bin, followed: bool, need: Ints) -> Flags:
    """Return, by length class and slot of a bin, whether such a meeting can begin there and end within the bin.

    `followed` says that a meeting comes next in the room, so that the turnover must be over by then as well.
    """
    index, slots = cost_model.index, np.arange(each.first, each.end)
    takes = need[:, None] if followed else index.length_span[:, slots]
    return cost_model.room_open[:, slots, each.room] & index.length_fits[:, slots] & (slots + takes <= each.end)


def place_costs(cost_model: CostModel, model: KernelModel, meetings: Ints, each: Bin, starts: Flags) -> Ints:
    """Return about what each meeting costs in a bin by itself: its mean over the slots that it may take."""
    costs = model.slot_cost[meetings, each.first : each.end]
    allowed = starts[cost_model.index.meeting_length[meetings]] & (costs < FORBIDDEN)
    estimates = model.slot_estimate[each.first : each.end, meetings].T / model.estimate_scale
    mean = (estimates * allowed).sum(axis=1) / np.maximum(allowed.sum(axis=1), 1)
    return np.where(allowed.any(axis=1), mean + cost_model.room_cost[meetings, each.room], FORBIDDEN)
