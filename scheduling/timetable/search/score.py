"""How the search ranks timetables."""

from typing import NamedTuple

from scheduling.timetable.model.solution import Solution


class Score(NamedTuple):
    """The quality of a timetable. Scores compare as tuples, so feasibility comes before cost, and lower is better."""

    broken: int
    """The number of violated hard constraints. Unplaced meetings count among them."""
    cost: int
    """The objective: the weighted sum of the violated soft constraints."""

    @property
    def feasible(self) -> bool:
        """Whether every meeting is placed and every hard constraint holds."""
        return self.broken == 0

    def meets(self, bound: int) -> bool:
        """Return whether it is feasible and costs no more than a lower bound, which proves it optimal."""
        return self.feasible and self.cost <= bound


class ScoredSolution(NamedTuple):
    """A timetable with its score. Order these by `score`, since solutions do not compare."""

    score: Score
    solution: Solution
