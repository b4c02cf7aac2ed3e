"""Works out how often a talk can start."""

from collections import Counter
from collections.abc import Iterable
from datetime import datetime, timedelta
from math import gcd

from scheduling.programme import Talk

_USUAL_MINUTES = 30
FINEST_MINUTES = 5
"""Slots are no shorter than this, unless talks or fixed items need it. Finer ones slow the search and help no one."""
_FINEST_FOR_TALKS = 2
"""The shortest slot that is chosen so that talks of lengths such as 12 and 9 minutes follow one another."""
_MOST_IDLE = 0.03
"""The share of the talks' time that may be lost in waiting for the next slot."""
_MINUTE = timedelta(minutes=1)


def slot_minutes_for(talks: Iterable[Talk], turnover: int) -> int:
    """Return the longest slot on which the talks can follow one another with hardly more than `turnover` between.

    It divides the commonest length with its turnover. Plenaries and talks that span breaks are few, and do not count.
    """
    needs = Counter(
        minutes + turnover for talk in talks if talk.kind != "plenary" and not talk.spans for minutes in talk.minutes
    )
    usual = max(needs, key=needs.__getitem__, default=_USUAL_MINUTES)
    allowed = _MOST_IDLE * sum(minutes * count for minutes, count in needs.items())
    slots = [slot for slot in range(usual, FINEST_MINUTES - 1, -1) if usual % slot == 0]
    finer = range(FINEST_MINUTES - 1, _FINEST_FOR_TALKS - 1, -1)
    for slot in (*slots, FINEST_MINUTES, *(slot for slot in finer if usual % slot == 0)):
        if sum(-minutes % slot * count for minutes, count in needs.items()) <= allowed:
            return slot
    return min(usual, FINEST_MINUTES)


def slot_through(slot_minutes: int, start: datetime, moments: Iterable[datetime]) -> int:
    """Return the longest slot that divides this one and, counted from `start`, begins at each of the moments."""
    return gcd(slot_minutes, *((moment - start) // _MINUTE for moment in moments))
