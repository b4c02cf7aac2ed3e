"""Decides when more annealing is unlikely to pay, from what all the threads have found."""

from collections.abc import Sequence
from typing import NamedTuple

from scheduling.timetable.search.params import STALLING
from scheduling.timetable.search.score import Score


class Record(NamedTuple):
    """What one thread has done so far."""

    best: Score
    steps: int
    improved_at: int
    """The steps that it had taken when it found `best`."""
    rounds: Sequence[Score]
    """The score with which each of its rounds ended."""


def has_stalled(records: Sequence[Record], meetings: int, few_clashes: bool) -> bool:
    """Return whether independent rounds keep coming back to the best score, or that score is very old.

    With `few_clashes` left there are few scores to end at, so that coming back to one says less.
    """
    best = min(record.best for record in records)
    found_at = min(record.improved_at for record in records if record.best == best)
    steps = min(record.steps for record in records)
    min_steps = STALLING.min_steps + STALLING.min_steps_per_meeting * meetings
    repeats = sum(record.rounds.count(best) for record in records)
    if repeats >= (STALLING.repeats_with_few_clashes * len(records) if few_clashes else STALLING.repeats):
        return steps > max(min_steps, STALLING.patience_after_repeats * found_at)
    return steps > STALLING.patience * max(min_steps, found_at)
