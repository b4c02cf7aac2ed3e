"""The two integer programmes of a plan: a small one that chooses places by demand, and the whole one with seats."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping

import numpy as np

from scheduling.common import highs
from scheduling.common.budgets import polled
from scheduling.common.grouping import grouped
from scheduling.common.matrix import SHARED, Builder, Floats, Ints
from scheduling.control import Control
from scheduling.seats.allocation import Allocation
from scheduling.seats.exact.model import Model
from scheduling.seats.params import PLANNING
from scheduling.seats.planning.places import Places, time_of
from scheduling.seats.problem import Run, SeatsProblem


def places_by_run(problem: SeatsProblem, places: Places) -> dict[Run, list[int]]:
    """Return the indices of the open places of each run that a plan may leave out."""
    run_at = {time_of(run.meetings[0].placement): run for run in problem.runs}
    indices = defaultdict(list)
    for index, place in enumerate(places.open):
        indices[run_at[time_of(place.placement)]].append(index)
    return dict(indices)


def _add_places(builder: Builder, places: Places, cost: Floats | float) -> Ints:
    """Add a binary variable for each open place, and the rows by which they exclude one another."""
    chosen = builder.columns(np.full(len(places.open), SHARED), cost)
    for clique in places.cliques:
        builder.put(builder.rows(SHARED, 1), chosen[list(clique)])
    for own, most in places.loads:
        builder.put(builder.rows(SHARED, most), chosen[own])
    return chosen


def choose_places(problem: SeatsProblem, places: Places, needed: Mapping[Run, int], control: Control) -> list[int]:
    """Return the indices of places that suit the demand, or none if there was no time to find any.

    `problem` has every possible run. Each run in `needed` gets a place for that many people. Beyond that the aims are,
    in order: a seat for everyone in each sitting, each workshop at least once, seats for those who ranked a workshop
    high, and as many runs as fit.
    """
    if control.should_stop():
        return []
    builder, by_run = Builder(), places_by_run(problem, places)
    seats = np.array([place.seats for place in places.open])
    chosen = _add_places(builder, places, _room_costs(problem, places) - 1)

    def want(runs: list[Run], people: int, worth: float) -> None:
        """Charge for each of so many people for whom these runs have no seat."""
        staying = sum(people if run.limit is None else run.limit for run in runs if run not in by_run)
        own = [index for run in runs for index in by_run.get(run, ())]
        if own and people > staying:
            row = builder.rows(SHARED, staying - people)
            builder.put(row, chosen[own], -np.minimum(seats[own], people))
            builder.put(row, builder.columns(SHARED, worth, people), -1)

    for sitting in problem.sittings:
        due = sum(sitting in problem.due(person) for person in problem.people)
        want(problem.runs_in(sitting), due, PLANNING.seat_worth)
    for talk, keen in _keenness(problem).items():
        runs = [run for run in problem.runs if run.talk.id == talk]
        want(runs, 1, PLANNING.workshop_worth)
        for rank in range(1, len(problem.sittings) + PLANNING.further_ranks + 1):
            want(runs, sum(people for given, people in keen.items() if given <= rank), PLANNING.wish_worth)
    for run, people in needed.items():
        if run in by_run:
            builder.put(builder.rows(SHARED, -1), chosen[[i for i in by_run[run] if seats[i] >= people]], -1)
    matrix = builder.build()
    seconds = min(PLANNING.choice_seconds, control.remaining / 2)
    x, _ = highs.solve_subproblem(matrix, np.zeros(len(matrix.cost)), matrix.upper > 0, seconds, control)
    return [] if x is None else np.flatnonzero(x[chosen]).tolist()


def _keenness(problem: SeatsProblem) -> dict[str, Counter[int]]:
    """Return, by workshop, how many people who may take it gave it each rank."""
    ranks, keen = np.where(problem.free_table, problem.rank_table, problem.unranked), {}
    for talk, runs in grouped(problem.runs, lambda run: run.talk.id).items():
        best = ranks[:, [problem.column[run] for run in runs]].min(axis=1)
        keen[talk] = Counter(best[best < problem.unranked].tolist())
    return keen


def _room_costs(problem: SeatsProblem, places: Places) -> Floats:
    """Return a small cost for each place, which draws each workshop to one room, and each to another."""
    talks = {talk: index for index, talk in enumerate(dict.fromkeys(run.talk.id for run in problem.runs))}
    rooms = {room.id: index for index, room in enumerate(problem.programme.rooms)}
    away = [(rooms[place.placement.room] - talks[place.placement.talk]) % len(rooms) > 0 for place in places.open]
    return np.array(away) / 2


class PlanModel(Model):
    """The seats' integer programme over every possible run, in which a run has seats only in a place that is chosen.

    `chosen` are the places of the allocation that it is to be started from.
    """

    def __init__(self, start: Allocation, places: Places, chosen: list[int], *, stopped: Callable[[], bool]) -> None:
        self._places, self._chosen = places, chosen
        super().__init__(start, stopped=stopped)

    def _add_further_rows(self) -> None:
        builder, by_run = self._builder, places_by_run(self._start.problem, self._places)
        self._place_columns = _add_places(builder, self._places, 0)
        self._offered: list[tuple[int, Ints]] = []
        for index, run in polled(enumerate(self._runs), self._stopped):
            if run not in by_run:
                continue
            own, room_row = self._place_columns[by_run[run]], builder.rows(SHARED, 0)
            builder.put(room_row, self._column[self._allowed[:, index], index])
            builder.put(room_row, own, [-self._places.open[place].seats for place in by_run[run]])
            offered, offered_row = builder.columns(SHARED, 0)[0], builder.rows(SHARED, 0)
            builder.put(offered_row, offered)
            builder.put(offered_row, own, -1)
            self._add_links(index, offered)
            self._offered.append((offered, own))

    def encode(self, allocation: Allocation) -> Floats:
        x = super().encode(allocation)
        x[self._place_columns[self._chosen]] = 1
        for offered, own in self._offered:
            x[offered] = x[own].any()
        return x
