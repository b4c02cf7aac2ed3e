"""Set partitioning over what the search has seen: one layout for each track, so that all fit into the periods.

The model knows the periods, the count of rooms and who may not meet in parallel. Slots within a period and the choice
of rooms are left to a mild cooling afterwards.
"""

import threading
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy import optimize, sparse

from scheduling.timetable.model.cost_model import FORBIDDEN, CostModel, Relation
from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.model.support import TermSupport
from scheduling.timetable.search.annealing.search_thread import SearchThread
from scheduling.timetable.search.kernel.model import KernelModel

_MOST_LAYOUTS = 4000
_NODES = 50
_BEARABLE = 5
"""A room counts as free to a track if it costs no more than so many changes of room."""
_ONE_AT_A_TIME = threading.Lock()

RECOMBINATION_TERMS = TermSupport(
    "Recombination",
    """
    slot_cost room_cost room_open is_plenary is_poster
    overlap_pairs split_period_pairs split_slots_pairs not_before_pairs split_overlap_pairs inseparable same_day
    duties most_runs volunteer_load changeover
    session_cost uneven_periods gaps track_period_cost track_room_cost track_pair_cost
    mixed parallel track_rooms scattered uneven_sessions misplaced
    missed hops head_cost overflow
    """,
)
"""The terms that the model either prices, or can leave to the annealing that follows it."""


class _Layout(NamedTuple):
    """A track's meetings, in the order of `KernelModel.member`."""

    cost: float
    slot: Ints
    room: Ints
    sessions: Ints
    """By period."""


_Column = tuple[int, _Layout]
"""With its track."""


def suits_recombination(cost_model: CostModel, m: KernelModel) -> bool:
    by_track = m.mixed > 0 and len(m.member) == m.meetings and not m.uses_estimates
    return by_track and RECOMBINATION_TERMS.covers(cost_model)


