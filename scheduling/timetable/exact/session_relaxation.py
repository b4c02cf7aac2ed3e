"""Edis and Sancar Edis's model: which session each meeting is in, with meetings that are alike only counted.

It ignores what depends on the slot, so its optimum is a bound, and often one that the slots can be filled in to reach.
"""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from scheduling.common.budgets import share
from scheduling.common.cpsat_builder import Builder, Sum, total
from scheduling.common.cpsat_runner import Run, Values, run, run_after_trying, run_quickly, suggest, value
from scheduling.control import Control
from scheduling.result import Status
from scheduling.timetable.exact.pairs import pay_split_period, summed
from scheduling.timetable.exact.scope import Scope, counts_sessions
from scheduling.timetable.exact.sessions import Member, Sessions
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel, Relation
from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.support import TermSupport

SESSION_RELAXATION_TERMS = TermSupport(
    "The session relaxation",
    """
    slot_cost room_cost room_open is_plenary
    overlap_pairs split_period_pairs split_slots_pairs not_before_pairs split_overlap_pairs inseparable same_day
    duties offers most_runs volunteer_load changeover
    session_cost uneven_periods gaps track_period_cost track_room_cost track_pair_cost
    mixed parallel track_rooms scattered uneven_sessions misplaced
    sectioned head_cost overflow
    """,
)
"""The terms that the relaxation either models, or can drop and still give a useful bound."""


class Outline(NamedTuple):
    status: Status
    bound: int
    scope: Scope | None
    """Each meeting held to its session."""


def suits_outline(cost_model: CostModel, scope: Scope) -> bool:
    """Whether sessions are what counts, and not who overlaps whom."""
    overlaps = cost_model.pairs[Relation.OVERLAP].prices
    soft_overlaps = (overlaps < FORBIDDEN).any()
    return SESSION_RELAXATION_TERMS.covers(cost_model) and counts_sessions(cost_model) and not soft_overlaps


def solve_outline(cost_model: CostModel, scope: Scope, control: Control, floor: int) -> Outline:
    builder = Builder(control)
    split = cost_model.pairs[Relation.SPLIT_PERIOD]
    pairs = summed(split, scope.held[split.first] & scope.held[split.second])
    kinds = _kinds(cost_model, scope, {meeting for pair in pairs for meeting in pair})
    counts, members = _add_counts(builder, cost_model, scope, kinds)
    for (a, b), price in pairs.items():
        pay_split_period(builder, price, counts[a], counts[b])
    sessions = Sessions(builder, cost_model, members, None if scope.optional else int(scope.held.sum()))
    rest, ceiling = len(builder.terms), builder.ceiling
    sessions.add_parallel()
    runner = _walk_first if scope.optional else run if builder.terms else run_quickly
    in_order = ceiling < cost_model.parallel < FORBIDDEN
    found = (
        _parallel_first(builder, control, total(builder.terms[rest:]))
        if in_order
        else runner(builder, control, floor=floor)
    )
    narrowed = None if found.values is None else _narrowed(cost_model, scope, kinds, counts, found.values)
    return Outline(found.status, found.bound, narrowed)


def _walk_first(builder: Builder, control: Control, floor: int) -> Run:
    """CP-SAT's own local search packs overfull sessions far better than its tree search, but proves nothing."""
    return run_after_trying(
        builder, control, 0.5, {"use_ls_only": True, "num_workers": 1, "max_deterministic_time": 3.0}, floor
    )


def _parallel_first(builder: Builder, control: Control, parallel: Sum) -> Run:
    """One parallel session outweighs everything else, so the fewest are found first and then held."""
    first = run(builder, share(control, 0.5), objective=parallel)
    if first.status == "impossible":
        return first
    if first.values is not None:
        builder.require(parallel <= first.cost)
        builder.require(parallel >= first.bound)
        suggest(builder.model, dict(enumerate(first.values)))
    second = run(builder, control, floor=first.bound)
    return second if second.values is not None else first._replace(status="unknown")


def _kinds(cost_model: CostModel, scope: Scope, single: set[int]) -> list[tuple[list[int], Ints]]:
    """Meetings that are alike, with the least that one of them costs in each session."""
    index, kinds = cost_model.index, dict[tuple[object, ...], tuple[list[int], Ints]]()
    for meeting in np.flatnonzero(scope.held).tolist():
        allowed = cost_model.places(meeting) & scope.slots[meeting, :, None] & scope.rooms[meeting]
        costs = np.where(allowed, cost_model.slot_cost[meeting, :, None] + cost_model.room_cost[meeting], FORBIDDEN)
        costs = np.minimum.reduceat(costs, index.first_slot[:-1], axis=0)
        key = (
            index.meeting_track[meeting],
            index.meeting_length[meeting],
            costs.tobytes(),
            meeting in single and ~meeting,
        )
        kinds.setdefault(key, ([], costs))[0].append(meeting)
    return list(kinds.values())


def _add_counts(
    builder: Builder, cost_model: CostModel, scope: Scope, kinds: list[tuple[list[int], Ints]]
) -> tuple[dict[int, dict[tuple[int, int], Sum]], list[Member]]:
    """The counts are by a kind's first meeting, and by session."""
    index, members, loads = cost_model.index, [], defaultdict(list)
    counts: dict[int, dict[tuple[int, int], Sum]] = {}
    for meetings, costs in kinds:
        first = meetings[0]
        counts[first] = {}
        for period, room in np.argwhere(costs < FORBIDDEN).tolist():
            slots = index.slots(period)
            span = int(index.span[first, slots.start])
            most = min(len(meetings), len(slots) // span)
            count = counts[first][period, room] = builder.number(most)
            builder.pay(costs[period, room], count, most)
            loads[period, room].append(span * count)
            members.append(Member(int(index.meeting_track[first]), period, room, count, most))
        absent = builder.number(len(meetings)) if scope.optional else 0
        builder.require(total([*counts[first].values(), absent]) == len(meetings))
        if scope.absence is not None:
            builder.pay(scope.absence[meetings].min(), absent, len(meetings))
    for (period, _), load in loads.items():
        builder.require(total(load) <= len(index.slots(period)))
    return counts, members


def _narrowed(
    cost_model: CostModel,
    scope: Scope,
    kinds: list[tuple[list[int], Ints]],
    counts: dict[int, dict[tuple[int, int], Sum]],
    values: Values,
) -> Scope:
    narrowed = replace(scope, slots=scope.slots.copy(), rooms=scope.rooms.copy())
    for meetings, _ in kinds:
        sessions = [session for session, count in counts[meetings[0]].items() for _ in range(value(values, count))]
        sessions += [(-1, -1)] * (len(meetings) - len(sessions))
        for meeting, (period, room) in zip(
            sorted(meetings, key=cost_model.position.__getitem__), sessions, strict=True
        ):
            narrowed.slots[meeting] &= cost_model.index.slot_period == period
            narrowed.rooms[meeting] = np.arange(len(cost_model.index.room)) == room
    return narrowed
