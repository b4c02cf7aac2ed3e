"""Short trials that show between which temperatures a timetable takes shape."""

import math

from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.search_thread import HEAVIEST
from scheduling.timetable.search.annealing.temperatures import Window, window_of
from scheduling.timetable.search.budget import Budget

_COLDEST = 0.08
_FACTOR = 1.4
_LEVELS_AFFORDED = 200
_AMPLE_STEPS = 6000
_TRIALS = 3


def _least_steps(cooling: Cooling) -> int:
    """For each temperature."""
    return max(1000, 20 * len(cooling.model.movable))


def affords_melting(cooling: Cooling, budget: Budget) -> bool:
    return budget.steps_left() >= _LEVELS_AFFORDED * _least_steps(cooling)


def melt(cooling: Cooling, budget: Budget) -> Window | None:
    """Melts the timetable and cools it fast. None if that was cut short.

    A dear rule about tracks may come right at any temperature, by luck, so there the middle one of three trials counts.
    """
    ample = budget.steps_left() >= _TRIALS**2 * _LEVELS_AFFORDED * max(_AMPLE_STEPS, _least_steps(cooling))
    trials = (_melt_once(cooling, budget) for _ in range(_TRIALS if ample and len(cooling.model.member) else 1))
    windows = sorted(filter(None, trials))
    return windows[len(windows) // 2] if windows else None


def _melt_once(cooling: Cooling, budget: Budget) -> Window | None:
    steps = max(_least_steps(cooling), min(_AMPLE_STEPS, budget.steps_left() / _LEVELS_AFFORDED / 3))
    levels = [cooling.hold(HEAVIEST / 100, steps, budget)]
    temperature = max(1.0, levels[0].mean_rise)
    levels = [levels[0]._replace(temperature=temperature, mobility=0)]
    while temperature > _COLDEST:
        if cooling.is_over(budget):
            return None
        levels.append(cooling.hold(temperature, steps, budget))
        temperature /= _FACTOR
    return window_of(levels, len(cooling.model.movable))


def warm(cooling: Cooling, budget: Budget) -> Window:
    """For when time is short: up to the temperature at which the timetable as it is begins to get worse."""
    temperature, cold, lowest = _COLDEST, math.inf, math.inf
    while temperature < HEAVIEST / 1e4 and not cooling.is_over(budget):
        steps = min(2000 + len(cooling.model.movable), 50 + budget.steps_left() / 200)
        level = cooling.hold(temperature, steps, budget)
        lowest = min(lowest, level.cost)
        cold = min(cold, temperature) if level.mobility else cold
        if level.cost > lowest + 8 * temperature or temperature > 1e4 * cold:
            break
        temperature *= _FACTOR if cold < math.inf else 2
    return Window(temperature, min(cold, temperature / 3))
