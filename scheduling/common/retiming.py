"""Keeps a timetable's clock times when its periods change."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

from scheduling.programme import Period, Placement, Talk


class Retimed(NamedTuple):
    """A meeting's place among the new periods, and whether it starts exactly when it should."""

    placement: Placement
    exact: bool


def retimed(
    placement: Placement, talk: Talk, old: Period, new: Sequence[Period], shift: timedelta = timedelta()
) -> Retimed | None:
    """Return the place in the `new` periods that has the clock time of a placement in `old`, plus `shift`.

    If no slot starts then, it is the nearest from which the talk ends in time. It is None if the talk no longer fits.
    """
    was = old.slot_start(placement.slot)
    start, overran = was + shift, was + talk.length(placement.part, old) > old.end
    period = next((period for period in new if period.start <= start < period.end), None)
    if period is None:
        return None
    latest = period.end if talk.spans or overran else period.end - talk.length(placement.part, period)
    before = (start - period.start) // period.slot_length + 1
    slots = [slot for slot in (before, before + 1) if slot <= period.slot_count and period.slot_start(slot) <= latest]
    if not slots:
        return None
    slot = min(slots, key=lambda slot: abs(period.slot_start(slot) - start))
    return Retimed(replace(placement, period=period.id, slot=slot), period.slot_start(slot) == start)


def shift_of(old: Period, new: Period) -> timedelta:
    """Return how far a period has been moved as a whole, which takes its talks along. Any other change is no shift."""
    return new.start - old.start if new.end - new.start == old.end - old.start else timedelta()
