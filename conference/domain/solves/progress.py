"""Combines the progress of a solve's attempts."""

from dataclasses import dataclass

from conference.models import Attempt, Solve


@dataclass(frozen=True, slots=True)
class SolveProgress:
    """How far a solve has come, over all its attempts."""

    elapsed: float
    fraction: float
    """The share of the attempts' time that has been used, from 0 to 1."""
    cost: int | None
    """The cost of the best incumbent, or None before there is one."""
    bound: int | None
    """The highest lower bound that any attempt has proven."""
    curve: list[tuple[float, int]]
    """Seconds and cost of each answer that was the best of all at that point."""


def progress_of(solve: Solve) -> SolveProgress:
    """Return the progress that the solve's attempts last stored."""
    attempts = list(solve.attempts.all())
    curve: list[tuple[float, int]] = []
    for seconds, cost in sorted(tuple(point) for attempt in attempts for point in attempt.curve):
        if not curve or cost < curve[-1][1]:
            curve.append((seconds, cost))
    shares = [1 if a.state == Attempt.State.ENDED else min(1, a.elapsed / solve.seconds) for a in attempts]
    return SolveProgress(
        elapsed=round(max((attempt.elapsed for attempt in attempts), default=0), 1),
        fraction=round(sum(shares) / len(shares), 3) if shares else 1,
        cost=curve[-1][1] if curve else None,
        bound=max((attempt.bound for attempt in attempts if attempt.bound is not None), default=None),
        curve=curve,
    )
