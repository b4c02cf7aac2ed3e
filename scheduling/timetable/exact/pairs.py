"""Models the costs that fall on two meetings, or two talks, together."""

from collections import Counter
from itertools import pairwise, product

import numpy as np

from scheduling.common.cpsat_builder import Builder, Lit, neg, total
from scheduling.timetable.exact.variables import Variables
from scheduling.timetable.model.cost_model import FORBIDDEN, Pairs, Relation
from scheduling.timetable.model.index import Flags


def summed(pairs: Pairs, rows: Flags, ordered: bool = False) -> Counter[tuple[int, int]]:
    """Return the total price of each pair among the selected rows. Unless `ordered`, (a, b) and (b, a) are one pair."""
    prices = Counter[tuple[int, int]]()
    for a, b, price in zip(*(c[rows].tolist() for c in (pairs.first, pairs.second, pairs.prices)), strict=True):
        prices[(a, b) if ordered or a < b else (b, a)] += price
    return prices


def pay_split_period(
    builder: Builder, price: int, a: dict[tuple[int, int], Lit], b: dict[tuple[int, int], Lit]
) -> None:
    """Price two meetings being in one period and different rooms. `a` and `b` are their literals by period and room."""
    rooms: dict[int, list[tuple[int, Lit]]] = {}
    for (period, room), literal in b.items():
        rooms.setdefault(period, []).append((room, literal))
    split = builder.breach(price)
    for (period, room), literal in a.items():
        if elsewhere := [other for place, other in rooms.get(period, ()) if place != room]:
            builder.require(total([literal, *elsewhere]) <= 1 + split)


def add_pairs(variables: Variables) -> None:
    """Add the cost of every priced pair of meetings, under each `Relation`."""
    for relation, pairs in variables.cost_model.pairs.items():
        rows = variables.scope.included[pairs.first] & variables.scope.included[pairs.second]
        if relation == Relation.OVERLAP:
            rows &= ~_fixed_apart(variables, pairs)
        for (a, b), price in summed(pairs, rows, relation == Relation.NOT_BEFORE).items():
            _add_pair(variables, relation, a, b, price)


def _fixed_apart(variables: Variables, pairs: Pairs) -> Flags:
    """Return which pairs are of two fixed meetings that do not overlap.

    Where most meetings are fixed nearly all pairs are such, and dropping them at once saves much time.
    """
    if not variables.fixed.any():
        return np.zeros(len(pairs.first), np.bool_)
    slot = variables.scope.slots.argmax(axis=1)
    begins, ends = variables.index.slot_begins[slot], variables.index.ends[np.arange(len(slot)), slot]
    a, b = pairs.first, pairs.second
    return variables.fixed[a] & variables.fixed[b] & ((ends[a] <= begins[b]) | (ends[b] <= begins[a]))


def _add_pair(variables: Variables, relation: Relation, a: int, b: int, price: int) -> None:
    builder = variables.builder
    if relation == Relation.OVERLAP:
        builder.pay_if(price, variables.overlap_cases(a, b))
    elif relation == Relation.SPLIT_OVERLAP:
        builder.pay_if(price, variables.overlap_cases(a, b, variables.shown_together(a, b)))
    elif relation == Relation.SPLIT_PERIOD:
        pay_split_period(builder, price, variables.session(a), variables.session(b))
    elif relation == Relation.OTHER_SESSION:
        elsewhere = ([here, neg(variables.session(b).get(key, False))] for key, here in variables.session(a).items())
        builder.pay_if(price, [[*case, variables.present(b)] for case in elsewhere])
    elif relation == Relation.SPLIT_SLOTS:
        for slot, literal in variables.takes(a).items():
            builder.pay_if(price, [[literal, variables.takes(b).get(slot, False), neg(variables.shown_together(a, b))]])
    else:
        in_order = variables.ends(a) <= variables.begins(b)
        builder.require(in_order, variables.present(a), variables.present(b), neg(builder.breach(price)))


def add_walks_between_parts(variables: Variables) -> None:
    """Require the time to walk from each part of a run to the next."""
    for run in range(len(variables.index.run_talk)):
        for a, b in pairwise(variables.index.parts(run)):
            variables.builder.pay_if(FORBIDDEN, variables.walk_cases(a, b))


def add_inseparable(variables: Variables) -> None:
    """Price each pair of talks for which every run of one overlaps every run of the other."""
    index, builder, pairs = variables.index, variables.builder, variables.cost_model.inseparable

    def runs(talk: int) -> list[tuple[list[int], Lit]]:
        parts = (
            [m for m in index.parts(r) if variables.scope.included[m]] for r in range(*index.first_run[talk : talk + 2])
        )
        return [(meetings, variables.present(meetings[0])) for meetings in parts if meetings]

    for (one, other), price in summed(pairs, pairs.prices > 0).items():
        ours, theirs = runs(one), runs(other)
        blocked = [builder.any_of([present for _, present in side]) for side in (ours, theirs)]
        for (first, has_first), (second, has_second) in product(ours, theirs):
            cases = [
                c
                for a, b in product(first, second)
                for c in variables.overlap_cases(a, b, variables.shown_together(a, b))
            ]
            blocked.append(builder.implied_by([*cases, [neg(has_first)], [neg(has_second)]]))
        builder.pay_if(price, [blocked])
