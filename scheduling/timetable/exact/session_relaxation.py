"""The session relaxation, after Edis and Sancar Edis: it decides only which session each meeting is in.

Meetings that are alike are only counted, and whatever depends on the slot is ignored. So its optimum is a lower bound,
and often one that filling in the slots can reach.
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
from scheduling.timetable.exact.params import CPSAT
from scheduling.timetable.exact.scope import Scope, counts_sessions
from scheduling.timetable.exact.sessions import Member, Sessions
from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel, Relation
from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.support import TermSupport

SESSION_RELAXATION_TERMS = TermSupport(
    "The session relaxation",
    """
    slot_cost room_cost room_open is_plenary open_in_plenary room_floors turnover
    overlap_pairs split_period_pairs split_slots_pairs not_before_pairs split_overlap_pairs inseparable same_day
    duties offers most_runs volunteer_load changeover walking
    session_cost uneven_periods gaps track_period_cost track_room_cost track_pair_cost
    mixed parallel track_rooms scattered uneven_sessions misplaced
    sectioned head_cost overflow
    """,
)
"""The terms that the relaxation either models, or can drop and still give a useful bound."""


class _Kind(NamedTuple):
    """Meetings that are interchangeable in the relaxation, which decides only how many of them each session gets."""

    meetings: list[int]
    costs: Ints
    """By period and room, the least that one of them costs there."""


class SessionRelaxation(NamedTuple):
    """The result of solving the relaxation: its status, and a lower bound for the whole problem."""

    status: Status
    bound: int
    scope: Scope | None
    """The scope narrowed so that each meeting stays in its session, or None if no solution was found."""


def suits_session_relaxation(cost_model: CostModel, scope: Scope) -> bool:
    """Return whether the relaxation is worth solving: the cost lies in sessions, and not in who overlaps whom."""
    overlaps = cost_model.pairs[Relation.OVERLAP].prices
    soft_overlaps = (overlaps < FORBIDDEN).any()
    return SESSION_RELAXATION_TERMS.covers(cost_model) and counts_sessions(cost_model) and not soft_overlaps


def solve_session_relaxation(cost_model: CostModel, scope: Scope, control: Control, floor: int) -> SessionRelaxation:
    """Solve the relaxation within `scope`. `floor` is a lower bound that is already known."""
    builder = Builder(control)
    split = cost_model.pairs[Relation.SPLIT_PERIOD]
    pairs = summed(split, scope.included[split.first] & scope.included[split.second])
    kinds = _kinds(cost_model, scope, {meeting for pair in pairs for meeting in pair})
    counts, members = _add_counts(builder, cost_model, scope, kinds)
    for (a, b), price in pairs.items():
        pay_split_period(builder, price, counts[a], counts[b])
    sessions = Sessions(builder, cost_model, members, None if scope.optional else int(scope.included.sum()))
    other_terms, ceiling = len(builder.terms), builder.ceiling
    sessions.add_parallel()
    runner = _local_search_first if scope.optional else run if builder.terms else run_quickly
    lexicographic = ceiling < cost_model.parallel < FORBIDDEN
    result = (
        _parallel_first(builder, control, total(builder.terms[other_terms:]))
        if lexicographic
        else runner(builder, control, floor=floor)
    )
    narrowed = None if result.values is None else _narrowed(cost_model, scope, kinds, counts, result.values)
    return SessionRelaxation(result.status, result.bound, narrowed)


def _local_search_first(builder: Builder, control: Control, floor: int) -> Run:
    """Solve with CP-SAT's local search first. It packs overfull sessions far better, but proves nothing."""
    return run_after_trying(
        builder,
        control,
        CPSAT.local_search_share,
        {"use_ls_only": True, "num_workers": 1, "max_deterministic_time": CPSAT.local_search_deterministic_seconds},
        floor,
    )


def _parallel_first(builder: Builder, control: Control, parallel: Sum) -> Run:
    """Optimise lexicographically: minimise the cost of parallel sessions, hold it, and then minimise the whole.

    This applies when one parallel session outweighs everything else together.
    """
    first = run(builder, share(control, CPSAT.parallel_share), objective=parallel)
    if first.status == "impossible":
        return first
    if first.values is not None:
        builder.require(parallel <= first.cost)
        builder.require(parallel >= first.bound)
        suggest(builder.model, dict(enumerate(first.values)))
    second = run(builder, control, floor=first.bound)
    return second if second.values is not None else first._replace(status="unknown")


def _kinds(cost_model: CostModel, scope: Scope, single: set[int]) -> list[_Kind]:
    """Group the meetings into kinds. Each meeting in `single` is a kind of its own."""
    index, kinds = cost_model.index, dict[tuple[object, ...], _Kind]()
    for meeting in np.flatnonzero(scope.included).tolist():
        allowed = cost_model.places(meeting) & scope.slots[meeting, :, None] & scope.rooms[meeting]
        costs = np.where(allowed, cost_model.slot_cost[meeting, :, None] + cost_model.room_cost[meeting], FORBIDDEN)
        costs = np.minimum.reduceat(costs, index.first_slot[:-1], axis=0)
        key = (
            index.meeting_track[meeting],
            index.meeting_length[meeting],
            costs.tobytes(),
            meeting if meeting in single else None,
        )
        kinds.setdefault(key, _Kind([], costs)).meetings.append(meeting)
    return list(kinds.values())


def _add_counts(
    builder: Builder, cost_model: CostModel, scope: Scope, kinds: list[_Kind]
) -> tuple[dict[int, dict[tuple[int, int], Sum]], list[Member]]:
    """Add a variable for how many meetings of each kind are in each session, within the sessions' lengths.

    Return the variables by a kind's first meeting and by session, and the same as members for `Sessions`.
    """
    index, members, loads = cost_model.index, [], defaultdict(list)
    counts: dict[int, dict[tuple[int, int], Sum]] = {}
    for meetings, costs in kinds:
        first = meetings[0]
        counts[first] = {}
        for period, room in np.argwhere(costs < FORBIDDEN).tolist():
            slots = index.slots(period)
            # A talk that spans the next break takes fewer slots the later it starts.
            span = int(index.length_span[index.meeting_length[first], slots].min())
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
    kinds: list[_Kind],
    counts: dict[int, dict[tuple[int, int], Sum]],
    values: Values,
) -> Scope:
    """Return the scope with each meeting kept to the session that the relaxation's solution gives it."""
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
