"""The Python handle on the compiled kernel: one thread's timetable, and the calls that change it."""

import numpy as np

from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Ints
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.kernel.entry import Task, run
from scheduling.timetable.search.kernel.model import ESTIMATE_FORBIDDEN, KernelModel
from scheduling.timetable.search.kernel.moves.mixes import move_mix_for
from scheduling.timetable.search.kernel.state import empty_state
from scheduling.timetable.search.kernel.tables.audiences import wish_order
from scheduling.timetable.search.params import MAX_PENALTY, THREADS
from scheduling.timetable.search.score import Score, ScoredSolution

_NO_BEST = 1 << 62
"""As `totals.best_broken`, this is worse than any timetable, so the kernel records the current one as its best."""


class SearchThread:
    """One thread's current timetable, and the best that it has passed through. It starts no thread itself.

    It begins at `start`, without the meetings that may not be where they are, or else with nothing placed.

    Attributes:
        state: The arrays that the kernel changes.
        totals: The state's single numbers, such as the cost and the penalty.
    """

    def __init__(self, cost_model: CostModel, model: KernelModel, seed: int, start: Solution | None = None) -> None:
        self._cost_model, self._model = cost_model, model
        self.state = state = empty_state(model, seed)
        self.totals = state.totals
        self.totals.penalty = MAX_PENALTY
        self._min_slack = THREADS.min_slack_with_itineraries if model.by_itinerary else THREADS.min_slack
        # The estimates show which meetings are costly only where these kinds of cost are absent.
        self.totals.pick_retries = 0 if model.hops or model.by_session or model.sectioned else THREADS.pick_retries
        self.review_mix()
        # The Metropolis rule accepts a rise in cost of up to the temperature times an exponential draw.
        draws = np.random.default_rng(seed).exponential(size=len(state.sweep_thresholds))
        self._unit_thresholds = draws * model.estimate_scale
        if start is not None:
            self._store_as_best(start)
        self.totals.best_broken = _NO_BEST
        run(model, state, int(Task.RESTORE), 0)

    def _store_as_best(self, solution: Solution) -> None:
        """Write a solution into the state's best timetable, from which `Task.RESTORE` builds the current one."""
        model, state = self._model, self.state
        state.best_slot[:], state.best_room[:] = solution.slot, solution.room
        offer_run = np.repeat(np.arange(len(solution.volunteer)), np.diff(model.offer_from))
        taken = np.flatnonzero(model.offer_person == solution.volunteer[offer_run])
        state.best_offer[offer_run[taken]] = taken
        if model.sectioned:
            state.best_seat[:] = solution.seat[wish_order(self._cost_model)]

    @property
    def score(self) -> Score:
        """The score of the current timetable."""
        return Score(int(self.totals.broken), int(self.totals.cost))

    @property
    def best_score(self) -> Score:
        """The score of the best timetable since the start, or since `forget_best`."""
        return Score(int(self.totals.best_broken), int(self.totals.best_cost))

    def best_solution(self) -> Solution:
        """Return a copy of that best timetable."""
        state, solution = self.state, Solution.empty(self._cost_model)
        solution.slot[:], solution.room[:] = state.best_slot, state.best_room
        offered = state.best_offer >= 0
        solution.volunteer[offered] = self._model.offer_person[state.best_offer[offered]]
        if self._model.sectioned:
            solution.seat[wish_order(self._cost_model)] = state.best_seat
        return solution

    def best(self) -> ScoredSolution:
        """Return a copy of that best timetable, with its score."""
        return ScoredSolution(self.best_score, self.best_solution())

    def review_mix(self) -> None:
        """Adapt how often each optional kind of move is drawn to how often it has lately changed the cost."""
        self.state.move_mix[:] = move_mix_for(self._model, self.state.move_stats, len(self.state.move_mix))
        self.state.move_stats[:] //= THREADS.move_stats_decay

    def forget_best(self) -> None:
        """Make the current timetable the best one."""
        self.totals.best_broken = _NO_BEST
        run(self._model, self.state, int(Task.STEPS), 0)

    def place(self, meeting: int, slot_preference: Ints) -> None:
        """Put an unplaced meeting where it costs least, and among such slots where `slot_preference` is lowest."""
        self.state.slot_preference[:] = slot_preference
        run(self._model, self.state, int(Task.PLACE), int(meeting))

    def take_steps(self, steps: int, temperature: float) -> None:
        """Anneal for about so many steps at one temperature, after rescaling what depends on the temperature."""
        if temperature < self.totals.temperature:
            self.state.slack[:] *= temperature / self.totals.temperature
        if temperature != self.totals.temperature:
            self.totals.temperature, self.totals.min_slack = temperature, temperature * self._min_slack
            self.state.sweep_thresholds[:] = np.minimum(self._unit_thresholds * temperature, ESTIMATE_FORBIDDEN // 4)
        run(self._model, self.state, int(Task.STEPS), int(steps))
