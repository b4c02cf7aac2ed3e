"""Exact sectioning: the best seats for a timetable that stands, as an integer programme for HiGHS.

The local search moves seats along short chains, which leaves much wish weight unmet where seats are scarce. With times
and rooms fixed the problem is nearly a flow, and its relaxation nearly integer.
"""

from dataclasses import replace
from itertools import combinations

import numpy as np
from scipy import sparse

from scheduling.common import highs
from scheduling.common.matrix import SHARED, Builder, Ints, Matrix
from scheduling.common.timeline import Meeting
from scheduling.control import Control
from scheduling.timetable.attendance.itineraries import collide
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.view import TimetableView

_MAX_COLUMNS = 40_000
"""The most pairs of a wish and a run for which HiGHS is called."""
_MAX_PRICE = 10**6
"""A higher price, such as that of a hard constraint, counts as this, which keeps the arithmetic exact."""


def suits_sectioning(cost_model: CostModel) -> bool:
    """Return whether people have seats, missing a wish has a price, and the programme is small enough."""
    if not (cost_model.sectioned and cost_model.missed):
        return False
    return 0 < np.diff(cost_model.index.first_run)[cost_model.wish_talk].sum() <= _MAX_COLUMNS


def best_seats(cost_model: CostModel, solution: Solution, control: Control) -> Solution:
    """Return a complete solution with the seats that cost least in missed wishes, poor periods and overflow.

    Hops play no part, and time may run out, so the caller must compare the result with what it had.
    """
    index, view = cost_model.index, TimetableView(solution.applied(cost_model))
    parts = [view.by_run[index.keys[first][:2]] for first in index.first_meeting[:-1]]
    people = [person.id for person in index.programme.people]
    offered = [
        (wish, run)
        for wish, (person, talk) in enumerate(zip(cost_model.wish_person, cost_model.wish_talk, strict=True))
        for run in range(index.first_run[talk], index.first_run[talk + 1])
        if all(view.is_free(people[person], meeting) for meeting in parts[run])
    ]
    if not offered:
        return solution
    wishes, runs = np.array(offered).T
    matrix = _matrix(cost_model, solution, wishes, runs, _cliques(parts))
    everything = np.ones(len(matrix.cost), bool)
    x, _ = highs.solve_subproblem(matrix, np.zeros(len(everything)), everything, control.remaining, control)
    if x is None:
        return solution
    seat, taken = np.full_like(solution.seat, -1), x[: len(runs)] > 0
    seat[wishes[taken]] = runs[taken]
    return replace(solution, seat=seat)


def _cliques(parts: list[list[Meeting]]) -> list[list[int]]:
    """Return sets of runs of which one person can attend only one, which cover every two that collide.

    Most are the runs that meet at one moment. `parts` has each run's meetings.
    """
    colliding = {
        (one, other)
        for one, other in combinations(range(len(parts)), 2)
        if any(collide(a, b) for a in parts[one] for b in parts[other])
    }
    cliques = []
    for moment in sorted({meeting.begins for meetings in parts for meeting in meetings}):
        clique: list[int] = []
        for run, meetings in enumerate(parts):
            if any(m.begins <= moment < m.ends for m in meetings) and all(
                (other, run) in colliding for other in clique
            ):
                clique.append(run)
        cliques.append(clique)
    covered = {pair for clique in cliques for pair in combinations(clique, 2)}
    return [*cliques, *map(list, sorted(colliding - covered))]


def _matrix(cost_model: CostModel, solution: Solution, wishes: Ints, runs: Ints, cliques: list[list[int]]) -> Matrix:
    """Return the programme. Its first columns seat each of `wishes` in the matching one of `runs`."""
    index, builder = cost_model.index, Builder()
    run_count, person = len(index.run_talk), cost_model.wish_person[wishes]
    head_cost = np.bincount(index.meeting_run, np.minimum(cost_model.head_cost[solution.slot], _MAX_PRICE), run_count)
    worth = min(cost_model.missed, _MAX_PRICE) * cost_model.wish_weight[wishes].astype(float)
    seats = builder.columns(person, head_cost[runs] - worth)
    builder.put(builder.rows(cost_model.wish_person, 1)[wishes], seats)
    builder.put(builder.rows(SHARED, np.minimum(cost_model.run_seats, len(runs)))[runs], seats)

    sizes = [len(clique) for clique in cliques]
    member = np.concatenate(cliques).astype(int), np.repeat(np.arange(len(cliques)), sizes)
    in_clique = sparse.csr_array((np.ones(sum(sizes)), member), shape=(run_count, len(cliques)))
    column, clique = in_clique[runs].nonzero()
    keys, row, entries = np.unique(person[column] * len(cliques) + clique, return_inverse=True, return_counts=True)
    rows, binding = np.full(len(keys), -1), entries > 1
    rows[binding] = builder.rows(keys[binding] // len(cliques), 1)
    builder.put(rows[row[binding[row]]], seats[column[binding[row]]])

    for meeting, room in enumerate(solution.room if cost_model.overflow else ()):
        audience = seats[runs == index.meeting_run[meeting]]
        if len(audience) > cost_model.room_capacity[room]:
            limit = builder.rows(SHARED, cost_model.room_capacity[room])
            builder.put(limit, audience)
            builder.put(limit, builder.columns(SHARED, min(cost_model.overflow, _MAX_PRICE), len(audience)), -1)
    return builder.build()
