"""One thread's search, as Python sees it."""

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.kernel.entry import Task, run
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.kernel.moves.mixes import move_mix_for
from scheduling.timetable.search.kernel.state import empty_state
from scheduling.timetable.search.kernel.tables.audiences import wish_order

HEAVIEST = 1e13
"""The most that a broken hard rule can weigh."""

Score = tuple[int, int]
"""Broken hard rules, unplaced meetings among them; and then the cost."""


class SearchThread:
    """It starts with the given plan, as far as its meetings may be where they are, or else with nothing placed."""

    def __init__(self, cost_model: CostModel, model: KernelModel, seed: int, start: Solution | None = None) -> None:
        self._cost_model, self._model = cost_model, model
        self._chance = np.random.default_rng(seed)
        self.state = state = empty_state(model, seed)
        self.totals = state.totals
        self.totals.penalty = HEAVIEST
        self.slack = 0.5 if model.by_itinerary else 0.05
        self.totals.pick_retries = 0 if model.hops or model.by_session or model.sectioned else 8
        self.review_mix()
        self._draws = self._chance.exponential(size=len(state.sweep_thresholds)) * model.estimate_scale
        if start is not None:
            state.best_slot[:], state.best_room[:] = start.slot, start.room
            offer_run = np.repeat(np.arange(len(start.volunteer)), np.diff(model.offer_from))
            taken = np.flatnonzero(model.offer_person == start.volunteer[offer_run])
            state.best_offer[offer_run[taken]] = taken
            if model.sectioned:
                state.best_seat[:] = start.seat[wish_order(cost_model)]
        self.totals.best_broken = 1 << 62
        run(model, state, int(Task.RESTORE), 0)

    @property
    def score(self) -> Score:
        return int(self.totals.broken), int(self.totals.cost)

    @property
    def best_score(self) -> Score:
        return int(self.totals.best_broken), int(self.totals.best_cost)

    def best_plan(self) -> Solution:
        state, solution = self.state, Solution.empty(self._cost_model)
        solution.slot[:], solution.room[:] = state.best_slot, state.best_room
        offered = state.best_offer >= 0
        solution.volunteer[offered] = self._model.offer_person[state.best_offer[offered]]
        if self._model.sectioned:
            solution.seat[wish_order(self._cost_model)] = state.best_seat
        return solution

    def review_mix(self) -> None:
        """Draws the rarer kinds of move more or less often, by what they have achieved since the last review."""
        self.state.move_mix[:] = move_mix_for(self._model, self.state.move_stats, len(self.state.move_mix))
        self.state.move_stats[:] //= 4

    def forget_best(self) -> None:
        self.totals.best_broken = 1 << 62
        run(self._model, self.state, int(Task.STEPS), 0)

    def place(self, meeting: int, liking: Ints) -> None:
        """Puts an unplaced meeting where it costs least, and among such slots where `liking` is lowest."""
        self.state.slot_preference[:] = liking
        run(self._model, self.state, int(Task.PLACE), int(meeting))

    def take_steps(self, steps: int, temperature: float) -> None:
        if temperature < self.totals.temperature:
            self.state.slack[:] *= temperature / self.totals.temperature
        if temperature != self.totals.temperature:
            self.totals.temperature, self.totals.min_slack = temperature, temperature * self.slack
            self.state.sweep_thresholds[:] = np.minimum(self._draws * temperature, ESTIMATE_FORBIDDEN // 4)
        run(self._model, self.state, int(Task.STEPS), int(steps))
