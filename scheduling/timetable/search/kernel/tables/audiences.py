"""The part of a `KernelModel` that is about wishes, itineraries and seats."""

from typing import Any

import numpy as np

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel
from scheduling.timetable.model.index import Flags, Ints
from scheduling.timetable.search.kernel.tables.rows import grouped

_ROOM_BITS = 63


def wish_order(cost_model: CostModel) -> Ints:
    """The model's wishes, as positions among those of the shapes."""
    return np.argsort(cost_model.wish_person, kind="stable")


def audience_tables(cost_model: CostModel, duty_from: Ints, duty: Ints) -> dict[str, Any]:
    index, order = cost_model.index, wish_order(cost_model)
    people, talks = len(index.person), len(index.talk)
    person, talk, weight = cost_model.wish_person[order], cost_model.wish_talk[order], cost_model.wish_weight[order]
    if cost_model.missed >= FORBIDDEN:
        weight = np.minimum(weight, 1)
    wish_from = np.searchsorted(person, np.arange(people + 1))
    demand_from, demand = grouped(talks, talk, np.arange(len(talk)))
    giver = np.repeat(np.arange(people), np.diff(duty_from))
    wishing = np.diff(wish_from)[giver] > 0
    watched = np.concatenate([talk * people + person, (index.meeting_talk[duty[:, 0]] * people + giver)[wishing]])
    watcher_from, watcher = grouped(talks, *np.divmod(np.unique(watched), max(1, people)))
    spans = np.array([(who, *span) for who, away in cost_model.away.items() for span in away], np.int64).reshape(-1, 3)
    away_from, away = grouped(people, *spans.T)
    block_from = _blocks(cost_model)
    slot_block = np.searchsorted(block_from, index.slot_tick, side="right") - 1

    plain = (np.diff(duty_from) == 0) & (np.diff(away_from) == 0) & (np.diff(wish_from) > 0)
    plain_weight = np.zeros(people, np.int64)
    periods_apart = len(np.unique(slot_block[index.first_slot[:-1]])) == len(index.period)
    if not cost_model.sectioned and len(index.room) <= _ROOM_BITS and (periods_apart or not cost_model.hops):
        plain_weight[person] = weight
        plain[person[~_one_tick(cost_model)[talk] | (weight != plain_weight[person])]] = False
        plain_weight *= plain

    heads = np.bincount(talk, minlength=talks)
    stake = 2.0 * cost_model.hops * np.diff(watcher_from)
    if cost_model.sectioned:
        stake += heads * float(cost_model.head_cost.max(initial=0) + cost_model.overflow) / np.diff(index.first_run)
    else:
        stake += float(cost_model.missed) * np.diff(watcher_from) * weight.max(initial=0)
    return {
        "by_itinerary": len(talk) > 0 and bool(cost_model.hops or (cost_model.missed and not cost_model.sectioned)),
        "wish_from": wish_from,
        "wish_person": person,
        "wish_talk": talk,
        "wish_weight": weight,
        "demand_from": demand_from,
        "demand": demand,
        "watcher_from": watcher_from,
        "watcher": watcher,
        "away_from": away_from,
        "away": away,
        "plain_weight": plain_weight,
        "slot_block": slot_block,
        "block_from": block_from,
        "stake": stake[index.meeting_talk],
    }


def _one_tick(cost_model: CostModel) -> Flags:
    index = cost_model.index
    return ((index.end_tick == index.slot_tick + 1) | ~index.fits).all(axis=1) & ~cost_model.is_poster


def _blocks(cost_model: CostModel) -> Ints:
    """No meeting reaches from one block into the next, nor, where hops count, does any period."""
    index = cost_model.index
    reach = np.arange(len(index.tick_begins)) + 1
    np.maximum.at(reach, index.slot_tick, np.where(index.fits, index.end_tick, 0).max(axis=0, initial=0))
    if cost_model.hops:
        np.maximum.at(reach, index.slot_tick[index.first_slot[:-1]], index.slot_tick[index.first_slot[1:] - 1] + 1)
    return np.concatenate([[0], np.flatnonzero(np.maximum.accumulate(reach) == np.arange(len(reach)) + 1) + 1])
