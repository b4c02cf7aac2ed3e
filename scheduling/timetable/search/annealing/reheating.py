"""The rounds for a wide range of temperatures, which comes of weights of many magnitudes.

There the heavily weighted choices freeze early and by luck, and a slower cooling helps little. So the results of
several coolings are kept in a pool and recombined, the better ones are reheated, and the worse are dropped.
"""

import math
from random import Random

from scheduling.timetable.model.solution import Solution
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.recombination import Layouts, suits_recombination
from scheduling.timetable.search.annealing.temperatures import TemperatureRange
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.params import RECOMBINATION, REHEATING
from scheduling.timetable.search.score import Score, ScoredSolution


class Reheating:
    """One thread's pool of good timetables, and the rounds that fill and improve it."""

    def __init__(self, cooling: Cooling) -> None:
        self._cooling, self._rng = cooling, Random(cooling.seed)
        self._pool: list[ScoredSolution] = []
        recombines = suits_recombination(cooling.cost_model, cooling.model)
        self._layouts = Layouts(cooling.cost_model, cooling.model) if recombines else None
        self._recombined_at = 0
        if self._layouts:
            cooling.observer = self._layouts.record

    def round(self, temperatures: TemperatureRange, steps: float, budget: Budget, refine_own: bool) -> Score:
        """Cool through the whole range and again through its lower half, and return what that reached by itself.

        The second cooling is for the small weights. It starts from the first one's result if `refine_own`, and
        otherwise from the incumbent.
        """
        cooling, second_steps = self._cooling, REHEATING.second_share * steps
        cooling.cool(temperatures, REHEATING.main_share * steps, budget, share=REHEATING.main_share)
        reached = cooling.search_thread.best_score
        cooling.restart(cooling.search_thread.best_solution() if refine_own else cooling.solution)
        cooling.cool(temperatures.below(REHEATING.second_start), second_steps, budget)
        if refine_own:
            reached = min(reached, cooling.search_thread.best_score)
        self._pool.append(cooling.search_thread.best())
        self._recombine(temperatures, second_steps, budget)
        return reached

    def last_round(self, temperatures: TemperatureRange, budget: Budget, multi_start: bool) -> None:
        """Spend the whole budget: on one long cooling, or several short ones if `multi_start`, then on reheatings."""
        cooling, reheat_steps = self._cooling, 0.5 * budget.steps_left() / REHEATING.reheats
        if multi_start:
            above = TemperatureRange(REHEATING.dwell_ratio * temperatures.hot, temperatures.hot)
            for n in range(REHEATING.restarts):
                share = 1 / (2 * REHEATING.restarts - n)  # Of what is left, which makes them about equally long.
                # What froze above the range would otherwise be the same in all of them.
                cooling.cool(above, math.inf, budget, share * REHEATING.shake_share)
                cooling.cool(temperatures, math.inf, budget, share)
                self._pool.append(cooling.search_thread.best())
        else:
            cooling.cool(temperatures, math.inf, budget, REHEATING.single_cooling_share)
            self._pool.append(cooling.search_thread.best())
        self._recombine(temperatures, reheat_steps, budget)
        cooling.observer = lambda search_thread: None
        self._pool.append(ScoredSolution(cooling.score, cooling.solution))
        self._improve_pool(temperatures, reheat_steps, budget)

    def _improve_pool(self, temperatures: TemperatureRange, steps: float, budget: Budget) -> None:
        """Reheat random members of the pool to random temperatures. It shrinks to its best as the budget runs out."""
        cooling, initial_budget = self._cooling, budget.left()
        while not cooling.is_over(budget):
            self._pool.sort(key=lambda member: member.score)
            del self._pool[1 + int(REHEATING.restarts / 2 * (budget.left() / initial_budget) ** 2) :]
            chosen = self._rng.randrange(len(self._pool))
            score, solution = self._pool[chosen]
            self._reheat(solution, temperatures.below(self._rng.uniform(0, REHEATING.coolest_start)), steps, budget)
            if cooling.search_thread.best_score <= score:
                self._pool[chosen] = cooling.search_thread.best()

    def _reheat(self, solution: Solution, temperatures: TemperatureRange, steps: float, budget: Budget) -> None:
        """Cool from a solution, slowly through the top of the range, where its weights can change, and then fast."""
        cooling, middle = self._cooling, max(temperatures.cold, temperatures.hot / REHEATING.dwell_ratio)
        cooling.restart(solution)
        cooling.cool(TemperatureRange(temperatures.hot, middle), REHEATING.dwell_share * steps, budget)
        cooling.cool(TemperatureRange(middle, temperatures.cold), (1 - REHEATING.dwell_share) * steps, budget)

    def _recombine(self, temperatures: TemperatureRange, steps: float, budget: Budget) -> None:
        """Join the best layouts of tracks into one timetable, if that is due, and pool it after a mild reheating."""
        cooling, seconds_left = self._cooling, budget.seconds_left()
        too_soon = cooling.steps - self._recombined_at < RECOMBINATION.min_steps_between
        if not self._layouts or too_soon or not cooling.score.feasible or cooling.is_over(budget):
            return
        seconds = seconds_left and min(RECOMBINATION.max_seconds, RECOMBINATION.max_share * seconds_left)
        solution = self._layouts.recombined(cooling.score.cost, seconds)
        if solution:
            # Warm enough for tracks to change rooms, which the recombination chose only roughly.
            hot = max(REHEATING.dwell_ratio * temperatures.cold, min(temperatures.hot, cooling.model.track_rooms / 2))
            self._reheat(solution, TemperatureRange(hot, temperatures.cold), steps, budget)
            self._pool.append(cooling.search_thread.best())
        self._recombined_at = cooling.steps
