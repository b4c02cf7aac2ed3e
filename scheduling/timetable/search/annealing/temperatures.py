"""Between which temperatures a timetable takes shape, read from one fast cooling through all of them."""

from typing import NamedTuple

_FROZEN = 0.005
"""The share of its greatest mobility at which the search has all but stopped."""
_MELTED = 0.33
"""How far from the lowest cost towards that of a random timetable a round may start."""
_WIDE = 30


class Level(NamedTuple):
    temperature: float
    mobility: float
    """Moves to a higher cost, for each step."""
    mean_rise: float
    cost: float


class Window(NamedTuple):
    hot: float
    cold: float

    @property
    def wide(self) -> bool:
        """Whether the weights are of different magnitudes, each of which settles at a temperature of its own."""
        return self.hot > _WIDE * self.cold

    def below(self, progress: float) -> "Window":
        return Window(self.at(progress, linear=False), self.cold)

    def ending_near(self, settled: float) -> "Window":
        """Below the temperature of a round's last improvement, its time was wasted."""
        return Window(self.hot, min(self.hot / 2.5, max(self.cold / 1.1, (self.cold * settled) ** 0.5)))

    def at(self, progress: float, linear: bool) -> float:
        return self.hot + (self.cold - self.hot) * progress if linear else self.hot * (self.cold / self.hot) ** progress


def window_of(levels: list[Level], meetings: int) -> Window:
    most = max(level.mobility for level in levels)
    cold = min(level.temperature for level in levels if level.mobility >= _FROZEN * most) / 1.4
    lowest, highest = min(level.cost for level in levels), max(level.cost for level in levels)
    melted = lowest + min(lowest + cold * meetings, _MELTED * (highest - lowest))
    hot = max(level.temperature for level in levels if level.cost <= melted)
    window = Window(max(1.15 * hot, 2.5 * cold), cold)
    return Window(3 * hot, cold) if window.wide else window
