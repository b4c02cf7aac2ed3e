"""The plan of one thread's search: which kind of round comes next, how long it is, and when to give up."""

import math
from collections.abc import Sequence

from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.calibration import (
    calibrate_temperatures,
    can_afford_calibration,
    estimate_temperatures,
)
from scheduling.timetable.search.annealing.cooling import HARD_ONLY, Cooling
from scheduling.timetable.search.annealing.reheating import Reheating
from scheduling.timetable.search.annealing.stalling import Record, has_stalled
from scheduling.timetable.search.annealing.temperatures import TemperatureRange
from scheduling.timetable.search.annealing.transplanting import Transplanting, suits_transplanting
from scheduling.timetable.search.annealing.weighting import Weighting, suits_weighting
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.colouring.annealer import Colouring
from scheduling.timetable.search.colouring.graph import Graph, covers_objective
from scheduling.timetable.search.params import ROUNDS, TRANSPLANTING
from scheduling.timetable.search.score import Score


class Annealer:
    """Runs simulated annealing on one thread, in rounds of growing length, each a cooling from hot to cold.

    Short rounds give a good answer early, and the last takes whatever budget is left. Where the problem reduces to
    colouring `graph`, that cheaper model is annealed until it gives an infeasible timetable. Odd threads (by their
    seeds) use it only if it covers the whole objective, so that some thread always searches the full model. In a small
    conference that goes for all threads.
    """

    def __init__(self, cooling: Cooling, graph: Graph | None) -> None:
        self.cooling = cooling
        self._meetings = len(cooling.model.movable)
        self._odd_thread = cooling.seed % 2 == 1
        in_part = not self._odd_thread and self._meetings >= ROUNDS.min_partly_coloured_meetings
        self._graph = graph if graph and (in_part or covers_objective(cooling.model, graph)) else None
        self._round = cooling.seed  # Only its parity is read, in which neighbouring threads thus differ.
        self._round_steps = ROUNDS.first_steps_per_meeting * self._meetings
        self._round_scores: list[Score] = []
        self._temperatures: TemperatureRange | None = None
        self._calibrated = False  # Whether the temperatures come from a calibration, or only from an estimate.
        self._transplants = suits_transplanting(cooling.cost_model, cooling.model)
        self._colouring: Colouring | None = None
        self._reheating: Reheating | None = None
        self._weighting: Weighting | None = None

    @property
    def record(self) -> Record:
        """What this thread has done so far."""
        return Record(self.cooling.score, self.cooling.steps, self.cooling.improved_at, self._round_scores)

    def has_stalled(self, team: Sequence["Annealer"]) -> bool:
        """Return whether more search is unlikely to pay, given what the team, which includes this one, has found."""
        few_clashes = suits_weighting(self.cooling.model, self.cooling.score)
        return has_stalled([annealer.record for annealer in team], self._meetings, few_clashes)

    def run(self, budget: Budget) -> None:
        """Run rounds until the budget is spent or the incumbent is optimal. A later call goes on from there."""
        cooling = self.cooling
        while not cooling.is_over(budget):
            if self._graph and cooling.score.feasible:
                self._colouring_round(self._graph, budget)
            elif self._temperatures is None:
                self._temperatures, self._calibrated = estimate_temperatures(cooling, budget), False
            elif not self._calibrated and can_afford_calibration(cooling, budget):
                self._temperatures, self._calibrated = calibrate_temperatures(cooling, budget), True
            else:
                self._round += 1
                self._full_round(self._temperatures, budget)

    def refine(self, start: Solution, steps: float, budget: Budget) -> None:
        """Cool a good timetable from just below the temperature at which it would fall apart."""
        self.cooling.restart(start)
        self.cooling.consider(self.cooling.search_thread.best_score, self.cooling.search_thread)
        self.cooling.cool(estimate_temperatures(self.cooling, budget), steps, budget)

    def _next_steps(self, budget: Budget) -> float:
        """Return the next round's length. It is infinite, so all that is left, if the round after would not fit."""
        return math.inf if budget.steps_left() < (1 + ROUNDS.growth) * self._round_steps else self._round_steps

    def _colouring_round(self, graph: Graph, budget: Budget) -> None:
        """Anneal the colouring, and then the full model if the graph leaves out costs or the rooms did not work out.

        That second cooling starts too cold to undo the structure that the first has found.
        """
        cooling, before, steps = self.cooling, self.cooling.score, self._next_steps(budget)
        self._colouring = self._colouring or Colouring(graph, cooling)
        covered = covers_objective(cooling.model, graph)
        share = 1 if covered and not suits_weighting(cooling.model, before) else ROUNDS.colouring_share
        freezing_point = self._colouring.cool(steps, budget, share)
        if not covered or not cooling.search_thread.best_score.feasible:
            hurried = not can_afford_calibration(cooling, budget)
            hot = freezing_point * (ROUNDS.hurried_after_colouring_heat if hurried else ROUNDS.after_colouring_heat)
            cooling.cool(TemperatureRange(hot, hot / ROUNDS.after_colouring_range_ratio), steps, budget)
        self._round_scores.append(cooling.search_thread.best_score)
        if not cooling.search_thread.best_score.feasible:
            self._graph = None
        self._end_round(before, budget)

    def _full_round(self, temperatures: TemperatureRange, budget: Budget) -> None:
        """Anneal the full model. Rounds alternate between dwelling on the upper and on the lower temperatures.

        While the incumbent is infeasible, a search for feasibility takes the place of each lower round.
        """
        cooling, before, upper = self.cooling, self.cooling.score, self._round % 2 == 0
        steps = self._next_steps(budget)
        if cooling.model.move_cost.any() or not self._calibrated:
            # Where moving a meeting has a price, or time is short, the incumbent is the best place to start.
            cooling.restart(cooling.solution)
        if not before.feasible and not upper:
            self._seek_feasibility(budget)
            return
        if temperatures.wide:
            self._reheating = self._reheating or Reheating(cooling)
            if steps == math.inf and self._calibrated:
                self._reheating.last_round(temperatures, budget, multi_start=self._odd_thread)
                return
            refine_own = upper and steps < math.inf
            self._round_scores.append(self._reheating.round(temperatures, steps, budget, refine_own))
        else:
            share = ROUNDS.share_before_weighting if suits_weighting(cooling.model, before) else 1
            transplants = steps == math.inf and self._transplants
            if transplants:
                share, upper = TRANSPLANTING.cooling_share, True
            part = temperatures if upper else temperatures.below(ROUNDS.lower_start)
            last_gain = cooling.cool(part, steps, budget, share, linear=upper)
            self._round_scores.append(cooling.search_thread.best_score)
            if transplants and cooling.score.feasible:
                self._transplants = Transplanting(cooling, temperatures).run(budget)
            self._temperatures = temperatures.ending_near(last_gain)
        self._end_round(before, budget)

    def _seek_feasibility(self, budget: Budget) -> None:
        """Anneal on the hard constraints alone. If that succeeds, the temperatures are to be found anew."""
        cooling = self.cooling
        cooling.cool(HARD_ONLY, self._round_steps, budget, share=ROUNDS.hard_only_share, strict=True)
        cooling.restart(cooling.solution)
        if cooling.score.feasible:
            self._temperatures = None

    def _end_round(self, before: Score, budget: Budget) -> None:
        """Run constraint weighting where it suits, and lengthen the next round. `before` is the score before this."""
        cooling = self.cooling
        if suits_weighting(cooling.model, cooling.score):
            self._run_weighting(budget)
        repeated = cooling.score == before == self._round_scores[-1]
        self._round_steps *= ROUNDS.growth_on_repeat if repeated else ROUNDS.growth

    def _run_weighting(self, budget: Budget) -> None:
        """Go on with this thread's constraint weighting, which keeps its own timetable and weights between rounds."""
        cooling, last = self.cooling, self.cooling.steps + ROUNDS.weighting_length * self._round_steps
        weighting = self._weighting = self._weighting or Weighting(
            cooling.cost_model, cooling.model, cooling.seed, cooling.solution
        )
        totals = weighting.search_thread.totals
        while cooling.steps < last and not cooling.is_over(budget):
            first, score = int(totals.steps), weighting.take_turn()
            cooling.count(max(1, int(totals.steps) - first), budget)
            cooling.consider(score, weighting.search_thread)
