"""The range of temperatures over which annealing is worth its time, and how it is read from a trial cooling."""

from typing import NamedTuple

from scheduling.timetable.search.params import CALIBRATION


class Level(NamedTuple):
    """What was measured during some steps at one temperature."""

    temperature: float
    mobility: float
    """The accepted uphill moves (those that raise the cost) for each step."""
    mean_rise: float
    """The mean rise in cost of those moves."""
    cost: float
    """The cost at the end."""


class TemperatureRange(NamedTuple):
    """The first and last temperatures of a cooling. Above them a timetable is random, and below them it is frozen."""

    hot: float
    cold: float

    @property
    def wide(self) -> bool:
        """Whether the weights are of different magnitudes, each of which freezes at a temperature of its own."""
        return self.hot > CALIBRATION.wide_range_ratio * self.cold

    def below(self, progress: float) -> "TemperatureRange":
        """Return the part of the range that a geometric cooling has left at `progress`, from 0 to 1."""
        return TemperatureRange(self.at(progress, linear=False), self.cold)

    def ending_near(self, last_gain: float) -> "TemperatureRange":
        """Return the range with its cold end moved towards the temperature of a round's last improvement.

        The round's time below that temperature was wasted. The end moves half way, on a logarithmic scale.
        """
        cold = max(self.cold / CALIBRATION.max_cold_drop, (self.cold * last_gain) ** 0.5)
        return TemperatureRange(self.hot, min(self.hot / CALIBRATION.min_range_ratio, cold))

    def at(self, progress: float, linear: bool) -> float:
        """Return the temperature at `progress`, from 0 to 1, of a linear or else a geometric cooling."""
        return self.hot + (self.cold - self.hot) * progress if linear else self.hot * (self.cold / self.hot) ** progress


def range_of(levels: list[Level], meetings: int) -> TemperatureRange:
    """Return the useful range, given the levels of a cooling from random to frozen and the number of meetings.

    It ends one level below the last at which the search still moved. It starts at the hottest level whose cost is
    still near the lowest: at most twice that, plus the cold temperature for each meeting, and far from random.
    """
    moving = CALIBRATION.frozen_mobility * max(level.mobility for level in levels)
    cold = min(level.temperature for level in levels if level.mobility >= moving) / CALIBRATION.level_ratio
    lowest, highest = min(level.cost for level in levels), max(level.cost for level in levels)
    max_start_cost = lowest + min(lowest + cold * meetings, CALIBRATION.max_disorder * (highest - lowest))
    hot = max(level.temperature for level in levels if level.cost <= max_start_cost)
    usual = TemperatureRange(max(CALIBRATION.hot_margin * hot, CALIBRATION.min_range_ratio * cold), cold)
    return TemperatureRange(CALIBRATION.wide_hot_margin * hot, cold) if usual.wide else usual