class Layouts:
    """For each track, the cheapest layout seen for each choice of periods, for itself and for its talks with rivals."""

    def __init__(self, cost_model: CostModel, model: KernelModel) -> None:
        self._cost_model, self._model = cost_model, model
        split, track = cost_model.pairs[Relation.SPLIT_PERIOD], model.meeting_track
        apart = track[split.first] != track[split.second]
        self._rivals = split.first[apart], split.second[apart], split.prices[apart]
        self._members = np.split(model.member, model.member_from[1:-1])
        # Sums of random marks tell layouts apart. They stay small enough to add up exactly as floats.
        marks = np.random.default_rng(0).integers(1 << 40, size=(model.meetings + len(self._members), model.periods))
        self._track_marks = marks[model.meetings :]
        self._talk_marks = marks[: model.meetings] * np.isin(range(model.meetings), self._rivals[:2])[:, None]
        self._seen: list[dict[float, _Layout]] = [{} for _ in self._members]

    def note(self, search_thread: SearchThread) -> None:
        m, s, tracks = self._model, search_thread.state, len(self._members)
        if search_thread.totals.unplaced:
            return
        meetings, sessions = np.arange(m.meetings), s.period_sessions.T
        costs = np.bincount(m.meeting_track, m.slot_cost[meetings, s.slot], tracks) + s.track_cost
        costs += (sessions * m.track_period_cost + float(m.parallel) * np.maximum(0, sessions - 1)).sum(axis=1)
        marks = np.bincount(m.meeting_track, self._talk_marks[meetings, m.slot_period[s.slot]], tracks)
        marks += (sessions * self._track_marks).sum(axis=1)
        for track, (cost, mark) in enumerate(zip(costs.tolist(), marks.tolist(), strict=True)):
            seen, members = self._seen[track], self._members[track]
            if cost < (seen[mark].cost if mark in seen else FORBIDDEN):
                seen[mark] = _Layout(cost, s.slot[members], s.room[members], sessions[track].copy())

    def recombined(self, cost: int, seconds: float | None) -> Solution | None:
        """A plan that promises to cost less than that, if there is one. It need not be valid."""
        if not all(self._seen):
            return None
        ranked = [sorted(seen.values(), key=lambda layout: layout.cost) for seen in self._seen]
        gap, most = cost - sum(layouts[0].cost for layouts in ranked), 2 * _MOST_LAYOUTS // len(ranked)
        columns = [
            (track, layout)
            for track, layouts in enumerate(ranked)
            for layout in layouts[: most + 1]
            if layout.cost - layouts[0].cost < gap
        ]
        if not columns:
            return None
        costs, constraints = self._model_of(columns, gap)
        stop = {"node_limit": _NODES} if seconds is None else {"time_limit": seconds}
        with _ONE_AT_A_TIME:
            found = optimize.milp(
                costs, integrality=1, bounds=optimize.Bounds(0, 1), constraints=constraints, options=stop
            )
        if found.x is None or found.fun > cost - 0.5:
            return None
        return self._plan([column for column, taken in zip(columns, found.x, strict=False) if taken > 0.5])

    def _model_of(self, columns: list[_Column], gap: float) -> tuple[list[float], optimize.LinearConstraint]:
        m, costs = self._model, [layout.cost for _, layout in columns]
        track, sessions = np.array([t for t, _ in columns]), np.array([layout.sessions for _, layout in columns])

        def allow_one_more(row: dict[int, int], price: float) -> None:
            if price < gap:
                row[len(costs)] = -1
                costs.append(price)

        track_in, talk_in = defaultdict(list), defaultdict(list)
        for column, (owner, layout) in enumerate(columns):
            for period in np.flatnonzero(layout.sessions).tolist():
                track_in[owner, period].append(column)
            for talk in zip(self._members[owner].tolist(), m.slot_period[layout.slot].tolist(), strict=True):
                talk_in[talk].append(column)
        rows = [(dict.fromkeys(np.flatnonzero(track == n).tolist(), 1), 1, 1) for n in range(len(self._members))]
        for period in range(m.periods):
            is_open = m.room_open[:, m.first_slot[period] : m.first_slot[period + 1]].any(axis=(0, 1))
            prices = np.where(is_open, m.track_room_cost + m.session_cost[period], FORBIDDEN)
            usable = prices <= _BEARABLE * max(1, m.track_rooms)
            for rooms in np.unique([*usable, usable.any(axis=0)], axis=0):
                confined = (usable <= rooms).all(axis=1)
                needing = np.flatnonzero(confined[track] * sessions[:, period])
                row = dict(zip(needing.tolist(), sessions[needing, period], strict=True))
                for price in prices[confined][:, ~rooms].min(axis=0, initial=FORBIDDEN):
                    allow_one_more(row, price)
                rows.append((row, 0, rooms.sum()))
        similar = np.nonzero(np.triu(m.track_pair_cost))
        for held, pairs in ((track_in, (*similar, m.track_pair_cost[similar])), (talk_in, self._rivals)):
            for first, second, price in zip(*pairs, strict=True):
                for period in range(m.periods):
                    if (first, period) in held and (second, period) in held:
                        row = dict.fromkeys(held[first, period] + held[second, period], 1)
                        allow_one_more(row, price)
                        rows.append((row, 0, 1))
        cells = [(n, column, value) for n, (row, _, _) in enumerate(rows) for column, value in row.items()]
        at, of, values = np.array(cells).T
        _, least, most = zip(*rows, strict=True)
        return costs, optimize.LinearConstraint(
            sparse.csr_array((values, (at, of)), (len(rows), len(costs))), least, most
        )

    def _plan(self, chosen: list[_Column]) -> Solution:
        """Period by period, the sessions take the cheapest rooms, and rather those that their tracks have had."""
        m, solution = self._model, Solution.empty(self._cost_model)
        session = np.zeros(m.meetings, np.int64)
        for track, layout in chosen:
            solution.slot[self._members[track]], session[self._members[track]] = (
                layout.slot,
                track * m.rooms + layout.room,
            )
        new_room = np.ones(m.track_room_cost.shape)
        for period in range(m.periods):
            here = np.flatnonzero(m.slot_period[solution.slot] == period)
            names, number = np.unique(session[here], return_inverse=True)
            tracks = names // m.rooms
            costs = m.track_room_cost[tracks] + m.session_cost[period] + m.track_rooms * new_room[tracks]
            closed = ~m.room_open[m.meeting_length[here], solution.slot[here]]
            np.add.at(costs, number, m.room_cost[here] + FORBIDDEN * closed)
            served, rooms = optimize.linear_sum_assignment(np.minimum(costs, 1 << 40))
            new_room[tracks[served], rooms] = 0
            room = np.full(len(names), -1)
            room[served] = rooms
            solution.room[here] = room[number]
        solution.slot[solution.room < 0] = -1
        return solution
