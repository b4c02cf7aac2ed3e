"""Recombination by set partitioning: the best timetable that can be made of the tracks' layouts seen so far.

A layout is where one track's meetings are. Different timetables get different tracks right, so an integer model chooses
one layout for each track such that all fit into the periods. It knows the periods, the number of rooms and who should
not meet in parallel. Slots within a period and the choice of rooms are left to a mild cooling afterwards.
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
from scheduling.timetable.search.params import RECOMBINATION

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

_MAX_MATCHING_COST = 1 << 40
"""Stands for a forbidden room in the matching, which adds floats and would lose small costs beside `FORBIDDEN`."""
_HIGHS_LOCK = threading.Lock()
"""Lets only one search thread at a time solve its integer model."""


class _Layout(NamedTuple):
    """Where one track's meetings were in some timetable."""

    cost: float
    """The part of the objective that depends on this track alone."""
    slot: Ints
    """By meeting of the track, in the order of `KernelModel.member`: its slot."""
    room: Ints
    """Likewise its room, which here only tells the track's parallel sessions apart."""
    sessions: Ints
    """By period: the number of the track's sessions."""


_Column = tuple[int, _Layout]
"""A column of the integer model: a track, and one of its layouts."""


def suits_recombination(cost_model: CostModel, model: KernelModel) -> bool:
    """Return whether the cost is mostly by track: every meeting has one, and mixing them in a session has a price.

    Prices on overlapping audiences, seats, volunteers and prices on moving a meeting rule it out.
    """
    by_track = model.mixed > 0 and len(model.member) == model.meetings and not model.uses_estimates
    return by_track and RECOMBINATION_TERMS.covers(cost_model)


