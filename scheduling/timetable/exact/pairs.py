"""What two meetings, or two talks, pay together."""

from collections import Counter
from itertools import product

import numpy as np

from scheduling.common.cpsat_builder import Builder, Lit, neg, total
from scheduling.timetable.exact.variables import Variables
from scheduling.timetable.model.cost_model import Pairs, Relation
from scheduling.timetable.model.index import Flags


def summed(pairs: Pairs, rows: Flags, ordered: bool = False) -> Counter[tuple[int, int]]:
    prices = Counter[tuple[int, int]]()
    for a, b, price in zip(*(c[rows].tolist() for c in (pairs.first, pairs.second, pairs.prices)), strict=True):
        prices[(a, b) if ordered or a < b else (b, a)] += price
    return prices


def pay_split_period(
    builder: Builder, price: int, a: dict[tuple[int, int], Lit], b: dict[tuple[int, int], Lit]
) -> None:
    """For two meetings whose flags are given by period and room."""
    rooms: dict[int, list[tuple[int, Lit]]] = {}
    for (period, room), literal in b.items():
        rooms.setdefault(period, []).append((room, literal))
    split = builder.breach(price)
    for (period, room), literal in a.items():
        if elsewhere := [other for place, other in rooms.get(period, ()) if place != room]:
            builder.require(total([literal, *elsewhere]) <= 1 + split)


def add_pairs(v: Variables) -> None:
    for relation, pairs in v.cost_model.pairs.items():
        rows = v.scope.held[pairs.first] & v.scope.held[pairs.second]
        if relation == Relation.OVERLAP:
            rows &= ~_settled_apart(v, pairs)
        for (a, b), price in summed(pairs, rows, relation == Relation.NOT_BEFORE).items():
            _add_pair(v, relation, a, b, price)


def _settled_apart(v: Variables, pairs: Pairs) -> Flags:
    """Where most meetings are fixed nearly all pairs are such, and are dropped here at once."""
    if not v.settled.any():
        return np.zeros(len(pairs.first), np.bool_)
    slot = v.scope.slots.argmax(axis=1)
    begins, ends = v.index.slot_begins[slot], v.index.ends[np.arange(len(slot)), slot]
    a, b = pairs.first, pairs.second
    return v.settled[a] & v.settled[b] & ((ends[a] <= begins[b]) | (ends[b] <= begins[a]))


def _add_pair(v: Variables, relation: Relation, a: int, b: int, price: int) -> None:
    builder = v.builder
    if relation == Relation.OVERLAP:
        builder.pay_if(price, v.overlap_cases(a, b))
    elif relation == Relation.SPLIT_OVERLAP:
        builder.pay_if(price, v.overlap_cases(a, b, v.shown_together(a, b)))
    elif relation == Relation.SPLIT_PERIOD:
        pay_split_period(builder, price, v.session(a), v.session(b))
    elif relation == Relation.SPLIT_SLOTS:
        for slot, literal in v.takes(a).items():
            builder.pay_if(price, [[literal, v.takes(b).get(slot, False), neg(v.shown_together(a, b))]])
    else:
        in_order = v.ends(a) <= v.begins(b)
        builder.require(in_order, v.present(a), v.present(b), neg(builder.breach(price)))


def add_inseparable(v: Variables) -> None:
    index, builder, pairs = v.index, v.builder, v.cost_model.inseparable

    def runs(talk: int) -> list[tuple[list[int], Lit]]:
        parts = ([m for m in index.parts(r) if v.scope.held[m]] for r in range(*index.first_run[talk : talk + 2]))
        return [(held, v.present(held[0])) for held in parts if held]

    for (one, other), price in summed(pairs, pairs.prices > 0).items():
        ours, theirs = runs(one), runs(other)
        blocked = [builder.any_of([present for _, present in side]) for side in (ours, theirs)]
        for (first, has_first), (second, has_second) in product(ours, theirs):
            cases = [c for a, b in product(first, second) for c in v.overlap_cases(a, b, v.shown_together(a, b))]
            blocked.append(builder.implied_by([*cases, [neg(has_first)], [neg(has_second)]]))
        builder.pay_if(price, [blocked])
