"""Trial runs that find a conference's range of temperatures, which depends on its weights and audiences.

`calibrate_temperatures` is the reliable way, but randomises the thread's current timetable. `estimate_temperatures`
is quick and leaves it nearly as it is, so it serves when time is short.
"""

import math

from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.temperatures import TemperatureRange, range_of
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.coarse import suits_coarse_model
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.params import CALIBRATION, MAX_PENALTY

_RANDOMISING_TEMPERATURE = MAX_PENALTY / 100
"""So hot that any rise in cost is accepted, but no violation of a hard constraint."""
_MAX_ESTIMATED_TEMPERATURE = MAX_PENALTY / 1e4


def can_afford_calibration(cooling: Cooling, budget: Budget) -> bool:
    """Return whether enough budget is left to calibrate, and then to anneal from a random timetable."""
    return budget.steps_left() >= CALIBRATION.affordable_levels * _min_level_steps(cooling)


def calibrate_temperatures(cooling: Cooling, budget: Budget) -> TemperatureRange | None:
    """Find the range by randomising the timetable and cooling it fast. Return None if that was cut short.

    A heavily weighted rule about tracks may come right at any temperature, by luck. So where there are tracks and the
    budget is ample, the median of several trials is taken.
    """
    level_steps = max(CALIBRATION.ample_level_steps, _min_level_steps(cooling))
    ample = budget.steps_left() >= CALIBRATION.trials**2 * CALIBRATION.affordable_levels * level_steps
    trials = CALIBRATION.trials if ample and len(cooling.model.member) else 1
    ranges = sorted(filter(None, (_trial_cooling(cooling, budget) for _ in range(trials))))
    return ranges[len(ranges) // 2] if ranges else None


def estimate_temperatures(cooling: Cooling, budget: Budget) -> TemperatureRange:
    """Find a range by heating the current timetable from cold, until it begins to get worse.

    The cold end is where the first uphill move was accepted. Until then the temperature doubles at each level.
    """
    temperature, cold, lowest_cost = CALIBRATION.min_temperature, math.inf, math.inf
    while temperature < _MAX_ESTIMATED_TEMPERATURE and not cooling.is_over(budget):
        steps = min(
            CALIBRATION.quick_level_steps + len(cooling.model.movable),
            CALIBRATION.quick_min_level_steps + budget.steps_left() / CALIBRATION.affordable_levels,
        )
        level = cooling.hold(temperature, steps, budget)
        lowest_cost = min(lowest_cost, level.cost)
        if level.mobility:
            cold = min(cold, temperature)
        worsening = level.cost > lowest_cost + CALIBRATION.quick_cost_rise * temperature
        if worsening or temperature > CALIBRATION.quick_max_range_ratio * cold:
            break
        temperature *= CALIBRATION.level_ratio if cold < math.inf else 2
    return TemperatureRange(temperature, min(cold, temperature / CALIBRATION.quick_min_range_ratio))


def _has_fine_slots(cooling: Cooling) -> bool:
    """Return whether talks take several slots each and are placed one by one, not by track."""
    return suits_coarse_model(cooling.cost_model) and not len(cooling.model.member)


def _min_level_steps(cooling: Cooling) -> int:
    """Return the fewest steps at one temperature that give a usable measurement."""
    model, per_meeting = cooling.model, CALIBRATION.min_level_steps_per_meeting
    if _has_fine_slots(cooling):
        sweep = (model.meetings + len(model.starts)) // PARAMS.sweep_candidates_per_step
        per_meeting = max(per_meeting, CALIBRATION.min_level_sweeps * sweep)
    return max(CALIBRATION.min_level_steps, per_meeting * len(model.movable))


def _trial_cooling(cooling: Cooling, budget: Budget) -> TemperatureRange | None:
    """Randomise the timetable, cool it level by level from the mean rise of a random move, and read off the range."""
    affordable = budget.steps_left() / CALIBRATION.affordable_levels / CALIBRATION.trials
    steps = max(_min_level_steps(cooling), min(CALIBRATION.ample_level_steps, affordable))
    randomised = cooling.hold(_RANDOMISING_TEMPERATURE, steps, budget)
    temperature = max(1.0, randomised.mean_rise)
    levels = [randomised._replace(temperature=temperature, mobility=0)]  # Only its cost is of use.
    while temperature > CALIBRATION.min_temperature:
        if cooling.is_over(budget):
            return None
        levels.append(cooling.hold(temperature, steps, budget))
        temperature /= CALIBRATION.level_ratio
    found = range_of(levels, len(cooling.model.movable))
    return found._replace(hot=found.hot * CALIBRATION.fine_hot_margin) if _has_fine_slots(cooling) else found
