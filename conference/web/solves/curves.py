"""The chart of a solve's best cost over time."""

import math
from dataclasses import dataclass

from conference.domain.solves.progress import SolveProgress

_LEFT, _RIGHT, _TOP, _BOTTOM = 80, 470, 12, 150


@dataclass(frozen=True, slots=True)
class Curve:
    """An SVG path, with the costs at which it starts and ends."""

    path: str
    first: int
    last: int


def draw_curve(progress: SolveProgress) -> Curve | None:
    """Draw the best cost as a step chart, or return None for fewer than two points.

    The scale is logarithmic above the final cost, so that late small gains still show.
    """
    if len(progress.curve) < 2:
        return None
    first, last = progress.curve[0][1], progress.curve[-1][1]
    duration = max(progress.elapsed, progress.curve[-1][0], 0.01)
    steps: list[str] = []
    for seconds, cost in progress.curve:
        x = _LEFT + (_RIGHT - _LEFT) * seconds / duration
        y = _BOTTOM - (_BOTTOM - _TOP) * math.log1p(cost - last) / math.log1p(first - last)
        steps.append(f"H{x:.1f}V{y:.1f}" if steps else f"M{x:.1f} {y:.1f}")
    return Curve("".join(steps) + f"H{_RIGHT}", first, last)
