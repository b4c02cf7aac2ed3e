"""Build the fields of a `KernelModel` that are about wishes, itineraries and seats."""

from typing import Any

import numpy as np

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.index import Flags, Ints
from scheduling.timetable.search.kernel.model import DUTY_MEETING
from scheduling.timetable.search.kernel.tables.rows import grouped

_ROOM_BITS = 63
"""The most rooms that an entry of `State.wished_rooms` has bits for."""
_MAX_FAST_TICKS = 64
"""The longest block for the fast path, which visits each of its ticks. In a longer one, visiting wishes is quicker."""


def wish_order(cost_model: CostModel) -> Ints:
    """Return, for each wish of the kernel's model, its position among the wishes of the cost model."""
    return np.argsort(cost_model.wish_person, kind="stable")


def audience_tables(cost_model: CostModel, duty_from: Ints, duty: Ints) -> dict[str, Any]:
    """Return the fields about attendance. `duty_from` and `duty` are the model's fields of those names."""
    index, order = cost_model.index, wish_order(cost_model)
    people, talks = len(index.person), len(index.talk)
    person, talk, weight = cost_model.wish_person[order], cost_model.wish_talk[order], cost_model.wish_weight[order]
    if cost_model.missed >= FORBIDDEN:
        weight = np.minimum(weight, 1)
    wish_from = np.searchsorted(person, np.arange(people + 1))
    demand_from, demand = grouped(talks, talk, np.arange(len(talk)))
    presenter = np.repeat(np.arange(people), np.diff(duty_from))
    wishing = np.diff(wish_from)[presenter] > 0
    # Each pair of a talk and a person is coded as one number, so that `unique` can drop the repeats.
    pair_codes = np.concatenate(
        [talk * people + person, (index.meeting_talk[duty[:, DUTY_MEETING]] * people + presenter)[wishing]]
    )
    affected_from, affected = grouped(talks, *np.divmod(np.unique(pair_codes), max(1, people)))
    spans = np.array([(who, *span) for who, away in cost_model.away.items() for span in away], np.int64).reshape(-1, 3)
    away_from, away = grouped(people, *spans.T)
    block_from = _blocks(cost_model)
    slot_block = np.searchsorted(block_from, index.slot_tick, side="right") - 1

    # Who can take the fast path of `costs/itineraries.py`. It counts hops over a whole block, so that must be a period.
    is_uniform = (np.diff(duty_from) == 0) & (np.diff(away_from) == 0) & (np.diff(wish_from) > 0)
    uniform_weight = np.zeros(people, np.int64)
    periods_apart = len(np.unique(slot_block[index.first_slot[:-1]])) == len(index.period)
    if (
        not (cost_model.sectioned or cost_model.walking)
        and len(index.room) <= _ROOM_BITS
        and np.diff(block_from).max(initial=0) <= _MAX_FAST_TICKS
        and (periods_apart or not cost_model.hops)
    ):
        uniform_weight[person] = weight
        is_uniform[person[~_one_tick(cost_model)[talk] | (weight != uniform_weight[person])]] = False
        uniform_weight *= is_uniform

    # At best, each affected person saves a hop to the meeting and one from it, and gains their heaviest wish.
    heads = np.bincount(talk, minlength=talks)
    max_gain = 2.0 * cost_model.hops * np.diff(affected_from)
    if cost_model.sectioned:
        max_gain += heads * float(cost_model.head_cost.max(initial=0) + cost_model.overflow) / np.diff(index.first_run)
    else:
        max_gain += float(cost_model.missed) * np.diff(affected_from) * weight.max(initial=0)
    return {
        "by_itinerary": len(talk) > 0 and bool(cost_model.hops or (cost_model.missed and not cost_model.sectioned)),
        "wish_from": wish_from,
        "wish_person": person,
        "wish_talk": talk,
        "wish_weight": weight,
        "demand_from": demand_from,
        "demand": demand,
        "affected_from": affected_from,
        "affected": affected,
        "away_from": away_from,
        "away": away,
        "uniform_weight": uniform_weight,
        "slot_block": slot_block,
        "block_from": block_from,
        "max_gain": max_gain[index.meeting_talk],
    }


def _one_tick(cost_model: CostModel) -> Flags:
    """Return, by meeting, whether it is no poster and covers one tick wherever it fits."""
    index = cost_model.index
    one_tick = ((index.length_end_tick == index.slot_tick + 1) | ~index.length_fits).all(axis=1)
    return one_tick[index.meeting_length] & ~cost_model.is_poster


def _blocks(cost_model: CostModel) -> Ints:
    """Return the first tick of each block, and then the number of ticks.

    No meeting or walk from it reaches from one block into the next, nor, where hops have a price, does any period.
    """
    index = cost_model.index
    reach = np.arange(len(index.tick_begins)) + 1
    arrived = np.searchsorted(index.tick_begins, index.length_ends + cost_model.walking)
    np.maximum.at(reach, index.slot_tick, np.where(index.length_fits, arrived, 0).max(axis=0, initial=0))
    if cost_model.hops:
        np.maximum.at(reach, index.slot_tick[index.first_slot[:-1]], index.slot_tick[index.first_slot[1:] - 1] + 1)
    return np.concatenate([[0], np.flatnonzero(np.maximum.accumulate(reach) == np.arange(len(reach)) + 1) + 1])