class Layouts:
    """The pool of layouts that one thread has seen.

    Two layouts of a track are alike to the other tracks if they have as many sessions in each period, and have their
    meetings with rivals in the same periods. Of such layouts only the cheapest is kept.
    """

    def __init__(self, cost_model: CostModel, model: KernelModel) -> None:
        self._cost_model, self._model = cost_model, model
        split, track = cost_model.pairs[Relation.SPLIT_PERIOD], model.meeting_track
        apart = track[split.first] != track[split.second]
        # Pairs of meetings of different tracks that pay for being in parallel sessions: first, second and price.
        self._rivals = split.first[apart], split.second[apart], split.prices[apart]
        self._members = np.split(model.member, model.member_from[1:-1])
        # A layout's hash is a sum of random numbers (Zobrist hashing), small enough to add up exactly as floats.
        hashes = np.random.default_rng(0).integers(1 << 40, size=(model.meetings + len(self._members), model.periods))
        self._track_hashes = hashes[model.meetings :]
        self._meeting_hashes = hashes[: model.meetings] * np.isin(range(model.meetings), self._rivals[:2])[:, None]
        self._seen: list[dict[float, _Layout]] = [{} for _ in self._members]

    def record(self, search_thread: SearchThread) -> None:
        """Add the layouts of the search thread's current timetable, if that places every meeting."""
        model, state, tracks = self._model, search_thread.state, len(self._members)
        if search_thread.totals.unplaced:
            return
        meetings, sessions = np.arange(model.meetings), state.period_sessions.T
        costs = np.bincount(model.meeting_track, model.slot_cost[meetings, state.slot], tracks) + state.track_cost
        costs += (sessions * model.track_period_cost + float(model.parallel) * np.maximum(0, sessions - 1)).sum(axis=1)
        hashes = np.bincount(model.meeting_track, self._meeting_hashes[meetings, model.slot_period[state.slot]], tracks)
        hashes += (sessions * self._track_hashes).sum(axis=1)
        for track, (cost, layout_hash) in enumerate(zip(costs.tolist(), hashes.tolist(), strict=True)):
            seen, members = self._seen[track], self._members[track]
            if cost < (seen[layout_hash].cost if layout_hash in seen else FORBIDDEN):
                seen[layout_hash] = _Layout(cost, state.slot[members], state.room[members], sessions[track].copy())

    def recombined(self, cost: int, seconds: float | None) -> Solution | None:
        """Return a timetable that by the integer model costs less than `cost`, or None if it finds none.

        The timetable need not be feasible. `seconds` is the time limit; with None, nodes are limited instead.
        """
        if not all(self._seen):
            return None
        ranked = [sorted(seen.values(), key=lambda layout: layout.cost) for seen in self._seen]
        # A layout that exceeds its track's cheapest by `gap` or more cannot be part of an improvement.
        gap, most = cost - sum(layouts[0].cost for layouts in ranked), RECOMBINATION.max_columns // len(ranked)
        columns = [
            (track, layout)
            for track, layouts in enumerate(ranked)
            for layout in layouts[: most + 1]
            if layout.cost - layouts[0].cost < gap
        ]
        if not columns:
            return None
        costs, constraints = self._integer_model(columns, gap)
        stop = {"node_limit": RECOMBINATION.node_limit} if seconds is None else {"time_limit": seconds}
        with _HIGHS_LOCK:
            outcome = optimize.milp(
                costs, integrality=1, bounds=optimize.Bounds(0, 1), constraints=constraints, options=stop
            )
        if outcome.x is None or outcome.fun > cost - 0.5:
            return None
        return self._solution_of([column for column, taken in zip(columns, outcome.x, strict=False) if taken > 0.5])

    def _integer_model(self, columns: list[_Column], gap: float) -> tuple[list[float], optimize.LinearConstraint]:
        """Return the objective and constraints. The variables are the columns, and then the paid relaxations."""
        model, costs = self._model, [layout.cost for _, layout in columns]
        track, sessions = np.array([t for t, _ in columns]), np.array([layout.sessions for _, layout in columns])

        def allow_one_more(row: dict[int, int], price: float) -> None:
            """Add a binary variable that relaxes the row by 1 at that price, unless it could never pay."""
            if price < gap:
                row[len(costs)] = -1
                costs.append(price)

        # By (track, period) and by (meeting, period): the columns that put it there.
        track_in, meeting_in = defaultdict(list), defaultdict(list)
        for column, (owner, layout) in enumerate(columns):
            for period in np.flatnonzero(layout.sessions).tolist():
                track_in[owner, period].append(column)
            for meeting_period in zip(
                self._members[owner].tolist(), model.slot_period[layout.slot].tolist(), strict=True
            ):
                meeting_in[meeting_period].append(column)
        # A row is its coefficients by variable, and its lower and upper bounds. Each track takes one layout.
        rows = [(dict.fromkeys(np.flatnonzero(track == n).tolist(), 1), 1, 1) for n in range(len(self._members))]
        # The tracks that are confined to a set of rooms have no more sessions in a period than the set has rooms.
        for period in range(model.periods):
            is_open = model.room_open[:, model.first_slot[period] : model.first_slot[period + 1]].any(axis=(0, 1))
            prices = np.where(is_open, model.track_room_cost + model.session_cost[period], FORBIDDEN)
            usable = prices <= RECOMBINATION.free_room_price * max(1, model.track_rooms)
            for rooms in np.unique([*usable, usable.any(axis=0)], axis=0):
                confined = (usable <= rooms).all(axis=1)
                needing = np.flatnonzero(confined[track] * sessions[:, period])
                row = dict(zip(needing.tolist(), sessions[needing, period], strict=True))
                for price in prices[confined][:, ~rooms].min(axis=0, initial=FORBIDDEN):
                    allow_one_more(row, price)
                rows.append((row, 0, rooms.sum()))
        # Similar tracks, and rival meetings, share a period only at their price.
        similar = np.nonzero(np.triu(model.track_pair_cost))
        for columns_in, pairs in ((track_in, (*similar, model.track_pair_cost[similar])), (meeting_in, self._rivals)):
            for first, second, price in zip(*pairs, strict=True):
                for period in range(model.periods):
                    if (first, period) in columns_in and (second, period) in columns_in:
                        row = dict.fromkeys(columns_in[first, period] + columns_in[second, period], 1)
                        allow_one_more(row, price)
                        rows.append((row, 0, 1))
        cells = [(n, column, value) for n, (row, _, _) in enumerate(rows) for column, value in row.items()]
        row_numbers, variables, values = np.array(cells).T
        _, least, most = zip(*rows, strict=True)
        return costs, optimize.LinearConstraint(
            sparse.csr_array((values, (row_numbers, variables)), (len(rows), len(costs))), least, most
        )

    def _solution_of(self, chosen: list[_Column]) -> Solution:
        """Put the chosen layouts together, matching each period's sessions to the cheapest rooms.

        A track prefers rooms that it has had in earlier periods. A session that gets no room is left unplaced.
        """
        model, solution = self._model, Solution.empty(self._cost_model)
        session = np.zeros(model.meetings, np.int64)
        for track, layout in chosen:
            solution.slot[self._members[track]] = layout.slot
            session[self._members[track]] = track * model.rooms + layout.room
        # By track and room: 1 until the track has had that room.
        new_room = np.ones(model.track_room_cost.shape)
        for period in range(model.periods):
            here = np.flatnonzero(model.slot_period[solution.slot] == period)
            sessions, session_number = np.unique(session[here], return_inverse=True)
            tracks = sessions // model.rooms
            costs = model.track_room_cost[tracks] + model.session_cost[period] + model.track_rooms * new_room[tracks]
            closed = ~model.room_open[model.meeting_length[here], solution.slot[here]]
            np.add.at(costs, session_number, model.room_cost[here] + FORBIDDEN * closed)
            matched, rooms = optimize.linear_sum_assignment(np.minimum(costs, _MAX_MATCHING_COST))
            new_room[tracks[matched], rooms] = 0
            room = np.full(len(sessions), -1)
            room[matched] = rooms
            solution.room[here] = room[session_number]
        solution.slot[solution.room < 0] = -1
        return solution
