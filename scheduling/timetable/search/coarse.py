"""The coarse model: a cheaper stand-in for the cost model, which the search anneals first where slots are fine.

With 5-minute slots and talks of 25 and 45 minutes, most starts only leave a useless scrap of time. The coarse model
keeps those that talks reach by following one another, which cutting-stock solvers call normal patterns. Its size then
depends on the talks' lengths and not on the slots'. It also prices missed wishes by pairs of talks, which is some ten
times as fast as routing each person. Every timetable that is feasible in it is feasible in the full model.
"""

from copy import copy

import numpy as np

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel, Relation
from scheduling.timetable.model.holding import Holding
from scheduling.timetable.model.index import Flags, ints
from scheduling.timetable.search.kernel.tables.delta_estimate import add_missed
from scheduling.timetable.search.params import COARSE


def suits_coarse_model(cost_model: CostModel) -> bool:
    """Return whether the usual talk takes several slots, and no earlier timetable must be kept close to."""
    index = cost_model.index
    if not index.length_span.size or not index.room or cost_model.move_cost.any():
        return False
    return bool(np.median(index.length_span.max(axis=1)[index.meeting_length]) >= COARSE.min_span)


def coarse_model(cost_model: CostModel) -> CostModel:
    """Return a copy of the cost model with few starts and, where that is close, wishes as pairs."""
    coarse = copy(cost_model)
    coarse.slot_cost = np.where(_few_starts(cost_model), cost_model.slot_cost, FORBIDDEN)
    mostly_missed = COARSE.min_missed_to_hop_ratio * cost_model.hops <= cost_model.missed < FORBIDDEN
    if cost_model.missed and mostly_missed and not (cost_model.sectioned or cost_model.walking):
        pair, slot = np.zeros((len(coarse.slot_cost),) * 2, np.float32), np.zeros(coarse.slot_cost.shape, np.float32)
        add_missed(cost_model, pair, slot)
        first, second = np.nonzero(np.triu(pair, 1))
        coarse.add_pairs(Relation.OVERLAP, first, second, 1, pair[first, second])
        coarse.slot_cost = np.minimum(coarse.slot_cost + slot.astype(np.int64), FORBIDDEN)
        coarse.missed = coarse.hops = 0
        coarse.wish_person = coarse.wish_talk = coarse.wish_weight = ints(())
    return coarse


def _few_starts(cost_model: CostModel) -> Flags:
    """Return by meeting and slot the normal starts or, where odd lengths make too many normal, those on a grid."""
    index, allowed = cost_model.index, cost_model.slot_cost < FORBIDDEN
    normal, most = normal_starts(cost_model) & allowed, max(COARSE.most_starts, len(allowed))
    if normal.any(axis=0).sum() <= most:
        return normal
    into_period = index.slot_begins - index.slot_begins[index.first_slot[index.slot_period]]
    for minutes in COARSE.grid_minutes:
        on_grid = (into_period == 0) | (np.diff(into_period // (60 * minutes), prepend=0) > 0)
        if on_grid.sum() <= most:
            break
    return on_grid | (allowed & ~np.roll(allowed, 1, axis=1))


def normal_starts(cost_model: CostModel) -> Flags:
    """Return by meeting and slot whether it starts there in some room whose talks are all as early as they can be.

    A start is normal if it opens a period, if it is the first that some talk or room is available for, or if it follows
    a normal start by the time that a talk holds the room. Every room can also go on when a plenary ends.
    """
    index, holding = cost_model.index, Holding(cost_model)
    times, rooms = cost_model.slot_cost < FORBIDDEN, cost_model.room_cost < FORBIDDEN
    opens_period = np.diff(index.slot_period, prepend=-1) > 0
    of_length = index.meeting_length == np.arange(index.sizes["length"])[:, None]
    in_the_way = cost_model.room_floors @ cost_model.room_floors.T

    def openings(allowed: Flags) -> Flags:
        return allowed & (opens_period | ~np.roll(allowed, 1, axis=-1))

    # By length, slot and room: where some meeting may be. By slot and room: the normal starts found so far.
    possible = cost_model.room_open & (of_length @ times)[:, :, None] & (of_length @ rooms)[:, None, :]
    normal = openings(times).T @ rooms | np.logical_or.reduce(openings(possible.transpose(0, 2, 1))).T
    for offer in cost_model.offers:
        normal |= np.logical_or.reduce(openings(offer.slot_cost < FORBIDDEN))[:, None]
    is_plenary = of_length @ cost_model.is_plenary
    by_tick = np.zeros((len(index.tick_begins) + 1, len(index.room)), np.bool_)
    for slot in np.argsort(index.slot_tick, kind="stable").tolist():
        normal[slot] |= by_tick[index.slot_tick[slot]]
        lengths, places = np.nonzero(possible[:, slot] & normal[slot])
        np.logical_or.at(by_tick, holding.end_tick[holding.room_layer[places], lengths, slot], in_the_way[places])
        by_tick[index.length_end_tick[lengths[is_plenary[lengths]], slot]] = True
    return rooms @ normal.T
